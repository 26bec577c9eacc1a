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
const UNSTABLE: Readonly<Record<string, string>> = table.unstable;
const BEYOND_CORE: Readonly<Record<string, string>> = table.methodsBeyondCore;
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

/**
 * False only if a glob of this module cannot bring the name. Unstable names count, since a feature gate or a later release
 * offers them. The table does not have all of the root, of the preludes and of the platforms' modules.
 */
export function mayBeInModule(path: readonly string[], name: string): boolean {
  const groups = entryAt(MODULES, path);
  if (!groups || path.length === 0 || ["arch", "os", "prelude"].includes(path[0] ?? "")) return true;
  return [...Object.values(groups), entryAt(UNSTABLE, path) ?? "", table.hidden].some((names) => lists(names, name));
}

/** False only if no standard type or trait has a method or a constant of this name, not even an unstable one. */
export function mayBeStandardMember(name: string): boolean {
  return lists(table.members, name) || lists(table.hidden, name);
}

/** The crate that has to be linked for this kind of type to have the inherent method: std for `sqrt`, alloc for `to_vec`. */
export function crateOfMethod(kind: string, name: string): "alloc" | "std" | undefined {
  if (!lists(entryAt(BEYOND_CORE, [kind]) ?? "", name)) return undefined;
  return kind === "float" ? "std" : "alloc";
}

export function isMethodBeyondCore(name: string): boolean {
  return Object.values(BEYOND_CORE).some((names) => lists(names, name));
}

function entryAt<T>(entries: Readonly<Record<string, T>>, path: readonly string[]): T | undefined {
  const key = path.join("::");
  return Object.hasOwn(entries, key) ? entries[key] : undefined;
}

function lists(names: string, name: string): boolean {
  return names.includes(name) && ` ${names} `.includes(` ${name} `);
}
