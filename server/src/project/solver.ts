/**
 * Finds a way to set options so that a formula holds, by conflict-driven clause learning.
 *
 * Each `all` and `any` gets a variable that implies it. Only options are decided, each first as it is preferred; once
 * they all are, propagation has refuted the whole formula if it is false. To find the cheapest model, the search goes on
 * past the first, and treats it as a conflict when the departures from the preference cost as much as the best so far.
 */
import { LIMITS } from "../support/limits";
import type { Condition, Formula, World } from "./conditions";

export interface Preference {
  isOn(option: string): boolean;
  /** What it costs to set the option the other way: 1 or more. */
  costOf(option: string): number;
}

export type Solution =
  /** The world speaks only of the formula's options. */
  | { readonly kind: "model"; readonly world: World; readonly cost: number }
  | { readonly kind: "impossible" }
  | { readonly kind: "limit" };

/** Proving a model the cheapest can take far longer than finding it. Past this many steps, the best so far serves. */
const IMPROVEMENT_STEPS = 200_000;

/** With a preference, the model that departs least from it. */
export function solve(formula: Condition, preference?: Preference, limit: number = LIMITS.cfgWork.value): Solution {
  if (typeof formula === "boolean")
    return formula ? { kind: "model", world: new Set(), cost: 0 } : { kind: "impossible" };
  return new Solver(formula, preference, limit).run();
}

interface Literal {
  readonly variable: Variable;
  readonly sign: boolean;
  /** The clauses that have it in one of their first two places. */
  watchers: Clause[];
}

type Clause = Literal[];

class Variable {
  readonly positive: Literal = { variable: this, sign: true, watchers: [] };
  readonly negative: Literal = { variable: this, sign: false, watchers: [] };
  value: boolean | undefined;
  level = 0;
  reason: Clause | undefined;

  constructor(
    readonly preferred = false,
    readonly cost = 0,
  ) {}

  literal(sign: boolean): Literal {
    return sign ? this.positive : this.negative;
  }
}

const negated = ({ variable, sign }: Literal): Literal => variable.literal(!sign);
const isTrue = ({ variable, sign }: Literal): boolean => variable.value === sign;
const isFalse = ({ variable, sign }: Literal): boolean => variable.value === !sign;

class Solver {
  private readonly options = new Map<string, Variable>();
  private readonly encoded = [new Map<Formula, Literal>(), new Map<Formula, Literal>()] as const;
  private readonly trail: Literal[] = [];
  private propagated = 0;
  private level = 0;
  private cost = 0;
  private best: (Solution & { kind: "model" }) | undefined;

  constructor(
    formula: Formula,
    private readonly preference: Preference | undefined,
    private stepsLeft: number,
  ) {
    this.assign(this.encode(formula, true), undefined);
  }

  run(): Solution {
    const options = [...this.options.values()];
    for (let next = 0; this.stepsLeft > 0; ) {
      const conflict = this.propagate() ?? this.tooCostly(options);
      if (conflict) {
        if (this.level === 0) return this.best ?? { kind: "impossible" };
        this.learn(conflict);
        next = 0;
        continue;
      }
      while (options[next]?.value !== undefined) next++;
      const open = options[next];
      if (open) {
        this.level++;
        this.assign(open.literal(open.preferred), undefined);
        continue;
      }
      const world = new Set([...this.options].filter(([, { value }]) => value).map(([name]) => name));
      this.best = { kind: "model", world, cost: this.cost };
      if (this.cost === 0) return this.best;
      this.stepsLeft = Math.min(this.stepsLeft, IMPROVEMENT_STEPS);
      this.backtrack(0);
      next = 0;
    }
    return this.best ?? { kind: "limit" };
  }

  /** A literal that implies the formula, or with `sign` false, its negation. */
  private encode(formula: Formula, sign: boolean): Literal {
    if (formula.kind === "not") return this.encode(formula.operand, !sign);
    if (formula.kind === "option") {
      const { name } = formula;
      const variable =
        this.options.get(name) ?? new Variable(this.preference?.isOn(name), this.preference?.costOf(name));
      this.options.set(name, variable);
      return variable.literal(sign);
    }
    const known = this.encoded[sign ? 1 : 0];
    const encoded = known.get(formula);
    if (encoded) return encoded;
    const { positive, negative } = new Variable();
    known.set(formula, positive);
    const operands = [...new Set(formula.operands.map((operand) => this.encode(operand, sign)))];
    if ((formula.kind === "all") === sign) for (const operand of operands) watch([negative, operand]);
    else watch([negative, ...operands]);
    return positive;
  }

  private assign(literal: Literal, reason: Clause | undefined): void {
    const { variable, sign } = literal;
    variable.value = sign;
    variable.level = this.level;
    variable.reason = reason;
    if (sign !== variable.preferred) this.cost += variable.cost;
    this.trail.push(literal);
  }

  /** Sets what the clauses leave no choice about. Returns a clause that has become false. */
  private propagate(): Clause | undefined {
    for (let set = this.trail[this.propagated]; set; set = this.trail[++this.propagated]) {
      const lost = negated(set);
      const clauses = lost.watchers;
      lost.watchers = [];
      this.stepsLeft -= clauses.length + 1;
      for (const [index, clause] of clauses.entries()) {
        const other = (clause[0] === lost ? clause[1] : clause[0]) ?? lost;
        const spare = isTrue(other) ? -1 : clause.findIndex((literal, at) => at > 1 && !isFalse(literal));
        const watched = clause[spare] ?? lost;
        [clause[0], clause[1]] = [other, watched];
        watched.watchers.push(clause);
        if (spare >= 0) clause[spare] = lost;
        else if (other.variable.value === undefined) this.assign(other, clause);
        else if (isFalse(other)) {
          lost.watchers = lost.watchers.concat(clauses.slice(index + 1));
          return clause;
        }
      }
    }
    return undefined;
  }

  private tooCostly(options: readonly Variable[]): Clause | undefined {
    if (!this.best || this.cost < this.best.cost) return undefined;
    this.stepsLeft -= options.length;
    return options.map((variable) => variable.literal(variable.preferred)).filter(isFalse);
  }

  /** Resolves the conflict until one literal of this level is left, and goes back to where that one is forced. */
  private learn(conflict: Clause): void {
    const seen = new Set<Variable>();
    const earlier: Literal[] = [];
    let pending = 0;
    const take = (clause: Clause): void => {
      this.stepsLeft -= clause.length;
      for (const literal of clause) {
        const { variable } = literal;
        if (seen.has(variable) || variable.level === 0) continue;
        seen.add(variable);
        if (variable.level === this.level) pending++;
        else earlier.push(literal);
      }
    };
    take(conflict);
    for (const literal of this.trail.toReversed()) {
      if (!seen.has(literal.variable)) continue;
      if (--pending > 0) {
        take(literal.variable.reason ?? []);
        continue;
      }
      earlier.sort((a, b) => b.variable.level - a.variable.level);
      const learnt = [negated(literal), ...earlier];
      this.backtrack(earlier[0]?.variable.level ?? 0);
      if (earlier.length > 0) watch(learnt);
      this.assign(negated(literal), learnt);
      return;
    }
  }

  private backtrack(level: number): void {
    for (let last = this.trail.at(-1); last && last.variable.level > level; last = this.trail.at(-1)) {
      const { variable, sign } = last;
      if (sign !== variable.preferred) this.cost -= variable.cost;
      variable.value = undefined;
      this.trail.pop();
    }
    this.level = level;
    this.propagated = this.trail.length;
  }
}

function watch(clause: Clause): void {
  for (const literal of clause.slice(0, 2)) literal.watchers.push(clause);
}
