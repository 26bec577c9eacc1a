/** The cargo commands that between them compile, and leave out, each piece of a package's code that is under a `cfg`. */
import type { CrateGraph } from "../../names/crate";
import {
  formulaOf,
  onPlatform,
  platformOptionsOf,
  possibly,
  surely,
  withBuildOptions,
} from "../../project/build-options";
import { allOf, both, type Condition, not, option } from "../../project/conditions";
import type { Configuration } from "../../project/configuration";
import type { CrateInfo } from "../../project/model";
import { hostPlatform } from "../../project/platforms";
import { platformOf, platformsFor } from "../platform-choice";
import { ConfigurationSpace } from "../space";
import { isOfPackage, type PackageCrate, Views } from "../views";
import { commandFor, configurationOf, quoted } from "../wording";
import { Cover, type Goal, type Setting } from "./cover";
import { piecesOf, whenRootHas } from "./pieces";

export interface MatrixEntry {
  readonly command: string;
  readonly configuration: Configuration;
}

export interface Matrix {
  readonly entries: readonly MatrixEntry[];
  /** False if a limit was reached, so that some piece may be in no build. */
  readonly isComplete: boolean;
}

/** Nothing is known of a platform that rustc does not list, so its view switches off no code of any platform. */
const ANY_PLATFORM = "any.json";

/** `targets` are the crates of one member of a workspace. */
export function matrixOf(graph: CrateGraph, targets: readonly CrateInfo[]): Matrix {
  const views = new Views(graph.db);
  const crates = targets.filter(isOfPackage);
  const main = mainCrate(crates);
  const manifest = main?.origin.build.workspace.cargo.manifests.packageAt(main.origin.folder);
  if (!main || !manifest) return { entries: [], isComplete: true };
  const space = new ConfigurationSpace(graph, views, main, manifest);
  const opened = (info: PackageCrate) => graph.crateOf(views.open(ANY_PLATFORM).crateOf(info));

  // A benchmark that needs a nightly compiler would fail a build that has much else to do.
  const usable = crates.filter((info) => !isForDevelopment(info) || whenRootHas(opened(info), "feature") !== true);
  const goals = usable.flatMap((info) => {
    const isAlwaysBuilt = info.origin.target.requiredFeatures.length === 0 && info !== main;
    const { compiled, leftOutAlone } = piecesOf(opened(info));
    const everywhere = [...(isAlwaysBuilt ? [] : [true]), ...compiled, ...[...compiled].map(not)];
    // These find the code that counts on its neighbour. Sought on every platform, they would double the list.
    const isPlain = ({ triple, tests }: Setting): boolean => triple === main.triple && !tests;
    return [
      ...everywhere.flatMap((condition) => goalsFor(info, condition, () => true)),
      ...[...leftOutAlone].flatMap((condition) => goalsFor(info, condition, isPlain)),
    ];
  });

  const [withoutStd, onNightly] = [whenRootHas(opened(main), "no_std"), whenRootHas(opened(main), "feature")];
  const conditions = [withoutStd, onNightly, ...goals.map(({ condition }) => condition)];
  const settings = platformsOf(space, conditions).flatMap((triple): Setting[] => {
    const hasStd = platformOf(triple)?.hasStd !== false;
    return (hasStd ? [false, true] : [false]).map((tests) => ({
      triple,
      tests,
      required: hasStd || surely(settled(withoutStd, triple, tests)),
      preferred: onNightly === true || not(surely(settled(onNightly, triple, tests))),
    }));
  });

  const cover = new Cover(space, goals);
  const entries = cover.buildsFor(settings).map(({ invocation, met }) => {
    const flags = new Set([...met].flatMap(({ crate }) => (crate === main ? [] : flagFor(crate))));
    return {
      command: [commandFor(invocation, "", space), ...flags].join(" "),
      configuration: configurationOf(invocation, space),
    };
  });
  return { entries, isComplete: !cover.hasMetLimit };
}

/** The crate that every command builds: the library, or else a binary that needs no feature. */
function mainCrate(crates: readonly PackageCrate[]): PackageCrate | undefined {
  const rank = (info: PackageCrate): number => {
    const { kind, requiredFeatures } = info.origin.target;
    return kind === "lib" ? 0 : kind === "bin" ? 1 + Math.sign(requiredFeatures.length) : kind === "build" ? 4 : 3;
  };
  return crates.toSorted((a, b) => rank(a) - rank(b))[0];
}

function isForDevelopment({ origin }: PackageCrate): boolean {
  return ["test", "example", "bench"].includes(origin.target.kind);
}

/** The flag that builds a crate, unless `cargo check` or `--tests` does. */
function flagFor({ origin: { target } }: PackageCrate): string[] {
  if (target.kind === "example") return ["--examples"];
  const needsName = target.kind === "bench" || (target.kind === "test" && !target.isTested);
  return needsName ? [`--${target.kind} ${quoted(target.writtenName)}`] : [];
}

interface CrateGoal extends Goal {
  readonly crate: PackageCrate;
  readonly condition: Condition;
}

/**
 * A build script may set the options that no command decides. So the condition is sought however they are set, and, since
 * that may be impossible, also for some setting of them.
 */
function goalsFor(crate: PackageCrate, condition: Condition, isSoughtIn: (setting: Setting) => boolean): CrateGoal[] {
  const { folder, side, target } = crate.origin;
  const required = allOf(
    target.requiredFeatures.map((name) =>
      name.includes("/") ? option(name) : formulaOf({ kind: "feature", folder, side, name }),
    ),
  );
  const isScript = target.kind === "build";
  return [surely, possibly].map((decide) => ({
    crate,
    condition,
    formulaIn(setting) {
      const { triple, tests } = setting;
      const isBuilt = isForDevelopment(crate) ? tests : !tests || target.isTested;
      if (!isBuilt || !isSoughtIn(setting)) return false;
      const isTest = tests && !isScript && target.kind !== "example";
      return both(required, decide(settled(condition, isScript ? crate.triple : triple, isTest)));
    },
  }));
}

function settled(condition: Condition, triple: string | undefined, isTest: boolean): Condition {
  return withBuildOptions(onPlatform(condition, triple), ({ kind }) => (kind === "test" ? isTest : undefined));
}

/**
 * The target of `--target` alone; or else those that the package lists; or else the host, tier 1 and those that the
 * conditions name, the nearest first. rustup cannot install a target of tier 3, so none is chosen unless it is listed.
 */
function platformsOf(space: ConfigurationSpace, conditions: readonly Condition[]): (string | undefined)[] {
  const { triple } = space.crate;
  if (space.runsOnHost || space.workspace.settings.get().target !== undefined) return [triple];
  const listed = space.listedTriples;
  if (listed) return [...new Set([...listed.filter((each) => each === triple), ...listed])];
  const options = platformOptionsOf(conditions);
  const named = platformsFor(options, hostPlatform()).filter(({ tier }) => tier < 3);
  const kinds = new Map<string, string | undefined>();
  for (const each of [triple, ...named.map((platform) => platform.triple)]) {
    const platform = platformOf(each);
    const kind = [platform?.hasStd, ...options.map(({ name, value }) => platform?.options(name, value))].join();
    if (!kinds.has(kind)) kinds.set(kind, each);
  }
  return [...kinds.values()];
}
