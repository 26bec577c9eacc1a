import { basename, dirname, isAbsolute, join } from "node:path";
import { type Database, type Input, sameElements } from "../query/database";
import { packageRoot } from "../support/package-root";
import { configuredFolder } from "./cargo/config-layers";
import { Exclusions } from "./cargo/exclusions";
import { type Manifest, Manifests } from "./cargo/manifest";
import { isNamedBy, isSelected, membersOf, namesPackages, startFolderOf } from "./cargo/members";
import { targetFolderOf } from "./cargo/output-folders";
import { type Cargo, cargoHome, hasChecksums } from "./cargo/sources";
import { crateName, type Target, targetAt, targetsFor, targetsOf } from "./cargo/targets";
import { Workspace } from "./cargo/workspace";
import type { Files } from "./files";
import { optionsFor } from "./host";
import type {
  CargoWorkspace,
  CrateInfo,
  Environment,
  Exclusion,
  FileProblem,
  ProjectSettings,
  TargetDescription,
} from "./model";
import { crateOptions } from "./options";
import { ancestors, isWithin } from "./paths";

export const STANDARD_LIBRARY_FOLDER = join(packageRoot, "server", "std");

/** Says which crates a file belongs to. Every answer is tracked, and reads no more manifests than it needs. */
export class Project {
  /** The targets of the enclosing package that may reach the file, likeliest first. Empty outside packages. */
  readonly cratesFor: (path: string) => readonly CrateInfo[];
  /** The file as the root of a crate. Inside a package it has that package's edition, `cfg`, lints and dependencies. */
  readonly detachedCrate: (path: string) => CrateInfo;
  /** One crate that serves as `std`, `core` and `alloc` on a target. */
  readonly standardLibrary: (triple: string | undefined) => CrateInfo;
  readonly judgesAllTargets: () => boolean;
  readonly exclusionOf: (path: string) => Exclusion | undefined;
  private readonly cargo: Cargo;
  private readonly workspaces: (key: string) => Workspace;
  private readonly configuredFolderFor: (start: string) => string | undefined;
  private readonly targetsIn: (folder: string) => readonly Target[];

  constructor(
    db: Database,
    files: Files,
    private readonly settings: Input<ProjectSettings>,
    env: Environment,
  ) {
    const home = cargoHome(env);
    this.cargo = { db, files, home, env, manifests: new Manifests(db, files, home) };
    const allTargets = db.memo("all targets", () => settings.get().allTargets === true);
    this.judgesAllTargets = () => allTargets.get();
    this.configuredFolderFor = db.table("configured folder", (start: string) =>
      configuredFolder(start, this.cargo.manifests.toml),
    );
    this.standardLibrary = db.table("standard library", (triple: string | undefined) =>
      loneCrate("std", join(STANDARD_LIBRARY_FOLDER, "lib.rs"), { edition: 2024, cfg: [], target: triple }),
    );
    this.workspaces = db.table("workspace", (key: string) => {
      const { root, configured } = JSON.parse(key);
      return new Workspace(this.cargo, root, configured, settings);
    });
    this.targetsIn = db.table("targets", (folder: string) => {
      const manifest = this.cargo.manifests.packageAt(folder);
      return manifest ? targetsOf(manifest, files) : [];
    });
    this.cratesFor = db.table("crates for a file", (path: string) => this.findCrates(path), { equals: sameElements });
    const exclusions = new Exclusions(this.cargo, settings);
    this.exclusionOf = db.table("exclusion", (path: string) => (isAbsolute(path) ? exclusions.of(path) : undefined));
    this.detachedCrate = db.table("detached crate", (path: string) => {
      const name = crateName(basename(path, ".rs"));
      const manifest = this.packageOf(path);
      return manifest ? this.crateOf(manifest, targetAt("bin", name, path)) : loneCrate(name, path, settings.get());
    });
  }

  /** What is broken in the manifests, the lock file and the configuration that shape this file's package. */
  problemsFor(path: string): readonly FileProblem[] {
    const folder = this.manifestFolderOf(path);
    if (folder === undefined) return [];
    const problem = this.cargo.manifests.problemAt(folder);
    const manifest = this.cargo.manifests.packageAt(folder);
    const shared = manifest ? this.workspaceOf(manifest).sources.problems() : [];
    return problem ? [problem, ...shared] : shared;
  }

  /** False for a file whose checksum Cargo verifies: it may be checked, but an edit would break the build. */
  isEditable(path: string): boolean {
    const { files, manifests } = this.cargo;
    const around = isAbsolute(path) ? [...ancestors(dirname(path))] : [];
    return !around.some((folder) => manifests.fileAt(folder) && hasChecksums(folder, files));
  }

  /** All the targets of the package that a file is in. */
  cratesOfPackage(path: string): CrateInfo[] {
    const manifest = this.packageOf(path);
    return manifest ? this.cratesOf(manifest) : [];
  }

  /** The targets of all the members, for a file that lies in a workspace but in none of its packages. */
  cratesBeside(path: string): CrateInfo[] {
    const folder = this.manifestFolderOf(path);
    if (folder === undefined || this.cargo.manifests.packageAt(folder)) return [];
    return membersOf(this.cargo, folder).flatMap((member) => this.cratesOf(member));
  }

  describe({ origin, name, rootFile, edition }: CrateInfo): TargetDescription | undefined {
    const manifest = origin && this.cargo.manifests.packageAt(origin.folder);
    if (!manifest) return undefined;
    const kind = origin.target.kind === "lib" && manifest.isProcMacro ? "proc-macro" : origin.target.kind;
    const { version, folder, workspaceRoot } = manifest;
    return { package: { name: manifest.name, version, folder }, workspaceRoot, kind, name, rootFile, edition };
  }

  /** Those of the packages that the settings name, or else the one with the working folder's manifest. */
  selectedFolders(): readonly string[] | { readonly complaint: string } {
    const settings = this.settings.get();
    const { packages = [] } = settings;
    const start = startFolderOf(settings);
    const folder = start === undefined ? undefined : this.cargo.manifests.folderAround(start);
    if (folder === undefined) return { complaint: `there is no Cargo.toml in \`${start}\` or above it` };
    if (!namesPackages(settings)) return [folder];
    const members = membersOf(this.cargo, this.cargo.manifests.workspaceAround(folder) ?? folder);
    const unmatched = packages.find((spec) => !members.some((member) => isNamedBy(spec, member)));
    if (unmatched !== undefined) return { complaint: `\`${unmatched}\` names no package of this workspace` };
    return members.filter((member) => isSelected(member, settings)).map((member) => member.folder);
  }

  /** The packages of the workspace that a folder is in. */
  membersAround(folder: string): Manifest[] {
    const root = this.cargo.manifests.workspaceAround(folder);
    return root === undefined ? [] : membersOf(this.cargo, root);
  }

  cargoWorkspace(folder: string): CargoWorkspace | undefined {
    const { manifests } = this.cargo;
    const [packageFolder, root] = [manifests.folderAround(folder), manifests.workspaceAround(folder)];
    if (packageFolder === undefined || root === undefined) return undefined;
    const workspace = this.workspaceOf({ folder: packageFolder, workspaceRoot: root });
    return { root, packageFolder, targetFolder: targetFolderOf(workspace) };
  }

  private findCrates(path: string): CrateInfo[] {
    const manifest = this.packageOf(path);
    if (!manifest) return [];
    return targetsFor(path, this.targetsIn(manifest.folder)).map((target) => this.crateOf(manifest, target));
  }

  private cratesOf(manifest: Manifest): CrateInfo[] {
    return this.targetsIn(manifest.folder).map((target) => this.crateOf(manifest, target));
  }

  private crateOf(manifest: Manifest, target: Target): CrateInfo {
    return this.workspaceOf(manifest).buildOf(manifest).crateOf(manifest, target);
  }

  private workspaceOf({ folder, workspaceRoot: root }: Pick<Manifest, "folder" | "workspaceRoot">): Workspace {
    const settings = this.settings.get();
    const isCurrent = isWithin(root, startFolderOf(settings) ?? "");
    const start = (isCurrent ? settings.workingFolder : undefined) ?? folder;
    return this.workspaces(JSON.stringify({ root, configured: this.configuredFolderFor(start) }));
  }

  private packageOf(path: string): Manifest | undefined {
    const folder = this.manifestFolderOf(path);
    return folder === undefined ? undefined : this.cargo.manifests.packageAt(folder);
  }

  /** A buffer that was never saved has a name, but no place. */
  private manifestFolderOf(path: string): string | undefined {
    return isAbsolute(path) ? this.cargo.manifests.folderAround(dirname(path)) : undefined;
  }
}

function loneCrate(
  name: string,
  rootFile: string,
  { edition, cfg: specs, target: triple }: Pick<ProjectSettings, "edition" | "cfg" | "target">,
): CrateInfo {
  const cfg = crateOptions(specs, optionsFor(triple));
  return {
    name,
    rootFile,
    edition,
    triple,
    cfg,
    lints: [],
    dependency: () => undefined,
    isUnfetched: () => false,
    dependencyNames: () => [],
  };
}
