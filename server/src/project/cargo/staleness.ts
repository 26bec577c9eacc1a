/** Whether a build script might give something else if it ran now. The rules are Cargo's, by the times of files. */
import { basename, dirname, join, resolve } from "node:path";
import { stringsOf as stringLiteralsOf } from "../../syntax";
import type { Files } from "../files";
import { FOREIGN_MARKS } from "../folder-marks";
import { configuredVariable } from "./config";
import type { Manifest } from "./manifest";
import { buildFolderOf, targetFolderOf } from "./output-folders";
import { libraryOf } from "./targets";
import { stringOf, stringsOf, type Table, tableAt } from "./toml";
import type { Workspace } from "./workspace";

export interface ScriptRun {
  readonly startedMs: number;
  readonly scriptFiles: readonly string[];
  /** The script's `rerun-if` lines, as Cargo's fingerprint has them. */
  readonly triggers: readonly Table[];
}

/** Past this many files and folders, an input is not looked through, and counts as changed. */
const MAX_INPUT_ENTRIES = 10_000;

export function isStale(
  { startedMs, scriptFiles, triggers }: ScriptRun,
  manifest: Manifest,
  workspace: Workspace,
): boolean {
  const { files, env } = workspace.cargo;
  const variables = triggers.map((trigger) => tableAt(trigger, "RerunIfEnvChanged")).filter((trigger) => trigger.var);
  const valueFor = (name: string): string | undefined =>
    configuredVariable(name, workspace.sources.config.get()) ?? env[name];
  if (variables.some((trigger) => valueFor(String(trigger.var)) !== stringOf(trigger.val))) return true;
  if (workspace.sources.isFetched(manifest)) return false;

  const hasChanged = (path: string, counts?: (entry: string, isFolder: boolean) => boolean): boolean =>
    isNewer(path, startedMs, files, counts);
  const listed = triggers.flatMap((trigger) => stringsOf(tableAt(trigger, "RerunIfChanged").paths));
  const inputs = [...scriptFiles, ...listed.map((path) => resolve(manifest.folder, path))];
  if (inputs.some((path) => hasChanged(path))) return true;
  const isRust = (entry: string, isFolder: boolean): boolean => isFolder || entry.endsWith(".rs");
  if (helperFolders(manifest, workspace).some((folder) => hasChanged(folder, isRust))) return true;
  if (listed.length + variables.length > 0) return false;

  // Without such lines, Cargo runs the script after any change in the package. If that held for every source file, no
  // output would outlast a save, so those are left out that the script has no way to name.
  const mayRead = sourcesReadBy(scriptFiles, manifest, files);
  const output = [targetFolderOf(workspace), buildFolderOf(workspace), join(manifest.folder, "target")];
  return hasChanged(manifest.folder, (entry, isFolder) => {
    if (output.includes(entry)) return false;
    if (basename(entry).startsWith(".") || basename(entry) === "Cargo.lock") return false;
    if (isFolder) return !FOREIGN_MARKS.some((name) => files.exists(join(entry, name)));
    return !entry.endsWith(".rs") || mayRead(entry);
  });
}

/** With `counts`, only the times of the files that it accepts matter, in the folders that it accepts. */
function isNewer(
  start: string,
  thanMs: number,
  files: Files,
  counts?: (entry: string, isFolder: boolean) => boolean,
): boolean {
  const entries = [{ path: start, isFolder: !files.exists(start) }];
  for (const { path, isFolder } of entries) {
    if (entries.length > MAX_INPUT_ENTRIES) return true;
    if (!(isFolder && counts) && (files.modifiedMs(path) ?? Number.POSITIVE_INFINITY) > thanMs) return true;
    for (const { name, kind } of isFolder ? files.list(path) : []) {
      const entry = { path: join(path, name), isFolder: kind === "folder" };
      if (counts?.(entry.path, entry.isFolder) ?? true) entries.push(entry);
    }
  }
  return false;
}

/** Where the sources are of the user's own libraries that are compiled into the script. */
function helperFolders(manifest: Manifest, workspace: Workspace): string[] {
  const reached = new Set([manifest]);
  for (const dependent of reached) {
    for (const dependency of dependent.dependencies) {
      const isLinked =
        dependency.path !== undefined && dependency.kind === (dependent === manifest ? "build" : "normal");
      const found = isLinked ? workspace.locate(dependency, dependent) : undefined;
      if (found) reached.add(found);
    }
  }
  const libraries = [...reached].slice(1).flatMap((helper) => libraryOf(helper, workspace.cargo.files) ?? []);
  return libraries.map(({ rootFile }) => dirname(rootFile));
}

/** A script's dependencies may read anything. The script itself needs a string with a part of the path. */
function sourcesReadBy(scriptFiles: readonly string[], manifest: Manifest, files: Files): (path: string) => boolean {
  if (manifest.dependencies.some(({ kind }) => kind === "build")) return () => true;
  const strings = scriptFiles.flatMap((path) => {
    const content = files.read(path);
    return content.kind === "text" ? stringLiteralsOf(content.text) : [];
  });
  const steps = new Set(strings.flatMap((string) => string.split(/[\\/]/)));
  const isAnywhere = strings.includes(".") || strings.includes("CARGO_MANIFEST_DIR");
  return (path) =>
    isAnywhere ||
    path
      .slice(manifest.folder.length + 1)
      .split(/[\\/]/)
      .some((step) => steps.has(step));
}
