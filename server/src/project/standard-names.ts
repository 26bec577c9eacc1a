/**
 * Which of core, alloc and std have a name, and on which platforms. `scripts/standard-names.mjs` writes the table. Its
 * lists are names between spaces, and are searched as they are, so that loading it costs nothing.
 */
import { evaluateCfg, readPredicate } from "./cfg";
import { type Condition, option } from "./conditions";
import { platformOptionName } from "./platforms";
import table from "./standard-names.json";

export type StandardCrate = "core" | "alloc" | "std";

const CRATES: readonly StandardCrate[] = ["core", "alloc", "std"];

export function isStandardCrate(name: string): name is StandardCrate {
  return CRATES.some((crate) => crate === name);
}

/** For each module, its names, under the initials of the crates that have them. */
const MODULES: Readonly<Record<string, Readonly<Record<string, string>>>> = table.modules;
const PREDICATES: Readonly<Record<string, string>> = table.platforms;

/**
 * The crates that have the stable module or item at this path, such as ["vec", "Vec"] or ["collections", "HashMap"].
 * Empty if none is known to, as for associated items and for the intrinsics in the modules of `arch`.
 */
export function cratesWith(path: readonly string[]): readonly StandardCrate[] {
  const groups = Object.entries(entryAt(MODULES, path.slice(0, -1)) ?? {});
  const initials = groups.find(([, names]) => lists(names, path.at(-1) ?? ""))?.[0] ?? "";
  return CRATES.filter((crate) => initials.includes(crate.charAt(0)));
}

export function isStandardModule(path: readonly string[]): boolean {
  return entryAt(MODULES, path) !== undefined;
}

/**
 * The platforms that have the last segment of this path, given that its parent is there: a formula over platform options
 * (see `openOptions`); true if all do or nothing is known. It is never false on a platform that has the name.
 */
export function platformsWith(path: readonly string[]): Condition {
  const text = entryAt(PREDICATES, path);
  const predicate = text === undefined ? undefined : readPredicate(text);
  return !predicate || evaluateCfg(predicate, (name, value) => option(platformOptionName({ name, value })));
}

/** For a name that only std's prelude, or only std's macros, put in scope: its path, such as ["vec", "Vec"] or ["format"]. */
export function onlyInStdPrelude(name: string, namespace: "type" | "macro"): readonly string[] | undefined {
  const paths = table.prelude[namespace];
  if (!paths.includes(name)) return undefined;
  return paths
    .split(" ")
    .map((path) => path.split("::"))
    .find((path) => path.at(-1) === name);
}

/** Whether a float has this inherent method only where std is linked, as with `sqrt`. */
export function isFloatMethodOfStd(name: string): boolean {
  return lists(table.floatMethods, name);
}

function entryAt<T>(entries: Readonly<Record<string, T>>, path: readonly string[]): T | undefined {
  const key = path.join("::");
  return Object.hasOwn(entries, key) ? entries[key] : undefined;
}

function lists(names: string, name: string): boolean {
  return ` ${names} `.includes(` ${name} `);
}
