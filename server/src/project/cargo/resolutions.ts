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

interface Attempt {
  readonly resolution: Resolution;
  readonly skipped: readonly Edge[];
  /** Those that were followed, and led to nothing on the disk. */
  readonly missing: readonly Edge[];
}

/** Each goes through the workspace's own packages again. After this many, one that follows everything is cheaper. */
const MOST_NARROW = 12;

export function resolutionsByName(
  label: string,
  workspace: Workspace,
  resolve: (locate: PackageGraph["locate"]) => Resolution,
): ResolutionsByName {
  const { db } = workspace.cargo;
  const following = (isFollowed: (...edge: Edge) => boolean): Attempt => {
    const skipped: Edge[] = [];
    const missing: Edge[] = [];
    const resolution = resolve((...edge) => {
      if (!isFollowed(...edge)) return void skipped.push(edge);
      const found = workspace.locate(...edge);
      if (!found) missing.push(edge);
      return found;
    });
    return { resolution, skipped, missing };
  };
  const whole = db.memo(label, () => following(() => true));
  const narrow = db.table(label, (name: string) => following(workspace.dependents.get().towards(name)));
  const narrowed: string[] = [];
  return db.table(label, (name: string) => {
    const mayLead = workspace.dependents.get().towards(name);
    // One that was made for another package serves too, if it skipped nothing that leads to this one.
    let serving = narrowed.find((other) => !narrow(other).skipped.some((edge) => mayLead(...edge)));
    if (serving === undefined && shortcuts.enabled && narrowed.length < MOST_NARROW) {
      serving = name;
      narrowed.push(name);
    }
    const { resolution, missing } = serving === undefined ? whole.get() : narrow(serving);
    return { ...resolution, isComplete: !missing.some((edge) => mayLead(...edge)) };
  });
}
