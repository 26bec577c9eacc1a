/** `[workspace.metadata.nevermiss.macros]`: what the user knows of macros that we cannot run. */
import type { CrateInfo } from "../model";
import { isTable, stringsOf, tableAt } from "./toml";

const LISTS = ["keep", "rewrite"] as const;

export type MacroSettings = Readonly<Record<(typeof LISTS)[number], readonly string[]>>;

/** The workspace's lists hold for its dependencies too, since their types are matched in the workspace. */
export function macroSettingsOf({ origin }: CrateInfo): MacroSettings {
  const workspace = origin?.build.workspace;
  const [root, own] = [workspace?.root, origin?.folder].map(
    (folder) => (folder === undefined ? undefined : workspace?.cargo.manifests.fileAt(folder)?.table) ?? {},
  );
  const tables = [root?.workspace, root?.package, own?.package].map((owner) =>
    tableAt(owner, "metadata", "nevermiss", "macros"),
  );
  return {
    keep: tables.flatMap(({ keep }) => stringsOf(keep)),
    rewrite: tables.flatMap(({ rewrite }) => stringsOf(rewrite)),
  };
}

export function validateMacroSettings(table: unknown, complain: (message: string) => void): void {
  const isList = ([key, value]: [string, unknown]): boolean =>
    LISTS.some((name) => name === key) && Array.isArray(value) && stringsOf(value).length === value.length;
  if (table !== undefined && !(isTable(table) && Object.entries(table).every(isList))) {
    complain("`metadata.nevermiss.macros` must be a table whose `keep` and `rewrite` are lists of macros' paths");
  }
}
