/**
 * Only those that depend on a package have a say in its features, and the lock file tells who they are. So the features
 * of `tokio` are found by reading a few dozen manifests, out of the many hundreds that an application may need.
 */

import { isWithin } from "../paths";
import type { Dependency } from "./dependencies";
import type { Lock } from "./lock";
import type { Manifest } from "./manifest";
import { satisfies } from "./versions";
import type { Workspace } from "./workspace";

/** Who depends on whom, by name: all the versions of a package count as one. */
export class Dependents {
  private readonly direct = new Map<string, Set<string>>();
  private readonly lock: Lock;
  private readonly memberFolders: ReadonlySet<string>;
  /** The packages whose dependencies the lock may be wrong about. */
  private readonly uncertain: Set<string>;
  private readonly certainty = new WeakMap<Dependency, boolean>();

  constructor(private readonly workspace: Workspace) {
    const { sources } = workspace;
    const members = workspace.members.get();
    this.lock = sources.lock.get();
    this.memberFolders = new Set(members.map(({ folder }) => folder));
    this.uncertain = new Set(sources.patches.get().map((patch) => patch.package));
    for (const { name, dependencies } of [...this.lock.packages.values()].flat()) {
      for (const edge of dependencies) this.add(name, edge.split(" ", 1)[0] ?? edge);
    }
    // The lock may be behind the members' manifests.
    for (const member of members) {
      for (const dependency of member.dependencies) {
        this.add(member.name, dependency.package);
        if (!this.isCertain(dependency, member)) this.uncertain.add(dependency.package);
      }
    }
  }

  /** Tells whether a dependency may be the package with this name, or may lead to it. */
  towards(name: string): (dependency: Dependency, dependent: Manifest) => boolean {
    const above = this.above([name]);
    return (dependency, dependent) => above.has(dependency.package) || !this.isCertain(dependency, dependent);
  }

  /** Tells whether a package may be one of these, or may depend on one. */
  mayRestOn(names: readonly string[]): (manifest: Manifest) => boolean {
    const above = this.above(names);
    const isKnown = ({ name, folder }: Manifest): boolean =>
      this.memberFolders.has(folder) || this.lock.packages.has(name);
    return (manifest) => above.has(manifest.name) || !isKnown(manifest);
  }

  private above(names: readonly string[]): Set<string> {
    const above = new Set([...names, ...this.uncertain]);
    for (const reached of above) for (const dependent of this.direct.get(reached) ?? []) above.add(dependent);
    return above;
  }

  private add(dependent: string, dependency: string): void {
    this.direct.set(dependency, (this.direct.get(dependency) ?? new Set<string>()).add(dependent));
  }

  /** Whether it is a member, or a fetched package that is in the lock. */
  private isCertain(dependency: Dependency, dependent: Manifest): boolean {
    const known = this.certainty.get(dependency);
    if (known !== undefined) return known;
    const { path, version } = dependency;
    const versions = this.lock.packages.get(dependency.package) ?? [];
    const verdict =
      path !== undefined && !isWithin(this.workspace.cargo.home, dependent.folder)
        ? this.memberFolders.has(path)
        : versions.some((locked) => locked.source !== undefined && satisfies(locked.version, version));
    this.certainty.set(dependency, verdict);
    return verdict;
  }
}
