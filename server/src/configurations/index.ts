/** The checks of code in the configurations other than the current one. */
import type { Surroundings } from "../body/nodes";
import { directivesAt, directivesIn, levelOf } from "../checks/levels";
import { BROKEN_CONFIGURATION, UNUSED_IN_CONFIGURATION } from "../checks/other-configurations";
import { emptyOutcome, levelInScope, type Outcome } from "../checks/run-checks";
import { isExternalCrate } from "../expand/definition";
import { CfgDependency } from "../names/cfg-dependency";
import { isSwitchedOff } from "../names/children";
import type { CrateGraph } from "../names/crate";
import type { ItemDef, Module } from "../names/defs";
import { isStrayFile } from "../names/lookup";
import { buildOptionsOf, onPlatform, platformOptionsOf, possibly } from "../project/build-options";
import { both, implies, not } from "../project/conditions";
import type { LintSetting } from "../project/model";
import type { Input } from "../query/database";
import { Interrupted } from "../query/interruption";
import type { SourceFile } from "../sources/source-file";
import { stackOf } from "../support/errors";
import { shortcuts } from "../support/shortcuts";
import type { Item, ItemKey } from "../syntax";
import { type Coverage, coverageOf } from "./coverage";
import { withDeadCodeConfirmed } from "./dead-code";
import { Exploration, type ViewResult } from "./exploration";
import { NameSearch } from "./names/search";
import { unusedIn } from "./names/unused";
import { isWorthSettling, type Risks, type RunChecks, risksIn } from "./risks";
import { ItemSearch, type SearchOutcome } from "./search";
import { ConfigurationSpace } from "./space";
import { declaredItemsOf, definitionIn, dependenciesAround, moduleIn, presenceOf, type Subject } from "./subject";
import { isOfPackage, type PackageCrate, Views } from "./views";
import { describeExtent } from "./wording";

const NOTHING: SearchOutcome = { ...emptyOutcome(), decided: [] };

/** The `cfg`s that rustc's own checks depend on, since only those checks can break a configuration. */
interface RiskDependencies {
  readonly all: readonly CfgDependency[];
  /**
   * Those that a view with the features open may see otherwise. A dependency's name that is undecided here is undecided
   * there too, so it counts only if further views would settle it.
   */
  readonly ofFeatures: readonly CfgDependency[];
}

const NO_DEPENDENCIES: RiskDependencies = { all: [], ofFeatures: [] };

type Searches = Readonly<Record<"checks" | "names", (key: ItemKey) => SearchOutcome>>;

export interface FileSearches {
  /** The items whose searches have not been taken yet, including those that are switched off. */
  readonly left: ReadonlySet<ItemKey>;
  /** The searches that may find something in the item. Each is handed out once. */
  take(key: ItemKey): (() => SearchOutcome)[];
}

export class Configurations {
  private readonly views: Views;
  private readonly spaceOf: (crate: PackageCrate) => ConfigurationSpace | undefined;
  /** The outcomes are keyed by a file's body cache, so they are dropped when its bodies are. */
  private readonly outcomes = new WeakMap<object, WeakMap<PackageCrate, Searches>>();

  constructor(
    private readonly graph: CrateGraph,
    private readonly lints: Input<readonly LintSetting[]>,
    private readonly run: RunChecks,
    /** The memoised check of an item in the ordinary analysis. */
    private readonly ordinary: (def: ItemDef) => Outcome,
  ) {
    this.views = new Views(graph.db);
    this.spaceOf = graph.db.table("configurations of a crate", (crate: PackageCrate) => {
      const { workspace } = crate.origin.build;
      const manifest = workspace.cargo.manifests.packageAt(crate.origin.folder);
      return manifest && workspace.isMember(manifest)
        ? new ConfigurationSpace(graph, this.views, crate, manifest)
        : undefined;
    });
  }

  /** `module` is the file's module in the ordinary analysis. */
  searchesIn(file: SourceFile, module: Module | undefined): FileSearches {
    const crate = this.crateOf(file, module);
    if (!crate) return { left: new Set(), take: () => [] };
    const defs = module && !isSwitchedOff(module) ? declaredItemsOf(module) : undefined;
    const items = file.summary()?.items ?? [];
    const withCode = new Set(keysOfCode(items));
    const judgesNames = this.judgesNames(crate);
    const left = new Set(keysOfItems(items));
    const take = (key: ItemKey): (() => SearchOutcome)[] => {
      if (!left.delete(key)) return [];
      const def = defs?.get(key);
      const isSameEverywhere = (): boolean => !!def && def.condition !== false && this.dependenciesOf(def).length === 0;
      const searches: (keyof Searches)[] = judgesNames ? ["names"] : [];
      if (withCode.has(key) && !(shortcuts.enabled && isSameEverywhere())) searches.unshift("checks");
      return searches.map((kind) => () => this.outcomesIn(file, crate)[kind](key));
    };
    return { left, take };
  }

  /** The outcome of an item in the ordinary analysis, less what it says of dead code that another configuration needs. */
  confirmedOutcome(def: ItemDef): Outcome {
    const outcome = this.ordinary(def);
    const { info } = def.crate;
    const { file, key } = def.anchor;
    const mayVary = !shortcuts.enabled || this.dependenciesOf(def).length > 0;
    const space = mayVary && isOfPackage(info) && !isStrayFile(def.crate.root) ? this.spaceOf(info) : undefined;
    if (!space || key === undefined) return outcome;
    return withDeadCodeConfirmed(outcome, space, { graph: this.graph, file, key }, this.run);
  }

  /** Inspects an item of the ordinary analysis in every view in which it may differ. */
  explore<T>(def: ItemDef, inspect: (def: ItemDef) => ViewResult<T>): Exploration<T> | undefined {
    const { info } = def.crate;
    const { file, key } = def.anchor;
    const space = isOfPackage(info) && !isStrayFile(def.crate.root) ? this.spaceOf(info) : undefined;
    if (!space || key === undefined) return undefined;
    const exploration = new Exploration(space, { graph: this.graph, file, key }, inspect);
    exploration.visit(space.crate.triple);
    exploration.visitOtherPlatforms(def);
    return exploration;
  }

  /** Undefined outside the workspace's packages, and where other configurations are not reported. */
  coverageOf(file: SourceFile, module: Module | undefined): Coverage | undefined {
    const crate = this.crateOf(file, module);
    const space = crate && this.spaceOf(crate);
    if (!space) return undefined;
    const isAllowed = levelInScope(BROKEN_CONFIGURATION, this.graph.crateOf(crate).root, this.lints.get()) === "allow";
    return isAllowed ? undefined : coverageOf(space, file.path === crate.rootFile && this.judgesNames(crate));
  }

  private judgesNames({ origin: { target } }: PackageCrate): boolean {
    return ["lib", "bin", "build"].includes(target.kind) || this.graph.project.judgesAllTargets();
  }

  /** Describes the configurations for which an item is checked; undefined outside the workspace's packages. */
  extentOf(def: ItemDef, attributes: Surroundings["attributes"]): string | undefined {
    const exploration = this.explore(def, (each) => this.risksIn(each));
    const directives = [...this.lints.get(), ...directivesAt(def), ...directivesIn(attributes)];
    if (exploration && levelOf(BROKEN_CONFIGURATION, [...def.crate.info.lints, ...directives]) === "allow")
      return "Other configurations are not checked, since `broken_configuration` is allowed.";
    return exploration && describeExtent(exploration.conditions, exploration.triples, exploration.limit);
  }

  /**
   * The item's definitions on the other platforms where the questions that `consult` asks may have different answers.
   */
  onOtherPlatforms(
    file: SourceFile,
    module: Module | undefined,
    key: ItemKey,
    consult: (def: ItemDef) => void,
  ): ItemDef[] {
    const crate = this.crateOf(file, module);
    const space = crate && this.spaceOf(crate);
    if (!space) return [];
    const subject = { graph: this.graph, file, key };
    const exploration = new Exploration(space, subject, (def) => ({
      value: undefined,
      dependencies: def.db.marksDuring(() => consult(def))(CfgDependency),
      toSettle: [],
    }));
    const declared = definitionIn(crate, subject);
    exploration.note(declared ? dependenciesAround(declared) : []);
    exploration.visit(crate.triple);
    exploration.visitOtherPlatforms(declared);
    return exploration.results.flatMap(({ def, triple }) => (triple === crate.triple ? [] : def));
  }

  private risksIn(def: ItemDef): ViewResult<Risks> {
    return risksIn(def, this.run);
  }

  /** The crate of a file. For a file that is switched off, this is the first crate with a `cfg` on the way to it. */
  private crateOf(file: SourceFile, module: Module | undefined): PackageCrate | undefined {
    const { graph } = this;
    if (module) return isOfPackage(module.crate.info) && !isStrayFile(module) ? module.crate.info : undefined;
    return graph.project
      .cratesFor(file.path)
      .filter(isOfPackage)
      .find((info) => moduleIn(graph, info, file) === "switched off");
  }

  private dependenciesOf(def: ItemDef): CfgDependency[] {
    return def.db.marksOf(CfgDependency, () => this.ordinary(def));
  }

  private dependenciesOfRisks(def: ItemDef, isUndecided: boolean, space: ConfigurationSpace): RiskDependencies {
    const ordinary = this.dependenciesOf(def);
    if (isUndecided) return { all: ordinary, ofFeatures: ordinary };
    const varying = ordinary.filter((each) => variesOnThisPlatform(each, def, false, space));
    const namesPlatform = platformOptionsOf(ordinary.flatMap(({ conditions }) => conditions)).length > 0;
    if (varying.length === 0 && !namesPlatform) return NO_DEPENDENCIES;
    // Running the checks again costs less than a needless view. Only patterns have a dependency's name settled.
    const checks = !namesPlatform && varying.every(isUndecidedInDependency) ? "patterns" : "numbers too";
    const { dependencies, toSettle } = risksIn(def, this.run, checks);
    const ofFeatures = dependencies.filter((each) => !isUndecidedInDependency(each) || toSettle.includes(each));
    return { all: dependencies, ofFeatures };
  }

  private outcomesIn(file: SourceFile, crate: PackageCrate): Searches {
    const { graph } = this;
    const byCrate = this.outcomes.get(file.bodyCache) ?? new WeakMap<PackageCrate, Searches>();
    const searches = byCrate.get(crate) ?? {
      checks: graph.db.table("check in other configurations", (key: ItemKey) =>
        this.search({ graph, file, key }, crate),
      ),
      names: graph.db.table("names in all configurations", (key: ItemKey) =>
        this.searchNames({ graph, file, key }, crate),
      ),
    };
    this.outcomes.set(file.bodyCache, byCrate.set(crate, searches));
    return searches;
  }

  private searchNames(subject: Subject, crate: PackageCrate): SearchOutcome {
    const space = this.spaceOf(crate);
    const declared = definitionIn(crate, subject);
    const lints = this.lints.get();
    const seeksMissing = !declared || levelInScope(BROKEN_CONFIGURATION, declared, lints) !== "allow";
    const seeksUnused =
      levelInScope(UNUSED_IN_CONFIGURATION, declared ?? this.graph.crateOf(crate).root, lints) !== "allow";
    if (!space) return NOTHING;
    try {
      const outcome = seeksMissing ? new NameSearch(space, subject, lints).find(declared) : emptyOutcome();
      if (seeksUnused) outcome.findings.push(...unusedIn(subject, space, lints));
      return outcome.findings.length > 0 ? { ...outcome, decided: [] } : NOTHING;
    } catch (error) {
      if (error instanceof Interrupted) throw error;
      return { ...NOTHING, failures: [`in the names of an item: ${stackOf(error)}`] };
    }
  }

  private search(subject: Subject, crate: PackageCrate): SearchOutcome {
    const space = this.spaceOf(crate);
    if (!space) return NOTHING;
    const declared = definitionIn(crate, subject);
    const def = declared?.kind !== "module" && declared?.condition !== false ? declared : undefined;
    const ordinary = def ? this.ordinary(def) : NOTHING;
    const isUndecided = [...ordinary.matches.values()].some((match) => match !== undefined);
    const { all, ofFeatures } = def ? this.dependenciesOfRisks(def, isUndecided, space) : NO_DEPENDENCIES;
    const exploration = new Exploration(space, subject, (each) => this.risksIn(each));
    exploration.note([...all, ...(declared ? dependenciesAround(declared) : [])]);
    if (!def || !shortcuts.enabled || ofFeatures.some((each) => variesOnThisPlatform(each, def, isUndecided, space)))
      exploration.visit(crate.triple);
    else exploration.triples.push(crate.triple);
    const lints = this.lints.get();
    if (!declared || levelInScope(BROKEN_CONFIGURATION, declared, lints) !== "allow")
      exploration.visitOtherPlatforms(declared);
    return new ItemSearch(space, subject, exploration, this.run, lints, ordinary).find();
  }
}

function isUndecidedInDependency({ on, crate, undecided }: CfgDependency): boolean {
  return on === "name" && isExternalCrate(crate) && undecided.some((condition) => typeof condition !== "boolean");
}

/** Whether features, tests or the profile may make an item differ from what the ordinary analysis saw. */
function variesOnThisPlatform(
  dependency: CfgDependency,
  def: ItemDef,
  isUndecided: boolean,
  space: ConfigurationSpace,
): boolean {
  const { on, conditions, crate, undecided } = dependency;
  const mayHideAnError =
    isUndecided ||
    (on === "shape" && space.isOfWorkspace(crate.info)) ||
    (undecided.length > 0 && isWorthSettling(dependency));
  const { triple } = space.crate;
  const existence = onPlatform(presenceOf(def), triple);
  return conditions.some((whole) => {
    const condition = onPlatform(whole, triple);
    // A pattern may be unresolved because a `cfg` removed its variant.
    if (condition === false) return on === "shape" && isUndecided;
    const options = buildOptionsOf([condition]);
    if (options.length === 0 || implies(existence, condition)) return false;
    // The ordinary analysis treats options that are off as unknown, so a view has to check them.
    if (mayHideAnError && !options.every(space.isKnownToBeOn)) return true;
    return [not(condition), condition].every((each) => space.allows(possibly(both(existence, each)), triple));
  });
}

function keysOfItems(items: readonly Item[]): ItemKey[] {
  return items.flatMap((item) => [
    ...(item.key === undefined ? [] : [item.key]),
    ...("items" in item ? keysOfItems(item.items ?? []) : []),
  ]);
}

export function keysOfCode(items: readonly Item[]): ItemKey[] {
  return items.flatMap((item) => {
    if ("items" in item) return keysOfCode(item.items ?? []);
    const holdsCode = "body" in item || item.kind === "EnumItem" || item.kind === "MacroCallItem";
    return holdsCode && item.key !== undefined ? [item.key] : [];
  });
}
