/** Finds what an enum was at the baseline. It may have had another name, another file, or another version of its crate. */
import { dirname, join, relative } from "node:path";
import { fingerprint } from "../matches/forms";
import type { Crate } from "../names/crate";
import type { AdtDef } from "../names/defs";
import { isRustFile } from "../project/baseline";
import type { Files } from "../project/files";
import { isWithin } from "../project/paths";
import { shortcuts } from "../support/shortcuts";
import { wordsOf } from "../syntax";
import { type Changes, moduleAt, textAt } from "./changes";
import { formerVersion } from "./dependencies";
import { enumsIn, fileModuleOf, labelOf, writtenVariants } from "./enums";

/** The folder of a crate's root, where that was another at the baseline. */
interface Move {
  readonly from: string;
  readonly to: string;
}

/**
 * Undefined if the enum is new, or is sure to be as it was. Which version of a dependency came before depends on the
 * crate that uses it.
 */
export function predecessorOf(adt: AdtDef, user: Crate, changes: Changes): AdtDef | undefined {
  const move = moveOf(adt.crate, user, changes);
  const file = fileModuleOf(adt).file();
  if (!file) return undefined;
  const path = move ? rebased(file.path, move.to, move.from) : file.path;
  if (shortcuts.enabled && isWrittenOut(adt) && textAt(changes.before, path) === file.peek()?.text) return undefined;

  const module = moduleAt(changes.before, path);
  const inPlace = module ? enumsIn(module, labelOf(adt)) : [];
  return likeliest(adt, inPlace.length > 0 ? inPlace : vanishedLike(adt, path, move, changes));
}

/** Its variants then depend on the text of its module's file alone. */
function isWrittenOut(adt: AdtDef): boolean {
  return adt.item.key !== undefined && adt.anchor.file === fileModuleOf(adt).file();
}

function moveOf(crate: Crate, user: Crate, changes: Changes): Move | undefined {
  if (crate === user || (shortcuts.enabled && !changes.mayHaveOtherDependencies())) return undefined;
  const former = formerVersion(crate.info, user.info, changes.before.graph.project);
  const [from, to] = [dirname((former ?? crate.info).rootFile), dirname(crate.info.rootFile)];
  return from === to ? undefined : { from, to };
}

function rebased(path: string, from: string, to: string): string {
  return join(to, relative(from, path));
}

/** The enums that are no longer where they were, and that may have become this one. */
function vanishedLike(adt: AdtDef, ownPath: string, move: Move | undefined, changes: Changes): AdtDef[] {
  const { before, now } = changes;
  const names = writtenVariants(adt).map(({ name }) => name.text);
  const paths = new Set([...changes.changedSources(), ...(move ? sourcesUnder(move.from, before.graph.files) : [])]);
  return [...paths].flatMap((path) => {
    const words = new Set(wordsOf(textAt(before, path) ?? ""));
    const module = words.has(adt.name) || names.some((name) => words.has(name)) ? moduleAt(before, path) : undefined;
    const isGone = (old: AdtDef): boolean => {
      const current = moduleAt(now, move && isWithin(move.from, path) ? rebased(path, move.from, move.to) : path);
      return !current || enumsIn(current, labelOf(old)).length === 0;
    };
    return (module ? enumsIn(module) : []).filter((old) => resembles(old, adt, path === ownPath) && isGone(old));
  });
}

/** Links may form a loop, hence the set. */
function sourcesUnder(folder: string, files: Files, seen = new Set<string>()): string[] {
  const real = files.realPath(folder);
  if (seen.has(real)) return [];
  seen.add(real);
  return files.list(folder).flatMap(({ name, kind }) => {
    const path = join(folder, name);
    return kind === "folder" ? sourcesUnder(path, files, seen) : isRustFile(name) ? [path] : [];
  });
}

/** Under another name, it must have kept most of its variants; and one variant in common says little about another file. */
function resembles(old: AdtDef, adt: AdtDef, isInSameFile: boolean): boolean {
  const [shared, all] = [sharedVariants(old, adt), writtenVariants(old).length];
  if (old.name === adt.name) return shared > 0 || all === 0;
  return 2 * shared > all && (shared > 1 || isInSameFile);
}

function sharedVariants(old: AdtDef, adt: AdtDef): number {
  const names = new Set(writtenVariants(adt).map(({ name }) => name.text));
  return writtenVariants(old).filter(({ name }) => names.has(name.text)).length;
}

/** Namesakes under different `cfg`s are told apart by those. */
function likeliest(adt: AdtDef, candidates: readonly AdtDef[]): AdtDef | undefined {
  const cfgsOf = ({ item }: AdtDef): string => fingerprint(item.attributes?.filter(({ name }) => name === "cfg") ?? []);
  const by = (measure: (old: AdtDef) => number | boolean, a: AdtDef, b: AdtDef): number =>
    Number(measure(b)) - Number(measure(a));
  return candidates.toSorted(
    (a, b) =>
      by((old) => old.name === adt.name, a, b) ||
      by((old) => cfgsOf(old) === cfgsOf(adt), a, b) ||
      by((old) => sharedVariants(old, adt), a, b),
  )[0];
}
