/** Finds the files that `mod` items and `include!` calls refer to. */
import { dirname, isAbsolute, resolve } from "node:path";
import { configuredVariable } from "../project/cargo/config";
import type { CrateInfo } from "../project/model";
import { childPath } from "../project/paths";
import type { SourceFile } from "../sources/source-file";
import { type Attribute, type Item, Lexer, type Meta, quotedValue } from "../syntax";
import type { ItemDef, MacroCallDef, Module } from "./defs";
import { ownerOf, type Scope } from "./scope";

export interface ModuleLocation {
  /** Undefined for an inline module, and if the file is missing or its path is uncertain. */
  readonly file: SourceFile | undefined;
  /** The folder that holds the files of the module's submodules. */
  readonly folder: string;
}

export function locateModule(module: Module): ModuleLocation {
  const { parent, crate, name } = module;
  const { files, sources } = crate.graph;
  if (!parent) return { file: sources.at(crate.info.rootFile), folder: dirname(crate.info.rootFile) };

  const outer = includedAround(module) ?? parent.location();
  const paths = module.attributes.filter((attribute) => attribute.name === "path");
  const [written] = paths;
  // `#[path]` is relative to the folder of the file that it is in, unless it is inside an inline module.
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

/**
 * Whether the file already encloses the item, in which case reading it again would never end. A cycle of symbolic links
 * gives a new path each time, so the depth is bounded too.
 */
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

/** Bounds the recursion through the macro calls in the input of an `include!`. Real code nests them far less deeply. */
const MAX_CALL_DEPTH = 32;

/** Evaluates the input of an `include!`: a string literal, or calls of `concat!`, `env!` and `stringify!`. */
function includedPath(input: string, crate: CrateInfo): string | undefined {
  const [path, ...others] = stringsIn(input, crate, 0) ?? [];
  return others.length === 0 ? path : undefined;
}

/** Evaluates a comma-separated list of such expressions; undefined if any of them is unknown. */
function stringsIn(list: string, crate: CrateInfo, depth: number): string[] | undefined {
  if (depth > MAX_CALL_DEPTH) return undefined;
  const values: string[] = [];
  // `macro` is the last word of a macro's path. A group with no path before it is an `expr` passed on by another macro.
  let macro: string | undefined;
  for (const lexer = new Lexer(list); lexer.next(); ) {
    if (lexer.kind === "word") macro = lexer.written;
    else if (lexer.kind === "string") values.push(quotedValue(lexer.written));
    else if (lexer.kind === "open") {
      const { end } = lexer;
      const value = lexer.skipGroup() ? valueOfCall(macro, list.slice(end, lexer.start), crate, depth) : undefined;
      if (value === undefined) return undefined;
      values.push(value);
      macro = undefined;
    } else if (lexer.is(",") ? macro !== undefined : !["!", ":", "$"].some((mark) => lexer.is(mark))) return undefined;
  }
  return macro === undefined ? values : undefined;
}

function valueOfCall(macro: string | undefined, input: string, crate: CrateInfo, depth: number): string | undefined {
  if (macro === "stringify") return /^\w+$/.test(input.trim()) ? input.trim() : undefined;
  const args = stringsIn(input, crate, depth + 1);
  if (macro === undefined || macro === "concat") return args?.join("");
  const variable = macro === "env" ? args?.[0] : undefined;
  if (variable === "CARGO_MANIFEST_DIR") return crate.origin?.folder;
  if (variable === undefined || !crate.origin) return undefined;
  const { build, buildScript: { env = {} } = {} } = crate.origin;
  return Object.hasOwn(env, variable)
    ? env[variable]
    : configuredVariable(variable, build.workspace.sources.config.get());
}

/**
 * Splits a module whose file a `cfg_attr` chooses into one declaration for each file. For example,
 * `#[cfg_attr(unix, path = "unix.rs")] mod sys;` becomes `#[cfg(unix)] #[path = "unix.rs"] mod sys;` and
 * `#[cfg(not(unix))] mod sys;`.
 */
export function onePerPath(item: Item): readonly Item[] {
  if (item.kind !== "ModuleItem" || !item.attributes?.some(choosesPath) || item.items) return [item];
  const known = split.get(item);
  if (known) return known;
  const others = item.attributes.map((attribute) =>
    choosesPath(attribute)
      ? { ...attribute, args: attribute.args?.filter((arg, at) => at === 0 || !isPath(arg)) }
      : attribute,
  );
  const declarations: Item[] = [];
  // rustc uses the first `path` that applies, so each declaration excludes the predicates before it.
  const ruledOut: Meta[] = [];
  const declare = (written: Attribute, predicates: readonly Meta[], path: readonly Meta[]): void => {
    const cfg = { ...written, name: "cfg", args: [{ ...written, name: "all", args: predicates }] };
    declarations.push({ ...item, attributes: [cfg, ...path.map((meta) => ({ ...meta, inner: false })), ...others] });
  };
  const choices = item.attributes.filter(choosesPath);
  for (const choice of choices) {
    const [predicate = choice, ...wrapped] = choice.args ?? [];
    declare(choice, [...ruledOut, predicate], wrapped.filter(isPath));
    ruledOut.push({ ...predicate, name: "not", value: undefined, args: [predicate] });
    if (choice === choices.at(-1)) declare(choice, ruledOut, []);
  }
  split.set(item, declarations);
  return declarations;
}

/** The declarations are cached so that an unchanged item keeps its definitions. */
const split = new WeakMap<Item, readonly Item[]>();

/** The predicates by which `cfg_attr`s choose the file of a module. */
export function pathPredicatesOf({ kind, attributes = [] }: Item): Meta[] {
  return kind === "ModuleItem" ? attributes.filter(choosesPath).flatMap(({ args = [] }) => args.slice(0, 1)) : [];
}

function choosesPath({ name, args }: Meta): boolean {
  return name === "cfg_attr" && args?.slice(1).some(isPath) === true;
}

function isPath({ name }: Meta): boolean {
  return name === "path";
}
