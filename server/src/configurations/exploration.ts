/**
 * Inspects one item in the fewest views that cover all of its configurations.
 *
 * Features are left open, so one view serves for all their combinations. Another view is needed in only two cases: for
 * a platform on which a consulted `cfg` evaluates differently, and for a name with alternative definitions, whose
 * options are then settled each way in turn.
 */

import { CfgDependency } from "../names/cfg-dependency";
import type { ItemDef } from "../names/defs";
import { buildOptionNamed, onPlatform, platformOptionsOf, possibly } from "../project/build-options";
import { allOf, anyOf, assuming, both, type Condition, not, option, optionsOf } from "../project/conditions";
import { hostPlatform } from "../project/platforms";
import { LIMITS, type Limit } from "../support/limits";
import { platformOf, platformsFor, type Triple, target32Of } from "./platform-choice";
import type { ConfigurationSpace } from "./space";
import { definitionIn, dependenciesAround, existenceOf, presenceOf, type Subject } from "./subject";

/** The result of inspecting an item in one view. */
export interface ViewResult<T> {
  readonly value: T;
  /** The `cfg`s that the value rests on. */
  readonly dependencies: readonly CfgDependency[];
  /** The dependencies that left a name undecided, so that further views must settle their options. */
  readonly toSettle: readonly CfgDependency[];
}

export interface ItemInView<T> {
  readonly value: T;
  readonly def: ItemDef;
  readonly triple: string | undefined;
  /** The options that the view settles. */
  readonly given: Condition;
}

export class Exploration<T> {
  /** The results of all views, beginning with those for the current platform. */
  readonly results: ItemInView<T>[] = [];
  readonly dependencies = new Set<CfgDependency>();
  /** The platforms that have been covered. The ordinary analysis may have covered the current one. */
  readonly triples: Triple[] = [];
  limit: Limit | undefined;
  /** The conditions that use a platform option: `own` has the workspace's, and `all` adds those of dependencies. */
  private readonly onPlatforms = { own: new Set<Condition>(), all: new Set<Condition>() };
  private viewsLeft: number = LIMITS.configurations.value;

  constructor(
    private readonly space: ConfigurationSpace,
    private readonly subject: Subject,
    private readonly inspect: (def: ItemDef) => ViewResult<T>,
  ) {}

  get conditions(): Condition[] {
    return [...new Set([...this.dependencies].flatMap(({ conditions }) => conditions))];
  }

  note(dependencies: readonly CfgDependency[]): void {
    for (const dependency of dependencies.filter((each) => !this.dependencies.has(each))) {
      this.dependencies.add(dependency);
      for (const condition of dependency.conditions.filter((each) => platformOptionsOf([each]).length > 0)) {
        this.onPlatforms.all.add(condition);
        if (this.space.isOfWorkspace(dependency.crate.info)) this.onPlatforms.own.add(condition);
      }
    }
  }

  /** `declared` is the item in the ordinary analysis, if its file is reached there. */
  visitOtherPlatforms(declared: ItemDef | undefined): void {
    const { space } = this;
    if (space.runsOnHost || this.onPlatforms.all.size === 0) return;
    const mayExist = (triple: Triple): boolean => !declared || onPlatform(presenceOf(declared), triple) !== false;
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
    const def = locate();
    this.note(def ? dependenciesAround(def) : db.marksOf(CfgDependency, locate));
    const existence = def && def.kind !== "module" ? both(given, possibly(existenceOf(def))) : false;
    if (!def || !space.allows(existence, triple, settled.size > 0 ? "any root" : "own root")) return;
    const { value, dependencies, toSettle } = db.memo("inspect in a view", () => this.inspect(def)).get();
    this.note(dependencies);
    this.results.push({ value, def, triple, given });
    if (toSettle.some(({ undecided }) => undecided.length > LIMITS.configurations.value))
      this.limit ??= LIMITS.configurations;
    const alternatives = toSettle.flatMap(({ undecided }) => undecided);
    for (const cube of this.waysToSettle(alternatives, existence, triple))
      this.visit(triple, new Map([...settled, ...cube]));
  }

  /**
   * Yields assignments of options. Each sets just enough of them to decide all the conditions, and occurs in some
   * configuration.
   */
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
      // Options that are on are tried first, because a single one often decides a long `any`.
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
    const { space } = this;
    const [own, all] = [[...this.onPlatforms.own], [...this.onPlatforms.all]];
    const covered = this.triples.filter((triple) => space.supports(triple));
    const firstNew = (
      candidates: readonly Triple[],
      conditions: readonly Condition[],
    ): { triple: Triple } | undefined => {
      const known = new Set(covered.map((triple) => outcomeOf(conditions, triple)));
      const isNew = (triple: Triple): boolean =>
        !passedOver.has(triple) && !this.triples.includes(triple) && !known.has(outcomeOf(conditions, triple));
      const index = candidates.findIndex(isNew);
      return index < 0 ? undefined : { triple: candidates[index] };
    };
    if (space.listedTriples) return firstNew(space.listedTriples, all);
    const targets32 = (space.isPublic ? covered : []).flatMap((triple) => {
      const platform = platformOf(triple);
      const narrow = platform && target32Of(platform);
      const counts =
        triple === space.hostTriple || (narrow?.tier === 1 && isSameSystem(narrow.triple, platform?.triple ?? ""));
      return narrow && counts ? [narrow.triple] : [];
    });
    const named = own.length > 0 ? platformsFor(platformOptionsOf(own), hostPlatform()) : [];
    const usable = named.filter(({ hasStd }) => hasStd || this.mayDoWithoutStd()).map(({ triple }) => triple);
    return firstNew([space.hostTriple, ...targets32], all) ?? firstNew(usable, own);
  }

  private mayDoWithoutStd(): boolean {
    const { graph } = this.subject;
    const { root } = graph.crateOf(this.space.views.open(this.space.crate.triple).crateOf(this.space.crate));
    return root.allAttributes().some(({ name }) => name === "no_std");
  }
}

function isSameSystem(a: string, b: string): boolean {
  return a.slice(a.indexOf("-")) === b.slice(b.indexOf("-"));
}

function cubeOf(settled: ReadonlyMap<string, boolean>): Condition {
  return allOf([...settled].map(([name, isOn]) => (isOn ? option(name) : not(option(name)))));
}

/** A key that is equal for two platforms if the conditions simplify to the same formulas on both. */
function outcomeOf(conditions: readonly Condition[], triple: Triple): string {
  const left = conditions.map((condition) => onPlatform(condition, triple));
  return left.map((each) => (typeof each === "boolean" ? each : each.id)).join();
}
