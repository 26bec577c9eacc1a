import { dirname, isAbsolute, join, resolve } from "node:path";
import type { SourceFile } from "../source-file";
import type { Module } from "./defs";

export interface ModuleLocation {
  /** Undefined for an inline module, and where the file is not there or not certain. */
  readonly file: SourceFile | undefined;
  /** Where the files of its own modules are looked for. */
  readonly folder: string;
}

export function locateModule(module: Module): ModuleLocation {
  const { parent, crate, name } = module;
  const { files, sources } = crate.graph;
  if (!parent) return { file: sources.at(crate.info.rootFile), folder: dirname(crate.info.rootFile) };

  const outer = parent.location();
  const paths = module.attributes.filter((attribute) => attribute.name === "path");
  const [written] = paths;
  // `#[path]` starts from the folder of the file that it is in, unless an inline module stands between.
  const base = outer.file ? dirname(outer.file.path) : outer.folder;
  const explicit = written?.value === undefined ? undefined : resolve(base, written.value);
  if (module.item.items) return { file: undefined, folder: explicit ?? join(outer.folder, name) };

  const candidates = explicit ? [explicit] : [join(outer.folder, `${name}.rs`), join(outer.folder, name, "mod.rs")];
  const isCertain = (written?.condition ?? true) === true && isAbsolute(outer.folder);
  const path = isCertain ? candidates.find((candidate) => files.exists(candidate)) : undefined;
  const folder = explicit ? dirname(explicit) : join(outer.folder, name);
  return { file: path === undefined || isWithin(parent, path) ? undefined : sources.at(path), folder };
}

/** A module that is its own ancestor would go on for ever. A circle of links gives ever new paths, hence the bound. */
function isWithin(module: Module, path: string): boolean {
  let depth = 0;
  for (let outer: Module | undefined = module; outer; outer = outer.parent) {
    if (outer.file()?.path === path || ++depth > MAX_MODULE_DEPTH) return true;
  }
  return false;
}

const MAX_MODULE_DEPTH = 64;
