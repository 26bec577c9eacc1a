import { homedir } from "node:os";
import { basename, isAbsolute, join, resolve } from "node:path";
import { type Database, type Input, sameElements } from "../query/database";
import { packageRoot } from "../support/package-root";
import { type Manifest, Manifests } from "./cargo/manifest";
import type { Cargo } from "./cargo/sources";
import { crateName, type Target, targetAt, targetsFor, targetsOf } from "./cargo/targets";
import { Workspace } from "./cargo/workspace";
import type { Files } from "./files";
import { HOST } from "./host";
import type { CrateInfo, Edition, FileProblem, ProjectSettings } from "./model";
import { crateOptions } from "./options";

/** Says which crates a file belongs to. Every answer is tracked, and reads no more manifests than it needs. */
export class Project {
  /** The targets of the enclosing package that may reach the file, likeliest first. Empty outside packages. */
  readonly cratesFor: (path: string) => readonly CrateInfo[];
  /** The file as the root of a crate. Inside a package it has that package's edition, `cfg`, lints and dependencies. */
  readonly detachedCrate: (path: string) => CrateInfo;
  private readonly standard = loneCrate("std", join(packageRoot, "server", "std", "lib.rs"), 2024, []);
  private readonly cargo: Cargo;
  private readonly workspaceAt: (root: string) => Workspace;
  private readonly targetsIn: (folder: string) => readonly Target[];

  constructor(db: Database, files: Files, settings: Input<ProjectSettings>, env: Record<string, string | undefined>) {
    const home = resolve(env.CARGO_HOME || join(homedir(), ".cargo"));
    this.cargo = { db, files, home, manifests: new Manifests(db, files, home) };
    this.workspaceAt = db.table("workspace", (root: string) => new Workspace(this.cargo, root, settings));
    this.targetsIn = db.table("targets", (folder: string) => {
      const manifest = this.cargo.manifests.packageAt(folder);
      return manifest ? targetsOf(manifest, files) : [];
    });
    this.cratesFor = db.table("crates for a file", (path: string) => this.findCrates(path), { equals: sameElements });
    this.detachedCrate = db.table("detached crate", (path: string) => {
      const name = crateName(basename(path, ".rs"));
      const manifest = this.packageOf(path);
      if (manifest) return this.workspaceAt(manifest.workspaceRoot).crateOf(manifest, targetAt("bin", name, path));
      const { edition, cfg } = settings.get();
      return loneCrate(name, path, edition, cfg);
    });
  }

  /** One crate that serves as `std`, `core` and `alloc`. */
  standardLibrary(): CrateInfo {
    return this.standard;
  }

  /** What is broken in the manifests, the lock file and the configuration that shape this file's package. */
  problemsFor(path: string): readonly FileProblem[] {
    const folder = this.manifestFolderOf(path);
    if (folder === undefined) return [];
    const problem = this.cargo.manifests.problemAt(folder);
    const manifest = this.cargo.manifests.packageAt(folder);
    const shared = manifest ? this.workspaceAt(manifest.workspaceRoot).sources.problems() : [];
    return problem ? [problem, ...shared] : shared;
  }

  private findCrates(path: string): CrateInfo[] {
    const manifest = this.packageOf(path);
    if (!manifest) return [];
    const workspace = this.workspaceAt(manifest.workspaceRoot);
    return targetsFor(path, this.targetsIn(manifest.folder)).map((target) => workspace.crateOf(manifest, target));
  }

  private packageOf(path: string): Manifest | undefined {
    const folder = this.manifestFolderOf(path);
    return folder === undefined ? undefined : this.cargo.manifests.packageAt(folder);
  }

  /** A buffer that was never saved has a name, but no place. */
  private manifestFolderOf(path: string): string | undefined {
    return isAbsolute(path) ? this.cargo.manifests.folderAbove(path) : undefined;
  }
}

function loneCrate(name: string, rootFile: string, edition: Edition, specs: readonly string[]): CrateInfo {
  const cfg = crateOptions(specs, HOST);
  return { name, rootFile, edition, cfg, lints: [], dependency: () => undefined, dependencyNames: () => [] };
}
