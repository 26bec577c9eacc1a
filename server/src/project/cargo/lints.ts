import type { LintLevel, LintSetting } from "../model";
import { validateMacroSettings } from "./macro-settings";
import { isTable, type Table, tableAt } from "./toml";

const LEVELS: readonly LintLevel[] = ["allow", "warn", "deny", "forbid"];

/** The keys of the metadata table that name no lint. */
const SETTINGS: ReadonlySet<string> = new Set(["lints", "macros", "exclude", "targets", "unsupported"]);

/** A package's levels, weakest first: `[lints]`, then the workspace's metadata, then its own. */
export function readLints(manifest: Table, workspace: Table, complain: (message: string) => void): LintSetting[] {
  const own = tableAt(manifest, "lints");
  const lints = own.workspace === true ? tableAt(workspace, "lints") : own;
  const metadata = [workspace, manifest.package].map((owner) => tableAt(owner, "metadata", "nevermiss"));
  for (const { macros } of metadata) validateMacroSettings(macros, complain);
  const groups = [
    [...entriesOf(lints.rust), ...entriesOf(lints.clippy, "clippy::")],
    ...metadata.map((table) => [
      ...entriesOf(table).filter(({ key }) => !SETTINGS.has(key)),
      ...entriesOf(table.lints),
    ]),
  ];
  return groups.flatMap((entries) =>
    // Among equal priorities, Cargo passes the names in reverse order.
    entries
      .sort((a, b) => a.priority - b.priority || (a.key < b.key ? 1 : -1))
      .flatMap(({ name, written }) => {
        const level = LEVELS.find((known) => known === written);
        if (!level) complain(`the level of the lint \`${name}\` must be "allow", "warn", "deny" or "forbid"`);
        return level ? [{ name, level }] : [];
      }),
  );
}

interface Entry {
  readonly key: string;
  readonly name: string;
  readonly written: unknown;
  readonly priority: number;
}

function entriesOf(table: unknown, prefix = ""): Entry[] {
  return Object.entries(tableAt(table)).map(([key, value]) => ({
    key,
    name: prefix + key.replaceAll("-", "_"),
    written: isTable(value) ? value.level : value,
    priority: Number(tableAt(value).priority) || 0,
  }));
}
