import { expect, test } from "vitest";
import { actionTitles, analyse, applyAction } from "../support/analysis";

const ITEMS = `#[derive(Clone, Copy)] pub enum E { A, B, C }\nuse E::*;\nconst TWO: [E; 2] = [A, B];\n`;

function findings(item, attribute = "exhaustive_output") {
  const { analysis, path } = analyse(`${ITEMS}#[${attribute}] ${item}`);
  const { diagnostics, failures } = analysis.check(path);
  expect(failures).toEqual([]);
  return diagnostics.map(({ code, missing = [] }) => [code, ...missing].join(" "));
}

test.each([
  "const L: [E; 3] = [A, B, LAST];",
  "static L: &[E] = &[A, B, LAST];",
  'const L: &[(&str, E)] = &[("a", A), ("b", B), ("c", LAST)];',
  "fn l() -> Vec<E> { vec![A, B, LAST] }",
  "fn l() -> Option<Box<[E]>> { let all = [A, B, LAST]; Some(Box::new(all)) }",
  "fn l() -> impl Iterator<Item = &'static E> { TWO.iter().chain(&[LAST]) }",
  "fn l() -> Vec<E> { TWO.iter().copied().chain([LAST]).collect() }",
  "fn l(short: bool) -> &'static [E] { match short { true => &TWO, false => &[LAST] } }",
])("%s", (item) => {
  expect(findings(item.replace("LAST", "C"))).toEqual([]);
  expect(findings(item.replace("LAST", "A"))).toEqual(["exhaustive_output_missing E::C"]);
});

test.each([
  "fn l(last: E) -> [E; 3] { [A, B, last] }",
  "fn l() -> Vec<E> { let mut all = vec![A, B]; all.push(C); all }",
  "fn l() -> Vec<E> { [A, B, C].into_iter().skip(1).collect() }",
])("it is not guessed: %s", (item) => {
  expect(findings(item)).toEqual(["unprovable_output"]);
});

test.each([
  ["except(B, E::C)", "const L: [E; 1] = [A];", []],
  ["except(Self::C)", "const L: [E; 1] = [A];", ["exhaustive_output_missing E::B"]],
  ["except(C)", "fn f(on: bool) -> E { if on { A } else { B } }", []],
  ["except(D)", "const L: [E; 1] = [A];", ["misplaced_attribute"]],
  ["except(A)", "fn f() -> bool { true }", ["misplaced_attribute"]],
  ["besides(C)", "const L: [E; 2] = TWO;", ["misplaced_attribute"]],
  ["except(C)", "const L: E = A;", ["misplaced_attribute"]],
])("%s on %s", (args, item, expected) => {
  expect(findings(item, `exhaustive_output(${args})`)).toEqual(expected);
});

const marked = (item) => `${ITEMS}#[exhaustive_output] ${item}`;

test.each([
  ["const $0L: [E; 2] = [E::A, E::C];", "const L: [E; 3] = [E::A, E::B, E::C];"],
  ["const $0L: &[E] = &[C];", "const L: &[E] = &[A, B, C];"],
  ["fn $0l() -> Vec<E> { vec![C, A] }", "fn l() -> Vec<E> { vec![C, A, B] }"],
  [
    "fn $0l() -> [E; 2] {\n  [\n    A,\n    B, // last\n  ]\n}",
    "fn l() -> [E; 3] {\n  [\n    A,\n    B, // last\n    C,\n  ]\n}",
  ],
])("the fix extends %s", (before, after) => {
  expect(applyAction(marked(before), "Add `E::")).toBe(marked(after));
});

test.each([
  "const $0L: [E; N] = [A, B]; const N: usize = 2;",
  "fn $0l() -> std::array::IntoIter<E, 2> { [A, B].into_iter() }",
])("a list whose length cannot be corrected is left alone: %s", (item) => {
  expect(actionTitles(marked(item))).toEqual(["Allow `exhaustive_output_missing` here"]);
});
