import { dirname, join, resolve } from "node:path";
import type { Environment, FileProblem } from "../model";
import { ancestors } from "../paths";
import { type Patch, readPatches } from "./dependencies";
import { stringOf, stringsOf, type Table, type TomlFile, tableAt } from "./toml";

/** An entry of `[source]`. */
interface Source {
  readonly url?: string;
  readonly replaceWith?: string;
  /** Absolute. */
  readonly directory?: string;
}

/** What matters to us of all the `.cargo/config.toml` files that apply in a folder, and of Cargo's variables. */
export interface Config {
  /** With the entries of `[registries]`. */
  readonly sources: ReadonlyMap<string, Source>;
  readonly patches: readonly Patch[];
  /** `build.target`. */
  readonly targets: readonly string[];
  /** Where the output of build scripts is left, if not in the workspace's `target`. Absolute. */
  readonly buildFolder: string | undefined;
  readonly rustflags: {
    readonly environment: readonly string[] | undefined;
    /** By triple or `cfg(..)`. */
    readonly targets: readonly (readonly [key: string, flags: readonly string[]])[];
    readonly build: readonly string[];
  };
  readonly problems: readonly FileProblem[];
}

export const DEFAULT_REGISTRY = "crates-io";

type TomlReader = (path: string) => TomlFile | undefined;

/** The nearest folder that has a configuration. All the folders between see the same. */
export function configuredFolder(start: string, toml: TomlReader): string | undefined {
  return [...ancestors(start)].find((folder) => fileIn(join(folder, ".cargo"), toml));
}

/** Cargo prefers the old name without an extension. */
function fileIn(folder: string, toml: TomlReader): TomlFile | undefined {
  return toml(join(folder, "config")) ?? toml(join(folder, "config.toml"));
}

export function readConfig(start: string | undefined, cargoHome: string, env: Environment, toml: TomlReader): Config {
  const above = start === undefined ? [] : [...ancestors(start)].map((folder) => join(folder, ".cargo"));
  // The nearest comes first and wins.
  const files = [...new Set([...above, cargoHome])].flatMap((folder) => fileIn(folder, toml) ?? []);
  const origins = files.map(({ path, table }) => ({ folder: dirname(dirname(path)), table }));
  const tables = origins.map(({ table }) => table);

  const sources = new Map<string, Source>();
  for (const { folder, table } of origins) {
    for (const [name, value] of Object.entries({ ...tableAt(table, "registries"), ...tableAt(table, "source") })) {
      const details = tableAt(value);
      const directory = stringOf(details.directory);
      const nearer = sources.get(name);
      const local = details["local-registry"] === undefined ? undefined : "file:///";
      sources.set(name, {
        url: nearer?.url ?? stringOf(details.registry ?? details.git ?? details.index) ?? local,
        replaceWith: nearer?.replaceWith ?? stringOf(details["replace-with"]),
        directory: nearer?.directory ?? (directory === undefined ? undefined : resolve(folder, directory)),
      });
    }
  }

  const folderAt = (key: string, variable: string | undefined): string | undefined => {
    if (variable) return resolve(variable);
    const origin = origins.find(({ table }) => stringOf(tableAt(table, "build")[key]) !== undefined);
    return origin && resolve(origin.folder, String(tableAt(origin.table, "build")[key]));
  };
  const targetKeys = new Set(tables.flatMap((table) => Object.keys(tableAt(table, "target"))));
  return {
    sources,
    patches: origins.flatMap(readPatches),
    targets: env.CARGO_BUILD_TARGET ? [env.CARGO_BUILD_TARGET] : wordsAt(tables, ["build"], "target"),
    buildFolder:
      folderAt("build-dir", env.CARGO_BUILD_BUILD_DIR) ??
      folderAt("target-dir", env.CARGO_TARGET_DIR || env.CARGO_BUILD_TARGET_DIR),
    rustflags: {
      environment:
        env.CARGO_ENCODED_RUSTFLAGS?.split("\x1f") ?? (env.RUSTFLAGS === undefined ? undefined : words(env.RUSTFLAGS)),
      targets: [...targetKeys].sort().map((key) => [key, wordsAt(tables, ["target", key], "rustflags")]),
      build: [...wordsAt(tables, ["build"], "rustflags"), ...words(env.CARGO_BUILD_RUSTFLAGS ?? "")],
    },
    problems: files.flatMap(({ problem }) => problem ?? []),
  };
}

/** The nearest string, or else all the lists joined, the nearest last. */
function wordsAt(tables: readonly Table[], path: readonly string[], key: string): string[] {
  const values = tables.map((table) => tableAt(table, ...path)[key]).filter((value) => value !== undefined);
  const [nearest] = values;
  return typeof nearest === "string" ? words(nearest) : values.reverse().flatMap(stringsOf);
}

function words(text: string): string[] {
  return text.split(/\s+/).filter(Boolean);
}

/** One spelling for a source that is given by name or by URL. */
export function sourceId(source: string, { sources }: Config): string {
  if (source === DEFAULT_REGISTRY) return source;
  const url = canonicalUrl(sources.get(source)?.url ?? source);
  return /\/(rust-lang\/crates\.io-index|index\.crates\.io)$/.test(url) ? DEFAULT_REGISTRY : url;
}

/** What stands in for a source, given by name or by URL, at the end of its chain of `replace-with`. */
export function replacementOf(source: string, config: Config): Source | undefined {
  const { sources } = config;
  const wanted = sourceId(source, config);
  let current = [...sources].find(([name, { replaceWith }]) => replaceWith && sourceId(name, config) === wanted)?.[1];
  for (let steps = 0; current?.replaceWith !== undefined && steps < sources.size; steps++) {
    current = sources.get(current.replaceWith);
  }
  return current;
}

/** Without the kind of source in front, the revision behind, and the differences that Cargo ignores. */
export function canonicalUrl(source: string): string {
  return source.replace(/^((git|registry|sparse)\+)+|\/?(\.git)?\/?([?#].*)?$/g, "").toLowerCase();
}
