/**
 * Finds the Rust files under folders, leaving out hidden names and build output. What git ignores is left out only outside
 * Cargo's packages and workspaces. Inside them a target may reach it, as with `src/debug/` under the usual line `debug`.
 */
import { type Dirent, existsSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename, join, sep } from "node:path";
import ignore, { type Ignore } from "ignore";
import { attempt, reasonOf } from "../support/errors";
import { memberTest } from "./cargo/members-on-disk";
import { OUTPUT_MARKS } from "./folder-marks";
import { ancestors, childPath } from "./paths";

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
  | { readonly kind: "folder"; readonly path: string }
  /** A `.gitignore` that has a say, or would have if it existed. */
  | { readonly kind: "rules"; readonly path: string };

interface IgnoreFile {
  readonly folder: string;
  readonly rules: Ignore;
}

interface Visit {
  readonly path: string;
  /** Innermost first. */
  readonly ignoreFiles: readonly IgnoreFile[];
  readonly packageFolder?: string;
  /** The nearest folder with a Cargo.toml, also above the root. */
  readonly cargoFolder?: string;
  /** By git: itself, or a folder between it and the root. */
  readonly isIgnored?: boolean;
  /** Where it is known without asking, since its folder's is and it is no link. */
  readonly realPath?: string;
}

/** The roots are absolute, and are taken even if they are ignored. A file that has several names comes once. */
export function* discover(roots: readonly string[]): Generator<Discovery, void> {
  const named = new Set(roots);
  const seen = new Set<string>();
  // Links wait until the end, so that a file goes by its own name if that is reached too.
  const waiting: Visit[] = [];
  for (const path of roots) {
    const above = repositoryFoldersAbove(path);
    for (const folder of above) yield { kind: "rules", path: join(folder, ".gitignore") };
    // One that would hide the whole root does not count.
    const ignoreFiles = above.flatMap(ignoreFileIn).filter((file) => !matchesIgnored(path, true, [file]));
    const cargoFolder = leadsToFolder(path) ? [...ancestors(path)].find(hasManifest) : undefined;
    waiting.push({ path, ignoreFiles, cargoFolder });
  }
  const isMember = memberTest();

  /** An ignored package that is no member, such as a vendored one, has no target of ours. */
  const mayBeReached = (path: string, isFolder: boolean, cargoFolder: string | undefined): boolean => {
    if (cargoFolder === undefined || !isFolder) return cargoFolder !== undefined;
    return hasManifest(path) ? isMember(path, cargoFolder) : holdsRust(path);
  };

  function* visit(current: Visit): Generator<Discovery, void> {
    const { path, ignoreFiles: outer, packageFolder, realPath } = current;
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
    if (OUTPUT_MARKS.some(has) && !named.has(path)) return;
    if (has(".gitignore")) yield { kind: "rules", path: join(path, ".gitignore") };
    const ignoreFiles = has(".gitignore") ? [...ignoreFileIn(path), ...outer] : outer;
    const folders = has("Cargo.toml")
      ? { packageFolder: path, cargoFolder: path }
      : { packageFolder, cargoFolder: current.cargoFolder };
    for (const entry of entries) {
      const child = childPath(path, entry.name);
      const isFolder = entry.isDirectory() || (entry.isSymbolicLink() && leadsToFolder(child));
      const isWanted = isFolder ? !isBuildOutput(child) : entry.name.endsWith(".rs");
      if (!isWanted || entry.name.startsWith(".")) continue;
      const isIgnored = current.isIgnored || matchesIgnored(child, isFolder, ignoreFiles);
      if (isIgnored && !mayBeReached(child, isFolder, folders.cargoFolder)) continue;
      const inherited = { ...folders, ignoreFiles, isIgnored };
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

function hasManifest(folder: string): boolean {
  return existsSync(join(folder, "Cargo.toml"));
}

/** A module, a binary or a package may be called `target` too. */
function isBuildOutput(folder: string): boolean {
  if (basename(folder) !== "target" || existsSync(`${folder}.rs`)) return false;
  return !["mod.rs", "main.rs", "Cargo.toml"].some((name) => existsSync(join(folder, name)));
}

/** An ignored folder may be huge, as `node_modules` is. It is given up if this many of its folders hold no Rust. */
const MAX_PROBED_FOLDERS = 200;

function holdsRust(start: string): boolean {
  const folders = [start];
  for (const folder of folders) {
    for (const entry of attempt(() => readdirSync(folder, { withFileTypes: true })) ?? []) {
      if (entry.name.endsWith(".rs")) return true;
      if (entry.isDirectory() && folders.length < MAX_PROBED_FOLDERS) folders.push(childPath(folder, entry.name));
    }
  }
  return false;
}

function matchesIgnored(path: string, isFolder: boolean, ignoreFiles: readonly IgnoreFile[]): boolean {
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

/** From the parent of a folder up to the top of its repository; none if it is in no repository. */
function repositoryFoldersAbove(root: string): string[] {
  const folders = leadsToFolder(root) ? [...ancestors(root)] : [];
  return folders.slice(1, folders.findIndex((folder) => existsSync(join(folder, ".git"))) + 1);
}
