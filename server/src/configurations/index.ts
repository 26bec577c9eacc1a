/** The checks of code in the configurations other than the current one. */
import { BROKEN_CONFIGURATION } from "../checks/other-configurations";
import { emptyOutcome, levelInScope, type Outcome } from "../checks/run-checks";
import { isSwitchedOff } from "../names/children";
import type { CrateGraph } from "../names/crate";
import type { ItemDef, Module } from "../names/defs";
import { Gate } from "../names/gates";
import { isStrayFile } from "../names/lookup";
import { evaluateCfg } from "../project/cfg";
import { both, not, optionsOf } from "../project/conditions";
import type { LintSetting } from "../project/model";
import type { Input } from "../query/database";
import type { SourceFile } from "../sources/source-file";
import { shortcuts } from "../support/shortcuts";
import type { Item, ItemKey } from "../syntax";
import { buildOptionNamed, possibly } from "./build-options";
import { Exploration, type Look } from "./exploration";
import { platformOptionsIn } from "./platform-choice";
import { mayMatter, mayRename } from "./relevance";
import { type Risks, type Run, risksIn } from "./risks";
import { Search, type SearchOutcome } from "./search";
import { ConfigurationSpace } from "./space";
import { declaredItemsOf, definitionIn, existenceOf, gatesAround, moduleIn, type Subject } from "./subject";
import { isOfPackage, type PackageCrate, Views } from "./views";
import { describeExtent } from "./wording";

const NOTHING: SearchOutcome = { ...emptyOutcome(), decided: [] };

export class Configurations {
  private readonly views: Views;
  /** They go with the bodies of their file. */
  private readonly outcomes = new WeakMap<object, WeakMap<PackageCrate, (key: ItemKey) => SearchOutcome>>();

  constructor(
    private readonly graph: CrateGraph,
    private readonly lints: Input<readonly LintSetting[]>,
    private readonly run: Run,
    /** The memoised check of an item in the ordinary analysis. */
    private readonly ordinary: (def: ItemDef) => Outcome,
  ) {
    this.views = new Views(graph.db);
  }

  /** The search for the findings of each item that may have any. `module` is the file's in the ordinary analysis. */
  *searchesIn(
    file: SourceFile,
    module: Module | undefined,
    isWanted: (key: ItemKey) => boolean,
  ): Generator<[ItemKey, () => SearchOutcome]> {
    const crate = this.crateOf(file, module);
    if (!crate) return;
    const defs = module && !isSwitchedOff(module) ? declaredItemsOf(module) : undefined;
    for (const key of keysOfCode(file.summary()?.items ?? [])) {
      const def = defs?.get(key);
      if (!isWanted(key) || (def && def.condition !== false && this.gatesOf(def).length === 0 && shortcuts.enabled))
        continue;
      yield [key, () => this.outcomesIn(file, crate)(key)];
    }
  }

  /** Looks at an item of the ordinary analysis in every view that may show it otherwise. */
  explore<T>(def: ItemDef, look: (def: ItemDef) => Look<T>): Exploration<T> | undefined {
    const { info } = def.crate;
    const { file, key } = def.anchor;
    const space = isOfPackage(info) && !isStrayFile(def.crate.root) ? this.spaceOf(info) : undefined;
    if (!space || key === undefined) return undefined;
    const exploration = new Exploration(space, { graph: this.graph, file, key }, look);
    exploration.visit(space.crate.triple);
    exploration.visitOtherPlatforms(def);
    return exploration;
  }

  /** In words, the configurations for which an item is checked; undefined outside the workspace's packages. */
  extentOf(def: ItemDef): string | undefined {
    const exploration = this.explore(def, (each) => this.risksIn(each));
    return exploration && describeExtent([...exploration.predicates.keys()], exploration.triples, exploration.limit);
  }

  /** An item as each platform has it on which what `consult` asks of it may come out otherwise than on this one. */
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
    const exploration = new Exploration(space, subject, (def) => ({ value: consult(def), rivalries: [] }));
    const declared = definitionIn(crate, subject);
    exploration.note(declared ? gatesAround(declared) : []);
    exploration.visit(crate.triple);
    exploration.visitOtherPlatforms(declared);
    return exploration.sightings.flatMap(({ def, triple }) => (triple === crate.triple ? [] : def));
  }

  private risksIn(def: ItemDef): Look<Risks> {
    return risksIn(def, this.run);
  }

  /** For a file that is switched off, the first crate that has a `cfg` on the way to it. */
  private crateOf(file: SourceFile, module: Module | undefined): PackageCrate | undefined {
    const { graph } = this;
    if (module) return isOfPackage(module.crate.info) && !isStrayFile(module) ? module.crate.info : undefined;
    return graph.project
      .cratesFor(file.path)
      .filter(isOfPackage)
      .find((info) => moduleIn(graph, info, file) === "switched off");
  }

  private spaceOf(crate: PackageCrate): ConfigurationSpace | undefined {
    const { workspace } = crate.origin.build;
    const manifest = workspace.cargo.manifests.packageAt(crate.origin.folder);
    return manifest && workspace.isMember(manifest) ? new ConfigurationSpace(this.views, crate, manifest) : undefined;
  }

  private gatesOf(def: ItemDef): Gate[] {
    return def.db.marksOf(Gate, () => this.ordinary(def));
  }

  /** To tell which checks consulted a gate takes running some of them again. That is spared where it can change nothing. */
  private relevantGatesOf(def: ItemDef, space: ConfigurationSpace): readonly Gate[] {
    const consulted = this.gatesOf(def).filter((gate) => mayMatter(gate, def.crate) || mayRename(gate, def.crate));
    const opening = consulted.filter((gate) => leavesMoreToSee(gate, def, false, space));
    // A gate on the item's own code, or on a macro, is consulted by all checks alike. The look that it opens finds the rest.
    const certain = opening.find(({ anchor, item }) => item?.kind === "macro" || anchor === def.anchor);
    if (certain && shortcuts.enabled) return [certain];
    const namesPlatform = consulted.some(({ predicates }) => predicates.flatMap(platformOptionsIn).length > 0);
    return opening.length > 0 || namesPlatform ? (this.risksIn(def).gates ?? []) : [];
  }

  private outcomesIn(file: SourceFile, crate: PackageCrate): (key: ItemKey) => SearchOutcome {
    const { graph } = this;
    const byCrate = this.outcomes.get(file.bodyCache) ?? new WeakMap<PackageCrate, (key: ItemKey) => SearchOutcome>();
    const table =
      byCrate.get(crate) ??
      graph.db.table("check in other configurations", (key: ItemKey) => this.search({ graph, file, key }, crate));
    this.outcomes.set(file.bodyCache, byCrate.set(crate, table));
    return table;
  }

  private search(subject: Subject, crate: PackageCrate): SearchOutcome {
    const space = this.spaceOf(crate);
    if (!space) return NOTHING;
    const declared = definitionIn(crate, subject);
    const def = declared?.kind !== "module" && declared?.condition !== false ? declared : undefined;
    const ordinary = def ? this.ordinary(def) : NOTHING;
    const isUndecided = [...ordinary.matches.values()].some((match) => match !== undefined);
    const gates = !def ? [] : isUndecided ? this.gatesOf(def) : this.relevantGatesOf(def, space);
    const exploration = new Exploration(space, subject, (each) => this.risksIn(each));
    exploration.note([...gates, ...(declared ? gatesAround(declared) : [])]);
    if (!def || !shortcuts.enabled || gates.some((gate) => leavesMoreToSee(gate, def, isUndecided, space)))
      exploration.visit(crate.triple);
    else exploration.triples.push(crate.triple);
    const lints = this.lints.get();
    if (!declared || levelInScope(BROKEN_CONFIGURATION, declared, lints) !== "allow")
      exploration.visitOtherPlatforms(declared);
    return new Search(space, subject, exploration, this.run, lints, ordinary).find();
  }
}

/** Whether a gate may make an item, on the current platform, other than the ordinary analysis saw it. */
function leavesMoreToSee(
  { on, crate, predicates }: Gate,
  def: ItemDef,
  isUndecided: boolean,
  space: ConfigurationSpace,
): boolean {
  const { triple } = space.crate;
  const view = space.views.open(triple);
  return predicates.some((predicate) => {
    const condition = evaluateCfg(predicate, view.optionsOf(crate.info));
    // A pattern may be unresolved because its variant is not there.
    if (condition === false) return on === "shape" && isUndecided;
    if (![...optionsOf([condition])].some(buildOptionNamed)) return false;
    if (typeof evaluateCfg(predicate, crate.cfg) !== "boolean") return true;
    const existence = existenceOf(def, view.optionsOf(space.crate));
    return [not(condition), condition].every((each) => space.allows(possibly(both(existence, each)), triple));
  });
}

export function keysOfCode(items: readonly Item[]): ItemKey[] {
  return items.flatMap((item) => {
    if ("items" in item) return keysOfCode(item.items ?? []);
    const holdsCode = "body" in item || item.kind === "EnumItem" || item.kind === "MacroCallItem";
    return holdsCode && item.key !== undefined ? [item.key] : [];
  });
}
