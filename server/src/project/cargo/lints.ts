import type { LintLevel, LintSetting } from "../model";
import { validateMacroSettings } from "./macro-settings";
import { isTable, type Table, tableAt } from "./toml";

export const LEVELS: readonly LintLevel[] = ["allow", "warn", "deny", "forbid"];

/** The keys of the metadata table that name no lint. */
const SETTINGS: ReadonlySet<string> = new Set(["lints", "macros", "exclude", "targets", "unsupported"]);

/** A package's levels, weakest first: `[lints]`, then the workspace's metadata, then its own. */
export function readLints(manifest: Table, workspace: Table, complain: (message: string) => void): LintSetting[] {
  const own = tableAt(manifest, "lints");
  const lints = own.workspace === true ? tableAt(workspace, "lints") : own;
  const metadata = [workspace, manifest.package].map((owner) => tableAt(owner, "metadata", "nevermiss"));
  for (const { macros } of metadata) validateMacroSettings(macros, complain);
  return [...settingsOf(lints), ...metadata.flatMap(settingsInMetadata)].flatMap(({ name, level }) => {
    if (!level) complain(`the level of the lint \`${name}\` must be "allow", "warn", "deny" or "forbid"`);
    return level ? { name, level } : [];
  });
}

type Written = Pick<LintSetting, "name"> & Partial<LintSetting>;

/** A workspace may list hundreds of lints, and have a hundred members that inherit them. */
const knownSettings = new WeakMap<Table, readonly Written[]>();

function settingsOf(lints: Table): readonly Written[] {
  const settings =
    knownSettings.get(lints) ?? inOrder([...entriesOf(lints.rust), ...entriesOf(lints.clippy, "clippy::")]);
  knownSettings.set(lints, settings);
  return settings;
}

function settingsInMetadata(table: Table): Written[] {
  return inOrder([...entriesOf(table).filter(({ key }) => !SETTINGS.has(key)), ...entriesOf(table.lints)]);
}

/** Among equal priorities, Cargo passes the names in reverse order. */
function inOrder(entries: LintEntry[]): Written[] {
  return entries
    .sort((a, b) => a.priority - b.priority || (a.key < b.key ? 1 : -1))
    .map(({ name, written }) => ({ name, level: LEVELS.find((known) => known === written) }));
}

interface LintEntry {
  readonly key: string;
  readonly name: string;
  readonly written: unknown;
  readonly priority: number;
}

function entriesOf(table: unknown, prefix = ""): LintEntry[] {
  return Object.entries(tableAt(table)).map(([key, value]) => ({
    key,
    name: prefix + key.replaceAll("-", "_"),
    written: isTable(value) ? value.level : value,
    priority: Number(tableAt(value).priority) || 0,
  }));
}
