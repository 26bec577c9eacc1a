import { expect, test } from "vitest";
import { since } from "./support";

/** The lines of the wildcards that take `New`, counted from the first arm. */
function swallowing(scrutinee: string, ...arms: string[]) {
  const file = (variants: string) =>
    `enum E { ${variants} } struct S { e: E } const A: E = E::A;\nfn f(e: E, o: E, c: bool) { match ${scrutinee} {\n${arms.map((arm) => `${arm} => {}`).join("\n")}\n} }`;
  const derived = (variants: string) => ({ "a.rs": `#[derive(PartialEq, Eq)] ${file(variants)}` });
  return since(derived("A, B(u8)"), derived("A, B(u8), New"))
    .filter((finding) => finding.endsWith(" swallowed_variant E::New"))
    .map((finding) => Number(/:(\d+)/.exec(finding)[1]) - 2);
}

test.each([
  ["a wildcard", "e", ["E::A", "_"], [2]],
  ["a binding", "&e", ["E::A", "other"], [2]],
  ["an alternative", "e", ["E::A", "E::B(_) | _"], [2]],
  ["beside a constant", "e", ["A", "_"], [2]],
  ["inside a pattern", "Some(e)", ["Some(E::A)", "Some(_)", "None"], [2]],
  ["around the place", "Some(e)", ["Some(E::A)", "_"], [2]],
  ["the first of two", "Some(e)", ["Some(E::A)", "Some(x)", "_"], [2]],
  ["a field's shorthand", "(S { e })", ["S { e: E::A }", "S { e }"], [2]],
  ["in each column", "(e, o)", ["(E::A, _)", "(_, E::A)", "_"], [1, 2, 3]],
  ["in a slice", "&[e][..]", ["[E::A, ..]", "[_, _]", "[]", "_"], [2, 4]],
  ["what a guard lets through", "e", ["E::A", "E::New if c", "_"], [3]],
  ["not once it has an arm", "e", ["E::A", "E::New", "_"], []],
  ["not under a guard before its arm", "e", ["_ if c", "E::New", "E::A", "E::B(_)"], []],
  ["not where no variant is named", "(e, c)", ["(_, true)", "(_, false)"], []],
  ["not in a column of its own", "(e, o)", ["(E::A, _)", "(E::B(_), x)", "(E::New, _)"], []],
  ["not after a pattern that may be it", "e", ["E::A", "elsewhere::UNKNOWN", "_"], []],
  ["not where it is allowed", "e", ["E::A", "#[allow(swallowed_variant)] _"], []],
])("%s", (_, scrutinee, arms, expected) => {
  expect(swallowing(scrutinee, ...arms)).toEqual(expected);
});

test("a test for one variant swallows nothing", () => {
  const file = (variants: string) => ({
    "a.rs": `enum E { ${variants} }\nfn f(e: E) -> bool { if let E::A = e {} matches!(e, E::A) }`,
  });
  expect(since(file("A, B"), file("A, B, New"))).toEqual([]);
});
