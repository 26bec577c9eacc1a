import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  allWitnesses,
  Budget,
  checkClauses,
  childPatterns,
  commonPattern,
  firstWitness,
} from "../../server/src/usefulness";
import { Dice } from "../support/dice";
import {
  construct,
  countValues,
  places,
  randomPattern,
  smallType,
  valuesOf,
  waysToMatch,
  wildcard,
} from "./small-types";

const matches = (pattern, value) => waysToMatch(pattern, value).length > 0;
const problemOf = (scrutinee, clauses, steps = 1e7) => ({ places, scrutinee, clauses, budget: new Budget(steps) });
const unguarded = (patterns) => patterns.map((pattern) => ({ pattern, guarded: false }));

/** A witness as the pattern that one would write for it. */
const asPattern = ({ head, fields }) =>
  head.kind === "wildcard" || head.kind === "unlisted" ? wildcard() : construct(head, fields.map(asPattern));

function forRandomMatches(property) {
  const types = smallType.filter((type) => countValues(type) <= 400);
  fc.assert(
    fc.property(types, fc.integer(), (type, seed) => {
      const dice = new Dice(seed);
      const clauses = dice.several(0, 6, () => ({ pattern: randomPattern(dice, type), guarded: dice.chance(15) }));
      const values = valuesOf(type);
      const uncovered = values.filter(
        (value) => !clauses.some(({ pattern, guarded }) => !guarded && matches(pattern, value)),
      );
      property({ type, clauses, values, uncovered, dice });
    }),
    { seed: 1, numRuns: 800 },
  );
}

describe("against brute force", () => {
  test("there are witnesses just when a value is uncovered, and each stands for uncovered values alone", () => {
    forRandomMatches(({ type, clauses, values, uncovered }) => {
      const { witnesses, witnessCount } = checkClauses(problemOf(type, clauses), 1000);
      expect(witnesses.length > 0).toBe(uncovered.length > 0);
      expect(witnessCount).toBe(witnesses.length);
      for (const witness of witnesses) {
        const named = values.filter((value) => matches(witness, value));
        expect(named.length > 0 && named.every((value) => uncovered.includes(value))).toBe(true);
      }
    });
  });

  test("an arm or alternative is redundant just when no value reaches it", () => {
    forRandomMatches(({ type, clauses, values }) => {
      const reached = new Set();
      for (const value of values) {
        for (const { pattern, guarded } of clauses) {
          const ways = waysToMatch(pattern, value);
          for (const way of guarded ? ways : ways.slice(0, 1)) for (const part of [pattern, ...way]) reached.add(part);
          if (ways.length > 0 && !guarded) break;
        }
      }
      const outermost = (pattern, isBranch) =>
        isBranch && !reached.has(pattern)
          ? [pattern]
          : childPatterns(pattern).flatMap((child) => outermost(child, pattern.kind === "or"));
      const expected = clauses.flatMap(({ pattern }) => outermost(pattern, true));
      const { redundant } = checkClauses(problemOf(type, clauses), 0);
      expect(redundant.map(({ pattern }) => expected.indexOf(pattern))).toEqual([...expected.keys()]);
    });
  });

  test("all the witnesses, appended as arms, leave nothing out and are all reached", () => {
    forRandomMatches(({ type, clauses }) => {
      const added = allWitnesses(problemOf(type, clauses), 1000).map(asPattern);
      const { witnessCount, redundant } = checkClauses(problemOf(type, [...clauses, ...unguarded(added)]), 0);
      expect(witnessCount).toBe(0);
      expect(redundant.filter(({ clause }) => clause >= clauses.length)).toEqual([]);
    });
  });

  test("the witnesses within a pattern are the uncovered values that it matches", () => {
    forRandomMatches(({ type, clauses, values, uncovered, dice }) => {
      const within = randomPattern(dice, type);
      const witnesses = allWitnesses(problemOf(type, clauses), 1000, within);
      const expected = uncovered.filter((value) => matches(within, value));
      const named = values.filter((value) => witnesses.some((witness) => matches(witness, value)));
      expect(named.every((value) => expected.includes(value))).toBe(true);
      expect(expected.every((value) => witnesses.some((witness) => matches(asPattern(witness), value)))).toBe(true);
    });
  });

  test("two patterns have a common witness just when they share a value", () => {
    forRandomMatches(({ type, values, dice }) => {
      const [a, b] = [randomPattern(dice, type), randomPattern(dice, type)];
      const common = commonPattern(a, b, new Budget(1e6));
      const witness = common && firstWitness(problemOf(type, []), common);
      const shared = values.filter((value) => matches(a, value) && matches(b, value));
      expect(witness !== undefined).toBe(shared.length > 0);
      expect(values.every((value) => !witness || !matches(witness, value) || shared.includes(value))).toBe(true);
    });
  });
});

describe("work", () => {
  const BOOL = { kind: "sum", variants: [[], []] };
  const variant = (index, fields = []) => construct({ kind: "variant", index }, fields);
  const flags = (count) => ({ kind: "sum", variants: [new Array(count).fill(BOOL)] });
  const setting = (count, values) =>
    variant(
      0,
      Array.from({ length: count }, (_, at) => (at in values ? variant(values[at]) : undefined)),
    );
  const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
  /** Lazy, as real types are. */
  const relaxed = { ...places, exhaustivePatterns: false, isEmpty: () => false, isEmptyVariant: () => false };
  const check = (type, patterns, steps, more = {}) =>
    checkClauses({ ...problemOf(type, unguarded(patterns), steps), places: { ...relaxed, ...more } }, 3);

  test("a flat match costs a few steps an arm", () => {
    const count = 20_000;
    const wide = { constructorsOf: () => ({ kind: "integers", intervals: [{ low: 0n, high: 1n << 32n }] }) };
    const reports = [
      check({ kind: "sum", variants: times(count, () => []) }, [...times(count, variant), wildcard()], 10 * count),
      check(
        {},
        [...times(count, (n) => construct({ kind: "range", low: BigInt(n), high: BigInt(n) })), wildcard()],
        10 * count,
        wide,
      ),
      check(
        { kind: "text" },
        [...times(count, (n) => construct({ kind: "atom", text: `${n}` })), wildcard()],
        10 * count,
      ),
    ];
    expect(reports.map((report) => report?.redundant.length)).toEqual([1, 0, 0]);
  });

  test("a struct of 80 flags is decided, with one arm for each flag or two", () => {
    const each = (value) => times(80, (at) => setting(80, { [at]: value }));
    expect(check(flags(80), each(0), 1e6)?.witnessCount).toBe(1);
    expect(check(flags(80), [...each(0), ...each(1)], 1e6)?.redundant.length).toBe(79);
  });

  test("a very wide pattern does not overflow the stack", () => {
    const all = variant(
      0,
      times(20_000, () => variant(0)),
    );
    expect(check(flags(20_000), [all, wildcard()], 1e7)).toMatchObject({ witnessCount: 0, redundant: [] });
  });

  test("a hard problem spends the budget and gives no answer", () => {
    const dice = new Dice(3);
    const clause = () => setting(60, Object.fromEntries(times(3, () => [dice.below(60), dice.below(2)])));
    expect(check(flags(60), times(255, clause), 1e5)).toBeUndefined();
  });
});
