import { expect, test } from "vitest";
import {
  applyToIntervals,
  applyUnbounded,
  euclideanRemainder,
  INT_TYPES,
  wrapInterval,
} from "../../server/src/numeric";

const between = (low, high) => Array.from({ length: Number(high - low) + 1 }, (_, index) => low + BigInt(index));
const intervalsIn = (low, high) =>
  between(low, high).flatMap((from) => between(from, high).map((to) => ({ low: from, high: to })));

/** Every pair of small intervals, with the least and greatest result that their values give. */
function* trials(apply, rights) {
  for (const a of intervalsIn(-6n, 6n)) {
    for (const b of rights) {
      const results = between(a.low, a.high).flatMap((x) => between(b.low, b.high).flatMap((y) => apply(x, y) ?? []));
      results.sort((x, y) => Number(x - y));
      yield { a, b, actual: results.length ? { low: results[0], high: results.at(-1) } : undefined };
    }
  }
}

const applying = (operator) => (x, y) =>
  y === 0n && "/%".includes(operator) ? undefined : applyUnbounded(operator, x, y);
const holds = (claimed, actual) => (actual ? claimed.low <= actual.low && actual.high <= claimed.high : !claimed);

test.each(["+", "-", "*", "/", "<<", ">>"])("%s is as tight as can be", (operator) => {
  const rights = intervalsIn(operator.length === 2 ? 0n : -4n, 4n);
  const wrong = [...trials(applying(operator), rights)].filter(({ a, b, actual }) => {
    const claimed = applyToIntervals(operator, a, b);
    return claimed?.low !== actual?.low || claimed?.high !== actual?.high;
  });
  expect(wrong).toEqual([]);
});

test.each([
  ...["%", "&", "|", "^"].map((operator) => [operator, applying(operator), (a, b) => applyToIntervals(operator, a, b)]),
  ["rem_euclid", (x, y) => (y === 0n ? undefined : ((x % y) + (y < 0n ? -y : y)) % y), euclideanRemainder],
])("%s holds every result, and is exact on single values", (_, apply, estimate) => {
  const wrong = [...trials(apply, intervalsIn(-4n, 4n))].filter(({ a, b, actual }) => {
    const claimed = estimate(a, b);
    return !holds(claimed, actual) || (a.low === a.high && b.low === b.high && claimed?.low !== claimed?.high);
  });
  expect(wrong).toEqual([]);
});

test("a cast keeps an interval together unless it straddles an end of the type", () => {
  expect(wrapInterval({ low: 256n, high: 260n }, INT_TYPES.u8)).toEqual({ low: 0n, high: 4n });
  expect(wrapInterval({ low: -1n, high: 1n }, INT_TYPES.u8)).toEqual({ low: 0n, high: 255n });
  expect(wrapInterval({ low: 0n, high: 256n }, INT_TYPES.u8)).toEqual({ low: 0n, high: 255n });
});
