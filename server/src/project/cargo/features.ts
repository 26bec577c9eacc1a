/**
 * Which features each package is built with, by Cargo's rules.
 *
 * A package is built once, with all that anyone asks of it: if `a` depends on `log` with `features = ["std"]`, then `b`
 * gets that `log` too. Resolver 1 counts every request in sight. Later ones leave out those of other platforms and of
 * tests that are not built, and build apart what runs on the host.
 */
import type { Dependency } from "./dependencies";
import type { Manifest } from "./manifest";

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
}

export function resolveFeatures(graph: PackageGraph, selection: Selection): Resolution {
  const rules = new FeatureRules(graph, selection);
  const holding = new Set<Fact>();
  const waiting = new Map<Fact, Consequence[]>();
  const features = new Map<Fact, Set<string>>();
  // Chains of features and packages may be of any length, so this is a queue and not recursion.
  const pending = selection.roots.flatMap((root) => rules.requestedBy(root));
  for (const consequence of pending) {
    const { onlyWith } = consequence;
    if (onlyWith && !holding.has(onlyWith)) {
      waiting.set(onlyWith, [...(waiting.get(onlyWith) ?? []), consequence]);
      continue;
    }
    for (const fact of consequence.facts()) {
      if (holding.has(fact)) continue;
      const { manifest, side, entry } = fact;
      holding.add(fact);
      pending.push(...rules.consequencesOf(fact), ...(waiting.get(fact) ?? []));
      if (entry === BUILT) features.set(fact, new Set());
      else if (manifest.features.has(entry)) features.get(rules.factOf(manifest, side, BUILT))?.add(entry);
    }
  }
  return { featuresOf: (manifest, side) => features.get(rules.factOf(manifest, side, BUILT)) };
}

/** The features of one package that are on once `wanted` are, whatever other packages may ask of it. */
export function impliedFeatures(manifest: Manifest, wanted: readonly string[]): ReadonlySet<string> {
  const alone: Selection = { roots: [{ manifest, features: wanted }], tests: false, appliesTo: () => true };
  return resolveFeatures({ resolver: 1, locate: () => undefined }, alone).featuresOf(manifest, "target") ?? new Set();
}

/** Something that may come to hold of a package, as it is built for one side. */
export interface Fact {
  readonly manifest: Manifest;
  readonly side: Side;
  /** A feature that is on, `dep:key` for an optional dependency that is, or `BUILT`. */
  readonly entry: string;
}

export const BUILT = "";

export interface Consequence {
  /** What has to hold besides, as the dependency must for `key?/feature`. */
  readonly onlyWith?: Fact;
  /** Asking may read another manifest. */
  facts(): readonly Fact[];
}

/** What follows from what. A resolution is all that follows from the roots' requests. */
export class FeatureRules {
  private readonly rootFolders: ReadonlySet<string>;

  constructor(
    private readonly graph: PackageGraph,
    private readonly selection: Selection,
  ) {
    this.rootFolders = new Set(selection.roots.map(({ manifest }) => manifest.folder));
  }

  /** The same object each time. */
  factOf(manifest: Manifest, wanted: Side, entry: string): Fact {
    const side = this.graph.resolver === 1 ? "target" : wanted;
    const facts = indexOf(manifest).facts[side];
    const fact = facts.get(entry) ?? { manifest, side, entry };
    facts.set(entry, fact);
    return fact;
  }

  /** What a command asks for when it names a package with some features. */
  requestedBy({ manifest, features }: Root): Consequence[] {
    const sides: Side[] = manifest.isProcMacro ? ["target", "host"] : ["target"];
    return sides.flatMap((side) => [
      { facts: () => [this.factOf(manifest, side, BUILT)] },
      ...features.flatMap((feature) => this.meaningOf(feature, manifest, side)),
    ]);
  }

  consequencesOf({ manifest, side, entry }: Fact): Consequence[] {
    if (entry !== BUILT && !entry.startsWith("dep:")) {
      return (manifest.features.get(entry) ?? []).flatMap((written) => this.meaningOf(written, manifest, side));
    }
    const declared =
      entry === BUILT ? manifest.dependencies.filter(({ optional }) => !optional) : keyed(manifest, entry.slice(4));
    return this.countingAmong(declared, manifest, side).map((dependency) => ({
      facts: () => this.ask(dependency, requestOf(dependency), manifest, side),
    }));
  }

  /** `written` is as in a manifest: `a`, `dep:b`, `b/c` or `b?/c`. */
  private meaningOf(written: string, manifest: Manifest, side: Side): Consequence[] {
    const slash = written.indexOf("/");
    if (slash < 0) return [{ facts: () => this.factsAmong([written], manifest, side) }];
    const isWeak = written[slash - 1] === "?";
    const key = written.slice(0, isWeak ? slash - 1 : slash);
    return this.countingAmong(keyed(manifest, key), manifest, side).map((dependency) => ({
      onlyWith: dependency.optional && isWeak ? this.factOf(manifest, side, `dep:${key}`) : undefined,
      facts: () => [
        ...(dependency.optional && !isWeak ? this.factsAmong([`dep:${key}`, key], manifest, side) : []),
        ...this.ask(dependency, [written.slice(slash + 1)], manifest, side),
      ],
    }));
  }

  private factsAmong(entries: readonly string[], manifest: Manifest, side: Side): Fact[] {
    return entries
      .filter((entry) => entry.startsWith("dep:") || manifest.features.has(entry))
      .map((entry) => this.factOf(manifest, side, entry));
  }

  private ask(dependency: Dependency, features: readonly string[], dependent: Manifest, from: Side): Fact[] {
    const found = this.graph.locate(dependency, dependent);
    if (!found) return [];
    const side = dependency.kind === "build" || found.isProcMacro ? "host" : from;
    return [this.factOf(found, side, BUILT), ...this.factsAmong(features, found, side)];
  }

  private countingAmong(dependencies: readonly Dependency[], manifest: Manifest, side: Side): Dependency[] {
    return dependencies.filter((dependency) => this.counts(dependency, manifest, side));
  }

  private counts({ kind, platform }: Dependency, dependent: Manifest, side: Side): boolean {
    if (kind === "dev" && !this.rootFolders.has(dependent.folder)) return false;
    if (this.graph.resolver === 1) return true;
    if (kind === "dev" && !this.selection.tests) return false;
    return platform === undefined || this.selection.appliesTo(platform, kind === "build" ? "host" : side);
  }
}

/** What all resolutions share of a manifest. */
interface Index {
  readonly facts: Readonly<Record<Side, Map<string, Fact>>>;
  readonly dependencies: ReadonlyMap<string, readonly Dependency[]>;
}

const indices = new WeakMap<Manifest, Index>();

function indexOf(manifest: Manifest): Index {
  const known = indices.get(manifest);
  if (known) return known;
  const dependencies = new Map<string, Dependency[]>();
  for (const each of manifest.dependencies) dependencies.set(each.key, (dependencies.get(each.key) ?? []).concat(each));
  const index = { facts: { target: new Map(), host: new Map() }, dependencies };
  indices.set(manifest, index);
  return index;
}

function keyed(manifest: Manifest, key: string): readonly Dependency[] {
  return indexOf(manifest).dependencies.get(key) ?? [];
}

function requestOf({ features, defaultFeatures }: Dependency): readonly string[] {
  return defaultFeatures ? [...features, "default"] : features;
}

/** All but the private ones: by convention, `_tls` is there for other features to turn on, and nobody asks for it alone. */
export function publicFeatures({ features }: Manifest): string[] {
  const implied = new Set([...features.values()].flat());
  return [...features.keys()].filter((name) => !name.startsWith("_") || !implied.has(name));
}
