/** `[workspace.metadata.nevermiss.macros]`: what the user knows of macros that we cannot run. */
import type { CrateInfo } from "../model";
import { isTable, stringsOf, type Table, tableAt } from "./toml";

const LISTS = ["keep", "rewrite"] as const;

export type MacroSettings = Readonly<Record<(typeof LISTS)[number], readonly string[]>>;

/** The workspace's lists hold for its dependencies too, since their types are matched in the workspace. */
export function macroSettingsOf({ origin }: CrateInfo): MacroSettings {
  if (!origin) return NO_SETTINGS;
  const { workspace } = origin.build;
  const { db, manifests } = workspace.cargo;
  const byFolder =
    tables.get(workspace) ??
    db.table("macro settings", (folder: string) =>
      readSettings(manifests.fileAt(workspace.root)?.table, manifests.fileAt(folder)?.table),
    );
  tables.set(workspace, byFolder);
  return byFolder(origin.folder);
}

const NO_SETTINGS: MacroSettings = { keep: [], rewrite: [] };

const tables = new WeakMap<object, (folder: string) => MacroSettings>();

function readSettings(root: Table | undefined, own: Table | undefined): MacroSettings {
  const written = [root?.workspace, root?.package, own?.package].map((owner) =>
    tableAt(owner, "metadata", "nevermiss", "macros"),
  );
  return {
    keep: written.flatMap(({ keep }) => stringsOf(keep)),
    rewrite: written.flatMap(({ rewrite }) => stringsOf(rewrite)),
  };
}

export function validateMacroSettings(table: unknown, complain: (message: string) => void): void {
  const isList = ([key, value]: [string, unknown]): boolean =>
    LISTS.some((name) => name === key) && Array.isArray(value) && stringsOf(value).length === value.length;
  if (table !== undefined && !(isTable(table) && Object.entries(table).every(isList))) {
    complain("`metadata.nevermiss.macros` must be a table whose `keep` and `rewrite` are lists of macros' paths");
  }
}
