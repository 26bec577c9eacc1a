/** The suppliers that every module has: dependencies, the standard crates and the preludes. */
import type { Namespace } from "../names/alternatives";
import type { Crate } from "../names/crate";
import type { ExternCrateDef } from "../names/defs";
import { expandedNames, switchedOffNames, writtenNames } from "../names/name-table";
import { preludeAlternatives } from "../names/resolve";
import type { Dependency } from "../project/cargo/dependencies";
import type { Manifest } from "../project/cargo/manifest";
import { crateName, libraryName } from "../project/cargo/targets";
import { type CfgOptions, evaluateCfg } from "../project/cfg";
import { allOf, anyOf, type Condition } from "../project/conditions";
import { onlyInStdPrelude } from "../project/standard-names";
import { query } from "../query/database";
import { readAttribute } from "../syntax/text/attribute";
import { PRIMITIVES } from "../types/ty";
import { supplierOf } from "./scopes";
import { EVERYWHERE, inBothWays, nowhere, type Supplier, unless, type When, whenAttributed } from "./supplier";

/** When the crate has an attribute at its top, such as `no_std`. `isMeant` chooses among its arguments. */
export function whenCrateHas(crate: Crate, attribute: string, isMeant?: (argument: string) => boolean): When {
  const written = crate.root.file()?.innerAttributes();
  return whenAttributed(
    crate,
    written,
    ({ name, args = [] }) => name === attribute && (!isMeant || args.some((arg) => isMeant(arg.name))),
  );
}

const sameWhen = (a: When, b: When): boolean => a.condition === b.condition && a.presence === b.presence;

export const whenStdIsImplicit: (crate: Crate) => When = query(
  "implicit std",
  (crate: Crate) => unless(whenCrateHas(crate, "no_std")),
  { equals: sameWhen },
);

/** The `extern crate`s at the root, with those that this view switches off. Every module has their names. */
export function externCratesOf({ root }: Crate, name?: string): ExternCrateDef[] {
  return [writtenNames, expandedNames, switchedOffNames]
    .map((table) => table(root).entries)
    .flatMap((entries) => (name === undefined ? [...entries.values()].flat() : (entries.get(name) ?? [])))
    .filter((entry) => entry.kind === "extern-crate");
}

/** The crates that a path can start with. */
export function* cratesNamed(crate: Crate, name: string): Generator<Supplier> {
  // An `extern crate` shadows the others.
  yield* externCratesOf(crate, name).map(supplierOf);
  if (name === "core") yield { ...EVERYWHERE, standardCrate: name };
  if (name === "std")
    yield { ...whenStdIsImplicit(crate), restriction: { kind: "no_std", path: [] }, standardCrate: name };
  yield* dependenciesNamed(crate, name);
  if (name === "alloc") yield nowhere({ kind: "no_std", path: [] });
}

export function preludeSuppliers(crate: Crate, name: string, namespace: Namespace): Supplier[] {
  if (namespace === "type" && PRIMITIVES.has(name)) return [EVERYWHERE];
  if (preludeAlternatives(crate, name, namespace).length === 0) return [];
  const hasStd = whenStdIsImplicit(crate);
  const path = hasStd.presence !== true && namespace === "type" ? onlyInStdPrelude(name, namespace) : undefined;
  return [path ? { ...hasStd, restriction: { kind: "no_std", path } } : EVERYWHERE];
}

/** The declarations in the manifest that give a crate this name. */
export function dependenciesNamed(crate: Crate, name: string): Supplier[] {
  const { origin } = crate.info;
  const workspace = origin?.build.workspace;
  const manifest = origin && workspace?.cargo.manifests.packageAt(origin.folder);
  if (!manifest || !workspace || crate.info.dependency(name) === undefined) return [];
  const { kind } = origin.target;
  const isNamed = (dependency: Dependency): boolean => {
    const found = dependency.renamed ? undefined : workspace.locate(dependency, manifest);
    return (found ? libraryName(found) : crateName(dependency.key)) === name;
  };
  const visible = manifest.dependencies.filter((each) => (each.kind === "build") === (kind === "build"));
  const keyed = visible.filter(({ key }) => crateName(key) === name);
  const declared = keyed.length > 0 ? keyed : visible.filter(isNamed);
  if (declared.length === 0 || (kind !== "lib" && name === libraryName(manifest))) return [EVERYWHERE];
  const hasDevDependencies = kind !== "lib" && kind !== "bin";
  return declared.map((dependency) => ({
    ...inBothWays(crate, (options) =>
      allOf([
        !dependency.optional ||
          anyOf(featuresEnabling(dependency.key, manifest).map((each) => options("feature", each) ?? true)),
        dependency.kind !== "dev" || hasDevDependencies || (options("test", undefined) ?? true),
        dependency.platform === undefined || whenOnPlatform(dependency.platform, options),
      ]),
    ),
    restriction: { kind: "dependency", key: dependency.key },
  }));
}

/** The features that turn an optional dependency on by themselves. */
export function featuresEnabling(key: string, { features }: Manifest): string[] {
  const enables = (entry: string): boolean => entry === `dep:${key}` || entry.startsWith(`${key}/`);
  const all = [...features].filter(([, entries]) => entries.some(enables));
  // `key/feature` also turns on the feature `key`, if there is one.
  const hasOwnFeature = features.get(key)?.includes(`dep:${key}`);
  return all.filter(([, entries]) => !hasOwnFeature || entries.includes(`dep:${key}`)).map(([feature]) => feature);
}

/** `key` is that of a table `[target.KEY]`. A triple has no formula, so its dependencies are taken to be everywhere. */
export function whenOnPlatform(key: string, options: CfgOptions): Condition {
  const written = `#[${key}]`;
  const predicate = readAttribute(written, { start: 0, end: written.length }, 0)?.args?.[0];
  return !predicate || evaluateCfg(predicate, options);
}
