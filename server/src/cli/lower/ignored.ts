/** Leaves what git ignores out of a copy of the sources, since that is where keys and passwords are kept. */
import { existsSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { git, records } from "../../git/plumbing";
import type { Analysis } from "../../ide/analysis";
import { ancestors } from "../../project/paths";
import { attempt } from "../../support/errors";
import { withScratchFolder } from "./files";
import type { Sources } from "./sources";

/** The sources less those that git ignores and no build needs. Throws a `GitError` if git is needed and fails. */
export async function withoutIgnored(analysis: Analysis, sources: Sources): Promise<Sources> {
  const ignored = await ignoredAmong(sources);
  const needed = new Set(sources.roots);
  // A folder that is needed brings all in it, except what is ignored by a rule of its own.
  const isKept = (path: string): boolean => {
    const deciding = [...ancestors(path)].find((each) => needed.has(each) || ignored.has(each));
    return deciding === undefined || needed.has(deciding);
  };
  const isPackageKept = (path: string): boolean => {
    const manifest = [...ancestors(dirname(path))].map((folder) => join(folder, "Cargo.toml"));
    return isKept(manifest.find((each) => sources.files.has(each)) ?? path);
  };
  const isModule = (path: string): boolean =>
    path.endsWith(".rs") && analysis.targetOf(path) !== undefined && analysis.reasonToSkip(path) !== "unreached";
  const isCompiled = (path: string): boolean => basename(path) === "Cargo.lock" || isModule(path);

  const waiting = new Set(sources.files.keys());
  for (let before = Infinity; waiting.size < before; ) {
    before = waiting.size;
    for (const path of waiting) {
      const isVendored = basename(path) === ".cargo-checksum.json";
      if (isVendored) needed.add(dirname(path));
      if (!isKept(path) && !(isPackageKept(path) && isCompiled(path))) continue;
      waiting.delete(path);
      for (const read of sources.reads.get(path) ?? []) needed.add(read);
    }
  }
  return {
    ...sources,
    files: new Map([...sources.files].filter(([path]) => !waiting.has(path))),
    folders: new Map([...sources.folders].filter(([path]) => isKept(path))),
  };
}

/** The outermost files and folders that git ignores. */
async function ignoredAmong({ roots, files, folders }: Sources): Promise<Set<string>> {
  const isRepository = (folder: string): boolean => existsSync(join(folder, ".git"));
  const hasRules = [...files.keys()].some((path) => basename(path) === ".gitignore");
  const ignored = new Set<string>();
  for (const folder of [...folders.keys()].filter((each) => roots.includes(each) || isRepository(each))) {
    const list = (...options: string[]): string[] =>
      records(git(folder, [...options, "ls-files", "-zoi", "--directory", "--exclude-standard"]), "\0").map((name) =>
        resolve(folder, name),
      );
    let paths = [...ancestors(folder)].some(isRepository) ? attempt(list) : undefined;
    // Outside a repository, or in one that ignores the whole folder, an empty repository applies the folder's own rules.
    if (!paths || paths.includes(folder)) {
      paths = await withScratchFolder((scratch) => {
        if (!hasRules) return [];
        git(scratch, ["init", "--quiet"]);
        return list(`--git-dir=${join(scratch, ".git")}`, `--work-tree=${folder}`);
      });
    }
    for (const path of paths) ignored.add(path);
  }
  return ignored;
}
