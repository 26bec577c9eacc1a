import type { Request } from "./dependencies";
import type { Manifest } from "./manifest";
import { stringOf, stringsOf, type Table, tableAt, tablesOf } from "./toml";
import { compareVersions, satisfies } from "./versions";

export interface LockedPackage {
  readonly name: string;
  readonly version: string;
  /** `registry+URL`, `sparse+URL` or `git+URL#commit`. A package that is found by its path has none. */
  readonly source: string | undefined;
  /** Each is `name`, `name version` or `name version (source)`: as much as tells it apart. */
  readonly dependencies: readonly string[];
}

export interface Lock {
  /** By name. */
  readonly packages: ReadonlyMap<string, readonly LockedPackage[]>;
  /** The patches that Cargo has seen and had no use for. */
  readonly unusedPatches: readonly LockedPackage[];
}

export function readLock(table: Table): Lock {
  const packages = new Map<string, LockedPackage[]>();
  for (const locked of [...tablesOf(table.package), ...tablesOf([table.root])].map(readPackage)) {
    packages.set(locked.name, [...(packages.get(locked.name) ?? []), locked]);
  }
  return { packages, unusedPatches: tablesOf(tableAt(table, "patch").unused).map(readPackage) };
}

function readPackage(entry: Table): LockedPackage {
  const [name = "", version = "", source] = [entry.name, entry.version, entry.source].map(stringOf);
  return { name, version, source, dependencies: stringsOf(entry.dependencies) };
}

/** The package that the lock chose for a request. If the lock is behind the manifest, any of its own that fits. */
export function lockedFor(
  request: Request,
  dependent: Manifest,
  { packages }: Lock,
  isRequested: (source: string | undefined) => boolean,
): LockedPackage | undefined {
  const edges = packages.get(dependent.name)?.find(({ version }) => version === dependent.version)?.dependencies ?? [];
  const isChosen = ({ name, version, source }: LockedPackage): boolean =>
    [name, `${name} ${version}`, `${name} ${version} (${source?.replace(/#.*/, "")})`].some((edge) =>
      edges.includes(edge),
    );
  const fitting = (packages.get(request.package) ?? [])
    .filter(({ version, source }) => isRequested(source) && satisfies(version, request.version))
    .sort((a, b) => compareVersions(b.version, a.version));
  return fitting.find(isChosen) ?? fitting[0];
}

export function isGit(source: string | undefined): boolean {
  return source?.startsWith("git+") ?? false;
}

/** Whether a git source is of that branch, tag or revision. Locks before version 4 do not escape its name. */
export function hasGitRef(source: string, ref: string | undefined): boolean {
  const written = /\?([^#]*)/.exec(source)?.[1];
  if (written === undefined || written === ref) return written === ref;
  return [...new URLSearchParams(written)].some((pair) => pair.join("=") === ref);
}
