import { sep } from "node:path";
import { ancestors } from "../project/paths";
import { query } from "../query/database";
import type { SourceFile } from "../sources/source-file";
import { dependOnShape, nameDependency } from "./cfg-dependency";
import { declaredChildren, isSwitchedOff } from "./children";
import type { CrateGraph } from "./crate";
import type { Module } from "./defs";
import type { Scope } from "./scope";
import { mayDeclareModules, mayLeadToFiles, submodulesOf } from "./submodules";

/**
 * The module of a file; undefined if `cfg` switches it off. A file that no crate reaches becomes a crate of its own.
 */
export function moduleOfFile(graph: CrateGraph, file: SourceFile): Module | undefined {
  const roots = graph.project.cratesFor(file.path).map((info) => graph.crateOf(info).root);
  const found = moduleBelow(roots, file);
  return found === "switched off" ? undefined : (found ?? graph.crateOf(graph.project.detachedCrate(file.path)).root);
}

/** Searches below the roots for a file's module. If `cfg`s switch the file off, they are recorded as dependencies. */
export function moduleBelow(roots: readonly Module[], file: SourceFile): Module | "switched off" | undefined {
  // Most files are where their module's name implies, so the first pass reads only their ancestors.
  const leadingThere = (module: Module): Module[] => submodulesTowards(module, file);
  const possiblyLeadingThere = (module: Module): Module[] =>
    submodulesOf(module).filter((inner) => inner.file() === file || mayLeadToFiles(inner));

  let isOff = false;
  for (const worthEntering of [leadingThere, possiblyLeadingThere]) {
    const pending = roots.toReversed();
    for (let module = pending.pop(); module; module = pending.pop()) {
      if (module.file() === file) return module;
      if (switchesOff(module, file) || isOffFromWithin(module, file)) isOff = true;
      pending.push(...worthEntering(module).reverse());
    }
  }
  return isOff ? "switched off" : undefined;
}

/** The submodules that have the file as their own or below their folder, in the order of their declarations. */
function submodulesTowards(module: Module, file: SourceFile): Module[] {
  const { submodules, byFile, byFolder } = placesOfSubmodules(module);
  const [, ...folders] = ancestors(file.path);
  const indexes = new Set([...(byFile.get(file) ?? []), ...folders.flatMap((folder) => byFolder.get(folder) ?? [])]);
  return [...indexes].sort((a, b) => a - b).flatMap((index) => submodules[index] ?? []);
}

const placesOfSubmodules = query("places of submodules", (module: Module) => {
  const submodules = submodulesOf(module);
  const [byFile, byFolder] = [new Map<SourceFile | undefined, number[]>(), new Map<string, number[]>()];
  for (const [index, inner] of submodules.entries()) {
    const [file, { folder }] = [inner.file(), inner.location()];
    if (!byFile.get(file)?.push(index)) byFile.set(file, [index]);
    if (!byFolder.get(folder)?.push(index)) byFolder.set(folder, [index]);
  }
  return { submodules, byFile, byFolder };
});

/** Whether the file is, or lies below, a module of this scope that is under a false `cfg`. */
function switchesOff(scope: Scope, file: SourceFile): boolean {
  const culprits = declaredChildren(scope).filter((def) => {
    if (def.kind === "macro-call") return mayDeclareModules(def.item.call.input, def) && switchesOff(def, file);
    return def.kind === "module" && def.ownCondition === false && (def.file() === file || liesBelow(def, file));
  });
  for (const def of culprits) def.db.mark(nameDependency([def.presence], def.crate, [def]));
  return culprits.length > 0;
}

/** Whether the file lies below a module that `#![cfg(..)]` at the top of its own file switches off. */
function isOffFromWithin(module: Module, file: SourceFile): boolean {
  const own = module.file();
  if (!own || !liesBelow(module, file) || !isSwitchedOff(module)) return false;
  dependOnShape({ crate: module.crate, anchor: { file: own, key: undefined } }, own.innerAttributes());
  return true;
}

function liesBelow(module: Module, file: SourceFile): boolean {
  const { folder } = module.location();
  return folder !== module.parent?.location().folder && file.path.startsWith(folder + sep);
}
