import type { Memo } from "../../query/database";
import type { CrateInfo } from "../model";
import { hostPlatform } from "../platforms";
import { appliesTo, type Compiler, compilerFor, unusualHost } from "./compiler";
import { Crates } from "./crates";
import { type PackageGraph, type Resolution, type Root, resolveFeatures, type Side } from "./features";
import type { Manifest } from "./manifest";
import { rootFor } from "./members";
import { isProcMacro, libraryOf, type Target } from "./targets";
import type { Workspace } from "./workspace";

/** What one cargo command compiles: its platforms, and the features of each package. */
export class Build {
  readonly compilerOf: (side: Side) => Compiler;
  private readonly crates: Crates;
  /** Follows only the packages that may lead back to the user's own, so that most manifests are left unread. */
  private readonly local: Memo<Resolution>;
  private readonly whole: Memo<Resolution>;
  private readonly withTests: Memo<Resolution>;
  /** With every member, feature and test. What is off even there is off wherever the workspace's code is compiled. */
  private readonly widest: Memo<Resolution>;
  private readonly mayBeAskedMore: Memo<(name: string) => boolean>;
  /** The names of the dependencies of libraries that may be published. Their users may ask more of these. */
  private readonly openToOthers: Memo<ReadonlySet<string>>;

  constructor(
    readonly workspace: Workspace,
    readonly roots: () => readonly Root[],
  ) {
    const { cargo, sources, settings } = workspace;
    const { db } = cargo;
    this.crates = new Crates(this);
    this.compilerOf = db.table("compiler", (side: Side): Compiler => {
      const config = sources.config.get();
      const named = this.namedTarget();
      const host = unusualHost(cargo);
      // Once a target is named, even if it is the host, the flags are for that target alone.
      if (side === "host" && named !== undefined) return { triple: host, cfg: [], lints: [] };
      return compilerFor(named ?? host, config);
    });
    const applies = db.table("target table", (key: string) => {
      const [platform, side]: [string, Side] = JSON.parse(key);
      return appliesTo(platform, this.compilerOf(side));
    });
    const resolve = (graph: PackageGraph, selected: readonly Root[], tests: boolean, ifUnknown = false): Resolution =>
      resolveFeatures(graph, {
        roots: selected,
        tests,
        appliesTo: (platform, side) => applies(JSON.stringify([platform, side])) ?? ifUnknown,
      });
    this.whole = db.memo("features", () => resolve(workspace, roots(), false));
    this.withTests = db.memo("features with tests", () => resolve(workspace, roots(), true));
    this.local = db.memo("local features", () => {
      if (sources.hasPathPatches()) return this.whole.get();
      const locate: PackageGraph["locate"] = (dependency, dependent) =>
        dependency.path === undefined ? undefined : workspace.locate(dependency, dependent);
      return resolve({ resolver: workspace.resolver, locate }, roots(), false);
    });
    this.widest = db.memo("widest features", () => {
      const members = [...workspace.members.get(), ...roots().map(({ manifest }) => manifest)];
      const everything = members.map((member) => rootFor(member, { ...settings.get(), allFeatures: true }));
      return resolve(workspace, everything, true, true);
    });
    this.openToOthers = db.memo<ReadonlySet<string>>("dependencies of published libraries", () => {
      const libraries = workspace.members
        .get()
        .filter((member) => member.mayBePublished && libraryOf(member, cargo.files));
      const dependencies = libraries.flatMap((library) => library.dependencies).filter(({ kind }) => kind === "normal");
      return new Set(dependencies.map((dependency) => dependency.package));
    });
    this.mayBeAskedMore = db.memo("below missing packages", () => sources.reachedFrom(this.widest.get().missing));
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
    const isOnHost = this.local.get().featuresOf(member, "target") === undefined;
    return this.crates.at(
      member,
      target,
      isOnHost || (target.kind === "lib" && isProcMacro(member)) ? "host" : "target",
    );
  }

  /** The features that are on. A package that only tests need has those that they give it. */
  featuresOf(manifest: Manifest, side: Side): ReadonlySet<string> {
    if (manifest.features.size === 0) return new Set();
    const resolution = this.workspace.sources.isFetched(manifest) ? this.whole : this.local;
    return resolution.get().featuresOf(manifest, side) ?? this.withTests.get().featuresOf(manifest, side) ?? new Set();
  }

  /** The features of a dependency that neither the workspace nor those who use its libraries can turn on. */
  unreachableFeaturesOf(manifest: Manifest, side: Side): ReadonlySet<string> {
    const isClosed = manifest.features.size > 0 && !this.openToOthers.get().has(manifest.name);
    const possible = isClosed ? this.widest.get().featuresOf(manifest, side) : undefined;
    if (!possible || this.mayBeAskedMore.get()(manifest.name)) return new Set();
    return new Set([...manifest.features.keys()].filter((name) => !possible.has(name)));
  }
}
