import fc from "fast-check";
import { expect, test } from "vitest";
import { touches, touchesAnyOf } from "../../server/src/support/span";

const span = fc.tuple(fc.nat(40), fc.nat(8)).map(([start, length]) => ({ start, end: start + length }));

test("a span touches any of many just when it touches one of them", () => {
  fc.assert(
    fc.property(fc.array(span), span, (spans, asked) => {
      expect(touchesAnyOf(spans)(asked)).toBe(spans.some((each) => touches(each, asked)));
    }),
    { seed: 1, numRuns: 500 },
  );
});
