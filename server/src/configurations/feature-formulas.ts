/**
 * Computes when a feature is on, as a formula over the entries of `--features`, by following Cargo's rules backwards.
 * Given `full = ["disk"]` and `disk = ["store/disk"]`, the feature `disk` of the package `store` is on under
 * `any(full, disk, store/disk)`.
 */
import type { Consequence, Fact, FeatureRules, Side } from "../project/cargo/features";
import type { Manifest } from "../project/cargo/manifest";
import { allOf, anyOf, type Condition, option } from "../project/conditions";

type Source = Fact | { readonly condition: Condition };

interface WeakCause {
  readonly from: Source;
  readonly onlyWith: Fact;
}

type Cause = Source | WeakCause;

/** One fact of a consequence. */
interface Effect {
  readonly fact: Fact;
  readonly onlyWith: Fact | undefined;
}

export function effectsOf(consequences: readonly Consequence[]): Effect[] {
  return consequences.flatMap(({ onlyWith, facts }) => facts().map((fact) => ({ fact, onlyWith })));
}

/** A package that all others depend on has a cause for each of them, and copying that list for each would be quadratic. */
const MOST_COPIED = 8;

export class FeatureFormulas {
  private readonly causes = new Map<Fact, Cause[]>();
  private readonly formulas = new Map<Fact, Condition>();

  /**
   * @param entries The values that `--features` may have, such as `a` or `dependency/b`.
   * @param effectsElsewhere What follows from a fact of any other package. That is the same whichever package is the root.
   */
  constructor(
    private readonly rules: FeatureRules,
    root: Manifest,
    entries: readonly string[],
    effectsElsewhere: (fact: Fact) => readonly Effect[],
  ) {
    const pending: Fact[] = [];
    const add = (from: Source, effects: readonly Effect[]): void => {
      for (const { fact, onlyWith } of effects) {
        const known = this.causes.get(fact);
        const cause = onlyWith ? { from, onlyWith } : from;
        // `concat` saves memory: `push` leaves spare capacity, and a workspace may have hundreds of these graphs.
        if (known && known.length >= MOST_COPIED) known.push(cause);
        else this.causes.set(fact, known ? known.concat(cause) : [cause]);
        if (!known) pending.push(fact);
      }
    };
    const request = (features: readonly string[], condition: Condition): void =>
      add({ condition }, effectsOf(rules.requestedBy({ manifest: root, features })));
    request([], true);
    // Another crate can turn on a dependency's feature, but cannot enable an optional dependency of the root. So
    // `dependency/b` is read as the weak `dependency?/b`.
    for (const entry of entries) request([entry.replace("/", "?/")], option(entry));
    for (const fact of pending)
      add(fact, fact.manifest === root ? effectsOf(rules.consequencesOf(fact)) : effectsElsewhere(fact));
  }

  /** `entry` is a feature, or `BUILT`. */
  when(manifest: Manifest, side: Side, entry: string): Condition {
    return this.formulaOf(this.rules.factOf(manifest, side, entry));
  }

  private formulaOf(fact: Source): Condition {
    if ("condition" in fact) return fact.condition;
    const known = this.formulas.get(fact);
    if (known !== undefined) return known;
    // A fact cannot be its own cause, so a cycle back to it evaluates to false.
    this.formulas.set(fact, false);
    const sufficient = new Set<Source>([fact]);
    const weak: WeakCause[] = [];
    const conditions = new Set<Condition>();
    for (const each of sufficient) {
      if ("condition" in each) conditions.add(each.condition);
      for (const cause of "condition" in each ? [] : (this.causes.get(each) ?? [])) {
        if ("onlyWith" in cause) weak.push(cause);
        else sufficient.add(cause);
      }
    }
    for (const { from, onlyWith } of conditions.has(true) ? [] : weak) {
      conditions.add(allOf([this.formulaOf(from), this.formulaOf(onlyWith)]));
    }
    const formula = anyOf([...conditions]);
    this.formulas.set(fact, formula);
    return formula;
  }
}
