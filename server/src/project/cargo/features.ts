/**
 * Which features each package is built with, by Cargo's rules.
 *
 * A package is built once, with all that anyone asks of it: if `a` depends on `log` with `features = ["std"]`, then `b`
 * gets that `log` too. Resolver 1 counts every request in sight. Later ones leave out those of other platforms and of
 * tests that are not built, and build apart what runs on the host.
 */
import type { Dependency } from "./dependencies";
import type { Manifest } from "./manifest";
import { isProcMacro } from "./targets";

/** Build scripts, procedural macros and their dependencies are compiled for the host. */
export type Side = "target" | "host";

export interface PackageGraph {
  readonly resolver: 1 | 2;
  /** Undefined if its source is not on the disk. */
  locate(dependency: Dependency, dependent: Manifest): Manifest | undefined;
}

/** A package that a cargo command names, and the features asked of it, `default` among them: `a` or `dependency/b`. */
export interface Root {
  readonly manifest: Manifest;
  readonly features: readonly string[];
}

export interface Selection {
  readonly roots: readonly Root[];
  /** Whether the roots' tests are built, and so their dev-dependencies. */
  readonly tests: boolean;
  /** Whether the table `[target.PLATFORM]` counts. */
  appliesTo(platform: string, side: Side): boolean;
}

export interface Resolution {
  /** Undefined if the package is not built for that side. */
  featuresOf(manifest: Manifest, side: Side): ReadonlySet<string> | undefined;
  /** The names of the packages that are needed and not on the disk. What they ask of others is not counted. */
  readonly missing: ReadonlySet<string>;
}

export function resolveFeatures(graph: PackageGraph, selection: Selection): Resolution {
  return new FeatureResolver(graph, selection);
}

/** The features of one package that are on once `wanted` are, whatever other packages may ask of it. */
export function impliedFeatures(manifest: Manifest, wanted: readonly string[]): ReadonlySet<string> {
  const alone: Selection = { roots: [{ manifest, features: wanted }], tests: false, appliesTo: () => true };
  return resolveFeatures({ resolver: 1, locate: () => undefined }, alone).featuresOf(manifest, "target") ?? new Set();
}

/** A package as it is built for one side. */
interface Node {
  readonly manifest: Manifest;
  readonly side: Side;
  /** Those that count, by key. */
  readonly dependencies: ReadonlyMap<string, readonly Dependency[]>;
  readonly features: Set<string>;
  /** The keys of the optional dependencies that are on. */
  readonly enabled: Set<string>;
  /** What `key?/feature` asks of a dependency that is still off. */
  readonly deferred: [Dependency, string][];
}

class FeatureResolver implements Resolution {
  readonly missing = new Set<string>();
  private readonly nodes = { target: new Map<string, Node>(), host: new Map<string, Node>() };
  /** Chains of features and packages may be of any length, so this is a queue and not recursion. */
  private readonly pending: (() => void)[] = [];
  private readonly rootFolders: ReadonlySet<string>;

  constructor(
    private readonly graph: PackageGraph,
    private readonly selection: Selection,
  ) {
    this.rootFolders = new Set(selection.roots.map(({ manifest }) => manifest.folder));
    for (const { manifest, features } of selection.roots) {
      this.request(manifest, "target", features);
      if (isProcMacro(manifest)) this.request(manifest, "host", features);
    }
    for (const step of this.pending) step();
    this.pending.length = 0;
  }

  featuresOf({ folder }: Manifest, side: Side): ReadonlySet<string> | undefined {
    return this.nodesOf(side).get(folder)?.features;
  }

  private nodesOf(side: Side): Map<string, Node> {
    return this.nodes[this.graph.resolver === 1 ? "target" : side];
  }

  private request(manifest: Manifest, side: Side, features: readonly string[]): void {
    const node = this.nodesOf(side).get(manifest.folder) ?? this.add(manifest, side);
    for (const feature of features) this.pending.push(() => this.turnOn(node, feature));
  }

  private add(manifest: Manifest, side: Side): Node {
    const dependencies = new Map<string, Dependency[]>();
    const node: Node = { manifest, side, dependencies, features: new Set(), enabled: new Set(), deferred: [] };
    this.nodesOf(side).set(manifest.folder, node);
    for (const dependency of manifest.dependencies) {
      if (!this.counts(node, dependency)) continue;
      dependencies.set(dependency.key, [...(dependencies.get(dependency.key) ?? []), dependency]);
      if (!dependency.optional) this.follow(node, dependency, requestOf(dependency));
    }
    return node;
  }

  private counts({ manifest, side }: Node, { kind, platform }: Dependency): boolean {
    if (kind === "dev" && !this.rootFolders.has(manifest.folder)) return false;
    if (this.graph.resolver === 1) return true;
    if (kind === "dev" && !this.selection.tests) return false;
    return platform === undefined || this.selection.appliesTo(platform, kind === "build" ? "host" : side);
  }

  private follow(from: Node, dependency: Dependency, features: readonly string[]): void {
    this.pending.push(() => {
      const found = this.graph.locate(dependency, from.manifest);
      if (found) this.request(found, dependency.kind === "build" || isProcMacro(found) ? "host" : from.side, features);
      else this.missing.add(dependency.package);
    });
  }

  /** `entry` is written as in a manifest: `a`, `dep:b`, `b/c` or `b?/c`. */
  private turnOn(node: Node, entry: string): void {
    const slash = entry.indexOf("/");
    if (slash >= 0) this.turnOnInDependency(node, entry.slice(0, slash), entry.slice(slash + 1));
    else if (entry.startsWith("dep:")) this.enable(node, entry.slice("dep:".length));
    else if (!node.features.has(entry)) {
      const implied = node.manifest.features.get(entry);
      if (!implied) return;
      node.features.add(entry);
      this.request(node.manifest, node.side, implied);
    }
  }

  private turnOnInDependency(node: Node, written: string, feature: string): void {
    const isWeak = written.endsWith("?");
    const key = isWeak ? written.slice(0, -1) : written;
    for (const dependency of node.dependencies.get(key) ?? []) {
      if (dependency.optional && !isWeak) {
        this.enable(node, key);
        this.turnOn(node, key);
      }
      if (dependency.optional && !node.enabled.has(key)) node.deferred.push([dependency, feature]);
      else this.follow(node, dependency, [feature]);
    }
  }

  private enable(node: Node, key: string): void {
    if (node.enabled.has(key)) return;
    node.enabled.add(key);
    for (const dependency of node.dependencies.get(key) ?? []) this.follow(node, dependency, requestOf(dependency));
    for (const [dependency, feature] of node.deferred) {
      if (dependency.key === key) this.follow(node, dependency, [feature]);
    }
  }
}

function requestOf({ features, defaultFeatures }: Dependency): readonly string[] {
  return defaultFeatures ? [...features, "default"] : features;
}
