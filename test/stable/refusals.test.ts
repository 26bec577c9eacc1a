import { expect, test } from "vitest";
import { lowered } from "./support";

const GATES = "#![feature(deref_patterns, box_patterns, never_patterns)] #![overflow_checks(on)] enum Void {}\n";

test.each([
  [
    "macro_rules! show { ($e:expr) => { (stringify!($e), $e) } }\nmacro_rules! next { ($e:expr) => { show!($e + 1) } } fn f(a: u8) { next!(a); }",
    "its macro shows this text",
  ],
  [
    "macro_rules! show { ($e:expr) => { (stringify!($e), $e) } }\nfn f(a: u8) { show!(a + 1); }",
    "its macro shows this text",
  ],
  [
    'macro_rules! show { ($e:expr) => { (concat!("", stringify!($e)), $e) } }\nfn f(a: u8) { show!(a + 1); }',
    "its macro shows this text",
  ],
  [
    "macro_rules! check { ($e:expr) => { assert!($e) } }\nfn f(a: u8) { check!(a + 1 > 2); }",
    "its macro shows this text",
  ],
  [
    "\nmacro_rules! word { ($e:expr) => { $e as u32 } } fn f(a: u8) { word!(a); word!(!0); }",
    "a literal without a type",
  ],
  [
    "fn f(v: Vec<Option<u8>>) {\nmatch v { [x, _] | [_, x] if let Some(_) = x => {} _ => {} } }",
    "tried for each alternative",
  ],
  ["fn f(b: Box<Result<u8, Void>>) {\nif let deref!(Err(!)) = b {} }", "no way to write"],
  ["fn f(b: Box<u8>) {\n#[cfg(test)] let box _n = b; }", "no way to write"],
])("%s is refused on its last line", (source, reason) => {
  expect(lowered(GATES + source).refusals).toEqual([{ line: 3, reason: expect.stringContaining(reason) }]);
});

test("a macro that shows only its other arguments is no obstacle", () => {
  const source =
    "macro_rules! show { ($n:ident, $e:expr) => { (stringify!($n), $e) } } fn f(a: u8) { show!(a, a + 1); }";
  expect(lowered(GATES + source)).toMatchObject({ refusals: [], text: expect.stringContaining("strict_add(a, 1)") });
});

test("an `assert!` in a macro's definition keeps its message, and is no obstacle to the rest", () => {
  const source =
    'macro_rules! m { ($e:expr) => { assert!($e + 1 > 0); println!("{}", $e + 1) } } fn f(a: u8) { m!(a); }';
  expect(lowered(GATES + source)).toMatchObject({
    refusals: [],
    text: expect.stringContaining("stringify!($e + 1 > 0)"),
  });
});
