// What a finding on an arm that is missing in another configuration points at, and what its fix writes.
import { expect, test } from "vitest";
import { analyse, reportsBothWays } from "../support/analysis";
import { packageOf } from "./packages";

const FILES = packageOf(`
pub enum E { X, Y }
#[cfg(feature = "b")] fn helper() -> u8 { 1 }
#[cfg(not(feature = "b"))] fn helper() -> u8 { 2 }
pub fn f(e: E) -> u8 {
    match e {
        E::X => helper() + 1,
        #[cfg(not(feature = "b"))]
        _ => 0,
    }
}`);

test("the `cfg` of the arm is shown, and not those of the names that the body uses", () => {
  const [{ diagnostics }] = reportsBothWays(FILES);
  expect(diagnostics.flatMap(({ related }) => related.map(({ message }) => message))).toEqual([
    "`Y` is defined here",
    "this does not hold, so the arm is left out",
  ]);
});

test("the new arm's `cfg` is not negated twice", () => {
  const { analysis, path } = analyse(FILES);
  const [fix] = analysis.checkWithFixes(path).fixes.values();
  expect(fix.edits[0].text).toContain('#[cfg(feature = "b")]');
});
