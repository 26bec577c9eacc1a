/** The cargo commands that compile one crate, and the search for the nearest of them under which a formula holds. */

import type { CrateGraph } from "../names/crate";
import {
  type BuildOption,
  buildOptionNamed,
  buildOptionsOf,
  formulaOf,
  withBuildOptions,
} from "../project/build-options";
import { compilerFor, unusualHost } from "../project/cargo/compiler";
import { BUILT, publicFeatures, type Side } from "../project/cargo/features";
import type { Manifest } from "../project/cargo/manifest";
import { currentProfile, hasDebugAssertions } from "../project/cargo/profiles";
import type { Workspace } from "../project/cargo/workspace";
import { allOf, anyOf, both, type Condition, isPossible, not, option, optionsOf } from "../project/conditions";
import type { CrateInfo } from "../project/model";
import { type Preference, solve } from "../project/solver";
import type { Database } from "../query/database";
import { shortcuts } from "../support/shortcuts";
import { platformOf } from "./platform-choice";
import { type Request, type Resolvers, resolversOf } from "./resolvers";
import type { PackageCrate, Valuation, View, Views } from "./views";

/** A cargo command, as far as it decides what is compiled. */
export interface Invocation {
  /** The package that the command names: the crate's own, or a member of the workspace that depends on it. */
  readonly root: Manifest;
  /** Entries such as `a` or `dependency/b`, including `default` if it is on. */
  readonly features: readonly string[];
  /** Undefined for the host. */
  readonly triple: string | undefined;
  readonly tests: boolean;
  readonly release: boolean;
  /** How much the command differs from the current one. It ranks the commands for one platform. */
  readonly distance: number;
}

/** The solver treats these flags as options. Their names cannot clash with a feature's. */
const TESTS = "--tests";
const RELEASE = "--release";

/** The cost of each change to a command, where changing one of the package's own features costs 1. */
const COSTS = { featureOfDependency: 3, otherRoot: 4, tests: 2, release: 2 };

export class ConfigurationSpace {
  readonly db: Database;
  readonly workspace: Workspace;
  private readonly resolvers: Resolvers;
  private readonly meetable: (triple: string | undefined) => (goal: Condition) => boolean;

  constructor(
    readonly graph: CrateGraph,
    readonly views: Views,
    readonly crate: PackageCrate,
    readonly manifest: Manifest,
  ) {
    this.db = graph.db;
    this.workspace = crate.origin.build.workspace;
    this.resolvers = resolversOf(this.workspace);
    this.meetable = graph.db.table("goals on a platform", (triple: string | undefined) =>
      graph.db.table("goal can be met", (goal: Condition) => this.allows(goal, triple, "any root")),
    );
  }

  /** A library that may be published is built by others, with whatever features and for whatever platform they need. */
  get isPublic(): boolean {
    return this.manifest.mayBePublished;
  }

  get runsOnHost(): boolean {
    return this.crate.origin.side === "host" || this.crate.origin.target.kind === "build";
  }

  /** Undefined for the machine's usual platform. */
  get hostTriple(): string | undefined {
    return unusualHost(this.workspace.cargo);
  }

  /** The platforms that the manifest or Cargo's configuration lists; undefined if neither lists any. */
  get listedTriples(): readonly (string | undefined)[] | undefined {
    const configured = this.workspace.sources.config.get().targets;
    const listed = this.manifest.support.targets ?? (configured.length > 0 ? configured : undefined);
    const current = platformOf(this.crate.triple)?.triple;
    return listed?.map((triple) => (triple === current || triple === "host-tuple" ? this.crate.triple : triple));
  }

  isOfWorkspace({ origin }: CrateInfo): boolean {
    const manifest = origin && this.packageAt(origin.folder);
    return manifest !== undefined && this.workspace.isMember(manifest);
  }

  supports(triple: string | undefined): boolean {
    return this.runsOnHost || (this.listedTriples?.includes(triple) ?? true);
  }

  /** How the build options are set in the current configuration. */
  readonly current = (buildOption: BuildOption): boolean => {
    const { cfg, origin, rootFile } = this.crate;
    if (buildOption.kind === "debug_assertions") {
      const configured = cfg("debug_assertions", undefined);
      if (typeof configured === "boolean") return configured;
      return this.hasDebugAssertions(buildOption, currentProfile(this.workspace), this.crate.triple);
    }
    if (buildOption.kind === "test") {
      return buildOption.rootFile === rootFile && (this.isAlwaysTest || cfg("test", undefined) === true);
    }
    const { folder, side, name } = buildOption;
    if (name === BUILT) return true;
    if (folder === origin.folder) return cfg("feature", name) === true;
    const manifest = this.packageAt(folder);
    return manifest !== undefined && origin.build.featuresOf(manifest, side).has(name);
  };

  /** Whether the ordinary analysis knows an option to be on. It lacks what a target adds to the features of libraries. */
  readonly isKnownToBeOn = (buildOption: BuildOption): boolean => {
    const { build } = this.crate.origin;
    if (buildOption.kind !== "feature" || build === build.base) return this.current(buildOption);
    const manifest = this.packageAt(buildOption.folder);
    return manifest !== undefined && build.base.featuresOf(manifest, buildOption.side).has(buildOption.name);
  };

  currentView(): View {
    return this.views.settled(this.crate, "current", this.crate.triple, this.current);
  }

  viewOf(invocation: Invocation): View {
    const { root, features, triple, tests, release } = invocation;
    const key = JSON.stringify([root.folder, features, triple, tests, release]);
    return this.views.settled(this.crate, key, triple, this.valuationOf(invocation));
  }

  /** The options that an invocation sets, computed by Cargo's forward rules and not by the formulas that found it. */
  valuationOf({ root, features, triple, tests, release }: Invocation): Valuation {
    return (buildOption) => {
      if (buildOption.kind === "debug_assertions")
        return this.hasDebugAssertions(buildOption, release ? "release" : "dev", triple);
      if (buildOption.kind === "test") return this.whenTested(buildOption.rootFile, root, tests) === true;
      const { folder, side, name } = buildOption;
      const manifest = this.packageAt(folder);
      const on =
        manifest &&
        this.resolvers.resolution(this.requestFor(manifest, root, triple, tests), features).featuresOf(manifest, side);
      return on !== undefined && (name === BUILT || on.has(name));
    };
  }

  /** False if the goal rests on a feature that a package which is not on the disk may turn on in that build. */
  knowsFeaturesOf(
    goal: Condition,
    { root, features, triple, tests }: Omit<Invocation, "release" | "distance">,
  ): boolean {
    return buildOptionsOf([goal]).every((each) => {
      const manifest = each.kind === "feature" ? this.packageAt(each.folder) : undefined;
      return !manifest || this.resolvers.resolution(this.requestFor(manifest, root, triple, tests), features).isWhole;
    });
  }

  /** False only if no command meets the goal. Considering only commands for the crate's own package is much cheaper. */
  allows(goal: Condition, triple: string | undefined, roots: "own root" | "any root" = "own root"): boolean {
    return (roots === "own root" ? [this.manifest] : [...this.rootsFor(goal, triple)]).some((root) =>
      isPossible(this.inTermsOfFlags(goal, root, triple)),
    );
  }

  /** As `allows` with any root, for goals that many items share. */
  mayMeet(goal: Condition, triple: string | undefined): boolean {
    return goal !== false && this.meetable(triple)(goal);
  }

  /** `goal` is a formula over build options. */
  nearest(goal: Condition, triple: string | undefined): Invocation | "impossible" | "limit" {
    let outcome: "impossible" | "limit" = "impossible";
    for (const root of this.rootsFor(goal, triple)) {
      const preference = this.preferenceFor(root);
      const formula = this.inTermsOfFlags(goal, root, triple);
      const solution = solve(formula, preference);
      if (solution.kind === "limit") outcome = "limit";
      if (solution.kind !== "model") continue;
      const { world, cost } = solution;
      const decided = optionsOf([formula]);
      const kept = publicFeatures(root).filter((name) => !decided.has(name) && preference.isOn(name));
      return {
        root,
        features: [...kept, ...world].filter((name) => name !== TESTS && name !== RELEASE).sort(),
        triple,
        tests: world.has(TESTS),
        release: decided.has(RELEASE) ? world.has(RELEASE) : this.isRelease,
        distance: cost + (root === this.manifest ? 0 : COSTS.otherRoot),
      };
    }
    return outcome;
  }

  /**
   * The packages that a command may name. Building another member can only add features to the packages that both use,
   * so other members are tried only if the goal has a feature of another package.
   */
  private *rootsFor(goal: Condition, triple: string | undefined): Generator<Manifest> {
    yield this.manifest;
    const isOfAnother = (name: string): boolean => {
      const buildOption = buildOptionNamed(name);
      return buildOption?.kind === "feature" && buildOption.folder !== this.manifest.folder;
    };
    if (this.crate.origin.target.kind !== "lib" || ![...optionsOf([goal])].some(isOfAnother)) return;
    if (shortcuts.enabled && this.isRuledOutByOwnFeatures(goal, triple)) return;
    const mayBuildIt = this.workspace.dependents.get().mayRestOn([this.manifest.name]);
    yield* this.workspace.members.get().filter((member) => member !== this.manifest && mayBuildIt(member));
  }

  /**
   * Whether the goal fails whatever a dependent adds to what the package's own features turn on, as one does that needs
   * `std` on and `dependency/std` off. That spares resolving the features of every dependent.
   */
  private isRuledOutByOwnFeatures(goal: Condition, triple: string | undefined): boolean {
    const { manifest } = this;
    // Under resolver 1, a package's own command also has the features that its dev-dependencies ask for.
    const hasMoreAlone = this.workspace.resolver === 1 && manifest.dependencies.some(({ kind }) => kind === "dev");
    if (hasMoreAlone || manifest.isProcMacro || this.crate.origin.side === "host") return false;
    const own = new Set(publicFeatures(manifest));
    const relaxed = withBuildOptions(goal, (buildOption) => {
      if (buildOption.kind !== "feature") return undefined;
      const { folder, side, name } = buildOption;
      const formula = formulaOf(buildOption);
      const isOwn = folder === manifest.folder && side === "target" && own.has(name);
      return isOwn ? formula : anyOf([formula, option(`added by a dependent: ${formula.name}`)]);
    });
    return !isPossible(this.inTermsOfFlags(relaxed, manifest, triple));
  }

  private inTermsOfFlags(goal: Condition, root: Manifest, triple: string | undefined): Condition {
    const { side, target } = this.crate.origin;
    const hasTests = platformOf(triple)?.hasStd !== false && root === this.manifest && target.kind !== "build";
    const tests = hasTests && option(TESTS);
    const hasDevDependencies = root.dependencies.some(({ kind }) => kind === "dev");
    const whenOn = (manifest: Manifest | undefined, side: Side, entry: string, withTests = false): Condition => {
      if (!manifest) return false;
      const formula = this.resolvers
        .formulas(this.requestFor(manifest, root, triple, withTests))
        .when(manifest, side, entry);
      if (formula === true || withTests || !tests || !hasDevDependencies) return formula;
      return anyOf([formula, both(tests, whenOn(manifest, side, entry, true))]);
    };
    const isBuilt = root === this.manifest || whenOn(this.manifest, side, BUILT);
    if (isBuilt === false) return false;
    const required = target.requiredFeatures.map((entry) =>
      entry.includes("/") ? option(entry) : whenOn(this.manifest, side, entry),
    );
    const translated = withBuildOptions(goal, (buildOption) => {
      if (buildOption.kind === "test") return this.whenTested(buildOption.rootFile, root, tests);
      if (buildOption.kind === "feature") {
        return whenOn(this.packageAt(buildOption.folder), buildOption.side, buildOption.name);
      }
      const release = option(RELEASE);
      const inDev = this.hasDebugAssertions(buildOption, "dev", triple);
      const inRelease = this.hasDebugAssertions(buildOption, "release", triple);
      return inDev === inRelease ? inDev : inDev ? not(release) : release;
    });
    return allOf([translated, isBuilt, ...required]);
  }

  private get isAlwaysTest(): boolean {
    const { kind } = this.crate.origin.target;
    return kind === "test" || kind === "bench";
  }

  private whenTested(rootFile: string, root: Manifest, tests: Condition): Condition {
    if (rootFile !== this.crate.rootFile || root.folder !== this.manifest.folder) return false;
    return this.isAlwaysTest || (this.crate.origin.target.isTested && tests);
  }

  private hasDebugAssertions(
    { folder, side }: BuildOption & { readonly kind: "debug_assertions" },
    profile: string,
    triple: string | undefined,
  ): boolean {
    const { workspace } = this;
    const compiler =
      side === "host" ? this.crate.origin.build.compilerOf(side) : compilerFor(triple, workspace.sources.config.get());
    return (
      compiler.debugAssertions ?? hasDebugAssertions(workspace, profile, this.packageAt(folder) ?? this.manifest, side)
    );
  }

  /** Whether the current configuration is a release build. */
  get isRelease(): boolean {
    return currentProfile(this.workspace) === "release";
  }

  /** The baseline features, against which other configurations are measured and described. */
  usualFeaturesOf(root: Manifest): ReadonlySet<string> {
    return root === this.manifest ? this.crate.origin.features : this.resolvers.defaultFeaturesOf(root);
  }

  private preferenceFor(root: Manifest): Preference {
    const usual = this.usualFeaturesOf(root);
    return {
      isOn: (name) => (name === RELEASE ? this.isRelease : usual.has(name)),
      costOf: (name) => {
        if (name === TESTS || name === RELEASE) return name === TESTS ? COSTS.tests : COSTS.release;
        if (name.includes("/")) return COSTS.featureOfDependency;
        return usual.has(name)
          ? 1
          : this.resolvers
              .impliedBy(root)(name)
              .filter((each) => !usual.has(each)).length;
      },
    };
  }

  private requestFor(asked: Manifest, root: Manifest, triple: string | undefined, tests: boolean): Request {
    const { sources } = this.workspace;
    const { kind } = this.crate.origin.target;
    const isLibrary = root === this.manifest && this.isPublic && !root.isProcMacro;
    // `cargo test --workspace --all-features` builds these with every feature of the other members.
    const testsLibrary = kind === "test" || kind === "example" || kind === "bench";
    return {
      root: root.folder,
      triple: triple ?? null,
      tests: tests || this.isAlwaysTest || kind === "example",
      isLocal: !sources.isFetched(asked) && !sources.hasPathPatches(),
      meetsDependencies: isLibrary && kind === "lib" ? "all" : isLibrary && testsLibrary ? "members" : "none",
    };
  }

  private packageAt(folder: string): Manifest | undefined {
    return this.workspace.cargo.manifests.packageAt(folder);
  }
}
