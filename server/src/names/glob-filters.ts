/**
 * A generated crate may re-export a thousand modules by globs, and each name is in one of them. The words of their files
 * are kept side by side, so that a lookup passes over the others without asking a query about each.
 */
import { query } from "../query/database";
import { shortcuts } from "../support/shortcuts";
import type { WordFilter } from "../syntax";
import type { ImportDef, Module } from "./defs";
import { globSource } from "./imports";
import { type ItemScope, writtenNames } from "./name-table";

/** Fewer globs than this do not repay it. */
const MANY_GLOBS = 32;

export function areManyGlobs(count: number): boolean {
  return shortcuts.enabled && count >= MANY_GLOBS;
}

interface Filter {
  readonly source: Module;
  readonly words: WordFilter;
}

/** For the globs of the holder's own submodules, where their files spell out all that they export. */
const filtersOf = query(
  "words behind globs",
  (holder: ItemScope): ReadonlyMap<ImportDef, Filter> => {
    const filters = new Map<ImportDef, Filter>();
    const { entries, globs } = writtenNames(holder);
    for (const glob of globs) {
      // To follow any other glob could lead back to the lookup that is running.
      const [name = "", further] = glob.syntax.segments.filter((segment) => segment !== "self");
      const isOfSubmodule = further === undefined && entries.get(name)?.every(({ kind }) => kind === "module");
      const source = isOfSubmodule ? globSource(glob)?.target : undefined;
      const words = source?.kind === "module" && source.parent === holder && source.file()?.wordsOfExports();
      if (words) filters.set(glob, { source, words });
    }
    return filters;
  },
  { onCycle: () => new Map() },
);

/** Leaves out the globs of `holder` that surely do not bring the name to `user`. */
export function globsThatMaySupply(
  holder: ItemScope,
  globs: readonly ImportDef[],
  name: string,
  user: Module,
): readonly ImportDef[] {
  if (!areManyGlobs(globs.length)) return globs;
  const filters = filtersOf(holder);
  // From inside a submodule, its private globs are visible too.
  let around: Module | undefined = user;
  while (around && around.parent !== holder) around = around.parent;
  return globs.filter((glob) => {
    const filter = filters.get(glob);
    return !filter || filter.source === around || filter.words.mayHave(name);
  });
}
