import { basename, dirname, join, resolve } from "node:path";
import type { Files } from "../files";
import type { Edition } from "../model";
import { isWithin } from "../paths";
import { editionOf, type Manifest } from "./manifest";
import { isTable, stringOf, stringsOf, type Table, tableAt, tablesOf } from "./toml";

export interface Target {
  readonly kind: "lib" | "bin" | "example" | "test" | "bench" | "build";
  /** As code spells it, with underscores. */
  readonly name: string;
  /** As Cargo's flags take it. */
  readonly writtenName: string;
  readonly rootFile: string;
  /** Whether `--tests` builds it. */
  readonly isTested: boolean;
  /** Only where it differs from the package's. */
  readonly edition?: Edition;
  readonly requiredFeatures: readonly string[];
}

const DISCOVERY = {
  bin: { folder: "src/bin", switch: "autobins" },
  example: { folder: "examples", switch: "autoexamples" },
  test: { folder: "tests", switch: "autotests" },
  bench: { folder: "benches", switch: "autobenches" },
} as const;

export function crateName(name: string): string {
  return name.replaceAll("-", "_");
}

export function targetAt(kind: Target["kind"], name: string, rootFile: string, details: Table = {}): Target {
  const requiredFeatures = stringsOf(details["required-features"]);
  const isTested =
    typeof details.test === "boolean" ? details.test : kind === "lib" || kind === "bin" || kind === "test";
  return {
    kind,
    name: crateName(name),
    writtenName: name,
    rootFile,
    isTested,
    edition: editionOf(details.edition),
    requiredFeatures,
  };
}

export function libraryName(manifest: Manifest): string {
  return crateName(stringOf(tableAt(manifest.table, "lib").name) ?? manifest.name);
}

export function libraryOf(manifest: Manifest, files: Files): Target | undefined {
  const { folder, table } = manifest;
  const declared = isTable(table.lib);
  if (!declared && tableAt(table, "package").autolib === false) return undefined;
  const lib = tableAt(table, "lib");
  const name = libraryName(manifest);
  const legacy = declared && manifest.edition === 2015 ? [`src/${name}.rs`] : [];
  const rootFile =
    pathOf(lib, folder) ?? ["src/lib.rs", ...legacy].map((path) => join(folder, path)).find(files.exists);
  return rootFile === undefined ? undefined : targetAt("lib", name, rootFile, lib);
}

export function targetsOf(manifest: Manifest, files: Files): Target[] {
  return [
    libraryOf(manifest, files) ?? [],
    ...(["bin", "example", "test", "bench"] as const).map((kind) => executablesOf(kind, manifest, files)),
    buildScriptOf(manifest, files) ?? [],
  ].flat();
}

/**
 * The targets that may reach a file, likeliest first: those whose root it is, then those whose root's folder holds it,
 * the deepest first. Last come the library and the binaries, which may point anywhere with `#[path]`.
 */
export function targetsFor(path: string, targets: readonly Target[]): Target[] {
  const rankOf = ({ kind, rootFile }: Target): number => {
    if (rootFile === path) return Number.MAX_SAFE_INTEGER;
    const folder = dirname(rootFile);
    // A build script sits above everything, yet rarely reaches any of it.
    if (kind === "build") return 0;
    return isWithin(folder, path) ? folder.length : kind === "lib" || kind === "bin" ? 0 : -1;
  };
  return targets
    .map((target) => ({ target, rank: rankOf(target) }))
    .filter(({ rank }) => rank >= 0)
    .sort((a, b) => b.rank - a.rank)
    .map(({ target }) => target);
}

export function buildScriptOf({ folder, table }: Manifest, files: Files): Target | undefined {
  const { build } = tableAt(table, "package");
  const rootFile = resolve(folder, stringOf(build) ?? "build.rs");
  return build !== false && files.exists(rootFile) ? targetAt("build", "build_script_build", rootFile) : undefined;
}

function executablesOf(kind: keyof typeof DISCOVERY, manifest: Manifest, files: Files): Target[] {
  const { folder, table, edition } = manifest;
  const found = discover(kind, join(folder, DISCOVERY[kind].folder), files);
  const main = join(folder, "src", "main.rs");
  if (kind === "bin" && files.exists(main)) found.unshift(targetAt(kind, manifest.name, main));

  const declared = tablesOf(table[kind]).flatMap((details) => {
    const name = stringOf(details.name) ?? manifest.name;
    const legacy = kind === "bin" && edition === 2015 ? legacyBinaryPaths(name, manifest, files) : [];
    const rootFile =
      pathOf(details, folder) ??
      found.find((target) => target.name === crateName(name))?.rootFile ??
      legacy.find(files.exists);
    return rootFile === undefined ? [] : [targetAt(kind, name, rootFile, details)];
  });
  // In edition 2015, declaring one target of a kind turns off the discovery of the others.
  const discovers = tableAt(table, "package")[DISCOVERY[kind].switch] ?? (edition !== 2015 || !declared.length);
  const isNew = (target: Target): boolean =>
    !declared.some(({ name, rootFile }) => name === target.name || rootFile === target.rootFile);
  return discovers ? [...declared, ...found.filter(isNew)] : declared;
}

function legacyBinaryPaths(name: string, manifest: Manifest, files: Files): string[] {
  const named = libraryOf(manifest, files) ? [] : [`${name}.rs`];
  return [...named, "main.rs", "bin/main.rs"].map((path) => join(manifest.folder, "src", path));
}

function discover(kind: Target["kind"], folder: string, files: Files): Target[] {
  return files.list(folder).flatMap((entry) => {
    const rootFile = join(folder, entry.name, entry.kind === "folder" ? "main.rs" : "");
    const isRoot = entry.kind === "folder" ? files.exists(rootFile) : entry.name.endsWith(".rs");
    return isRoot && !entry.name.startsWith(".") ? [targetAt(kind, basename(entry.name, ".rs"), rootFile)] : [];
  });
}

function pathOf(details: Table, folder: string): string | undefined {
  const path = stringOf(details.path);
  return path === undefined ? undefined : resolve(folder, path);
}
