/** Gathers the fixes and refactorings at a place. Each edit is tried out before it is offered. */
import { isDeepStrictEqual } from "node:util";
import type { Fix } from "../checks/check";
import { allowFixes } from "../checks/fixes/allow";
import { SourceView } from "../checks/source-view";
import type { Module } from "../names/defs";
import { declareCfg } from "../project/cargo/check-cfg";
import type { LintSetting } from "../project/model";
import { type Span, type TextEdit, touches } from "../support/span";
import { hasWord } from "../syntax";
import { cursorAt } from "./cursor";
import type { EditTrials } from "./edit-trials";
import { REFACTORINGS } from "./providers";
import { rewritesAsStable } from "./refactorings/stable-rust";
import { type Fixable, shiftedFix } from "./report-builder";
import type { Action, AutomaticFix } from "./results";

const AND_ARMS = ", and add the arms that are then missing";

const OWN_CFG = "nevermiss";

/** A file as it has just been checked. */
export interface FixableFile {
  readonly path: string;
  readonly text: string;
  readonly module: Module | undefined;
  readonly fixables: readonly Fixable[];
}

/** The fixes of the findings that are underlined at the span come first. `lints` are the user's settings. */
export function actionsAt(file: FixableFile, span: Span, lints: readonly LintSetting[], trials: EditTrials): Action[] {
  const { path, text, module, fixables } = file;
  const allowances = ({ source }: Fixable): Fix[] =>
    source
      ? allowFixes(source.finding, lints, new SourceView(text, source.origin)).map((fix) =>
          shiftedFix(fix, source.origin),
        )
      : [];
  const underlined = fixables.filter(({ diagnostic }) => touches(diagnostic, span));
  const around = fixables.filter(({ fixSpans }) => fixSpans.some((each) => touches(each, span)));
  const quickFixes: { fix: Fix; action: Action }[] = [];
  const isOffered = (fix: Fix): boolean => quickFixes.some(({ action }) => isDeepStrictEqual(action.edits, fix.edits));
  for (const fixable of new Set([...underlined, ...around])) {
    // Two findings may have the same fix. A finding that is not underlined here does not repeat it.
    const isWanted = (fix: Fix): boolean => touches(fixable.diagnostic, span) || !isOffered(fix);
    for (const fix of [...fixable.fixes(), ...allowances(fixable)].filter(isWanted))
      quickFixes.push({ fix, action: { ...actionOf(fix, "quickfix"), diagnostic: fixable.diagnostic } });
  }
  const refactorings = (module ? refactoringsAt(module, span) : [])
    .filter((fix) => !isOffered(fix))
    .map((fix) => ({ fix, action: actionOf(fix, "refactor") }));
  // A trial outdates the lowered bodies, so all the edits are worked out before the first trial.
  const actions = [...quickFixes, ...refactorings].flatMap(
    ({ fix, action }) => (trials.keepsTypes(path, fix) && withCfgDeclared(action, file)) || [],
  );
  return actions.flatMap((action): Action[] => {
    if (trials.areHarmless([{ path, edits: action.edits }, ...action.elsewhere])) return [action];
    const isPlainFix = action.kind === "quickfix" && action.elsewhere.length === 0;
    const edits = isPlainFix ? trials.withMissingArms(path, action.edits) : undefined;
    return edits ? [{ ...action, title: action.title + AND_ARMS, edits }] : [];
  });
}

/** Cargo warns of an undeclared `cfg` name, so an edit that introduces `nevermiss` also declares it in Cargo.toml. */
function withCfgDeclared(action: Action, { text, module }: FixableFile): Action | undefined {
  const origin = module?.crate.info.origin;
  const bringsIn = (edit: TextEdit): boolean =>
    hasWord(edit.text, OWN_CFG) && !hasWord(text.slice(edit.start, edit.end), OWN_CFG);
  if (!origin || !action.edits.some(bringsIn)) return action;
  const declaration = declareCfg(origin, OWN_CFG);
  return declaration && { ...action, elsewhere: [...action.elsewhere, ...declaration] };
}

function refactoringsAt(module: Module, span: Span): Fix[] {
  const cursor = cursorAt(module, span);
  const inBody = cursor
    ? REFACTORINGS.flatMap((provider) => provider(cursor)).map((fix) => shiftedFix(fix, cursor.source.origin))
    : [];
  return [...inBody, ...rewritesAsStable(module, span)];
}

function actionOf({ title, edits, elsewhere = [], preferred = false }: Fix, kind: Action["kind"]): Action {
  return { title, edits, elsewhere, preferred, kind };
}

/** The safe fixes that do not overlap, and with `unsafe` the preferred ones too. */
export function roundOfFixes(file: FixableFile, unsafe: boolean, trials: EditTrials): AutomaticFix[] {
  const wanted = automaticFixes(file, unsafe);
  const firstRound = (fixes: readonly AutomaticFix[]): AutomaticFix[] => {
    // A fix that failed its trial may have overlapped another, which then gets its turn in a later round.
    for (const round of harmlessRounds(file, fixes, trials)) if (round.length > 0) return round;
    return [];
  };
  const round = firstRound(wanted);
  return round.length > 0 || !unsafe ? round : firstRound(wanted.flatMap((fix) => completed(file, fix, trials)));
}

/** For each finding, the fix that repeated calls of `roundOfFixes` would apply. */
export function suggestedFixes(file: FixableFile, trials: EditTrials): AutomaticFix[] {
  const wanted = automaticFixes(file, true);
  const harmless = new Set([...harmlessRounds(file, wanted, trials)].flat());
  return wanted.flatMap((fix) => (harmless.has(fix) ? fix : completed(file, fix, trials)));
}

function automaticFixes({ fixables }: FixableFile, unsafe: boolean): AutomaticFix[] {
  return fixables.flatMap(({ diagnostic, fixes }) => {
    const offered = fixes().filter(({ elsewhere }) => !elsewhere?.length);
    const fix = offered.find(({ safe }) => safe) ?? offered.find(({ preferred }) => unsafe && preferred);
    if (!fix) return [];
    const { title, edits, safe = false, keepsTypes } = fix;
    return { diagnostic, title, edits, safe, keepsTypes };
  });
}

function completed({ path }: FixableFile, fix: AutomaticFix, trials: EditTrials): AutomaticFix[] {
  const edits = trials.keepsTypes(path, fix) && trials.withMissingArms(path, fix.edits);
  return edits ? [{ ...fix, title: fix.title + AND_ARMS, edits, safe: false }] : [];
}

/** Tries every fix out, in groups whose edits do not overlap, and yields the harmless fixes of each group. */
function* harmlessRounds(
  { path, text }: FixableFile,
  fixes: readonly AutomaticFix[],
  trials: EditTrials,
): Generator<AutomaticFix[]> {
  for (let left = fixes; left.length > 0; ) {
    const chosen = apart(left, text.length);
    yield [...trials.harmlessAmong(path, [...chosen])];
    left = left.filter((fix) => !chosen.has(fix));
  }
}

function apart(fixes: readonly AutomaticFix[], textLength: number): Set<AutomaticFix> {
  const chosen = new Set<AutomaticFix>();
  const taken = new Uint8Array(textLength + 1);
  for (const fix of fixes) {
    if (fix.edits.some(({ start, end }) => taken.subarray(start, end + 1).includes(1))) continue;
    chosen.add(fix);
    for (const { start, end } of fix.edits) taken.fill(1, start, end + 1);
  }
  return chosen;
}
