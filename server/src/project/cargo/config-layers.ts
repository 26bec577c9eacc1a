/** The sources of Cargo's configuration: `--config`, the files from a folder upwards, and the files that they include. */
import { dirname, isAbsolute, join, resolve } from "node:path";
import type { FileProblem } from "../model";
import { ancestors } from "../paths";
import type { Origin } from "./dependencies";
import { readToml, stringOf, type TomlFile, tableAt } from "./toml";

export type TomlReader = (path: string) => TomlFile | undefined;

/** One file, or one `--config`. Its `folder` is what its paths are relative to. */
export interface Layer extends Origin {
  /** A flag wins over Cargo's variables, and a file does not. */
  readonly isFlag: boolean;
  readonly problem?: FileProblem;
}

/** The nearest folder that has a configuration. All the folders between see the same. */
export function configuredFolder(start: string, toml: TomlReader): string | undefined {
  return [...ancestors(start)].find((folder) => fileIn(join(folder, ".cargo"), toml));
}

/** Cargo prefers the old name without an extension. */
function fileIn(folder: string, toml: TomlReader): TomlFile | undefined {
  return toml(join(folder, "config")) ?? toml(join(folder, "config.toml"));
}

/** The strongest first. */
export function layersOfFiles(start: string | undefined, cargoHome: string, toml: TomlReader): Layer[] {
  const above = start === undefined ? [] : [...ancestors(start)].map((folder) => join(folder, ".cargo"));
  const files = [...new Set([...above, cargoHome])].flatMap((folder) => fileIn(folder, toml) ?? []);
  return files.flatMap((file) => withIncluded(file, false, toml, new Set()));
}

/** The strongest, which is the last on the command line, first. */
export function layersOfFlags(flags: readonly string[], workingFolder: string, toml: TomlReader): Layer[] {
  return flags.toReversed().flatMap((text): Layer[] => {
    const file = isAbsolute(text) ? toml(text) : undefined;
    if (file) return withIncluded(file, true, toml, new Set());
    return [{ folder: workingFolder, table: readToml("", { kind: "text", text })?.table ?? {}, isFlag: true }];
  });
}

/** A file wins over those that it includes, and a later one of those over an earlier one. */
function withIncluded(file: TomlFile, isFlag: boolean, toml: TomlReader, seen: Set<string>): Layer[] {
  const { path, table } = file;
  if (seen.has(path)) return [];
  seen.add(path);
  let { problem } = file;
  const included = [table.include ?? []].flat().flatMap((entry: unknown) => {
    const written = stringOf(entry) ?? stringOf(tableAt(entry).path);
    const found = written === undefined ? undefined : toml(resolve(dirname(path), written));
    if (!found && tableAt(entry).optional !== true) {
      problem ??= { path, message: `\`include\` names no file that exists: \`${written ?? ""}\`` };
    }
    return found ?? [];
  });
  const own = { folder: dirname(dirname(path)), table, isFlag, problem };
  return [own, ...included.reverse().flatMap((each) => withIncluded(each, isFlag, toml, seen))];
}
