import type { Memo } from "../../query/database";
import type { CrateInfo } from "../model";
import { hostPlatform } from "../platforms";
import { appliesTo, type Compiler, compilerFor, compilerWith, unusualHost } from "./compiler";
import { Crates } from "./crates";
import { type PackageGraph, type Resolution, type Root, resolveFeatures, type Side } from "./features";
import type { Manifest } from "./manifest";
import { rootFor } from "./members";
import { type ResolutionsByName, resolutionsByName } from "./resolutions";
import { libraryOf, type Target } from "./targets";
import type { Workspace } from "./workspace";

type Locate = PackageGraph["locate"];

/** What a command has to add to compile one more target, such as `-p PACKAGE --test x --features required`. */
interface Extension {
  /** The package, if it has to be selected or asked for features. */
  readonly root?: { readonly folder: string; readonly features: readonly string[] };
  readonly tests: boolean;
}

/** What one cargo command compiles: its platforms, and the features of each package. */
export class Build {
  readonly compilerOf: (side: Side) => Compiler;
  readonly crates: Crates;
  /**
   * The build whose crates serve as libraries. An extended build only turns more features on, and a feature that may be
   * turned on is unknown in a library, so sharing them is sound. It spares resolving each library's names once more.
   */
  readonly base: Build;
  private readonly extendedBy: (key: string) => Build;
  /** Follows only the packages that may lead back to the user's own, so that most manifests are left unread. */
  private readonly local: Memo<Resolution>;
  private readonly current: ResolutionsByName;
  private readonly withTests: ResolutionsByName;
  /** With every member, feature and test. What is off even there is off wherever the workspace's code is compiled. */
  private readonly widest: ResolutionsByName;
  /** The names of the dependencies of libraries that may be published. Their users may ask more of these. */
  private readonly openToOthers: Memo<ReadonlySet<string>>;

  constructor(
    readonly workspace: Workspace,
    readonly roots: () => readonly Root[],
    extended?: { readonly base: Build; readonly tests: boolean },
  ) {
    const { cargo, sources, settings } = workspace;
    const { db } = cargo;
    const hasTests = extended?.tests ?? false;
    this.base = extended?.base ?? this;
    this.crates = new Crates(this);
    this.extendedBy = db.table("extended build", (key: string) => this.extend(JSON.parse(key)));
    this.compilerOf = db.table("compiler", (side: Side): Compiler => {
      const config = sources.config.get();
      const named = this.namedTarget();
      const host = unusualHost(cargo);
      // Once a target is named, even if it is the host, the flags are for that target alone.
      if (side === "host" && named !== undefined) return compilerWith(host, []);
      return compilerFor(named ?? host, config);
    });
    const tablesFor = (side: Side) => db.table("target table", (key: string) => appliesTo(key, this.compilerOf(side)));
    const applies = { target: tablesFor("target"), host: tablesFor("host") };
    const resolve = (locate: Locate, selected: readonly Root[], tests: boolean, ifUnknown = false): Resolution =>
      resolveFeatures(
        { resolver: workspace.resolver, locate },
        { roots: selected, tests, appliesTo: (platform, side) => applies[side](platform) ?? ifUnknown },
      );
    this.current = resolutionsByName("features", workspace, (locate) => resolve(locate, roots(), hasTests));
    this.withTests = resolutionsByName("features with tests", workspace, (locate) => resolve(locate, roots(), true));
    this.local = db.memo("local features", () => {
      const followsAll = sources.hasPathPatches();
      const locate: Locate = (dependency, dependent) =>
        followsAll || dependency.path !== undefined ? workspace.locate(dependency, dependent) : undefined;
      return resolve(locate, roots(), hasTests);
    });
    this.widest = resolutionsByName("widest features", workspace, (locate) => {
      const members = new Set([...workspace.members.get(), ...roots().map(({ manifest }) => manifest)]);
      const everything = [...members].map((member) => rootFor(member, { ...settings.get(), allFeatures: true }));
      return resolve(locate, everything, true, true);
    });
    this.openToOthers = db.memo<ReadonlySet<string>>("dependencies of published libraries", () => {
      const libraries = workspace.members
        .get()
        .filter((member) => member.mayBePublished && libraryOf(member, cargo.files));
      const dependencies = libraries.flatMap((library) => library.dependencies).filter(({ kind }) => kind === "normal");
      return new Set(dependencies.map((dependency) => dependency.package));
    });
  }

  /** By a flag or in the configuration. */
  namedTarget(): string | undefined {
    const { cargo, settings, sources } = this.workspace;
    const named = settings.get().target ?? sources.config.get().targets[0];
    return named === "host-tuple" ? (unusualHost(cargo) ?? hostPlatform()?.triple) : named;
  }

  includes(member: Manifest): boolean {
    const local = this.local.get();
    return local.featuresOf(member, "target") !== undefined || local.featuresOf(member, "host") !== undefined;
  }

  crateOf(member: Manifest, target: Target): CrateInfo {
    const build = this.base.buildFor(member, target);
    const isOnHost = build.local.get().featuresOf(member, "target") === undefined;
    return build.crates.at(
      member,
      target,
      isOnHost || (target.kind === "lib" && member.isProcMacro) ? "host" : "target",
    );
  }

  /** Cargo compiles any target but a library only for a selected package, and with the features that it requires. */
  private buildFor(member: Manifest, { kind, requiredFeatures }: Target): Build {
    if (kind === "lib" || kind === "build") return this;
    const features = [...rootFor(member, this.workspace.settings.get()).features, ...requiredFeatures];
    const requested = this.roots().flatMap((root) => (root.manifest === member ? [root.features] : []));
    const isRequested = requested.some((list) => features.every((feature) => list.includes(feature)));
    const extension: Extension = {
      root: isRequested ? undefined : { folder: member.folder, features },
      tests: kind !== "bin",
    };
    return extension.root || extension.tests ? this.extendedBy(JSON.stringify(extension)) : this;
  }

  private extend({ root, tests }: Extension): Build {
    const roots = (): readonly Root[] => {
      const manifest = root && this.workspace.cargo.manifests.packageAt(root.folder);
      return manifest ? [...this.roots(), { manifest, features: root.features }] : this.roots();
    };
    return new Build(this.workspace, roots, { base: this, tests });
  }

  /** The features that are on. A package that only tests need has those that they give it. */
  featuresOf(manifest: Manifest, side: Side): ReadonlySet<string> {
    if (manifest.features.size === 0) return new Set();
    const { name } = manifest;
    const resolution = this.workspace.sources.isFetched(manifest) ? this.current(name) : this.local.get();
    return resolution.featuresOf(manifest, side) ?? this.withTests(name).featuresOf(manifest, side) ?? new Set();
  }

  /** The features of a dependency that neither the workspace nor those who use its libraries can turn on. */
  unreachableFeaturesOf(manifest: Manifest, side: Side): ReadonlySet<string> {
    const isClosed = manifest.features.size > 0 && !this.openToOthers.get().has(manifest.name);
    const widest = isClosed ? this.widest(manifest.name) : undefined;
    const possible = widest?.isComplete ? widest.featuresOf(manifest, side) : undefined;
    if (!possible) return new Set();
    const ofScript = this.workspace.featuresScriptMaySet(manifest);
    return new Set([...manifest.features.keys()].filter((name) => !possible.has(name) && !ofScript.has(name)));
  }
}
