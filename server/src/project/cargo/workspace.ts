import { isDeepStrictEqual } from "node:util";
import { type Input, type Memo, sameElements } from "../../query/database";
import type { CargoFlags, ProjectSettings } from "../model";
import { isWithin } from "../paths";
import { Build } from "./build";
import { Dependents } from "./dependents";
import type { PackageGraph, Root } from "./features";
import type { Manifest } from "./manifest";
import {
  defaultMembersOf,
  isSelected,
  membersOf,
  namesPackages,
  resolverOf,
  rootFor,
  startFolderOf,
  takenBy,
} from "./members";
import { featuresScriptMaySet } from "./script-features";
import { type Cargo, Sources } from "./sources";

/** A workspace under one configuration, and what the cargo command that the settings stand for builds of it. */
export class Workspace implements PackageGraph {
  readonly sources: Sources;
  readonly members: Memo<readonly Manifest[]>;
  readonly dependents: Memo<Dependents>;
  readonly locate: PackageGraph["locate"];
  /** These are never known to be off. */
  readonly featuresScriptMaySet: (manifest: Manifest) => ReadonlySet<string>;
  private readonly selected: Build;
  private readonly buildOfOne: (folder: string) => Build;

  constructor(
    readonly cargo: Cargo,
    readonly root: string,
    configuredFolder: string | undefined,
    readonly settings: Input<ProjectSettings>,
  ) {
    const { db, manifests } = cargo;
    this.sources = new Sources(cargo, root, configuredFolder, settings);
    this.locate = (dependency, dependent) => this.sources.locate(dependency, dependent);
    this.members = db.memo<readonly Manifest[]>("members", () => membersOf(cargo, root), { equals: sameElements });
    this.dependents = db.memo("dependents", () => new Dependents(this));
    this.featuresScriptMaySet = db.table(
      "features that a script may set",
      (manifest: Manifest) => featuresScriptMaySet(manifest, cargo.files),
      { equals: isDeepStrictEqual },
    );
    this.selected = new Build(this, () => this.selectedRoots());
    this.buildOfOne = db.table("build of one package", (folder: string) => {
      return new Build(this, () => {
        const manifest = manifests.packageAt(folder);
        return manifest ? [rootFor(manifest, settings.get())] : [];
      });
    });
  }

  get resolver(): 1 | 2 {
    return resolverOf(this.cargo, this.root);
  }

  /** It need not be listed in `members` yet. */
  isMember(manifest: Manifest): boolean {
    return manifest.workspaceRoot === this.root && !this.sources.isVendored(manifest);
  }

  /** A member that the selected packages do not need is built as a command in its own folder would build it. */
  buildOf(member: Manifest): Build {
    return this.selected.includes(member) ? this.selected : this.buildOfOne(member.folder);
  }

  private selectedRoots(): Root[] {
    const flags = this.settings.get();
    const current = this.currentPackage();
    const packages = namesPackages(flags)
      ? this.members.get().filter((member) => isSelected(member, flags))
      : current && current.folder !== this.root
        ? [current]
        : defaultMembersOf(this.cargo, this.root);
    // Under resolver 1 the flags are for the working folder's package, which counts even if it is not selected.
    const roots =
      this.resolver === 1 && current
        ? [...new Set([current, ...packages])].map((member) =>
            rootFor(member, member === current ? flags : flagsNaming(member, flags)),
          )
        : packages.map((member) => rootFor(member, flags));
    // Cargo refuses a feature that no selected package has. We turn it on in the members that have it.
    const unclaimed = flags.features.filter((written) => !roots.some(({ manifest }) => takenBy(manifest, written)));
    const others = unclaimed.length > 0 ? this.members.get() : [];
    const claims = others.map((member) => rootFor(member, { features: unclaimed, noDefaultFeatures: true }));
    return [...roots, ...claims.filter(({ features }) => features.length > 0)];
  }

  private currentPackage(): Manifest | undefined {
    const { manifests } = this.cargo;
    const given = startFolderOf(this.settings.get());
    const start = given !== undefined && isWithin(this.root, given) ? given : this.root;
    const manifest = manifests.packageAt(manifests.folderAround(start) ?? this.root);
    return manifest?.workspaceRoot === this.root ? manifest : undefined;
  }
}

/** With only those entries of `--features` that name this package. */
function flagsNaming({ name }: Manifest, { features = [], allFeatures }: CargoFlags): CargoFlags {
  return { features: features.filter((written) => written.startsWith(`${name}/`)), allFeatures };
}
