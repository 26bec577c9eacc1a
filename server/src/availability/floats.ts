/**
 * Only std gives floats such methods as `sqrt`. They are there as soon as any crate of the build links std, whether or
 * not this one can name it.
 */
import type { Crate } from "../names/crate";
import type { Module } from "../names/defs";
import { submodulesOf } from "../names/submodules";
import { crateName } from "../project/cargo/targets";
import { isFloatMethodOfStd } from "../project/standard-names";
import { query } from "../query/database";
import { dependenciesNamed, externCratesOf, whenStdIsImplicit } from "./crates";
import { supplierOf } from "./scopes";
import { EVERYWHERE, inBothWays, type Supplier } from "./supplier";

export function mayLackFloatMethod(crate: Crate, name: string): boolean {
  return whenStdIsImplicit(crate).presence !== true && isFloatMethodOfStd(name);
}

/** What may link std. Any dependency may, and so does the harness of tests. */
export function* linkersOfStd(crate: Crate): Generator<Supplier> {
  yield { ...whenStdIsImplicit(crate), restriction: { kind: "no_std", path: [] } };
  yield inBothWays(crate, (options) => options("test", undefined) ?? true);
  yield* externCratesOf(crate)
    .filter(({ item }) => item.crate !== "alloc" && item.crate !== "core")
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
