/**
 * Tries edits out before they are offered. A trial makes the edits in the buffers, checks the items that they touch, and
 * takes the edits back. That costs about as much as two keystrokes.
 */

import type { Node } from "../body/nodes";
import type { Fix } from "../checks/check";
import { UNPARSED_CODE } from "../checks/not-checked";
import { BROKEN_CONFIGURATION } from "../checks/other-configurations";
import type { Body } from "../infer/body";
import type { Module } from "../names/defs";
import type { SourceFile } from "../sources/source-file";
import { afterEdits, applyEdits, difference, type FileEdits, type Span, type TextEdit, touches } from "../support/span";
import { describeType } from "../types";
import type { Ty } from "../types/ty";
import { bodiesAround } from "./cursor";
import type { FileChecker } from "./file-checker";
import type { Workspace } from "./workspace";

/** Edits to one file that are applied all together or not at all. */
export type Change = Pick<Fix, "edits" | "keepsTypes">;

export class EditTrials {
  /** Verdicts are kept until the next change, since an editor asks for the same actions at each move of the cursor. */
  private readonly verdicts = new Map<string, boolean>();
  /** By file and items. Each trial outdates their checks, and several fixes are usually tried on the same items. */
  private readonly defectsBefore = new Map<string, readonly Defect[]>();
  private revision = 0;

  constructor(
    private readonly workspace: Workspace,
    private readonly checker: FileChecker,
  ) {}

  /** Whether the edits lie in the user's own text and cause no new error or syntax problem. */
  areHarmless(files: readonly FileEdits[]): boolean {
    const { db, sources } = this.workspace;
    sources.commit();
    if (this.revision !== db.revision) {
      this.verdicts.clear();
      this.defectsBefore.clear();
    }
    const key = JSON.stringify(files);
    const verdict = this.verdicts.get(key) ?? this.judge(files.filter(({ path }) => !isManifest(path)));
    this.verdicts.set(key, verdict);
    this.revision = db.revision;
    return verdict;
  }

  /** False if a fix is marked `keepsTypes` and yet changes a type in the code around it. */
  keepsTypes(path: string, { edits, keepsTypes }: Change): boolean {
    if (!keepsTypes) return true;
    const typings = (spans: readonly Span[]): Typings =>
      typingsAround(this.workspace.moduleOf(this.workspace.sources.at(path)), spans);
    this.workspace.sources.commit();
    return areKept(
      typings(edits),
      this.withEdits([{ path, edits }], () => typings(spansWritten(edits))),
    );
  }

  /**
   * Of changes that do not overlap, a subset that is harmless together. Usually one trial shows that all of them are. But
   * if two arms each give a match its type, for example, only one of them can be removed.
   */
  harmlessAmong<T extends Change>(path: string, changes: readonly T[]): readonly T[] {
    if (changes.length === 0 || this.passTogether(path, changes)) return changes;
    if (changes.length === 1) return [];
    const middle = changes.length >> 1;
    const [first = [], second = []] = [changes.slice(0, middle), changes.slice(middle)].map((half) =>
      this.harmlessAmong(path, half),
    );
    const both = [...first, ...second];
    return first.length === 0 ? second : this.passTogether(path, both) ? both : first;
  }

  private passTogether(path: string, changes: readonly Change[]): boolean {
    const removals = changes.filter(({ keepsTypes }) => keepsTypes).flatMap(({ edits }) => edits);
    return (
      this.keepsTypes(path, { edits: removals, keepsTypes: removals.length > 0 }) &&
      this.areHarmless([{ path, edits: changes.flatMap(({ edits }) => edits) }])
    );
  }

  /**
   * Mending a pattern may show that its match leaves cases out. This method gives the edits together with the arms that
   * are then missing, if that makes them harmless.
   */
  withMissingArms(path: string, edits: readonly TextEdit[]): TextEdit[] | undefined {
    const { sources, moduleOf } = this.workspace;
    const file = sources.at(path);
    if (!this.lieInOwnText({ path, edits })) return undefined;
    const written = spansWritten(edits);
    const completed = this.withEdits([{ path, edits }], () => {
      const module = moduleOf(file);
      const arms = (module ? this.checker.checkAround(file, module, written).fixables : [])
        .filter(
          ({ diagnostic, fixSpans }) =>
            diagnostic.code === "E0004" &&
            written.some((span) => fixSpans.some((each) => touches(each, span)) || span.start > diagnostic.end),
        )
        .at(-1)
        ?.fixes()
        .find(({ preferred }) => preferred);
      return arms && applyEdits(file.syntax()?.text ?? "", arms.edits);
    });
    const both = completed === undefined ? undefined : [difference(file.syntax()?.text ?? "", completed)];
    return both && this.areHarmless([{ path, edits: both }]) ? both : undefined;
  }

  /**
   * What `look` sees in source files as the edits would leave them. `look` must return plain data, since the edits are
   * then undone.
   */
  withEdits<T>(files: readonly FileEdits[], look: () => T): T {
    const { sources } = this.workspace;
    const undos = files.map(({ path, edits }) => this.make(sources.at(path), edits));
    try {
      sources.commit();
      return look();
    } finally {
      for (const undo of undos) undo();
      sources.commit();
    }
  }

  private make(file: SourceFile, edits: readonly TextEdit[]): () => void {
    const { sources } = this.workspace;
    const before = file.syntax()?.text ?? "";
    const after = applyEdits(before, edits);
    const wasOpen = file.isOpen;
    if (!wasOpen) file.borrow();
    const start = edits.reduce((least, edit) => Math.min(least, edit.start), before.length);
    const kept = before.length - edits.reduce((most, edit) => Math.max(most, edit.end), start);
    const turn = (from: string, to: string): void =>
      sources.edit(file.path, { start, end: from.length - kept, text: to.slice(start, to.length - kept), result: to });
    turn(before, after);
    return () => {
      turn(after, before);
      if (!wasOpen) file.close();
    };
  }

  private judge(files: readonly FileEdits[]): boolean {
    const { workspace, checker } = this;
    if (!files.every((each) => this.lieInOwnText(each))) return false;
    const known = files.map(({ path, edits }) => {
      const moved = afterEdits(edits);
      return this.knownDefects(path, edits).map((defect) => ({ kind: defect.kind, ...moved(defect) }));
    });
    return this.withEdits(files, () =>
      files.every(({ path, edits }, index) =>
        areAllKnown(defectsAround(workspace, checker, path, spansWritten(edits)), known[index] ?? []),
      ),
    );
  }

  private knownDefects(path: string, spans: readonly Span[]): readonly Defect[] {
    const { workspace, checker, defectsBefore } = this;
    const key = JSON.stringify([path, workspace.sources.at(path).syntax()?.keysTouching(spans)]);
    const defects = defectsBefore.get(key) ?? defectsAround(workspace, checker, path, spans);
    defectsBefore.set(key, defects);
    return defects;
  }

  private lieInOwnText({ path, edits }: FileEdits): boolean {
    const file = this.workspace.sources.at(path);
    const text = file.isBuiltIn ? undefined : file.syntax()?.text;
    return (
      text !== undefined &&
      edits
        .toSorted((a, b) => a.start - b.start || a.end - b.end)
        .every(
          ({ start, end }, index, all) => (all[index - 1]?.end ?? 0) <= start && start <= end && end <= text.length,
        )
    );
  }
}

export function isManifest(path: string): boolean {
  return path.endsWith(".toml");
}

/** Where the text of each edit stands afterwards. */
function spansWritten(edits: readonly TextEdit[]): Span[] {
  let growth = 0;
  return edits
    .toSorted((a, b) => a.start - b.start)
    .map(({ start, end, text }) => {
      const written = { start: start + growth, end: start + growth + text.length };
      growth += text.length - (end - start);
      return written;
    });
}

function areAllKnown(defects: readonly Defect[], known: readonly Defect[]): boolean {
  return defects.every((defect) => known.some((old) => old.kind === defect.kind && touches(old, defect)));
}

/** A reason to think that code does not compile. */
interface Defect extends Span {
  readonly kind: string;
}

/**
 * The errors, in any configuration, of the items that touch the spans, and all of the file's syntax problems, whatever the level of
 * `unparsed_code`.
 */
function defectsAround(workspace: Workspace, checker: FileChecker, path: string, spans: readonly Span[]): Defect[] {
  const file = workspace.sources.at(path);
  const module = workspace.moduleOf(file);
  const diagnostics = module ? checker.checkAround(file, module, spans).diagnostics : [];
  const errors = diagnostics.flatMap(({ start, end, code, cause, severity }) => {
    // An edit may mend an error here and leave it in another configuration, but not the reverse.
    const kinds = severity === "error" ? [code, `${code} elsewhere`] : [];
    return (code === BROKEN_CONFIGURATION.code ? [`${cause} elsewhere`] : kinds).map((kind) => ({ start, end, kind }));
  });
  const unparsed = (file.syntax()?.problems() ?? []).map(({ start, end }) => ({
    start,
    end,
    kind: UNPARSED_CODE.code,
  }));
  return [...errors, ...unparsed];
}

/** The types of each name, literal and call in some bodies, keyed by its item and its spelling. */
type Typings = ReadonlyMap<string, ReadonlySet<string>>;

/** Code that is removed or moved may be what told the compiler the type of other code, so a trial compares these. */
function typingsAround(module: Module | undefined, spans: readonly Span[]): Typings {
  const typings = new Map<string, Set<string>>();
  for (const { body, source } of module ? bodiesAround(module, spans) : []) {
    for (const node of body.nodes) {
      const type = node.generated === undefined ? typeWorthKeeping(body, node) : undefined;
      if (!type) continue;
      const text = source.slice(node.kind === "MethodCallExpr" ? node.method : node);
      const spelling = `${body.owner.anchor.key} ${node.kind} ${text}`;
      typings.set(spelling, (typings.get(spelling) ?? new Set<string>()).add(describeType(type)));
    }
  }
  return typings;
}

function typeWorthKeeping(body: Body, node: Node): Ty | undefined {
  switch (node.kind) {
    case "IdentPattern":
      return body.typeOfBinding(node);
    case "ArrayExpr":
    case "LiteralExpr":
    case "MethodCallExpr":
    case "PathExpr":
      return body.typeOf(node);
    default:
      return undefined;
  }
}

function areKept(before: Typings, after: Typings): boolean {
  return [...after].every(([spelling, types]) => [...types].every((type) => before.get(spelling)?.has(type) ?? true));
}
