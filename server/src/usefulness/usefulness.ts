/**
 * One search finds both the values that no arm matches and the arms that no value reaches, in the manner of Maranget's
 * "Warnings for pattern matching".
 *
 * The arms are the rows of a matrix, followed by a *probe* row that matches anything. The search takes the first column,
 * splits its type into classes of values, and for each class keeps the rows that can match it, with the column replaced
 * by that class's fields:
 *
 *     Some(true)            Some: true        None: (probe)
 *     Some(_)        ->           _
 *     (probe)                     (probe)
 *
 * When no column is left, the rows all match the same values, and those up to the first without a guard are reached.
 * If the probe is, the classes chosen on the way spell a witness: here, `None`.
 *
 * *Relevancy* keeps this from being exponential in ordinary code. If a column leaves some class unnamed, then a wildcard
 * in it is reached, if at all, through that class, so the named classes need only be searched for the sake of the rows
 * that name them. rustc does the same, which is why its witnesses, and ours, do not list all that is missing.
 */
import type { Budget } from "./budget";
import { EndpointSlips, type Meeting, mayHaveSlips } from "./endpoints";
import {
  catchesAll,
  constructorOf,
  expandAlternatives,
  headOf,
  type Matrix,
  openHead,
  type Row,
  rowOf,
} from "./matrix";
import { MissingCases, untouchedCases } from "./missing";
import { type Clause, fieldPlaces, type Pat, type Places, type Witness } from "./model";
import { ReachedPatterns, type Redundancy } from "./reached-patterns";
import { type Group, splitColumn } from "./split";
import { Step } from "./witness-tree";

export interface Problem<P, S> {
  readonly places: Places<P>;
  readonly scrutinee: P;
  /** The scrutinee is really a field of something, so the rule for matching on an empty enum does not apply to it. */
  readonly isWrapped?: boolean;
  readonly clauses: readonly Clause<S>[];
  readonly budget: Budget;
}

export interface Report<P, S> {
  /** The first witnesses, in rustc's order. */
  readonly witnesses: readonly Witness<P>[];
  /** Infinite if there are far too many to list. */
  readonly witnessCount: number;
  readonly redundant: readonly Redundancy<S>[];
  readonly overlaps: readonly Meeting<S>[];
  readonly gaps: readonly Meeting<S>[];
}

/** Undefined if the budget ran out. */
export function checkClauses<P, S>(problem: Problem<P, S>, witnessLimit: number): Report<P, S> | undefined {
  const { clauses, budget } = problem;
  if (!mayHaveSlips(clauses)) return report(problem, witnessLimit, {});
  // rustc finds slips in rows that cannot affect the verdict too. Where that costs too much, those few are passed over.
  return (
    report({ ...problem, budget: budget.half() }, witnessLimit, { isThorough: true, slips: new EndpointSlips() }) ??
    report(problem, witnessLimit, { slips: new EndpointSlips() })
  );
}

function report<P, S>(problem: Problem<P, S>, witnessLimit: number, mode: Mode<S>): Report<P, S> | undefined {
  return problem.budget.attempt(() => {
    const search = new UsefulnessSearch(problem, mode);
    const start = search.run(undefined);
    return {
      witnesses: start.witnesses(problem.places, witnessLimit, "found"),
      witnessCount: search.found,
      redundant: problem.clauses.flatMap(({ pattern }, clause) => search.reached.redundancies(clause, pattern)),
      overlaps: mode.slips?.overlaps ?? [],
      gaps: mode.slips?.gaps ?? [],
    };
  });
}

/**
 * Witnesses that together cover *all* that the clauses miss (of the values of `within`, if given), in the order of
 * declaration. Written as arms in that order, each is reachable. Undefined if there are more than `limit`, or if the
 * budget ran out.
 */
export function allWitnesses<P, S>(problem: Problem<P, S>, limit: number, within?: Pat<S>): Witness<P>[] | undefined {
  return problem.budget.attempt(() => {
    const search = new UsefulnessSearch(problem, { limit });
    const start = search.run(within);
    return search.found > limit ? undefined : start.witnesses(problem.places, limit, "declared");
  });
}

/** Some of the values of `within` that the clauses miss. Unlike the others, it throws when the budget is spent. */
export function firstWitness<P, S>(problem: Problem<P, S>, within: Pat<S>): Witness<P> | undefined {
  const search = new UsefulnessSearch(problem, { limit: 0 });
  return search.run(within).witnesses(problem.places, 1, "found")[0];
}

interface Mode<S> {
  /** Keeps the rows that cannot affect the verdict. */
  readonly isThorough?: boolean;
  readonly slips?: EndpointSlips<S>;
  /** With a limit, the search is for all witnesses and nothing else, and ends once it has more than that. */
  readonly limit?: number;
}

/** Counting witnesses takes listing constructors, and a pair of large enums has millions. Past this, we stop counting. */
const MAX_COUNTED = 50_000;

class UsefulnessSearch<P, S> {
  readonly reached = new ReachedPatterns<S>();
  found = 0;
  private readonly places: Places<P>;
  private readonly budget: Budget;
  private readonly complete: boolean;

  constructor(
    private readonly problem: Problem<P, S>,
    private readonly mode: Mode<S>,
  ) {
    this.places = problem.places;
    this.budget = problem.budget;
    this.complete = mode.limit !== undefined;
  }

  /** The stack is our own, since it grows with the number of columns, and a struct may have thousands. */
  run(probe: Pat<S> | undefined): Step<P> {
    const { clauses, scrutinee, isWrapped } = this.problem;
    const isScrutinee = !isWrapped || this.places.constructorsOf(scrutinee).kind !== "none";
    const rows = clauses.map(({ pattern, guarded }) => rowOf(pattern, guarded ? "guarded" : "arm", !this.complete));
    rows.push(rowOf(probe, "probe", true));
    const step = Step.start(scrutinee);
    const stack = [
      this.splitFirstColumn({ rows, places: { first: scrutinee, rest: undefined }, width: 1, step }, isScrutinee),
    ];
    for (let top = stack.at(-1); top && this.found <= (this.mode.limit ?? Infinity); top = stack.at(-1)) {
      const next = top.next();
      const matrix = next.done ? undefined : this.advance(next.value);
      if (next.done) stack.pop();
      else if (matrix) stack.push(this.splitFirstColumn(matrix, false));
    }
    return step;
  }

  /** Passes the columns that hold only wildcards. Returns the matrix if it has to be split, and else settles it. */
  private advance(matrix: Matrix<P, S>): Matrix<P, S> | undefined {
    let { rows, places, width, step } = matrix;
    this.budget.spend(rows.length + 1);
    const lastRelevant = rows.findLastIndex((row) => row.relevant);
    if (lastRelevant < 0) return undefined;
    if (!this.mode.isThorough && lastRelevant < rows.length - 1) rows = rows.slice(0, lastRelevant + 1);

    let occupied = 0;
    for (const { cells } of rows) if (cells && cells.column > occupied) occupied = cells.column;
    const isLastWord = occupied === 0 && !this.places.exhaustivePatterns && rows.some(catchesAll);
    this.budget.spend(isLastWord ? 0 : width - occupied);
    for (; places && width > occupied && !isLastWord; places = places.rest, width--) {
      const place = places.first;
      if (this.places.exhaustivePatterns && this.places.isKnownValid(place) && this.places.isEmpty(place)) {
        return undefined;
      }
      step = new Step(step, place, () => untouchedCases(this.places, place));
    }
    if (occupied > 0) return { rows, places, width, step };
    this.settle(rows, step);
    return undefined;
  }

  /** The rows all match the same values. */
  private settle(rows: readonly Row<S>[], step: Step<P>): void {
    if (this.mode.slips) this.budget.spend(this.mode.slips.noteOverlaps(rows));
    let blocker: Row<S> | undefined;
    for (const row of rows) {
      if (row.relevant && blocker) this.reached.block(row, blocker);
      else if (row.relevant && row.branches) this.reached.reach(row);
      else if (row.relevant) {
        this.found = this.found > MAX_COUNTED ? Infinity : this.found + step.keep();
        return;
      }
      if (!row.guarded) blocker ??= row;
    }
  }

  private *splitFirstColumn(whole: Matrix<P, S>, isScrutinee: boolean): Generator<Matrix<P, S>, void> {
    if (!whole.places) return;
    const { width, step } = whole;
    const { first: place, rest } = whole.places;
    const rows = expandAlternatives(whole.rows, width);
    this.budget.spend(rows.length);
    const column = rows.map((row) => constructorOf(row, width));
    const split = splitColumn(this.places, place, column, this.budget);
    const missing = new MissingCases(this.places, place, split, isScrutinee);
    const wildcards: number[] = [];
    for (let index = 0; index < column.length; index++) if (!column[index]) wildcards.push(index);

    const namedSuffice = this.complete || split.present.length === 0 || !missing.mustBeCovered();
    for (const group of split.present) {
      const fields = fieldPlaces(this.places, place, group.head);
      this.budget.spend(fields.length);
      // An atom or a float is no class apart: what a wildcard matches of it, it also matches among the others.
      const isRelevant = namedSuffice && group.head.kind !== "atom" && group.head.kind !== "float";
      yield {
        rows: this.specialise(rows, width, group, wildcards, fields.length, isRelevant),
        places: fields.reduceRight((tail, first) => ({ first, rest: tail }), rest),
        width: width - 1 + fields.length,
        step: new Step(step, place, group.head),
      };
    }
    if (split.present[0]?.head.kind === "range") this.mode.slips?.noteGaps(rows, width, split);
    if (!missing.canBeReached()) return;
    yield {
      rows: this.specialise(rows, width, undefined, wildcards, 0, true),
      places: rest,
      width: width - 1,
      step: new Step(step, place, () => missing.list(this.complete)),
    };
  }

  /** The rows of a group and the wildcard rows, in their order, as far as they can matter. */
  private specialise(
    rows: readonly Row<S>[],
    width: number,
    group: Group | undefined,
    wildcards: readonly number[],
    arity: number,
    wildcardsAreRelevant: boolean,
  ): Row<S>[] {
    const named = group?.rows ?? [];
    const mark = group && this.mode.slips?.marker(group);
    const kept: Row<S>[] = [];
    let blocker: Row<S> | undefined;
    let [nextNamed, nextWildcard] = [0, 0];
    while (nextNamed < named.length || wildcardsAreRelevant || this.mode.isThorough) {
      const isNamed = (named[nextNamed] ?? Infinity) < (wildcards[nextWildcard] ?? Infinity);
      const row = rows[(isNamed ? named[nextNamed++] : wildcards[nextWildcard++]) ?? rows.length];
      if (!row) break;
      const pattern = headOf(row, width);
      if (blocker) {
        if (row.relevant && (pattern || wildcardsAreRelevant)) this.reached.block(row, blocker);
        continue;
      }
      let next = row;
      if (pattern) next = openHead(mark?.(row, pattern) ?? row, pattern, width, arity);
      else if (row.relevant && !wildcardsAreRelevant) next = { ...row, relevant: false };
      kept.push(next);
      if (!this.mode.isThorough && catchesAll(next)) blocker = next;
    }
    this.budget.spend(nextNamed + nextWildcard);
    return kept;
  }
}
