import { describe, expect, test } from "vitest";
import { analyse } from "../../support/analysis";

/** The one finding of a source, with the text that its places cover. */
function only(source) {
  const { analysis, path } = analyse(source);
  const { diagnostics } = analysis.check(path);
  expect(diagnostics).toHaveLength(1);
  const [found] = diagnostics;
  const textOf = ({ start, end }) => source.slice(start, end);
  return {
    ...found,
    text: textOf(found),
    faded: found.faded && textOf(found.faded),
    related: found.related.map(textOf),
  };
}

describe("a missing case", () => {
  test("is named, counted, and traced to its definition", () => {
    const found = only(
      "enum Day { A, B, C(u8), D { x: u8 }, E, F } fn f(day: Option<Day>) { match day { None | Some(Day::A) => {} } }",
    );
    expect(found.message).toBe(
      "non-exhaustive patterns: `Some(Day::B)`, `Some(Day::C(_))`, `Some(Day::D { .. })` and 2 more not covered",
    );
    expect(found.missing).toHaveLength(5);
    expect(found.related).toEqual(["B", "C", "D", "E", "F"]);
  });

  test.each([
    ["a guard", "fn f(n: u8) { match n { 0 => {} n if n > 0 => {} } }", /guard covers nothing/],
    ["an open end", "fn f(n: usize) { match n { 0..=usize::MAX => {} } }", /width of `usize` depends on the target/],
    ["a string", 'fn f(s: &str) { match s { "" => {} } }', /values of `str` cannot all be listed/],
    ["an invalid place", "enum Void {} fn f(r: &Option<Void>) { match r { None => {} } }", /behind a reference/],
    [
      "a reference",
      "enum Void {} fn f(r: Option<&Void>) { match r { None => {} } }",
      /reference to it is always taken/,
    ],
    [
      "privacy",
      "mod m { pub enum V {} pub struct S(V); } fn f(s: Option<m::S>) { match s { None => {} } }",
      /private field/,
    ],
    [
      "an open enum",
      "use std::io::ErrorKind; fn f(k: ErrorKind) { match k { ErrorKind::Other => {} } }",
      /non_exhaustive/,
    ],
    ["the type alone", "fn f(n: u8) { match n % 2 { 0 | 1 => {} } }", /none of the missing values can occur/],
    ["part of a range", "fn f(n: u8) { match n % 3 { 0 | 1 => {} } }", /only `2_u8` can occur/],
    ["a constant's name", "const N: u8 = 1; fn f(n: u8) { let N = n; }", /`N` names a constant/],
  ])("that is due to %s says so", (_, source, note) => {
    expect(only(source).notes.join("\n")).toMatch(note);
  });

  test("is not blamed on a guard that has no part in it", () => {
    expect(only("fn f(n: Option<u8>) { match n { Some(n) if n > 0 => {} Some(_) => {} } }").notes).toHaveLength(1);
  });

  test("among millions is listed without counting them all", () => {
    const names = Array.from({ length: 600 }, (_, n) => `V${n}`);
    const arms = names.map((name) => `(E::${name}, E::${name}) => {}`).join("\n");
    const found = only(`enum E { ${names} } fn f(a: E, b: E) { match (a, b) { ${arms} } }`);
    expect(found.message).toMatch(/`\(E::V0, E::V3\)` and many more not covered$/);
  });
});

describe("an unreachable pattern", () => {
  test("is faded with its arm, and points at all that covers it", () => {
    const found = only("fn f(n: u8) { match n { 0..=4 => {} 20 | 5..=9 => {} 3..=7 => {} _ => {} } }");
    expect(found).toMatchObject({ text: "3..=7", faded: "3..=7 => {}", related: ["0..=4", "5..=9"] });
  });

  test("that is one alternative is faded alone, and points at its sibling", () => {
    const found = only("fn f(n: Option<u8>) { match n { Some(0..=4 | 3) => {} _ => {} } }");
    expect(found).toMatchObject({ text: "3", faded: "3", related: ["0..=4"] });
  });

  test.each([
    ["mod keys { pub const ESC: u8 = 27; } fn f(n: u8) { match n { ESC => {} _ => {} } }", "`crate::keys::ESC`"],
    ["const RETURN: u8 = 13; fn f(n: u8) { match n { RETRUN => {} _ => {} } }", "`RETURN`"],
    ["enum Tide { Ebb, Flood } fn f(t: Tide) { match t { Flod => {} _ => {} } }", "`Tide::Flood`"],
    ["fn f(n: u8, limit: u8) { match n { limit => {} _ => {} } }", "`value if value == limit`"],
  ])("after a name that became a variable leads with that: %s", (source, advice) => {
    const found = only(source);
    expect(found.message).toMatch(/^`\w+` above is a new variable/);
    expect(found.notes[0]).toContain(advice);
  });

  test("after an ordinary catch-all does not call that an accident", () => {
    expect(only("fn f(n: u8) { match n { other => {} 0 => {} } }").message).toBe("unreachable pattern");
  });
});

test("overlapping arms are told a value that both match", () => {
  const found = only(
    "fn f(p: (u8, bool)) { #[not_overlapping] match p { (0..=9, _) => {} (5.., true) => {} _ => {} } }",
  );
  expect(found.message).toContain("`(5_u8..=9_u8, true)`");
  expect(found.related).toEqual(["(0..=9, _)"]);
});

test("a match that takes too much work gets a limit, and no verdict", () => {
  const nested = Array.from({ length: 5000 }, (_, n) => `..=${n} => {}`).join("\n");
  expect(only(`fn f(n: u32) { match n { ${nested} } }`).code).toBe("analysis_limit");
});
