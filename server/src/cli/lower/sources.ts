/** The files that a build of a workspace may read. */
import { readdirSync, readFileSync, realpathSync, type Stats, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { parse } from "smol-toml";
import { pathsInSource } from "../../ide/paths-in-source";
import { isTable } from "../../project/cargo/toml";
import { ancestors, isWithin } from "../../project/paths";

export interface Sources {
  /** The nearest folder that holds them all. */
  readonly base: string;
  readonly files: ReadonlyMap<string, Stats>;
  /** The Markdown files that some source names, which may be documentation with examples. */
  readonly documentation: ReadonlySet<string>;
  /** Whether a package outside the workspace is among them. */
  readonly hasOutsidePackages: boolean;
}

/** In a lowered folder, lists what was written, so that it can be told from what a build leaves there. */
export const RECORD = ".nevermiss-lowered";

const NEVER_READ: ReadonlySet<string> = new Set([".git", ".hg", ".jj", "node_modules"]);

/**
 * All in the workspace's folder, and what a manifest or a source file names outside it by a path with `..`: a dependency,
 * an included file, the input of a build script. `workspaceOf` gives the root of a package's workspace.
 */
export function sourcesOf(
  root: string,
  isLeftOut: (path: string) => boolean,
  workspaceOf: (folder: string) => string,
): Sources {
  const files = new Map<string, Stats>();
  const documentation = new Set<string>();
  const roots = [root];
  const repository = [...ancestors(root)].find((folder) => statsOf(join(folder, ".git"))) ?? root;
  const add = (path: string, packageFolder: string, around: readonly string[]): void => {
    const stats = statsOf(path);
    if (!stats || isLeftOut(path)) return;
    if (stats.isFile()) {
      files.set(path, stats);
      for (const named of pathsNamedIn(path, packageFolder, repository)) follow(named);
    }
    // A link may lead back to a folder around it.
    const real = stats.isDirectory() ? realpathSync(path) : undefined;
    const names = real && !around.includes(real) ? readdirSync(path) : [];
    if (names.includes("CACHEDIR.TAG") || names.includes(RECORD)) return;
    for (const name of names.filter((name) => !NEVER_READ.has(name))) {
      add(join(path, name), names.includes("Cargo.toml") ? path : packageFolder, [...around, real ?? path]);
    }
  };
  const follow = (path: string): void => {
    if (path.endsWith(".md")) documentation.add(path);
    if (roots.some((each) => isWithin(each, path) || isWithin(path, each)) || !statsOf(path)) return;
    roots.push(path);
    // A package may inherit from its workspace.
    if (statsOf(join(path, "Cargo.toml")) && !roots.includes(workspaceOf(path))) roots.push(workspaceOf(path));
  };
  for (const each of roots) add(each, dirname(each), []);

  const base = [...ancestors(root)].find((folder) => roots.every((each) => isWithin(folder, each))) ?? root;
  const hasOutsidePackages = [...files.keys()].some((path) => basename(path) === "Cargo.toml" && !isWithin(root, path));
  return { base, files, documentation, hasOutsidePackages };
}

/** Undefined also for what is no path at all, as most strings are not. */
function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** A source file's paths start from its own folder, or from the package's. */
function pathsNamedIn(path: string, packageFolder: string, repository: string): string[] {
  if (path.endsWith(".rs")) {
    // A test may well name `../../etc/passwd`, and that is not to be copied.
    return pathsInSource(readFileSync(path, "utf8")).flatMap((named) =>
      [dirname(path), packageFolder]
        .map((folder) => join(folder, named.path))
        .filter((each) => named.isIncluded || basename(path) === "build.rs" || isWithin(repository, each)),
    );
  }
  if (basename(path) !== "Cargo.toml") return [];
  const leadsUp = (text: string): boolean => text.startsWith("..");
  // Of the glob in a list of members, the folder before it.
  return manifestStrings(path)
    .filter(leadsUp)
    .map((each) => resolve(dirname(path), each.replace(/[^/]*[*?[].*/, "")));
}

function manifestStrings(path: string): string[] {
  const stringsIn = (value: unknown): string[] =>
    typeof value === "string"
      ? [value]
      : Array.isArray(value) || isTable(value)
        ? Object.values(value).flatMap(stringsIn)
        : [];
  try {
    return stringsIn(parse(readFileSync(path, "utf8")));
  } catch {
    // It is for Cargo to say what is wrong with it, if it is no fixture.
    return [];
  }
}
