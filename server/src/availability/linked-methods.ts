/**
 * Only std gives floats such methods as `sqrt`, and only alloc gives slices `to_vec`. They are there as soon as any crate of
 * the build links that library, whether or not this one can name it.
 */
import type { Crate } from "../names/crate";
import type { Module } from "../names/defs";
import { submodulesOf } from "../names/submodules";
import { crateName } from "../project/cargo/targets";
import { crateOfMethod, isMethodBeyondCore } from "../project/standard-names";
import { query } from "../query/database";
import type { Ty } from "../types/ty";
import { dependenciesNamed, externCratesOf, whenStdIsImplicit } from "./crates";
import { supplierOf } from "./scopes";
import { EVERYWHERE, inBothWays, type Supplier } from "./supplier";

export function mayLackLinkedMethod(crate: Crate, name: string): boolean {
  return whenStdIsImplicit(crate).presence !== true && isMethodBeyondCore(name);
}

/** Undefined unless the type has the method from a library that the crate may be without. An array has those of a slice. */
export function linkersOfMethod(crate: Crate, type: Ty, name: string): Iterable<Supplier> | undefined {
  if (whenStdIsImplicit(crate).presence === true || (type.kind === "float" && !type.name)) return undefined;
  const library = crateOfMethod(type.kind === "array" ? "slice" : type.kind, name);
  return library && linkersOf(library, crate);
}

/** What may link the library. Any dependency may, and so does the harness of tests. */
function* linkersOf(library: "alloc" | "std", crate: Crate): Generator<Supplier> {
  yield { ...whenStdIsImplicit(crate), restriction: { kind: "no_std", path: [] } };
  yield inBothWays(crate, (options) => options("test", undefined) ?? true);
  yield* externCratesOf(crate)
    .filter(({ item }) => item.crate !== "core" && (item.crate !== "alloc" || library === "alloc"))
    .map(supplierOf);
  const { origin } = crate.info;
  const manifest = origin?.build.workspace.cargo.manifests.packageAt(origin.folder);
  if (!manifest || origin?.target.kind !== "lib") return yield EVERYWHERE;
  for (const { key } of manifest.dependencies.filter(({ kind }) => kind === "normal")) {
    const suppliers = dependenciesNamed(crate, crateName(key));
    yield* suppliers.length > 0 ? suppliers.map(({ condition, presence }) => ({ condition, presence })) : [EVERYWHERE];
  }
  if (hasNestedExternCrate(crate)) yield EVERYWHERE;
}

/** One in any module or body links its crate for the whole build, so the text is searched. */
const hasNestedExternCrate = query("nested extern crate", (crate: Crate): boolean => {
  const modules: Module[] = [crate.root];
  for (const module of modules) modules.push(...submodulesOf(module));
  const files = [...new Set(modules.map((module) => module.file()))].filter((file) => file?.mayMention("extern"));
  const written = files.flatMap((file) => file?.syntax()?.text.match(/\bextern\s+crate\b/g) ?? []);
  return written.length > externCratesOf(crate).length;
});
