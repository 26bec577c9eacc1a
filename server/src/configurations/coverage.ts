import { hostPlatform } from "../project/platforms";
import { platformsForNames } from "./names/platforms";
import type { ConfigurationSpace } from "./space";

/** The features and targets for which a file's code is checked. */
export interface Coverage {
  /** The folder of its package, which has that many features besides `default`. */
  readonly folder: string;
  readonly features: number;
  readonly triples: readonly string[];
  /** False if the crate may claim further platforms, on which the file is checked too. */
  readonly listsAllTriples: boolean;
}

/**
 * The platforms that a crate claims rest on all of its files. So only the root's file lists them, and the cached reports of
 * the others stay valid when a neighbour changes.
 */
export function coverageOf(space: ConfigurationSpace, isRootFile: boolean): Coverage {
  const { folder, features } = space.manifest;
  const triples = [space.crate.triple, ...(isRootFile ? platformsForNames(space) : (space.listedTriples ?? []))];
  return {
    folder,
    features: features.size - Number(features.has("default")),
    triples: triples.map((triple) => triple ?? hostPlatform()?.triple ?? "host-tuple"),
    listsAllTriples: isRootFile || space.listedTriples !== undefined,
  };
}
