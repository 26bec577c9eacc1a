/** The platforms on which a package's names have to resolve: those that it lists, or else the host and those that it claims. */
import { dirname } from "node:path";
import type { Crate, CrateGraph } from "../../names/crate";
import { stringsOf, tableAt } from "../../project/cargo/toml";
import { FOREIGN_MARKS } from "../../project/folder-marks";
import { childPath } from "../../project/paths";
import {
  allPlatforms,
  hostPlatform,
  type Platform,
  type PlatformOption,
  platformNamed,
  platformOptionName,
  platformOptionNamed,
} from "../../project/platforms";
import { query, sameElements } from "../../query/database";
import type { SourceFile } from "../../sources/source-file";
import { Lexer, quotedValue } from "../../syntax";
import { nearestFirst, type Triple } from "../platform-choice";
import type { ConfigurationSpace } from "../space";

/** The current platform comes first, if it is supported. */
export function platformsForNames(space: ConfigurationSpace): readonly Triple[] {
  const { triple } = space.crate;
  if (space.runsOnHost) return [triple];
  const all = space.listedTriples ?? [triple, space.hostTriple, ...claimedBy(space.graph.crateOf(space.crate))];
  return [...new Set([...all.filter((each) => each === triple), ...all])];
}

/** An option claims the nearest platform of tier 1 or 2 that has it, and a family its platforms of tier 1. */
const claimedBy = query(
  "claimed platforms",
  (crate: Crate): readonly string[] => {
    const { origin } = crate.info;
    const manifest = origin?.build.workspace.cargo.manifests.packageAt(origin.folder);
    const keys = Object.keys(tableAt(manifest?.table, "target"));
    const docs = tableAt(manifest?.table, "package", "metadata", "docs", "rs");
    const triples = [...keys, ...stringsOf([docs["default-target"], docs.targets].flat())];
    const named = new Set([...keys.flatMap(optionsNamedIn), ...sourcesBeside(crate).flatMap(optionsOfFile)]);
    const options = [...named].flatMap((name) => platformOptionNamed(name) ?? []);
    const usable = usablePlatforms();
    const claimed = [
      ...triples.flatMap((triple) => platformNamed(triple) ?? []),
      ...options.flatMap((each) => claimOf(each, usable)),
    ];
    return usable.filter((each) => each !== hostPlatform() && claimed.includes(each)).map(({ triple }) => triple);
  },
  { equals: sameElements },
);

let installable: readonly Platform[] | undefined;

/** Those of tiers 1 and 2, the nearest to the host first. */
function usablePlatforms(): readonly Platform[] {
  installable ??= nearestFirst(
    allPlatforms().filter(({ tier }) => tier < 3),
    hostPlatform(),
  );
  return installable;
}

function claimOf({ name, value }: PlatformOption, usable: readonly Platform[]): Platform[] {
  const nearest = (key: string, wanted: string | undefined): Platform[] =>
    usable.filter(({ options }) => options(key, wanted) === true).slice(0, 1);
  const family = name === "target_family" ? value : name;
  // Code that asks for Unix has some other platform in mind.
  if (family === "unix") return ["linux", "macos", "windows"].flatMap((system) => nearest("target_os", system));
  return nearest(name, value);
}

/** The files in the folder of the crate's root and below it, short of other packages and of Cargo's output. */
function sourcesBeside({ graph, info }: Crate): SourceFile[] {
  return sourcesIn(graph, dirname(info.rootFile));
}

export function sourcesIn({ files, sources }: CrateGraph, top: string): SourceFile[] {
  const found: SourceFile[] = [];
  const folders = [top];
  for (const folder of folders) {
    const entries = files.list(folder);
    if (folder !== folders[0] && entries.some(({ name }) => FOREIGN_MARKS.includes(name))) continue;
    for (const { kind, name } of entries) {
      if (kind === "folder" && !name.startsWith(".")) folders.push(childPath(folder, name));
      else if (name.endsWith(".rs")) found.push(sources.at(childPath(folder, name)));
    }
  }
  return found;
}

const optionsOfFile = query(
  "platform options of a file",
  (file: SourceFile): readonly string[] => optionsNamedIn(file.textForSearch() ?? ""),
  { equals: sameElements },
);

const CLAIMING = ["unix", "windows", "target_os", "target_family", "target_arch"];

/** The systems, families and architectures in the input of each `cfg`, `cfg_attr`, `cfg!` and `cfg_select!` of a text. */
export function optionsNamedIn(text: string): string[] {
  if (!text.includes("cfg") || !CLAIMING.some((key) => text.includes(key))) return [];
  const names = new Set<string>();
  let [depth, depthOfCfg, isExpected] = [0, Number.POSITIVE_INFINITY, false];
  for (const lexer = new Lexer(text); lexer.next(); ) {
    if (lexer.kind === "open" && isExpected) depthOfCfg = Math.min(depthOfCfg, depth);
    if (lexer.kind === "open") depth++;
    if (lexer.kind === "close" && --depth === depthOfCfg) depthOfCfg = Number.POSITIVE_INFINITY;
    isExpected = lexer.is("cfg") || lexer.is("cfg_attr") || lexer.is("cfg_select") || (isExpected && lexer.is("!"));
    const name = depth > depthOfCfg && lexer.kind === "word" ? CLAIMING.find((key) => lexer.is(key)) : undefined;
    if (name === undefined) continue;
    const after = new Lexer(text, lexer.end);
    const hasValue = after.next() && after.is("=") && after.next() && after.kind === "string";
    names.add(platformOptionName({ name, value: hasValue ? quotedValue(after.written) : undefined }));
  }
  return [...names];
}
