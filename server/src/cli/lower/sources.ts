/** The files that a build of a workspace may read. */
import { existsSync, readdirSync, readFileSync, realpathSync, type Stats, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import { parse } from "smol-toml";
import type { Analysis } from "../../ide/analysis";
import { isTable, stringOf, type Table, tableAt } from "../../project/cargo/toml";
import { ancestors, isWithin } from "../../project/paths";
import { pathsInSource } from "../../stable/paths-in-source";
import { attempt } from "../../support/errors";

export interface Sources {
  /** The workspace's folder, and then each file or folder that is reached only because something names it. */
  readonly roots: readonly string[];
  /** The nearest folder that holds them all. */
  readonly base: string;
  /** Each was read after its `Stats`, so a later change shows in them. */
  readonly files: ReadonlyMap<string, Stats>;
  readonly folders: ReadonlyMap<string, Stats>;
  /** For each file, the files and folders that it makes a build read. They need not exist. */
  readonly reads: ReadonlyMap<string, readonly string[]>;
}

export interface SourceSearch {
  readonly root: string;
  /** Folders of output, of which only files that are named count. */
  readonly leftOut: readonly string[];
  /** The packages that Cargo's configuration patches in. If given, a dependency with an absolute path counts too. */
  readonly patches?: readonly string[];
}

/** In a folder that `nevermiss lower` wrote, lists what was written. */
export const RECORD = ".nevermiss-lowered";

const NEVER_READ: ReadonlySet<string> = new Set([".git", ".hg", ".jj", "node_modules"]);

/** All in the workspace's folder, and what a manifest or a source file names: a dependency, an included file, an input. */
export function sourcesOf(analysis: Analysis, { root, leftOut, patches }: SourceSearch): Sources {
  const files = new Map<string, Stats>();
  const folders = new Map<string, Stats>();
  const reads = new Map<string, string[]>();
  const candidates = [root, ...(patches ?? [])];
  const repository = [...ancestors(root)].find((folder) => existsSync(join(folder, ".git"))) ?? root;

  const addFile = (path: string, owner: Package): void => {
    const text = path.endsWith(".rs") ? attempt(() => readFileSync(path, "utf8")) : undefined;
    const named = pathsInSource(text ?? "").flatMap(({ path: string, isIncluded }) => {
      const written = string.replace(/^cargo::?rerun-if-changed=/, "");
      const isRead = isIncluded || path === owner.buildScript;
      const leadsUp = /^\/?(?:\.\/)?\.\.[/\\]/.test(written);
      if (!isRead && !leadsUp) return [];
      const targets = [dirname(path), owner.folder]
        .map((folder) => resolve(join(folder, written)))
        .filter((target) => !isWithin(target, path));
      // A test may well name `../../etc/passwd`, and that is not to be copied.
      candidates.push(...targets.filter((each) => isIncluded || (leadsUp && (isRead || isWithin(repository, each)))));
      return isRead ? targets : [];
    });
    if (basename(path) === "Cargo.toml") {
      named.push(...pathsInManifest(owner, patches !== undefined));
      candidates.push(...named.filter((each) => !isWithin(owner.folder, each)));
    }
    reads.set(path, named);
  };

  const add = (path: string, outer: Package, around: readonly string[]): void => {
    const stats = attempt(() => statSync(path));
    if (!stats || leftOut.includes(path) || files.has(path) || folders.has(path)) return;
    if (stats.isFile()) {
      files.set(path, stats);
      addFile(path, outer);
    }
    // A link may lead back to a folder around it.
    const real = stats.isDirectory() ? realpathSync(path) : undefined;
    const names = real && !around.includes(real) ? attempt(() => readdirSync(path)) : undefined;
    if (!real || !names || names.includes("CACHEDIR.TAG") || (names.includes(RECORD) && around.length > 0)) return;
    folders.set(path, stats);
    const owner = names.includes("Cargo.toml") ? packageIn(path) : outer;
    for (const name of names) {
      if (!NEVER_READ.has(name) && name !== RECORD) add(join(path, name), owner, [...around, real]);
    }
  };

  const roots: string[] = [];
  for (const path of candidates) {
    if (files.has(path) || folders.has(path) || (path !== root && isWithin(path, root))) continue;
    add(path, { folder: dirname(path), manifest: {} }, []);
    if (files.has(path) || folders.has(path)) roots.push(path);
    // A package may inherit from its workspace.
    if (files.has(join(path, "Cargo.toml"))) candidates.push(analysis.cargoWorkspace(path)?.root ?? path);
  }
  const base = [...ancestors(root)].find((folder) => roots.every((each) => isWithin(folder, each))) ?? root;
  // On Windows, a root on another drive has no folder in common with the rest.
  const inBase = <T>(map: Map<string, T>): Map<string, T> => new Map([...map].filter(([path]) => isWithin(base, path)));
  return {
    roots: roots.filter((path) => isWithin(base, path)),
    base,
    files: inBase(files),
    folders: inBase(folders),
    reads,
  };
}

/** The files that may hold code: Rust files, and the Markdown files that those include, which may have examples. */
export function codeAmong({ files, reads }: Sources): string[] {
  const included = new Set([...reads].flatMap(([path, named]) => (path.endsWith(".rs") ? named : [])));
  return [...files.keys()].filter((path) => path.endsWith(".rs") || (path.endsWith(".md") && included.has(path)));
}

interface Package {
  readonly folder: string;
  readonly manifest: Table;
  readonly buildScript?: string;
}

function packageIn(folder: string): Package {
  // It is for Cargo to say what is wrong with a manifest, which may also be a test's input.
  const manifest = attempt(() => parse(readFileSync(join(folder, "Cargo.toml"), "utf8"))) ?? {};
  return { folder, manifest, buildScript: resolve(folder, stringOf(tableAt(manifest, "package").build) ?? "build.rs") };
}

const PATH_KEYS: ReadonlySet<string> = new Set(["path", "build", "readme", "license-file", "members", "workspace"]);

function pathsInManifest({ folder, manifest }: Package, takesAbsolute: boolean): string[] {
  const pathsIn = (value: unknown, key: string): string[] => {
    if (typeof value === "string") return PATH_KEYS.has(key) || value.startsWith("..") ? [value] : [];
    if (Array.isArray(value)) return value.flatMap((each) => pathsIn(each, key));
    return isTable(value) ? Object.entries(value).flatMap(([name, each]) => pathsIn(each, name)) : [];
  };
  // Of a glob in the list of members, this takes the folder before it.
  return pathsIn(manifest, "")
    .filter((path) => takesAbsolute || !isAbsolute(path))
    .map((path) => resolve(folder, path.replace(/[^/]*[*?[].*/, "")));
}
