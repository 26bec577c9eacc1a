/**
 * What a package's build script left on the disk when Cargo last ran it. Nothing is run here.
 *
 * For each run, Cargo keeps a folder `build/NAME-HASH` with the script's `output` and its `out` folder, and a fingerprint
 * under `.fingerprint/NAME-HASH`. That fingerprint leads to the one of the script's compilation, which has the features,
 * and whose own folder lists the script's sources. From Cargo 1.100, all that belongs to a run lies in `build/NAME/HASH`.
 * Neither layout is promised, so whatever does not fit is passed over.
 */
import { basename, dirname, join, resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { attempt } from "../../support/errors";
import type { CfgOptions } from "../cfg";
import type { Files } from "../files";
import type { BuildScriptOutput } from "../model";
import { parseCfgSpec } from "../options";
import type { Build } from "./build";
import type { Side } from "./features";
import type { Manifest } from "./manifest";
import { buildFolderOf } from "./output-folders";
import { currentProfile, profileFolder } from "./profiles";
import { readRustflags } from "./rustflags";
import { isStale, type ScriptRun } from "./staleness";
import { buildScriptOf } from "./targets";
import { stringOf, stringsOf, type Table, tableAt, tablesOf } from "./toml";

const PROFILES = ["debug", "release"];

/** That of the newest run with this build's target, features and flags; undefined if there is none, or it is stale. */
export function buildScriptOutput(build: Build, manifest: Manifest, side: Side): BuildScriptOutput | undefined {
  const { cargo, root } = build.workspace;
  const { files } = cargo;
  const script = buildScriptOf(manifest, files);
  if (!script) return undefined;
  const hostFolder = buildFolderOf(build.workspace);
  const named = side === "target" ? build.namedTarget() : undefined;
  const ownFolder = named === undefined ? hostFolder : join(hostFolder, basename(named, ".json"));

  for (const profile of new Set([profileFolder(currentProfile(build.workspace)), ...PROFILES])) {
    const units = (folder: string): Unit[] => unitsOf(manifest.name, join(folder, profile), files);
    const runs = units(ownFolder).flatMap((unit): UnitRun[] => {
      const ran = fingerprintOf(unit, "run-build-script-", files);
      const flags = readRustflags(stringsOf(ran?.details.rustflags)).cfg;
      if (!ran || !isDeepStrictEqual(flags, build.compilerOf(side).cfg)) return [];
      const compilation = units(hostFolder).find((other) => {
        const compiled = fingerprintOf(other, "build-script-", files);
        if (!compiled || !ran.text.includes(`,${compiled.value}]`)) return false;
        const features = attempt(() => JSON.parse(stringOf(compiled.details.features) ?? ""));
        return isDeepStrictEqual(new Set(stringsOf(features)), build.featuresOf(manifest, side));
      });
      const scriptFiles = compilation ? sourcesOf(compilation, root, files) : [];
      const startedMs = files.modifiedMs(unit.stdout);
      // Several versions of a package have the same name.
      if (!scriptFiles.includes(script.rootFile) || startedMs === undefined) return [];
      return [{ unit, startedMs, scriptFiles, triggers: tablesOf(ran.details.local) }];
    });
    const [newest] = runs.sort((a, b) => b.startedMs - a.startedMs);
    if (newest && !isStale(newest, manifest, build.workspace)) return outputOf(newest, manifest, files);
  }
  return undefined;
}

/** What the script has set is true, and the rest of what it has declared is false. */
export function scriptOptions({ cfg, declaredCfg }: BuildScriptOutput): CfgOptions {
  const set = cfg.flatMap((spec) => parseCfgSpec(spec) ?? []);
  return (name, value) => {
    if (set.some((spec) => spec.name === name && spec.value === value)) return true;
    return declaredCfg.includes(name) && !SET_BY_OTHERS.test(name) ? false : undefined;
  };
}

/** A script may declare these, to add a value or for an old Cargo, and leave them to rustc or Cargo to set. */
const SET_BY_OTHERS = /^(target_.*|feature|test|doc|doctest|docsrs|miri|panic|debug_assertions)$/;

/** Where Cargo keeps the files of a compilation or a run. */
interface Unit {
  readonly fingerprints: string;
  /** The folder that a compilation writes to. */
  readonly artifacts: string;
  /** A run's `OUT_DIR`. */
  readonly outDir: string;
  /** The file with what a run printed. */
  readonly stdout: string;
}

interface UnitRun extends ScriptRun {
  readonly unit: Unit;
}

function unitsOf(name: string, folderOfProfile: string, files: Files): Unit[] {
  const parent = join(folderOfProfile, "build");
  const flat = files
    .list(parent)
    .filter((entry) => entry.name.startsWith(name) && /^-[0-9a-f]{16}$/.test(entry.name.slice(name.length)))
    .map((entry): Unit => {
      const folder = join(parent, entry.name);
      const fingerprints = join(folderOfProfile, ".fingerprint", entry.name);
      return { fingerprints, artifacts: folder, outDir: join(folder, "out"), stdout: join(folder, "output") };
    });
  const nested = files.list(join(parent, name)).map((entry): Unit => {
    const folder = join(parent, name, entry.name);
    const outDir = join(folder, "out");
    return {
      fingerprints: join(folder, "fingerprint"),
      artifacts: outDir,
      outDir,
      stdout: join(folder, "run", "stdout"),
    };
  });
  return [...flat, ...nested];
}

/** Cargo empties a fingerprint before it does the work again, so one that is whole is of work that succeeded. */
function fingerprintOf(
  { fingerprints }: Unit,
  prefix: string,
  files: Files,
): { value: bigint; text: string; details: Table } | undefined {
  const name = files
    .list(fingerprints)
    .find((entry) => entry.name.startsWith(prefix) && !entry.name.endsWith(".json"))?.name;
  const hex = name === undefined ? "" : textOf(join(fingerprints, name), files);
  if (!/^[0-9a-f]{16}$/.test(hex)) return undefined;
  // The text is kept, since the fingerprints in it have more digits than a number holds.
  const text = textOf(join(fingerprints, `${name}.json`), files);
  const littleEndian = hex.match(/../g)?.reverse().join("");
  return { value: BigInt(`0x${littleEndian}`), text, details: tableAt(attempt(() => JSON.parse(text))) };
}

/** From the file that rustc writes for `make`, which has a line `PATH:` for each source. */
function sourcesOf({ artifacts: folder }: Unit, workspaceRoot: string, files: Files): string[] {
  const name = files.list(folder).find((entry) => entry.name.endsWith(".d"))?.name;
  return (name === undefined ? [] : textOf(join(folder, name), files).split(/\r?\n/))
    .filter((line) => line.endsWith(":") && !line.startsWith("#"))
    .map((line) => resolve(workspaceRoot, line.slice(0, -1).replaceAll("\\ ", " ")));
}

function outputOf({ unit, scriptFiles }: UnitRun, manifest: Manifest, files: Files): BuildScriptOutput {
  const { outDir, stdout } = unit;
  // The build folder may have been moved since.
  const oldOutDir = textOf(join(dirname(stdout), "root-output"), files) || outDir;
  const env: Record<string, string> = { OUT_DIR: outDir };
  const set: string[] = [];
  const declared: string[] = [];
  for (const line of textOf(stdout, files).split("\n")) {
    const [, key, value = ""] = /^cargo::?rustc-(cfg|check-cfg|env)=(.*)/.exec(line.trim()) ?? [];
    const equals = value.indexOf("=");
    if (key === "cfg") set.push(value);
    if (key === "check-cfg") declared.push(...namesDeclaredBy(value));
    if (key === "env" && equals > 0)
      env[value.slice(0, equals)] = value.slice(equals + 1).replaceAll(oldOutDir, outDir);
  }
  const mayReadFeatures =
    manifest.features.size > 0 && scriptFiles.some((path) => textOf(path, files).toLowerCase().includes("feature"));
  return { env, cfg: set, declaredCfg: declared, mayReadFeatures };
}

/** `cfg(a, b)` or `cfg(a, values(..))`. */
function namesDeclaredBy(declaration: string): string[] {
  return declaration.replace(/^\s*cfg\s*\(|\bvalues\s*\(.*|\)\s*$/g, "").match(/\w+/g) ?? [];
}

function textOf(path: string, files: Files): string {
  const content = files.read(path);
  return content.kind === "text" ? content.text : "";
}
