import { expect, test } from "vitest";
import { analyse } from "../support/analysis";

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");

function limitsIn(source) {
  const { analysis, path } = analyse(source);
  const limits = analysis.check(path).diagnostics.filter(({ code }) => code === "analysis_limit");
  return limits.map(({ start, end, message }) => `${source.slice(start, end)}: ${message}`);
}

test.each([
  [
    "definitions that rest on one another",
    `enum T0 { A, B }\n${lines(400, (n) => `type T${n + 1} = T${n};`)}\nfn f(x: T400) { match x { T400::A => {} } }`,
  ],
  ["macro recursion", "macro_rules! again { () => { again!() }; }\nfn f(x: again!()) { match x {} }"],
  [
    "the size of an alias",
    `type T0 = u8;\n${lines(9, (n) => `type T${n + 1} = (T${n}, T${n});`)}\nfn f(x: T9) { match x {} }`,
  ],
])("a match whose type lies past the limit on %s says so", (limit, source) => {
  expect(limitsIn(source)).toEqual([expect.stringContaining(`x: not checked: past the limit on ${limit},`)]);
});

test("a match that is decided all the same says nothing", () => {
  const source = "macro_rules! again { () => { again!() }; }\nfn f(x: again!()) { match x { 0 => {} _ => {} } }";
  expect(limitsIn(source)).toEqual([]);
});
