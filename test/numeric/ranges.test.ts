// Random sets of small integers: each operation on their ranges holds all that the operation gives on their values.
import { expect, test } from "vitest";
import {
  applyToRanges,
  applyUnbounded,
  INT_TYPES,
  invertRange,
  isSubrange,
  joinRanges,
  meetRanges,
  rangeOfInterval,
  rangeOfType,
  rangeWith,
  rangeWithout,
  runsOf,
  single,
  widenRange,
  wrap,
  wrapRange,
} from "../../server/src/numeric";
import { Dice } from "../support/dice";

const dice = new Dice(18);
const ALL = Array.from({ length: 81 }, (_, index) => BigInt(index - 40));
const has = ({ low, high, zeros, ones, holes }, value) =>
  low <= value &&
  value <= high &&
  (value & zeros) === 0n &&
  (value & ones) === ones &&
  !holes.some((hole) => hole.low <= value && value <= hole.high);
const valuesOf = (range) => (range ? ALL.filter((value) => has(range, value)) : []);
const rangeOfValues = (values) => values.map((value) => rangeOfInterval(single(value))).reduce(joinRanges);

function anyRange() {
  const range = rangeOfValues(dice.several(1, 3, () => dice.pick(ALL)));
  return (dice.chance(30) && rangeWithout(range, single(dice.pick(valuesOf(range))))) || range;
}

const PAIRS = Array.from({ length: 300 }, () => [anyRange(), anyRange()]);

test("an interval is cut to exactly the values that have the bits", () => {
  for (let run = 0; run < 2000; run++) {
    const [low, high] = [dice.pick(ALL), dice.pick(ALL)];
    const [zeros, ones] = [0, 1].map(() => dice.pick(ALL) & dice.pick(ALL));
    const values = valuesOf({ low, high, zeros, ones, holes: [] });
    const range = rangeWith({ low, high }, { zeros, ones });
    expect([range?.low, range?.high, valuesOf(range).length]).toEqual([values[0], values.at(-1), values.length]);
  }
});

test.each(["+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>"])("%s holds every result, also wrapped", (operator) => {
  const outside = [];
  for (const [a, other] of PAIRS) {
    const b = operator.length === 2 ? rangeOfValues(dice.several(1, 2, () => BigInt(dice.below(8)))) : other;
    const exact = applyToRanges(operator, a, b);
    const type = dice.pick([INT_TYPES.u8, INT_TYPES.i8]);
    const wrapped = exact && wrapRange(exact, type);
    const rights = valuesOf(b).filter((y) => y !== 0n || !"/%".includes(operator));
    for (const x of valuesOf(a)) {
      for (const y of rights) {
        const result = applyUnbounded(operator, x, y);
        if (!has(exact, result) || !has(wrapped, wrap(result, type))) outside.push(`${x} ${operator} ${y}`);
      }
    }
  }
  expect(outside.slice(0, 3)).toEqual([]);
});

test("meeting, joining, widening, inverting and listing lose no value", () => {
  for (const [a, b] of PAIRS) {
    const [ours, theirs] = [valuesOf(a), valuesOf(b)];
    expect(valuesOf(meetRanges(a, b))).toEqual(ours.filter((value) => theirs.includes(value)));
    for (const both of [joinRanges(a, b), widenRange(a, b, [-8n, 0n, 9n], rangeOfType(INT_TYPES.i8))]) {
      expect([...ours, ...theirs].every((value) => has(both, value))).toBe(true);
      expect(isSubrange(a, both) && isSubrange(b, both)).toBe(true);
    }
    expect(ours.every((value) => has(invertRange(a), ~value))).toBe(true);
    expect(runsOf(a, 100).flatMap(({ low, high }) => ALL.filter((each) => low <= each && each <= high))).toEqual(ours);
  }
});

test("a mask leaves only the values that it can give", () => {
  const masked = applyToRanges("&", rangeOfType(INT_TYPES.u8), rangeOfInterval(single(0xc0n)));
  expect(runsOf(masked, 4)).toEqual([0n, 0x40n, 0x80n, 0xc0n].map(single));
  expect(runsOf(masked, 3)).toBeUndefined();
});
