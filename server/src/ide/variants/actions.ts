/** The edits that give a variant its arms and its place in lists, in all files. */

import type { MatchExpr } from "../../body/nodes";
import { appendArms, insertArmsBefore, type NewArm } from "../../checks/fixes/arm-layout";
import { namerFor } from "../../checks/fixes/drafts";
import { extendList } from "../../checks/fixes/extend-list";
import type { Names } from "../../checks/fixes/pattern-text";
import { insertion, nextToken, startsLine } from "../../checks/fixes/text";
import { VariantArms } from "../../checks/fixes/variant-arms";
import { placeInMacro } from "../../checks/macro-definitions";
import { SourceView } from "../../checks/source-view";
import type { History } from "../../history";
import { variantName } from "../../matches";
import type { ItemDef, VariantDef } from "../../names/defs";
import { predicatesIn } from "../../project/cfg";
import type { Anchor } from "../../sources/source-file";
import type { FileEdits } from "../../support/span";
import { contains, type Span, shifted, type TextEdit } from "../../support/span";
import { count } from "../../support/wording";
import type { EditTrials } from "../edit-trials";
import { originOf } from "../file-items";
import { shiftedFix } from "../report-builder";
import type { VariantAction } from "./results";
import type { SiteOnEnum } from "./sites";
import { sitesOn } from "./sites";
import { forgetfulOf, usesIn } from "./uses";

export function* variantActions(
  variant: VariantDef,
  items: readonly ItemDef[],
  history: History,
): Generator<void, VariantAction[]> {
  const { adt, name } = variant;
  // A macro may write a match out more than once, but the match is to be edited once.
  const matches = new Map<string, MatchEdits>();
  const lists = new Map<string, FileEdits>();
  for (const def of items) {
    // Skip another platform's view of a variant with a `cfg`: the `cfg` may hold there, and the arm would be written
    // without it.
    if (def.crate.info.triple !== adt.crate.info.triple && predicatesIn(variant.syntax.attributes).length > 0) continue;
    const hasWork = usesIn(def, adt, name, history).some(
      ({ isMissing, wildcards }) => isMissing || wildcards.length > 0,
    );
    for (const site of hasWork ? sitesOn(adt, def) : []) {
      const edits = editsToMatch(site, name);
      if (edits?.missing.length || edits?.aboveWildcards.length) matches.set(`${edits.path} ${edits.start}`, edits);
    }
    for (const { body, list, forgotten } of forgetfulOf(def, adt, name, history)) {
      const source = viewFrom(body.owner.anchor);
      const [fix] = list ? extendList(body, list, forgotten, source) : [];
      const { path } = body.owner.anchor.file;
      const edits = fix && shiftedFix(fix, source.origin).edits;
      if (edits) lists.set(`${path} ${edits[0]?.start}`, { path, edits });
    }
    yield;
  }
  const partsOf = (kind: "missing" | "aboveWildcards"): FileEdits[] =>
    [...matches.values()].flatMap((match) => (match[kind].length > 0 ? { path: match.path, edits: match[kind] } : []));
  const [lacking, swallowing] = [partsOf("missing"), partsOf("aboveWildcards")];
  const start = `Add an arm for \`${variantName(variant)}\``;
  const unnamed = [...matches.values()].filter(({ isUnnamed }) => isUnnamed).length;
  const remark = unnamed > 0 ? ` (as \`_\` in ${unnamed}, where it cannot be named)` : "";
  const toLacking = `to ${count(lacking.length, "match that lacks", "matches that lack")} it${remark}`;
  const toLists = `to ${count(lists.size, "list")}`;
  const alsoLists = lists.size > 0 ? `, and add it ${toLists}` : "";
  const mended = [...lacking, ...lists.values()];
  const actions: VariantAction[] = [];
  if (mended.length > 0) {
    const title =
      lacking.length > 0 ? `${start} ${toLacking}${alsoLists}` : `Add \`${variantName(variant)}\` ${toLists}`;
    actions.push({ reach: "missing", title, parts: mended });
  }
  if (swallowing.length > 0) {
    const title = `${start} ${lacking.length > 0 ? `${toLacking}, and ` : ""}above each wildcard that takes it${alsoLists}`;
    actions.push({ reach: "wildcards", title, parts: [...swallowing, ...mended] });
  }
  return actions;
}

/** One entry for each file, without the edits to any match that fail their trial. */
export function* triedEdits({ parts }: VariantAction, trials: EditTrials): Generator<void, FileEdits[]> {
  const files: FileEdits[] = [];
  for (const path of new Set(parts.map((part) => part.path))) {
    const inFile = parts.filter((part) => part.path === path);
    files.push({ path, edits: trials.harmlessAmong(path, inFile).flatMap(({ edits }) => edits) });
    yield;
  }
  return files;
}

interface MatchEdits {
  readonly path: string;
  /** Where the match is written. */
  readonly start: number;
  readonly missing: readonly TextEdit[];
  /** The missing arm is a `_`, since the variant cannot be named there. */
  readonly isUnnamed: boolean;
  readonly aboveWildcards: readonly TextEdit[];
}

/** Puts a variant's arms into one match: where the user wrote it, or in the user's macro that writes it. */
function editsToMatch(site: SiteOnEnum, variant: string): MatchEdits | undefined {
  const { site: match, body } = site.analysis;
  if (match.kind !== "MatchExpr") return undefined;
  if (match.generated !== undefined) return editsInMacro(site, match, variant);
  const source = viewFrom(body.owner.anchor);
  const namer = namerFor(site.analysis, source);
  const arms = new VariantArms(site.analysis, site.columns, variant, namer, namer.todo());
  const { arms: missing, isUnnamed } = arms.missing();
  return placed(
    body.owner.anchor,
    match,
    missing.length > 0 ? appendArms(source, match, missing) : [],
    arms.aboveWildcards().map((each) => insertArmsBefore(source, each.wildcard, each.arms)),
    isUnnamed,
  );
}

/**
 * Edits a match in a macro only if the macro spells the enum's path out: a macro that is given the enum, or says `Self`,
 * may serve other enums too. A missing arm goes first, since the last arm may be a repetition. So the macro is left alone
 * if a guarded arm could take the variant.
 */
function editsInMacro({ analysis, columns }: SiteOnEnum, match: MatchExpr, variant: string): MatchEdits | undefined {
  const braces = placeInMacro(match.syntax.braces);
  if (!braces) return undefined;
  const source = viewFrom(braces.anchor);
  const inBraces = (syntax: Span): Span[] => {
    const place = placeInMacro(syntax);
    return place?.anchor === braces.anchor && contains(braces.span, place.span) ? [place.span] : [];
  };
  const namings = columns.flatMap((column) => column.namings);
  const [path] = namings.flatMap(
    ({
      pattern: {
        source: { node },
      },
    }) => ("path" in node ? inBraces(node.path) : []),
  );
  const written = path ? source.slice(path) : "";
  const prefix = written.slice(0, written.lastIndexOf("::") + 2);
  const isSpeltOut =
    written.includes("::") && !prefix.replace("$crate", "").includes("$") && !prefix.includes("Self::");
  const guarded = [
    ...columns.flatMap(({ catchAlls }) => catchAlls),
    ...namings.filter((each) => each.variant.name === variant),
  ];
  if (!isSpeltOut || source.slice(braces.span)[0] !== "{" || guarded.some(({ arm }) => arm.guarded)) return undefined;

  const namer = namerFor(analysis, viewFrom(analysis.body.owner.anchor));
  const names: Names = {
    identifier: (name) => namer.identifier(name),
    limit: (type, name) => namer.limit(type, name),
    variant: (each, ...rest) =>
      columns.some(({ adt }) => adt === each.adt) ? prefix + namer.identifier(each.name) : namer.variant(each, ...rest),
  };
  const before = (offset: number, added: readonly NewArm[]): TextEdit[] => {
    const gap = startsLine(source, offset) ? source.newlineAt(offset) + source.indentAt(offset) : " ";
    const texts = added.map(({ attributes, alternatives, rest }) => [...attributes, alternatives.join(" | ") + rest]);
    return texts.length > 0 ? [insertion(offset, texts.map((parts) => `${parts.join(gap)},${gap}`).join(""))] : [];
  };
  const arms = new VariantArms(analysis, columns, variant, names, namer.todo());
  const missing = arms.missing();
  // A `_` in front of the macro's own arms would take their values.
  if (missing.isUnnamed) return undefined;
  return placed(
    braces.anchor,
    braces.span,
    before(nextToken(source, braces.span.start + 1), missing.arms),
    arms.aboveWildcards().flatMap(({ wildcard, arms: added }) =>
      // A wildcard with an attribute is skipped, since the attribute would end up on the new arm.
      (wildcard.syntax.attributes ? [] : inBraces(wildcard.syntax)).flatMap(({ start }) => before(start, added)),
    ),
    false,
  );
}

function viewFrom(anchor: Anchor): SourceView {
  return new SourceView(anchor.file.peek()?.text ?? "", originOf(anchor));
}

function placed(
  anchor: Anchor,
  { start }: Span,
  missing: readonly TextEdit[],
  above: readonly TextEdit[],
  isUnnamed: boolean,
): MatchEdits {
  const origin = originOf(anchor);
  const absolute = (edit: TextEdit): TextEdit => ({ ...shifted(edit, origin), text: edit.text });
  return {
    path: anchor.file.path,
    start: origin + start,
    missing: missing.map(absolute),
    isUnnamed,
    aboveWildcards: above.map(absolute),
  };
}
