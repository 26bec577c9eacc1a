/**
 * Tries edits out before they are offered. They are made to the buffers, the items that they touch are checked, and they
 * are taken back, which costs about as much as two keystrokes.
 */
import type { Fix } from "../checks/check";
import type { SourceFile } from "../sources/source-file";
import { afterEdits, applyEdits, difference, type FileEdits, type Span, type TextEdit, touches } from "../support/span";
import { type Defect, defectsAround } from "./defects";
import type { FileChecker } from "./file-checker";
import { areKept, type Typings, typingsAround } from "./typings";
import type { Workspace } from "./workspace";

/** Edits to one file that stand or fall together. */
export type Change = Pick<Fix, "edits" | "keepsTypes">;

export class EditTrials {
  /** An editor asks for the same actions at each move of the cursor. */
  private readonly verdicts = new Map<string, boolean>();
  private revision = 0;

  constructor(
    private readonly workspace: Workspace,
    private readonly checker: FileChecker,
  ) {}

  /** Whether the edits lie in the user's own text and leave it no defect that it did not have. */
  areHarmless(files: readonly FileEdits[]): boolean {
    const { db, sources } = this.workspace;
    sources.commit();
    if (this.revision !== db.revision) this.verdicts.clear();
    const key = JSON.stringify(files);
    const verdict = this.verdicts.get(key) ?? this.judge(files.filter(({ path }) => !isManifest(path)));
    this.verdicts.set(key, verdict);
    this.revision = db.revision;
    return verdict;
  }

  /** False for a fix that asks to keep the types of the code around it, and does not. */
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
   * Among changes that stay out of each other's way, those that are harmless together: of two arms that each give a match
   * its type, only one can go. Nearly always that is all of them, found in one trial.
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
   * Mending a pattern may show that its match leaves cases out. This gives the edits together with the arms that are
   * then missing, if that makes them harmless.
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

  /** What `look` sees in source files as the edits would leave them. It must keep nothing but plain data. */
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
      return defectsAround(workspace, checker, path, edits).map((defect) => ({ ...defect, ...moved(defect) }));
    });
    return this.withEdits(files, () =>
      files.every(({ path, edits }, index) =>
        areAllKnown(defectsAround(workspace, checker, path, spansWritten(edits)), known[index] ?? []),
      ),
    );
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
