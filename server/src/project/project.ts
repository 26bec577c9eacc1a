import { basename, join } from "node:path";
import type { Database, Input } from "../query/database";
import { packageRoot } from "../support/package-root";
import type { Files } from "./files";
import type { CrateInfo, Edition, FileProblem, ProjectSettings } from "./model";
import { crateOptions } from "./options";

/** Says which crates a file belongs to. */
export class Project {
  readonly detachedCrate: (path: string) => CrateInfo;
  private readonly standard = loneCrate("std", join(packageRoot, "server", "std", "lib.rs"), 2024, []);

  constructor(db: Database, _files: Files, settings: Input<ProjectSettings>, _env: Record<string, string | undefined>) {
    this.detachedCrate = db.table("detached crate", (path: string) => {
      const { edition, cfg } = settings.get();
      return loneCrate(basename(path, ".rs"), path, edition, cfg);
    });
  }

  cratesFor(_path: string): readonly CrateInfo[] {
    return [];
  }

  standardLibrary(): CrateInfo {
    return this.standard;
  }

  problemsFor(_path: string): readonly FileProblem[] {
    return [];
  }
}

function loneCrate(name: string, rootFile: string, edition: Edition, cfg: readonly string[]): CrateInfo {
  const options = crateOptions(cfg);
  return { name, rootFile, edition, cfg: options, lints: [], dependency: () => undefined, dependencyNames: () => [] };
}
