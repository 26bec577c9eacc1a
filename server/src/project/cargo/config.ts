import { dirname, join, resolve } from "node:path";
import type { FileProblem } from "../model";
import { ancestors } from "../paths";
import { type Request, readPatches } from "./dependencies";
import { stringOf, type TomlFile, tableAt } from "./toml";

/** An entry of `[source]`. */
interface Source {
  readonly url?: string;
  readonly replaceWith?: string;
  /** Absolute. */
  readonly directory?: string;
}

/** What matters to us of all the `.cargo/config.toml` files that apply to a workspace. */
export interface Config {
  readonly sources: ReadonlyMap<string, Source>;
  readonly patches: readonly Request[];
  /** `build.target` is set, so the host says nothing about the target. */
  readonly crossCompiles: boolean;
  readonly problems: readonly FileProblem[];
}

export const DEFAULT_REGISTRY = "crates-io";

export function readConfig(root: string, cargoHome: string, toml: (path: string) => TomlFile | undefined): Config {
  const folders = new Set([...[...ancestors(root)].map((folder) => join(folder, ".cargo")), cargoHome]);
  // The nearest comes first and wins. Cargo prefers the old name without an extension.
  const files = [...folders].flatMap(
    (folder) => toml(join(folder, "config")) ?? toml(join(folder, "config.toml")) ?? [],
  );
  const origins = files.map(({ path, table }) => ({ folder: dirname(dirname(path)), table }));

  const sources = new Map<string, Source>();
  for (const { folder, table } of origins) {
    for (const name of Object.keys(tableAt(table, "source"))) {
      const details = tableAt(table, "source", name);
      const directory = stringOf(details.directory);
      const nearer = sources.get(name);
      sources.set(name, {
        url: nearer?.url ?? stringOf(details.registry ?? details.git),
        replaceWith: nearer?.replaceWith ?? stringOf(details["replace-with"]),
        directory: nearer?.directory ?? (directory === undefined ? undefined : resolve(folder, directory)),
      });
    }
  }
  return {
    sources,
    patches: origins.flatMap(readPatches),
    crossCompiles: origins.some(({ table }) => tableAt(table, "build").target !== undefined),
    problems: files.flatMap(({ problem }) => problem ?? []),
  };
}

/** What stands in for a source, given by name or by URL, at the end of its chain of `replace-with`. */
export function replacementOf(source: string, { sources }: Config): Source | undefined {
  const wanted = canonicalUrl(source);
  let current = sources.get(source) ?? [...sources.values()].find(({ url }) => url && canonicalUrl(url) === wanted);
  for (let steps = 0; current?.replaceWith !== undefined && steps < sources.size; steps++) {
    current = sources.get(current.replaceWith);
  }
  return current;
}

/** Without the kind of source in front, the revision behind, and the differences that Cargo ignores. */
export function canonicalUrl(source: string): string {
  return source.replace(/^((git|registry|sparse)\+)+|\/?(\.git)?\/?([?#].*)?$/g, "").toLowerCase();
}
