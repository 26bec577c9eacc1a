/**
 * Chooses few builds of one package that meet a list of goals between them. The fewest would be a set cover, so each build
 * greedily takes every goal that still fits, and the builds that later ones made needless are dropped at the end.
 */
import { buildOptionNamed, withBuildOptions } from "../../project/build-options";
import { allOf, assuming, both, type Condition, not } from "../../project/conditions";
import { LIMITS } from "../../support/limits";
import { refusalOf } from "../refusals";
import type { ConfigurationSpace, Invocation } from "../space";

/** What is chosen before the solver is asked, which leaves it the features and the profile. */
export interface Setting {
  readonly triple: string | undefined;
  readonly tests: boolean;
  /** What each build in this setting must meet, and what it should meet unless a goal cannot be met otherwise. */
  readonly required: Condition;
  readonly preferred: Condition;
}

export interface Goal {
  /** The formula over features and the profile that is left in a setting. */
  formulaIn(setting: Setting): Condition;
}

export interface CoveringBuild<G> {
  readonly invocation: Invocation;
  readonly met: ReadonlySet<G>;
  readonly isPreferred: boolean;
}

export class Cover<G extends Goal> {
  /** Whether a limit kept some goal from being decided. */
  hasMetLimit = false;
  private readonly open: Set<G>;
  private readonly builds: CoveringBuild<G>[] = [];
  /** For each platform, what is known of the configurations that are not refused. */
  private readonly unrefused = new Map<string | undefined, Condition>();

  constructor(
    private readonly space: ConfigurationSpace,
    private readonly goals: readonly G[],
  ) {
    this.open = new Set(goals);
  }

  /** An earlier setting gets every goal that it can meet. A goal that no supported build meets is passed over. */
  buildsFor(settings: readonly Setting[]): CoveringBuild<G>[] {
    for (const setting of settings) this.exhaust(setting, both(setting.required, setting.preferred));
    for (const setting of settings) if (setting.preferred !== true) this.exhaust(setting, setting.required);
    return this.withoutNeedless();
  }

  private exhaust(setting: Setting, start: Condition): void {
    const formulas = new Map(this.goals.map((goal) => [goal, goal.formulaIn(setting)]));
    for (;;) {
      const wanted = new Set([...this.open].map((goal) => formulas.get(goal) ?? false));
      const invocation = this.takeAllThatFit(wanted, setting, start);
      if (!invocation) return;
      const met = new Set(this.goals.filter((goal) => this.meets(invocation, formulas.get(goal) ?? false)));
      for (const goal of met) this.open.delete(goal);
      this.builds.push({ invocation, met, isPreferred: this.meets(invocation, setting.preferred) });
    }
  }

  private takeAllThatFit(wanted: Iterable<Condition>, setting: Setting, start: Condition): Invocation | undefined {
    const taken = [start];
    let invocation: Invocation | undefined;
    for (const formula of wanted) {
      const next =
        invocation && this.meets(invocation, formula) ? invocation : this.nearest(allOf([...taken, formula]), setting);
      if (!next) continue;
      invocation = next;
      taken.push(formula);
    }
    return invocation;
  }

  private nearest(goal: Condition, { triple, tests }: Setting): Invocation | undefined {
    const { space } = this;
    for (let left: number = LIMITS.configurations.value; left > 0; left--) {
      const unrefused = this.unrefused.get(triple) ?? true;
      const wanted = withBuildOptions(both(goal, unrefused), ({ kind }) => (kind === "test" ? tests : undefined));
      const found = space.allows(wanted, triple) ? space.nearest(wanted, triple) : "impossible";
      if (found === "limit") break;
      if (found === "impossible" || found.root !== space.manifest) return undefined;
      // The solver may have counted on a dev-dependency to turn a feature on.
      const invocation = { ...found, tests };
      if (!this.meets(invocation, wanted)) return undefined;
      const refusal = refusalOf(invocation, space, "clashes too");
      if (refusal === false) return invocation;
      this.unrefused.set(triple, both(unrefused, not(refusal)));
    }
    this.hasMetLimit = true;
    return undefined;
  }

  /** An option that is no build option is a flag such as `dependency/feature`, as `required-features` may list. */
  private meets(invocation: Invocation, formula: Condition): boolean {
    const valuation = this.space.valuationOf(invocation);
    const result = assuming(formula, (name) => {
      const buildOption = buildOptionNamed(name);
      return buildOption ? valuation(buildOption) : invocation.features.includes(name);
    });
    return result === true;
  }

  /**
   * A test build does not stand in for a plain one, since dev-dependencies turn features on. Nor does a build for another
   * platform or one that is not preferred, since the user may be unable to run it.
   */
  private withoutNeedless(): CoveringBuild<G>[] {
    const rank = ({ invocation, isPreferred }: CoveringBuild<G>): number =>
      4 * Number(!isPreferred) + 2 * Number(invocation.tests) + Number(invocation.triple !== this.space.crate.triple);
    const kept = new Set(this.builds);
    for (const build of this.builds) {
      const others = [...kept].filter((other) => other !== build && rank(other) <= rank(build));
      if ([...build.met].every((goal) => others.some(({ met }) => met.has(goal)))) kept.delete(build);
    }
    return [...kept];
  }
}
