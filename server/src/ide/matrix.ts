import { join } from "node:path";
import { type MatrixEntry, matrixOf } from "../configurations/matrix";
import type { CrateGraph } from "../names/crate";
import { namesPackages } from "../project/cargo/members";
import type { FileProblem, ProjectSettings } from "../project/model";
import { isWithin } from "../project/paths";

export interface MatrixReport {
  readonly entries: readonly MatrixEntry[];
  /** What may have kept some code out of every build. */
  readonly problems: readonly FileProblem[];
}

/** The matrix of the selected packages. Unless the settings name packages, those below the folders count too, as for `check`. */
export function matrixFor(graph: CrateGraph, folders: readonly string[], settings: ProjectSettings): MatrixReport {
  const { project } = graph;
  const manifestIn = (folder: string): string => join(folder, "Cargo.toml");
  const members = folders.flatMap((folder) =>
    namesPackages(settings)
      ? [folder]
      : project.membersAround(folder).flatMap((member) => (isWithin(folder, member.folder) ? member.folder : [])),
  );
  const problems = [...new Set([...folders, ...members].flatMap((folder) => project.problemsFor(manifestIn(folder))))];
  if (problems.length > 0) return { entries: [], problems };
  const entries = members.flatMap((folder) => {
    const path = manifestIn(folder);
    const crates = project.cratesOfPackage(path).filter(({ rootFile }) => !project.exclusionOf(rootFile));
    const { entries, isComplete } = matrixOf(graph, crates);
    if (!isComplete) problems.push({ path, message: "its `cfg`s took too much work, so some code may be in no build" });
    return entries;
  });
  return { entries, problems };
}
