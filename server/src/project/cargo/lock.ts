import type { Request } from "./dependencies";
import type { Manifest } from "./manifest";
import { stringOf, stringsOf, type Table, tablesOf } from "./toml";
import { compareVersions, satisfies } from "./versions";

export interface LockedPackage {
  readonly name: string;
  readonly version: string;
  /** `registry+URL`, `sparse+URL` or `git+URL#commit`. A package that is found by its path has none. */
  readonly source: string | undefined;
  /** Each is `name`, `name version` or `name version (source)`: as much as tells it apart. */
  readonly dependencies: readonly string[];
}

/** A Cargo.lock, by package name. */
export type Lock = ReadonlyMap<string, readonly LockedPackage[]>;

export function readLock(table: Table): Lock {
  const lock = new Map<string, LockedPackage[]>();
  for (const entry of [...tablesOf(table.package), ...tablesOf([table.root])]) {
    const [name = "", version = "", source] = [entry.name, entry.version, entry.source].map(stringOf);
    lock.set(name, [...(lock.get(name) ?? []), { name, version, source, dependencies: stringsOf(entry.dependencies) }]);
  }
  return lock;
}

/** The package that the lock chose for a request. If the lock is behind the manifest, any of its own that fits. */
export function lockedFor(request: Request, dependent: Manifest, lock: Lock): LockedPackage | undefined {
  const edges = lock.get(dependent.name)?.find(({ version }) => version === dependent.version)?.dependencies ?? [];
  const isChosen = ({ name, version, source }: LockedPackage): boolean =>
    [name, `${name} ${version}`, `${name} ${version} (${source?.replace(/#.*/, "")})`].some((edge) =>
      edges.includes(edge),
    );
  const isSameKind = ({ source }: LockedPackage): boolean => isGit(source) === (request.git !== undefined);
  const fitting = (lock.get(request.package) ?? [])
    .filter(({ version }) => satisfies(version, request.version))
    .sort((a, b) => Number(isSameKind(b)) - Number(isSameKind(a)) || compareVersions(b.version, a.version));
  return fitting.find(isChosen) ?? fitting.find((locked) => locked.source !== undefined && isSameKind(locked));
}

export function isGit(source: string | undefined): boolean {
  return source?.startsWith("git+") ?? false;
}
