import fc from "fast-check";
import { expect, test } from "vitest";
import { afterEdits, applyEdits, touches, touchesAnyOf } from "../../server/src/support/span";

const span = fc.tuple(fc.nat(40), fc.nat(8)).map(([start, length]) => ({ start, end: start + length }));

test("a span touches any of many just when it touches one of them", () => {
  fc.assert(
    fc.property(fc.array(span), span, (spans, asked) => {
      expect(touchesAnyOf(spans)(asked)).toBe(spans.some((each) => touches(each, asked)));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test.each([
  ["after them all", 8, 10, "ij"],
  ["before them all", 0, 1, "a"],
  ["between them", 3, 5, "de"],
  ["around one", 0, 4, "aXYZd"],
  ["that starts and ends inside two", 2, 7, "XYZde+f"],
  ["that ends where text is inserted", 4, 5, "e"],
  ["that starts there", 5, 6, "f"],
])("a span %s is found after edits", (_, start, end, expected) => {
  const edits = [
    { start: 6, end: 8, text: "" },
    { start: 1, end: 3, text: "XYZ" },
    { start: 5, end: 5, text: "+" },
  ];
  const moved = afterEdits(edits)({ start, end });
  expect(applyEdits("abcdefghij", edits).slice(moved.start, moved.end)).toBe(expected);
});
