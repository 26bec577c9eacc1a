import { isStandardCrate } from "../project/standard-names";
import { Mark } from "../query/database";
import {
  type Alternative,
  certainly,
  NO_ALTERNATIVES,
  type PathResolution,
  PROC_MACRO_ROOT,
  UNRESOLVED,
} from "./alternatives";
import type { Crate } from "./crate";
import { writtenNames } from "./name-table";

/** Says that a lookup led to a dependency which is not on the disk. */
export class UnfetchedCrate extends Mark {
  constructor(readonly name: string) {
    super();
  }
}

/** The root of the crate that `extern crate name` would load. */
export function externCrate(from: Crate, name: string): PathResolution | undefined {
  if (name === "self") return from.root;
  if (isStandardCrate(name)) return from.standardLibrary.root;
  const dependency = from.info.dependency(name);
  if (!dependency && name === "proc_macro") return procMacroCrate(from);
  if (dependency === "proc-macro") return PROC_MACRO_ROOT;
  if (dependency === "unknown" && from.info.isUnfetched(name)) from.db.mark(new UnfetchedCrate(name));
  return dependency && (dependency === "unknown" ? UNRESOLVED : from.graph.crateOf(dependency).root);
}

function procMacroCrate(from: Crate): PathResolution | undefined {
  return writtenNames(from.standardLibrary.root)
    .entries.get("proc_macro")
    ?.find((entry) => entry.kind === "module");
}

/**
 * Finds the crate that every module can refer to as `name`: a dependency, or one that an `extern crate` at the root
 * names so.
 */
export function externPrelude(from: Crate, name: string): readonly Alternative[] {
  const declared = writtenNames(from.root)
    .entries.get(name)
    ?.find((entry) => entry.kind === "extern-crate");
  const root = declared ? (externCrate(from, declared.item.crate) ?? UNRESOLVED) : externCrate(from, name);
  return root ? certainly(root) : NO_ALTERNATIVES;
}
