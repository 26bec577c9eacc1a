import { resolve } from "node:path";
import type { Environment, FileProblem } from "../model";
import type { Layer } from "./config-layers";
import { type Patch, readPatches } from "./dependencies";
import { stringOf, stringsOf, tableAt } from "./toml";

/** An entry of `[source]`. */
interface Source {
  readonly url?: string;
  readonly replaceWith?: string;
  /** Absolute. */
  readonly directory?: string;
}

/** All that a key can be looked up in. */
interface Settings {
  /** The strongest first. */
  readonly layers: readonly Layer[];
  readonly env: Environment;
}

/** What matters to us of all the `.cargo/config.toml` files that apply in a folder, and of Cargo's variables. */
export interface Config extends Settings {
  /** With the entries of `[registries]`. */
  readonly sources: ReadonlyMap<string, Source>;
  readonly patches: readonly Patch[];
  /** `build.target`. */
  readonly targets: readonly string[];
  readonly rustflags: {
    readonly environment: readonly string[] | undefined;
    readonly byCfg: readonly (readonly [key: string, flags: readonly string[]])[];
    readonly build: readonly string[];
  };
  readonly problems: readonly FileProblem[];
}

export const DEFAULT_REGISTRY = "crates-io";

export function readConfig(layers: readonly Layer[], env: Environment): Config {
  const settings = { layers, env };
  const sources = new Map<string, Source>();
  for (const { folder, table } of layers) {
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

  const targetKeys = new Set(layers.flatMap(({ table }) => Object.keys(tableAt(table, "target"))));
  const cfgKeys = [...targetKeys].filter((key) => key.startsWith("cfg(")).sort();
  const target = stringOf(configValueAt(settings, "build", "target")?.value);
  return {
    ...settings,
    sources,
    patches: layers.flatMap(readPatches),
    targets: target === undefined ? wordsAt(settings, "build", "target") : [target],
    rustflags: {
      environment:
        env.CARGO_ENCODED_RUSTFLAGS?.split("\x1f") ?? (env.RUSTFLAGS === undefined ? undefined : words(env.RUSTFLAGS)),
      byCfg: cfgKeys.map((key) => [key, wordsAt({ layers, env: {} }, "target", key, "rustflags")]),
      build: wordsAt(settings, "build", "rustflags"),
    },
    problems: layers.flatMap(({ problem }) => problem ?? []),
  };
}

/** Cargo splits the key at every dot, also at that of `thumbv8m.main-none-eabi`. */
export function rustflagsFor(triple: string, config: Config): string[] {
  return wordsAt(config, "target", ...triple.split("."), "rustflags");
}

/** What a variable is for build scripts and for `env!`, if `[env]` has it. */
export function configuredVariable(name: string, { layers, env }: Config): string | undefined {
  const field = (key: string): Value | undefined => configValueAt({ layers, env: {} }, "env", name, key);
  const whole = configValueAt({ layers, env: {} }, "env", name);
  if (!whole) return undefined;
  const { value, folder = "" } = field("value") ?? whole;
  const written = typeof value === "string" && field("relative")?.value === true ? resolve(folder, value) : value;
  return (field("force")?.value === true ? undefined : env[name]) ?? stringOf(written);
}

interface Value {
  readonly value: unknown;
  /** What a path in it is relative to; undefined for a variable. */
  readonly folder?: string;
}

/** The strongest value of a dotted key. */
export function configValueAt(settings: Settings, ...keys: string[]): Value | undefined {
  return valuesAt(settings, keys)[0];
}

function valuesAt({ layers, env }: Settings, keys: readonly string[]): Value[] {
  const among = (areFlags: boolean): Value[] =>
    layers
      .filter(({ isFlag }) => isFlag === areFlags)
      .map(({ folder, table }) => ({ folder, value: tableAt(table, ...keys.slice(0, -1))[keys.at(-1) ?? ""] }));
  const variable = env[`CARGO_${keys.join("_").replaceAll("-", "_").toUpperCase()}`] || undefined;
  return [...among(true), { value: variable }, ...among(false)].filter(({ value }) => value !== undefined);
}

/** Lists are joined, the strongest last. A string in a file hides those of weaker files, while a variable adds to them. */
function wordsAt(settings: Settings, ...keys: string[]): string[] {
  const values = valuesAt(settings, keys);
  const last = values.findIndex(({ value, folder }) => typeof value === "string" && folder !== undefined);
  return (last < 0 ? values : values.slice(0, last + 1))
    .reverse()
    .flatMap(({ value }) => (typeof value === "string" ? words(value) : stringsOf(value)));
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
