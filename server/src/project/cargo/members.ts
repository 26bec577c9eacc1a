/** The packages of a workspace, and those of them that a cargo command selects. */
import { join, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import ignore from "ignore";
import { attempt } from "../../support/errors";
import type { CargoFlags, ProjectSettings } from "../model";
import { resolvePath } from "../paths";
import type { Root } from "./features";
import type { Manifest } from "./manifest";
import type { Cargo } from "./sources";
import { stringOf, stringsOf, tableAt } from "./toml";

type Disk = Pick<Cargo, "files" | "manifests">;

/** The root's own package, those under `members`, and the path dependencies of these that lie in the workspace. */
export function membersOf(cargo: Disk, root: string): Manifest[] {
  const { manifests } = cargo;
  const folders = new Set([root, ...listedFolders(cargo, root, "members")]);
  const members: Manifest[] = [];
  for (const folder of folders) {
    const manifest = manifests.packageAt(folder);
    if (manifest?.workspaceRoot !== root) continue;
    members.push(manifest);
    for (const { path } of manifest.dependencies) if (path !== undefined) folders.add(path);
  }
  return members;
}

/** What `cargo check` builds at the root when no package is named. */
export function defaultMembersOf(cargo: Cargo, root: string): Manifest[] {
  const { manifests } = cargo;
  const listed = listedFolders(cargo, root, "default-members").flatMap((folder) => manifests.packageAt(folder) ?? []);
  if (listed.length > 0) return listed.filter(({ workspaceRoot }) => workspaceRoot === root);
  const own = manifests.packageAt(root);
  return own ? [own] : membersOf(cargo, root);
}

/** Resolver 3 differs from 2 only in the versions that it chooses. */
export function resolverOf({ manifests }: Cargo, root: string): 1 | 2 {
  const table = manifests.fileAt(root)?.table;
  const written = stringOf(tableAt(table, "workspace").resolver ?? tableAt(table, "package").resolver);
  if (written !== undefined) return written === "1" ? 1 : 2;
  return (manifests.packageAt(root)?.edition ?? 2015) >= 2021 ? 2 : 1;
}

/** Where the search for the current package starts. */
export function startFolderOf({ manifestFolder, workingFolder }: ProjectSettings): string | undefined {
  return manifestFolder ?? workingFolder;
}

/** Whether a spec means this package: by its name, a glob, `name@version`, or an id such as `path+file:///a#name@1.0.0`. */
export function isNamedBy(spec: string, { name, version, folder }: Manifest): boolean {
  const [, url, fragment = ""] = /^(?:path\+)?(file:\/\/[^#]*)(?:#(.*))?$/.exec(spec) ?? [];
  if (url !== undefined && attempt(() => resolvePath(fileURLToPath(url))) !== folder) return false;
  // An id leaves out a name that is the folder's.
  const named = url === undefined ? spec : /^(\d|$)/.test(fragment) ? `${name}@${fragment}` : fragment;
  const [pattern = "", wanted] = named.split(/[@:]/);
  return matchesGlob(name, pattern) && (!wanted || `${version}.`.startsWith(`${wanted}.`));
}

export function namesPackages({ workspace = false, packages = [] }: CargoFlags): boolean {
  return workspace || packages.length > 0;
}

export function isSelected(member: Manifest, { workspace, packages = [], exclude = [] }: CargoFlags): boolean {
  const isAmong = (specs: readonly string[]): boolean => specs.some((spec) => isNamedBy(spec, member));
  return workspace ? !isAmong(exclude) : isAmong(packages);
}

/** What the feature flags ask of a selected package. It takes those that it has, and passes over the others. */
export function rootFor(manifest: Manifest, flags: CargoFlags): Root {
  const requested = (flags.features ?? []).flatMap((written) => takenBy(manifest, written) ?? []);
  const implicit = flags.allFeatures ? manifest.features.keys() : flags.noDefaultFeatures ? [] : ["default"];
  return { manifest, features: [...implicit, ...requested] };
}

/** An entry of `--features` as the package's manifest would spell it; undefined if it is not meant for that package. */
export function takenBy({ name, features, dependencies }: Manifest, written: string): string | undefined {
  const [owner = "", feature] = written.split(/\??\//);
  if (feature === undefined) return features.has(written) ? written : undefined;
  if (dependencies.some(({ key }) => key === owner)) return written;
  return owner === name && features.has(feature) ? feature : undefined;
}

function listedFolders(cargo: Disk, root: string, key: string): string[] {
  const patterns = stringsOf(tableAt(cargo.manifests.fileAt(root)?.table, "workspace")[key]);
  return patterns.flatMap((pattern) =>
    isGlob(pattern) ? expandGlob(cargo, root, pattern.replaceAll(sep, "/").split("/")) : resolvePath(root, pattern),
  );
}

/** How deep `**` goes, since symbolic links may form a loop. */
const MAX_GLOB_DEPTH = 8;

function expandGlob(cargo: Disk, folder: string, [segment, ...rest]: readonly string[], depth = 0): string[] {
  if (segment === undefined) return [folder];
  if (!isGlob(segment)) return expandGlob(cargo, resolve(folder, segment), rest);
  const below = cargo.files
    .list(folder)
    .filter(({ kind, name }) => kind === "folder" && matchesGlob(name, segment))
    .map(({ name }) => join(folder, name));
  if (segment !== "**") return below.flatMap((child) => expandGlob(cargo, child, rest));
  const deeper = (depth < MAX_GLOB_DEPTH ? below : []).flatMap((child) =>
    expandGlob(cargo, child, [segment, ...rest], depth + 1),
  );
  return [...expandGlob(cargo, folder, rest), ...deeper];
}

function isGlob(pattern: string): boolean {
  return /[*?[]/.test(pattern);
}

/** Within one name, git's patterns are Cargo's. */
function matchesGlob(name: string, pattern: string): boolean {
  if (!isGlob(pattern)) return name === pattern;
  return pattern === "*" || ignore({ ignorecase: false, allowRelativePaths: true }).add(pattern).ignores(name);
}
