import { expect, test } from "vitest";
import { afterChange, isSameFinding } from "../../client/src/same-finding";
import { range } from "../support/lsp-client";

const at = (code, place = range(4, 10, 4, 15), isError = true) => ({ code, place, isError });

test.each([
  ["the same code and place", at("E0004"), at("E0004"), true],
  ["another code", at("E0004"), at("E0308"), false],
  ["another match on the line", at("E0004"), at("E0004", range(4, 30, 4, 35)), false],
  ["a match in the scrutinee", at("E0004", range(4, 4, 4, 40)), at("E0004"), false],
  [
    "a literal without its sign",
    at("excessive_precision"),
    at("clippy::excessive_precision", range(4, 11, 4, 15)),
    true,
  ],
  ["rustc's number for a lint", at("bindings_with_variant_name"), at("E0170"), true],
  ["an error that rustc gives no code", at("nan_pattern"), at(undefined), true],
  ["a spelling checker's remark", at("nan_pattern"), at(undefined, undefined, false), false],
  ["a syntax error further along the line", at("unparsed_code"), at("syntax-error", range(4, 20)), true],
  ["a syntax error on another line", at("unparsed_code"), at("syntax-error", range(6, 0)), false],
])("%s", (_, ours, theirs, expected) => {
  expect(isSameFinding(ours, theirs)).toBe(expected);
});

test.each([
  [range(0, 0), "\n\n", range(6, 10, 6, 15)],
  [range(4, 0, 4, 4), "", range(4, 6, 4, 11)],
  [range(3, 7, 4, 4), "a\nbc", range(4, 8, 4, 13)],
  [range(4, 12), "xy", range(4, 10, 4, 17)],
  [range(5, 0), "later\n", range(4, 10, 4, 15)],
])("a place follows the change of %j to %j", (changed, text, expected) => {
  expect(afterChange(range(4, 10, 4, 15), { range: changed, text })).toEqual(expected);
});
