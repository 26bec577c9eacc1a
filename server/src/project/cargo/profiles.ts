/** What Cargo's profiles say of a package. Those in the configuration win over those in the workspace's manifest. */
import { configValueAt } from "./config";
import type { Side } from "./features";
import type { Manifest } from "./manifest";
import { isNamedBy } from "./members";
import { stringOf, tableAt } from "./toml";
import type { Workspace } from "./workspace";

const BUILT_IN_PARENTS: ReadonlyMap<string, string> = new Map([
  ["test", "dev"],
  ["bench", "release"],
]);

export function currentProfile({ settings }: Workspace): string {
  return settings.get().profile ?? "dev";
}

/** The name of a profile's folder of output. */
export function profileFolder(profile: string): string {
  const builtIn = BUILT_IN_PARENTS.get(profile) ?? profile;
  return builtIn === "dev" ? "debug" : builtIn;
}

/** `-C debug-assertions` among the compiler's flags overrides this. */
export function hasDebugAssertions(workspace: Workspace, profile: string, manifest: Manifest, side: Side): boolean {
  const config = workspace.sources.config.get();
  const written = workspace.cargo.manifests.fileAt(workspace.root)?.table;
  const setting = (name: string, tables: readonly string[], key: string): unknown =>
    configValueAt(config, "profile", name, ...tables, key)?.value ?? tableAt(written, "profile", name, ...tables)[key];

  const lineage = new Set([profile]);
  for (const name of lineage) {
    const parent = stringOf(setting(name, [], "inherits")) ?? BUILT_IN_PARENTS.get(name);
    if (parent !== undefined) lineage.add(parent);
  }
  const specs = [written, ...config.layers.map(({ table }) => table)].flatMap((table) =>
    [...lineage].flatMap((name) => Object.keys(tableAt(table, "profile", name, "package"))),
  );
  const strongestFirst = [
    ...specs.filter((spec) => spec !== "*" && isNamedBy(spec, manifest)).map((spec) => ["package", spec]),
    ...(workspace.isMember(manifest) ? [] : [["package", "*"]]),
    ...(side === "host" ? [["build-override"]] : []),
    [],
  ];
  const value = strongestFirst
    .flatMap((tables) => [...lineage].map((name) => setting(name, tables, "debug-assertions")))
    .find((each) => each !== undefined);
  // A variable gives it as text.
  return value === undefined ? !lineage.has("release") : String(value) === "true";
}
