/**
 * Looks at one item in as few views as show all that it can be.
 *
 * Features are left open, so one view serves for all their combinations. Only two things call for another: a platform on
 * which some `cfg` that was consulted comes out otherwise, and a name that has a definition for each of several
 * conditions, whose options are then settled each way in turn.
 */
import type { ItemDef } from "../names/defs";
import { Gate, type Rivalry } from "../names/gates";
import { evaluateCfg } from "../project/cfg";
import { allOf, anyOf, assuming, both, type Condition, not, option, optionsOf } from "../project/conditions";
import { optionsFor } from "../project/host";
import { hostPlatform } from "../project/platforms";
import { LIMITS, type Limit } from "../support/limits";
import type { Meta } from "../syntax";
import { buildOptionNamed, possibly } from "./build-options";
import { narrowTwinOf, platformOf, platformOptionsIn, platformsFor } from "./platform-choice";
import type { ConfigurationSpace } from "./space";
import { definitionIn, existenceOf, gatesAround, type Subject } from "./subject";
import { isOfPackage } from "./views";

/** What a look at an item gave, and the rival definitions that kept it from giving more. */
export interface Look<T> {
  readonly value: T;
  readonly rivalries: readonly Rivalry[];
  /** Those that matter to it, if not all that it consulted do. */
  readonly gates?: readonly Gate[];
}

export interface Sighting<T> {
  readonly value: T;
  readonly def: ItemDef;
  readonly triple: string | undefined;
  /** The options that the view settles. */
  readonly given: Condition;
}

type Triple = string | undefined;

export class Exploration<T> {
  /** Those for the current platform come first. */
  readonly sightings: Sighting<T>[] = [];
  /** Each predicate that was consulted, with the gate that it is part of. */
  readonly predicates = new Map<Meta, Gate>();
  /** The platforms that were looked at, or that the look at the current one in the ordinary way stands for. */
  readonly triples: Triple[] = [];
  limit: Limit | undefined;
  private readonly platformPredicates: { readonly own: Meta[]; readonly all: Meta[] } = { own: [], all: [] };
  private viewsLeft: number = LIMITS.configurations.value;

  constructor(
    private readonly space: ConfigurationSpace,
    private readonly subject: Subject,
    private readonly look: (def: ItemDef) => Look<T>,
  ) {}

  /** Takes in what the ordinary analysis consulted. */
  note(gates: readonly Gate[]): void {
    for (const gate of gates) {
      for (const predicate of gate.predicates.filter((each) => !this.predicates.has(each))) {
        this.predicates.set(predicate, gate);
        if (platformOptionsIn(predicate).length === 0) continue;
        this.platformPredicates.all.push(predicate);
        if (this.isOwn(gate)) this.platformPredicates.own.push(predicate);
      }
    }
  }

  /** `declared` is the item in the ordinary analysis, if its file is reached there. */
  visitOtherPlatforms(declared: ItemDef | undefined): void {
    const { space } = this;
    if (space.runsOnHost || this.platformPredicates.all.length === 0) return;
    const mayExist = (triple: Triple): boolean => !declared || existenceOf(declared, optionsFor(triple)) !== false;
    const passedOver = new Set<Triple>();
    for (let next = this.nextPlatform(passedOver); next && !this.limit; next = this.nextPlatform(passedOver)) {
      if (mayExist(next.triple)) this.visit(next.triple);
      else passedOver.add(next.triple);
    }
  }

  visit(triple: Triple, settled: ReadonlyMap<string, boolean> = new Map()): void {
    const { space, subject } = this;
    const { db } = subject.graph;
    if (settled.size === 0 && !this.triples.includes(triple)) this.triples.push(triple);
    if (this.viewsLeft-- <= 0) {
      this.limit ??= LIMITS.configurations;
      return;
    }
    const given = cubeOf(settled);
    const view = space.views.open(triple, settled);
    const locate = (): ItemDef | undefined => definitionIn(view.crateOf(space.crate), subject);
    const looked = db.memo("look in a view", () => {
      const def = locate();
      const existence = def && def.kind !== "module" ? both(given, possibly(existenceOf(def))) : false;
      return {
        def,
        existence,
        seen:
          def && space.allows(existence, triple, settled.size > 0 ? "any root" : "own root")
            ? this.look(def)
            : undefined,
      };
    });
    const { def, existence, seen } = looked.get();
    this.note([...db.marksOf(Gate, seen?.gates ? locate : () => looked.get()), ...(seen?.gates ?? [])]);
    if (def) this.note(gatesAround(def));
    if (!def || !seen) return;
    this.sightings.push({ value: seen.value, def, triple, given });
    if (seen.rivalries.some(({ conditions }) => conditions.length > LIMITS.configurations.value))
      this.limit ??= LIMITS.configurations;
    const rivals = seen.rivalries.flatMap(({ conditions }) => conditions);
    for (const cube of this.waysToSettle(rivals, existence, triple)) this.visit(triple, new Map([...settled, ...cube]));
  }

  /** Each settles just enough options to decide all the conditions, and is met by some configuration. */
  private *waysToSettle(
    conditions: readonly Condition[],
    within: Condition,
    triple: Triple,
  ): Generator<Map<string, boolean>> {
    const firstOpen = (left: readonly Condition[], wanted: (name: string) => boolean): string | undefined =>
      [...optionsOf(left)].find((name) => buildOptionNamed(name) && wanted(name));
    if (firstOpen(conditions, () => true) === undefined) return;
    for (const covered: Condition[] = []; !this.limit; ) {
      const invocation = this.space.nearest(both(within, not(anyOf(covered))), triple);
      if (invocation === "limit") this.limit ??= LIMITS.cfgWork;
      if (typeof invocation === "string") return;
      const valuation = this.space.valuationOf(invocation);
      const isOn = (name: string): boolean => {
        const buildOption = buildOptionNamed(name);
        return buildOption !== undefined && valuation(buildOption) === true;
      };
      const cube = new Map<string, boolean>();
      // One option that is on often decides an `any` of many.
      for (let left = conditions; ; ) {
        const name = firstOpen(left, isOn) ?? firstOpen(left, () => true);
        if (name === undefined) break;
        cube.set(name, isOn(name));
        left = left.map((condition) => assuming(condition, (each) => cube.get(each)));
      }
      covered.push(cubeOf(cube));
      yield cube;
    }
  }

  private nextPlatform(passedOver: ReadonlySet<Triple>): { readonly triple: Triple } | undefined {
    const { space, platformPredicates } = this;
    const covered = this.triples.filter((triple) => space.supports(triple));
    const firstNew = (candidates: readonly Triple[], predicates: readonly Meta[]): { triple: Triple } | undefined => {
      const known = new Set(covered.map((triple) => outcomeOf(predicates, triple)));
      const isNew = (triple: Triple): boolean =>
        !passedOver.has(triple) && !this.triples.includes(triple) && !known.has(outcomeOf(predicates, triple));
      const index = candidates.findIndex(isNew);
      return index < 0 ? undefined : { triple: candidates[index] };
    };
    if (space.listedTriples) return firstNew(space.listedTriples, platformPredicates.all);
    const twins = (space.isPublic ? covered : []).flatMap((triple) => {
      const platform = platformOf(triple);
      const twin = platform && narrowTwinOf(platform);
      return twin && (triple === space.hostTriple || (twin.tier === 1 && isSameSystem(twin.triple, platform.triple)))
        ? [twin.triple]
        : [];
    });
    const named = platformPredicates.own.length > 0 ? platformsFor(platformPredicates.own, hostPlatform()) : [];
    const usable = named.filter(({ hasStd }) => hasStd || this.mayDoWithoutStd());
    return (
      firstNew([space.hostTriple, ...twins], platformPredicates.all) ??
      firstNew(
        usable.map(({ triple }) => triple),
        platformPredicates.own,
      )
    );
  }

  private mayDoWithoutStd(): boolean {
    const { graph } = this.subject;
    const { root } = graph.crateOf(this.space.views.open(this.space.crate.triple).crateOf(this.space.crate));
    return root.allAttributes().some(({ name }) => name === "no_std");
  }

  private isOwn({ crate: { info } }: Gate): boolean {
    const { workspace } = this.space;
    const manifest = isOfPackage(info) ? workspace.cargo.manifests.packageAt(info.origin.folder) : undefined;
    return manifest !== undefined && workspace.isMember(manifest);
  }
}

function isSameSystem(a: string, b: string): boolean {
  return a.slice(a.indexOf("-")) === b.slice(b.indexOf("-"));
}

function cubeOf(settled: ReadonlyMap<string, boolean>): Condition {
  return allOf([...settled].map(([name, isOn]) => (isOn ? option(name) : not(option(name)))));
}

/** Equal for two platforms if the predicates leave the same to be decided on both. */
function outcomeOf(predicates: readonly Meta[], triple: Triple): string {
  const options = optionsFor(triple);
  return JSON.stringify(predicates.map((predicate) => evaluateCfg(predicate, options)));
}
