/** Finds the version that a dependency had at the baseline, by asking the old manifests for it under the same names. */
import type { CrateInfo } from "../project/model";
import type { Project } from "../project/project";

/** Undefined if `user` did not depend on it then, or that version is not on the disk. */
export function formerVersion(dependency: CrateInfo, user: CrateInfo, then: Project): CrateInfo | undefined {
  const start = then.cratesFor(user.rootFile).find(({ rootFile }) => rootFile === user.rootFile);
  return routeTo(dependency, user)?.reduce<CrateInfo | undefined>((crate, name) => {
    const next = crate?.dependency(name);
    return typeof next === "object" ? next : undefined;
  }, start);
}

/** The names along a shortest chain of dependencies from one crate to another, through crates that pass a test. */
export function routeTo(
  goal: CrateInfo,
  start: CrateInfo,
  mayPass: (crate: CrateInfo) => boolean = () => true,
): readonly string[] | undefined {
  const routes = new Map<string, readonly [CrateInfo, readonly string[]]>([[start.rootFile, [start, []]]]);
  for (const [crate, route] of routes.values()) {
    if (routes.has(goal.rootFile)) break;
    for (const name of crate === start || mayPass(crate) ? crate.dependencyNames() : []) {
      const next = crate.dependency(name);
      if (typeof next === "object" && !routes.has(next.rootFile)) routes.set(next.rootFile, [next, [...route, name]]);
    }
  }
  return routes.get(goal.rootFile)?.[1];
}
