/** Finds the Rust files under folders, leaving out what git ignores, hidden names and build output. */
import { type Dirent, existsSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import ignore, { type Ignore } from "ignore";
import { reasonOf } from "../support/errors";
import { childPath } from "./paths";

export interface FoundFile {
  readonly kind: "file";
  readonly path: string;
  readonly bytes: number;
  /** It is one of the roots. */
  readonly isNamed: boolean;
  /** The nearest folder with a Cargo.toml, if the search has passed through one. */
  readonly packageFolder: string | undefined;
}

export type Discovery =
  | FoundFile
  | { readonly kind: "unreadable"; readonly path: string; readonly message: string }
  /** A folder is about to be listed: a chance to pause where there are many folders and no Rust. */
  | { readonly kind: "folder"; readonly path: string };

interface IgnoreFile {
  readonly folder: string;
  readonly rules: Ignore;
}

interface Visit {
  readonly path: string;
  /** Innermost first. */
  readonly ignoreFiles: readonly IgnoreFile[];
  readonly packageFolder?: string;
  /** Where it is known without asking, since its folder's is and it is no link. */
  readonly realPath?: string;
}

/** The roots are absolute, and are taken even if they are ignored. A file that has several names comes once. */
export function* discover(roots: readonly string[]): Generator<Discovery, void> {
  const named = new Set(roots);
  const seen = new Set<string>();
  // Links wait until the end, so that a file goes by its own name if that is reached too.
  const waiting = roots.map((path): Visit => ({ path, ignoreFiles: ignoreFilesAbove(path) }));

  function* visit({ path, ignoreFiles: outer, packageFolder, realPath }: Visit): Generator<Discovery, void> {
    let entries: Dirent[];
    let real: string;
    try {
      const stats = statSync(path);
      real = realPath ?? realpathSync.native(path);
      if (seen.has(real)) return;
      seen.add(real);
      if (stats.isFile())
        return yield { kind: "file", path, bytes: stats.size, isNamed: named.has(path), packageFolder };
      if (!stats.isDirectory()) throw new Error("it is neither a file nor a folder");
      yield { kind: "folder", path };
      entries = readdirSync(path, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    } catch (error) {
      return yield { kind: "unreadable", path, message: `cannot be read: ${reasonOf(error)}` };
    }
    const has = (wanted: string): boolean => entries.some(({ name }) => name === wanted);
    if (has("CACHEDIR.TAG") && !named.has(path)) return;
    const ignoreFiles = has(".gitignore") ? [...ignoreFileIn(path), ...outer] : outer;
    const inherited = { ignoreFiles, packageFolder: has("Cargo.toml") ? path : packageFolder };
    for (const entry of entries) {
      const child = childPath(path, entry.name);
      const isFolder = entry.isDirectory() || (entry.isSymbolicLink() && leadsToFolder(child));
      const isWanted = isFolder ? !isBuildOutput(child) : entry.name.endsWith(".rs");
      if (!isWanted || entry.name.startsWith(".") || isIgnored(child, isFolder, ignoreFiles)) continue;
      if (entry.isSymbolicLink()) waiting.push({ path: child, ...inherited });
      else yield* visit({ path: child, realPath: childPath(real, entry.name), ...inherited });
    }
  }

  for (const next of waiting) yield* visit(next);
}

function leadsToFolder(link: string): boolean {
  try {
    return statSync(link).isDirectory();
  } catch {
    return false;
  }
}

/** A module may be called `target` too. */
function isBuildOutput(folder: string): boolean {
  return basename(folder) === "target" && !existsSync(`${folder}.rs`) && !existsSync(join(folder, "mod.rs"));
}

function isIgnored(path: string, isFolder: boolean, ignoreFiles: readonly IgnoreFile[]): boolean {
  for (const { folder, rules } of ignoreFiles) {
    const below = path.slice(folder.endsWith(sep) ? folder.length : folder.length + 1);
    const { ignored, unignored } = rules.test(below.replaceAll(sep, "/") + (isFolder ? "/" : ""));
    if (ignored || unignored) return ignored;
  }
  return false;
}

function ignoreFileIn(folder: string): IgnoreFile[] {
  try {
    const patterns = readFileSync(join(folder, ".gitignore"), "utf8");
    return [{ folder, rules: ignore({ ignorecase: false, allowRelativePaths: true }).add(patterns) }];
  } catch {
    return [];
  }
}

/** Those of the enclosing repository, except any that would hide the whole of `root`. */
function ignoreFilesAbove(root: string): IgnoreFile[] {
  if (!leadsToFolder(root)) return [];
  const found: IgnoreFile[] = [];
  for (let folder = root; !existsSync(join(folder, ".git")); ) {
    if (dirname(folder) === folder) return [];
    folder = dirname(folder);
    found.push(...ignoreFileIn(folder));
  }
  return found.filter((file) => !isIgnored(root, true, [file]));
}
