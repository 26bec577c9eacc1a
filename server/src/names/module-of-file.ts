import { sep } from "node:path";
import type { SourceFile } from "../sources/source-file";
import { hasWord } from "../syntax";
import { declaredChildren, submodulesOf } from "./children";
import type { CrateGraph } from "./crate";
import type { Module } from "./defs";
import type { Scope } from "./scope";

/** The module that a file is; undefined if `cfg` switches it off. A file that no crate reaches is a crate of its own. */
export function moduleOfFile(graph: CrateGraph, file: SourceFile): Module | undefined {
  const roots = graph.project.cratesFor(file.path).map((info) => graph.crateOf(info).root);
  // Most files stand where their module's name says, and are found by reading only their ancestors.
  const leadsThere = (module: Module): boolean =>
    !module.parent || module.file() === file || file.path.startsWith(module.location().folder + sep);
  const mayDeclareModules = (module: Module): boolean =>
    module.file() === file || module.file()?.mayLeadToFiles() !== false;

  let isSwitchedOff = false;
  for (const worthEntering of [leadsThere, mayDeclareModules]) {
    const pending = roots.toReversed();
    for (let module = pending.pop(); module; module = pending.pop()) {
      if (module.file() === file) return module;
      isSwitchedOff ||= switchesOff(module, file);
      pending.push(...submodulesOf(module).filter(worthEntering).reverse());
    }
  }
  return isSwitchedOff ? undefined : graph.crateOf(graph.project.detachedCrate(file.path)).root;
}

/** Whether the file is, or lies below, a module of this scope that is under a false `cfg`. */
function switchesOff(scope: Scope, file: SourceFile): boolean {
  return declaredChildren(scope).some((def) => {
    if (def.kind === "macro-call") return hasWord(def.item.call.input, "mod") && switchesOff(def, file);
    if (def.kind !== "module" || def.ownCondition !== false) return false;
    const hasOwnFolder = def.location().folder !== def.parent?.location().folder;
    return def.file() === file || (hasOwnFolder && file.path.startsWith(def.location().folder + sep));
  });
}
