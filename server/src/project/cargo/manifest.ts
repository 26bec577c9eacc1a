import { basename, resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { Database } from "../../query/database";
import type { Files } from "../files";
import type { Edition, FileProblem, LintSetting } from "../model";
import { ancestors, childPath, isWithin } from "../paths";
import { type Dependency, type Origin, readDependencies } from "./dependencies";
import { readLints } from "./lints";
import { readSupport, type Support } from "./support";
import { dashed, isTable, readToml, stringOf, stringsOf, type Table, type TomlFile, tableAt } from "./toml";

/** A package's Cargo.toml, with what it inherits filled in. */
export interface Manifest extends Origin {
  readonly name: string;
  readonly version: string;
  readonly mayBePublished: boolean;
  readonly isProcMacro: boolean;
  /** Undefined if the manifest is too broken to tell. */
  readonly edition: Edition | undefined;
  /** The package's own folder if it is in no workspace. */
  readonly workspaceRoot: string;
  readonly dependencies: readonly Dependency[];
  /** What each feature turns on, with those that optional dependencies bring. */
  readonly features: ReadonlyMap<string, readonly string[]>;
  readonly support: Support;
  readonly lints: readonly LintSetting[];
}

const EDITIONS: readonly Edition[] = [2015, 2018, 2021, 2024];

export function editionOf(value: unknown): Edition | undefined {
  return EDITIONS.find((edition) => String(edition) === value);
}

const BY_VALUE = { equals: isDeepStrictEqual };

/** Reads manifests one by one as they are asked for. A workspace's list of members is never walked. */
export class Manifests {
  readonly toml: (path: string) => TomlFile | undefined;
  /** Undefined if the folder has no manifest, or that of a workspace alone. */
  readonly packageAt: (folder: string) => Manifest | undefined;
  /** The first thing that is wrong with a folder's manifest, or with the one that it inherits from. */
  readonly problemAt: (folder: string) => FileProblem | undefined;

  constructor(
    db: Database,
    files: Files,
    private readonly cargoHome: string,
  ) {
    this.toml = db.table("toml", (path: string) => readToml(path, files.read(path)), { ...BY_VALUE, lasts: true });
    this.packageAt = db.table("manifest", (folder: string) => this.read(folder, () => {}), BY_VALUE);
    this.problemAt = db.table("problem in a manifest", (folder: string) => this.firstProblemAt(folder));
  }

  fileAt(folder: string): TomlFile | undefined {
    return this.toml(childPath(folder, "Cargo.toml"));
  }

  private firstProblemAt(folder: string): FileProblem | undefined {
    const file = this.fileAt(folder);
    if (!file || file.problem) return file?.problem;
    const complaints: string[] = [];
    const manifest = this.read(folder, (message) => complaints.push(message));
    const inherited = manifest && this.fileAt(manifest.workspaceRoot)?.problem;
    const [message] = complaints;
    return inherited ?? (message === undefined ? undefined : { path: file.path, message });
  }

  private read(folder: string, complain: (message: string) => void): Manifest | undefined {
    const file = this.fileAt(folder);
    if (!file) return undefined;
    const table: Table = { package: file.table.project, ...file.table };
    if (!isTable(table.package)) {
      if (isTable(table.workspace)) return undefined;
      complain("this manifest has neither `[package]` nor `[workspace]`");
    }
    const details = tableAt(table, "package");
    const workspaceRoot = this.workspaceRootOf(folder, details);
    const workspace = tableAt(this.fileAt(workspaceRoot)?.table, "workspace");
    const inherit = (key: string): unknown => {
      if (tableAt(details, key).workspace !== true) return details[key];
      const value = tableAt(workspace, "package")[key];
      if (value === undefined) complain(`the workspace has no \`package.${key}\` to inherit`);
      return value;
    };

    const name = stringOf(details.name);
    if (name === undefined) complain("`package.name` is missing");
    const intact = name !== undefined && !file.problem;
    const edition = details.edition === undefined && intact ? 2015 : editionOf(inherit("edition"));
    if (edition === undefined) complain('`package.edition` must be "2015", "2018", "2021" or "2024"');
    const publish = inherit("publish");
    const lib = tableAt(table, "lib");
    const dependencies = readDependencies(
      { folder, table, edition },
      { folder: workspaceRoot, table: workspace },
      complain,
    );
    return {
      folder,
      table,
      name: name ?? basename(folder),
      version: stringOf(inherit("version")) ?? "0.0.0",
      mayBePublished: details.version !== undefined && publish !== false && !isDeepStrictEqual(publish, []),
      isProcMacro: dashed(lib, "proc-macro") === true || stringsOf(dashed(lib, "crate-type")).includes("proc-macro"),
      edition,
      workspaceRoot,
      dependencies,
      features: readFeatures(table, dependencies),
      support: readSupport(table, workspace, complain),
      lints: readLints(table, workspace, complain),
    };
  }

  /**
   * The nearest workspace that does not exclude the package. Cargo would refuse a package that is then missing from
   * the members; we let it in, as that is how a new one starts out.
   */
  private workspaceRootOf(folder: string, details: Table): string {
    const pointer = stringOf(details.workspace);
    if (pointer !== undefined) return resolve(folder, pointer);
    for (const root of ancestors(folder)) {
      if (root === this.cargoHome) break;
      const file = this.fileAt(root);
      const workspace = file?.table.workspace;
      const lists = (key: string): boolean =>
        stringsOf(tableAt(workspace)[key]).some((path) => isWithin(resolve(root, path), folder));
      if (isTable(workspace) && (root === folder || lists("members") || !lists("exclude"))) return root;
      // A manifest that could not be read at all may well be the workspace's.
      if (root !== folder && file?.problem && Object.keys(file.table).length === 0) return root;
    }
    return folder;
  }

  /** The nearest folder that has a manifest, from this one up. */
  folderAround(start: string): string | undefined {
    for (const folder of ancestors(start)) if (this.fileAt(folder)) return folder;
    return undefined;
  }

  /** The root of the workspace that Cargo would find from a folder. */
  workspaceAround(start: string): string | undefined {
    const folder = this.folderAround(start);
    return folder === undefined ? undefined : (this.packageAt(folder)?.workspaceRoot ?? folder);
  }
}

/** An optional dependency is also a feature, unless some feature names it with `dep:`. */
function readFeatures(table: Table, dependencies: readonly Dependency[]): Map<string, readonly string[]> {
  const features = new Map(Object.entries(tableAt(table, "features")).map(([name, list]) => [name, stringsOf(list)]));
  const mentioned = new Set([...features.values()].flat());
  for (const { key, optional } of dependencies) {
    if (optional && !features.has(key) && !mentioned.has(`dep:${key}`)) features.set(key, [`dep:${key}`]);
  }
  return features;
}
