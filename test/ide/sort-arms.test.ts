import { expect, test } from "vitest";
import { actionTitles, applyAction } from "../support/analysis";

const inMatch = (arms, cursor = "", before = "") =>
  `enum E { A, B(bool), C }\nfn f(e: E, ok: bool) { ${before}${cursor}match e {${arms}} }`;
const sorted = (arms) => applyAction(inMatch(arms, "$0"), "Sort arms");

test("comments go with their arms, and empty lines stay", () => {
  const before = "\n  // Last.\n  #[allow(x)]\n  E::C => (), // c\n\n  E::B(_) => {}\n  E::A => () // a\n";
  const after = "\n  E::A => (), // a\n\n  E::B(_) => {}\n  // Last.\n  #[allow(x)]\n  E::C => (), // c\n";
  expect(sorted(before)).toBe(inMatch(after));
});

test.each([
  [" E::C => (), E::B(_) => {} E::A => () ", " E::A => (), E::B(_) => {} E::C => () "],
  [" E::C => {} E::A => (), _ => () ", " E::A => (), E::C => {}, _ => () "],
  [
    " E::C => (), E::B(_) if ok => (), E::B(_) => (), E::A => (), ",
    " E::A => (), E::B(_) if ok => (), E::B(_) => (), E::C => (), ",
  ],
])("%s", (before, after) => expect(sorted(before)).toBe(inMatch(after)));

test.each([
  ["already sorted", " E::A => (), E::B(_) => (), E::C => () ", ""],
  ["a guard that is tried first", " _ if ok => (), E::C => (), E::A => (), _ => () ", ""],
  ["arms that overlap", " E::B(true) | E::C => (), E::A | E::B(_) => () ", ""],
  ["an arm that is switched off", " E::C => (), #[cfg(any())] _ => (), E::A => (), _ => () ", ""],
  [
    "an arm that tells a later one a type",
    " E::C => v.push(Some(1u8)), E::A => drop(v[0].is_some()), _ => () ",
    "let mut v = Vec::new(); ",
  ],
])("not with %s", (_, arms, before) => {
  expect(actionTitles(inMatch(arms, "$0", before))).not.toContain("Sort arms");
});
