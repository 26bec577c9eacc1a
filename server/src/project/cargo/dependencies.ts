import type { Edition } from "../model";
import { resolvePath } from "../paths";
import { dashed, stringOf, stringsOf, type Table, tableAt } from "./toml";

/** Where a dependency is to come from, as a manifest says it. */
export interface Request {
  /** The package's own name. */
  readonly package: string;
  readonly version?: string;
  /** Absolute. */
  readonly path?: string;
  readonly git?: string;
  readonly rev?: string;
  /** What a lock file has after the `?` of a git source: `branch=NAME`, `tag=NAME` or `rev=NAME`. */
  readonly gitRef?: string;
  readonly registry?: string;
}

export interface Dependency extends Request {
  /** The key that it is declared under. */
  readonly key: string;
  /** With `package = ".."`, code calls it by its key. Otherwise it goes by the name of its library. */
  readonly renamed: boolean;
  readonly kind: "normal" | "dev" | "build";
  readonly optional: boolean;
  readonly defaultFeatures: boolean;
  readonly features: readonly string[];
  /** The key of the table `[target.KEY]` that it is in: a triple or a `cfg(..)`. */
  readonly platform: string | undefined;
}

export interface Patch extends Request {
  /** The source that it overrides, by name or by URL. An entry of `[replace]` has a version in its place. */
  readonly overrides: { readonly source: string } | { readonly version: string };
}

const SECTIONS = { normal: "dependencies", dev: "dev-dependencies", build: "build-dependencies" } as const;

/** A folder, and the table of a file there that gives paths relative to it. */
export interface Origin {
  readonly folder: string;
  readonly table: Table;
}

/** Those of every platform: which of them are compiled is decided by the `cfg`s on the code that uses them. */
export function readDependencies(
  own: Origin & { readonly edition: Edition | undefined },
  workspace: Origin,
  complain: (message: string) => void,
): Dependency[] {
  const dependencies: Dependency[] = [];
  const shared = tableAt(workspace.table, "dependencies");
  for (const [platform, table] of [[undefined, own.table] as const, ...Object.entries(tableAt(own.table, "target"))]) {
    for (const kind of ["normal", "dev", "build"] as const) {
      for (const [key, value] of Object.entries(tableAt(dashed(tableAt(table), SECTIONS[kind])))) {
        const details = tableAt(value);
        const inherits = details.workspace === true;
        if (inherits && !(key in shared)) complain(`the workspace has no dependency \`${key}\` to inherit`);
        const source = inherits ? shared[key] : value;
        const ownDefaults = dashed(details, "default-features");
        // Before edition 2024, a member can turn on the defaults that its workspace declines, but not the reverse.
        const overridesDefaults = ownDefaults === true || (ownDefaults === false && own.edition === 2024);
        const use = {
          key,
          kind,
          renamed: tableAt(source).package !== undefined,
          optional: details.optional === true,
          defaultFeatures: overridesDefaults ? ownDefaults : dashed(tableAt(source), "default-features") !== false,
          features: [...stringsOf(details.features), ...(inherits ? stringsOf(tableAt(source).features) : [])],
          platform,
        };
        dependencies.push(Object.assign(readRequest(key, source, (inherits ? workspace : own).folder), use));
      }
    }
  }
  return dependencies;
}

/** The entries of `[patch]` for all sources, and of its forerunner `[replace]`, whose keys are `name:version`. */
export function readPatches({ folder, table }: Origin): Patch[] {
  const patches = Object.entries(tableAt(table, "patch")).flatMap(([source, section]) =>
    Object.entries(tableAt(section)).map(([key, value]) => ({
      ...readRequest(key, value, folder),
      overrides: { source },
    })),
  );
  const replacements = Object.entries(tableAt(table, "replace")).map(([key, value]) => {
    const [name = "", version = ""] = key.replace(/.*#/, "").split(/[:@]/);
    return { ...readRequest(name, value, folder), overrides: { version } };
  });
  return [...patches, ...replacements];
}

function readRequest(key: string, value: unknown, folder: string): Request {
  const details = tableAt(value);
  const path = stringOf(details.path);
  const refKind = ["branch", "tag", "rev"].find((kind) => typeof details[kind] === "string");
  return {
    package: stringOf(details.package) ?? key,
    version: stringOf(value) ?? stringOf(details.version),
    path: path === undefined ? undefined : resolvePath(folder, path),
    git: stringOf(details.git),
    rev: stringOf(details.rev),
    gitRef: refKind && `${refKind}=${details[refKind]}`,
    registry: stringOf(details.registry) ?? stringOf(details["registry-index"]),
  };
}
