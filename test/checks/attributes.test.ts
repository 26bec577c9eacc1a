import { expect, test } from "vitest";
import { analyse, checkDiagnostics } from "../support/analysis";

function messages(source) {
  const { analysis, path } = analyse(source);
  const { diagnostics, failures } = analysis.check(path);
  expect(failures).toEqual([]);
  return diagnostics.map(({ code, message, start, end }) => `${code} ${source.slice(start, end)}: ${message}`);
}

const MATCH = "match b { true => false, false => true }";
const inBody = (code) => `fn f(b: bool) -> bool { ${code} }`;
const OUTPUT = ["exhaustive_output", "injective_output"];
const OVERLAP = ["overlapping", "not_overlapping"];
const CHECKS = "overflow_checks(on)";
const ALL = ["exact", CHECKS, ...OVERLAP, ...OUTPUT];

/** Each place, with the attributes that may stand at its `@`. */
const PLACES = [
  ["a crate", "@! fn f() {}", ["exact", CHECKS, ...OVERLAP]],
  ["a module", "@ mod m {}", ["exact", CHECKS, ...OVERLAP]],
  ["the inside of a module", "mod m { @! }", ["exact", CHECKS, ...OVERLAP]],
  ["an impl", "struct S; @ impl S {}", ["exact", CHECKS, ...OVERLAP]],
  ["a constant", "@ const C: f32 = 0.5;", ["exact", CHECKS, ...OVERLAP]],
  ["a function", `@ ${inBody(MATCH)}`, ALL],
  ["the inside of a function", inBody(`@! ${MATCH}`), ALL],
  ["a function in a function", `fn outer() { @ ${inBody(MATCH)} }`, ALL],
  ["a function without a body", "trait T { @ fn f() -> bool; }", ["exact", CHECKS, ...OVERLAP]],
  ["an enum", "@ #[derive(Clone)] enum E { A }", ["exact", CHECKS]],
  ["a variant", "enum E { @ A }", ["exact"]],
  ["a field", "struct S { @ a: f32 }", ["exact"]],
  ["a field of a variant", "enum E { A(@ f32) }", ["exact"]],
  ["a parameter", "fn f(@ a: f32) {}", ["exact"]],
  ["a match", inBody(`@ ${MATCH}`), ["exact", ...OVERLAP, ...OUTPUT]],
  ["an arm", inBody("match b { @ true => false, false => true }"), ["exact", ...OVERLAP]],
  ["a let of a match", inBody(`@ let a = ${MATCH}; a`), ALL],
  ["a block around a match", inBody(`@ { ${MATCH} }`), ALL],
  ["a block with more in it", inBody(`@ { let a = 1; ${MATCH} }`), ["exact", CHECKS, ...OVERLAP]],
  ["a let of a float", inBody("@ let a = 0.5; b"), ["exact", CHECKS]],
  ["a string", inBody('drop(@ "a"); b'), []],
  ["an if", inBody("@ if b { false } else { true }"), ["exact"]],
  ["an unresolved macro", inBody("@ choose!(b)"), ALL],
];

const spellings = (attribute) => [attribute, `cfg_attr(nevermiss, ${attribute})`];

test.each(PLACES)("what may stand on %s", (_, template, allowed) => {
  for (const attribute of ALL) {
    for (const spelling of spellings(attribute)) {
      const written = `#${template.includes("@!") ? "!" : ""}[${spelling}]`;
      const found = messages(template.replace(/@!?/, written));
      const expected = allowed.includes(attribute) ? [] : [`misplaced_attribute ${written}`];
      expect(
        found.map((text) => text.split(": ")[0]),
        written,
      ).toEqual(expected);
      for (const text of found) expect(text).toContain("it may stand on");
    }
  }
});

test.each([
  "exact(f32)",
  'exact = "yes"',
  "overlapping()",
  "not_overlapping(all)",
  "exhaustive_output(bool)",
  "injective_output(deny)",
  "overflow_checks",
  "overflow_checks()",
  "overflow_checks(true)",
  "overflow_checks(on, off)",
  'overflow_checks("on")',
  'overflow_checks = "on"',
  "overflow_checks(on(debug))",
])("%s has wrong arguments, and asks for nothing", (attribute) => {
  for (const spelling of spellings(attribute)) {
    expect(messages(`#[${spelling}] fn f(n: u8) -> bool { match n { _ => true } }`)).toEqual([
      expect.stringMatching(/^misplaced_attribute .*(takes no arguments|is written)/),
    ]);
  }
});

test("outputs must be of a type that has a list of values, or constants", () => {
  checkDiagnostics(`
struct Point(u8);
#[exhaustive_output] //~ misplaced_attribute
fn record() -> Option<Point> { None }
#[exhaustive_output] //~ misplaced_attribute
fn generic<T>(value: T) -> T { value }
#[exhaustive_output] //~ misplaced_attribute
fn unit() -> Result<(), u8> { Ok(()) }
#[injective_output] //~ misplaced_attribute
fn nothing() {}
fn keyword(b: bool) -> char {
    bijective_match b { true => 'a', false => 'b' } //~ misplaced_attribute
}
trait Make { type Made; fn make(b: bool) -> Self::Made; }
impl Make for Point {
    type Made = bool;
    #[exhaustive_output]
    fn make(b: bool) -> Self::Made { true } //~ exhaustive_output_missing \`false\`
}`);
});

test("a bare attribute that may be a procedural macro's is not ours", () => {
  checkDiagnostics(`
#[derive(Parser)]
#[exact(8)]
struct Options { #[overlapping(with = "b")] a: u8 }
#[derive(Parser)]
#[cfg_attr(nevermiss, exhaustive_output)] //~ misplaced_attribute
enum Command { #[exact(1)] Run }
mod imported {
    use macros::{exhaustive_output, overflow_checks};
    #[overflow_checks(always)]
    #[exhaustive_output]
    fn f() -> bool { true }
}
#[macros::exact(1)]
fn by_path() {}
#[cfg_attr(any(), exact(1))]
fn switched_off() {}`);
});
