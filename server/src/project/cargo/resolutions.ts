/** Feature resolutions that read no more manifests than the package in question needs. */
import { shortcuts } from "../../support/shortcuts";
import type { Dependency } from "./dependencies";
import type { PackageGraph, Resolution } from "./features";
import type { Manifest } from "./manifest";
import type { Workspace } from "./workspace";

/** Each is right only about the package whose name it is asked for. */
export type ResolutionsByName = (name: string) => Resolution & {
  /** False if a package that may ask something of that one is not on the disk. */
  readonly isComplete: boolean;
};

type Edge = [dependency: Dependency, dependent: Manifest];

/** Each goes through the workspace's own packages again. After this many, one that follows everything is cheaper. */
const MOST_NARROW = 12;

export function resolutionsByName(
  label: string,
  workspace: Workspace,
  resolve: (locate: PackageGraph["locate"]) => Resolution,
): ResolutionsByName {
  const { db } = workspace.cargo;
  const following = (isFollowed: (...edge: Edge) => boolean): [Resolution, missing: Edge[]] => {
    const missing: Edge[] = [];
    const resolution = resolve((...edge) => {
      if (!isFollowed(...edge)) return undefined;
      const found = workspace.locate(...edge);
      if (!found) missing.push(edge);
      return found;
    });
    return [resolution, missing];
  };
  const whole = db.memo(label, () => following(() => true));
  const narrow = new Set<string>();
  return db.table(label, (name: string) => {
    const mayLead = workspace.dependents.get().towards(name);
    if (shortcuts.enabled && narrow.size < MOST_NARROW) narrow.add(name);
    const [resolution, missing] = narrow.has(name) ? following(mayLead) : whole.get();
    return { ...resolution, isComplete: !missing.some((edge) => mayLead(...edge)) };
  });
}
