import { dirname, relative, sep } from "node:path";
import ignore, { type Ignore } from "ignore";
import type { Input } from "../../query/database";
import type { Exclusion, ProjectSettings } from "../model";
import { ancestors } from "../paths";
import { isSelected, namesPackages, startFolderOf } from "./members";
import { type Cargo, isVendored } from "./sources";
import { stringsOf, tableAt } from "./toml";

/** Tells the files that are not the user's to check, or that the user has asked to leave alone. */
export class Exclusions {
  /** What holds for all that is in a folder. */
  private readonly surroundingsOf: (folder: string) => Surroundings;

  constructor(
    private readonly cargo: Cargo,
    private readonly settings: Input<ProjectSettings>,
  ) {
    this.surroundingsOf = cargo.db.table("exclusions in a folder", (folder: string) => this.read(folder));
  }

  of(path: string): Exclusion | undefined {
    const around = [...ancestors(dirname(path))].map((folder) => ({ folder, ...this.surroundingsOf(folder) }));
    if (around.some((each) => each.isVendored)) return "vendored";
    if (around.some(({ folder, rules }) => rules?.ignores(relative(folder, path).replaceAll(sep, "/"))))
      return "excluded";

    return namesPackages(this.settings.get()) && !this.isSelected(path) ? "unselected" : undefined;
  }

  /** A package in the workspace's folder that is no member, such as a test's fixture, is not. Nor is a loose file. */
  private isSelected(path: string): boolean {
    const { manifests } = this.cargo;
    const settings = this.settings.get();
    const folder = manifests.folderAround(dirname(path));
    const manifest = folder === undefined ? undefined : manifests.packageAt(folder);
    const start = startFolderOf(settings);
    const root = start === undefined ? undefined : manifests.workspaceAround(start);
    return (
      manifest !== undefined &&
      manifest.workspaceRoot === (root ?? manifest.workspaceRoot) &&
      isSelected(manifest, settings)
    );
  }

  private read(folder: string): Surroundings {
    const { manifests, files } = this.cargo;
    const table = manifests.fileAt(folder)?.table;
    if (!table) return {};
    const patterns = ["workspace", "package"].flatMap((owner) =>
      stringsOf(tableAt(table, owner, "metadata", "nevermiss").exclude),
    );
    return {
      isVendored: isVendored(folder, files, this.settings),
      rules: patterns.length > 0 ? ignore({ ignorecase: false, allowRelativePaths: true }).add(patterns) : undefined,
    };
  }
}

interface Surroundings {
  readonly isVendored?: boolean;
  /** From `exclude` in a metadata table, which is written like a `.gitignore`. */
  readonly rules?: Ignore;
}
