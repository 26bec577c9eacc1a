import { dirname, isAbsolute, resolve } from "node:path";
import { childPath } from "../project/paths";
import type { SourceFile } from "../sources/source-file";
import type { ItemDef, MacroCallDef, Module } from "./defs";
import { includedPath } from "./include-path";
import { ownerOf, type Scope } from "./scope";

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

  const outer = includedAround(module) ?? parent.location();
  const paths = module.attributes.filter((attribute) => attribute.name === "path");
  const [written] = paths;
  // `#[path]` starts from the folder of the file that it is in, unless an inline module stands between.
  const base = outer.file ? dirname(outer.file.path) : outer.folder;
  const explicit = written?.value === undefined ? undefined : resolve(base, written.value);
  const below = childPath(outer.folder, name);
  if (module.item.items) return { file: undefined, folder: explicit ?? below };

  const candidates = explicit ? [explicit] : [`${below}.rs`, childPath(below, "mod.rs")];
  const isCertain = (written?.condition ?? true) === true && isAbsolute(outer.folder);
  const path = isCertain ? candidates.find((candidate) => files.exists(candidate)) : undefined;
  const folder = explicit ? dirname(explicit) : below;
  return { file: path === undefined || isAround(module, sources.at(path)) ? undefined : sources.at(path), folder };
}

/** The modules of an `include!`d file are looked for beside it, as if it were a `mod.rs`. */
function includedAround({ container }: Module): ModuleLocation | undefined {
  for (let outer = container; outer?.kind === "macro-call"; outer = outer.container) {
    const file = outer.file();
    if (file) return { file, folder: dirname(file.path) };
  }
  return undefined;
}

/** A file that holds itself would go on for ever. A circle of links gives ever new paths, hence the bound. */
function isAround(def: ItemDef, file: SourceFile): boolean {
  const files = new Set<SourceFile>();
  for (let outer: Scope | undefined = def; outer; outer = outer.container) files.add(ownerOf(outer).anchor.file);
  return files.has(file) || files.size > MAX_MODULE_DEPTH;
}

const MAX_MODULE_DEPTH = 64;

export function locateInclude(def: MacroCallDef): SourceFile | undefined {
  const { path, input } = def.item.call;
  const written = path.segments.at(-1)?.name === "include" ? includedPath(input, def.crate.info) : undefined;
  if (written === undefined || !isAbsolute(def.anchor.file.path)) return undefined;
  const file = def.crate.graph.sources.at(resolve(dirname(def.anchor.file.path), written));
  return isAround(def, file) ? undefined : file;
}
