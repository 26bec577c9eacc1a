import { expect, test } from "vitest";
import { actionTitles, applyAction, checkDiagnostics } from "../support/analysis";
import { ADDED_ARMS } from "./added-arms";

const TITLE = "Add arms for the missing outputs";

test.each(ADDED_ARMS)("arms are added for %s, and nothing is left to report", (_, before, after) => {
  expect(applyAction(before, TITLE)).toBe(after);
  checkDiagnostics(after);
});

test.each([
  ["thousands of integers", "fn f(n: u8) -> u16 { surjective_match $0n { _ => 1 } }"],
  ["a function without a match", "#[exhaustive_output] fn $0f() -> bool { true }"],
])("no arms are offered for %s", (_, source) => {
  expect(actionTitles(source)).not.toContain(TITLE);
});
