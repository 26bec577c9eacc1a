import { expect, test } from "vitest";
import { readPlainCode } from "../../server/src/checks/plain-code";
import { RULES } from "../../server/src/checks/registry";
import { RULES_ON_PLAIN_CODE } from "../../server/src/checks/triage";
import { checkDiagnostics, reportsBothWays } from "../support/analysis";

const PLAIN = [
  'let (a, _) = x.matches("match 1 + 1"); /* as */ self.f = *a;',
  "let v: (u8, Vec<u8>) = g(|a, &b| a | b)?; for n in 0..10 { assert!(!n.is_empty()); }",
  "if let Some(y) = o { n.pow(99).abs() } else { return 'a' == '{' }",
];

test.each(PLAIN)("%s is plain", (code) => {
  expect(readPlainCode(`{ ${code} }`)).toBeDefined();
});

test.each([
  ...["x.match {}", "match_onto x {}", "#[exact] x", "fn g() {}", "x as u8", "a * b", "a? * b", "x[0]", "200", "1."],
  ...["let S { a } = x;", "let some(a) = x;", "let true = x;", "let a = x else { return };", "if let a = x {}"],
  ...["(a, b) = x;", "E::A = x;", "|&[a]| a", "for 0 in x {}", "log::info!()", "(", "$x"],
])("%s is not", (code) => {
  expect(readPlainCode(`{ ${code} }`)).toBeUndefined();
});

test("no code that is on by default keeps plain bodies from being skipped", () => {
  expect(RULES_ON_PLAIN_CODE.filter(({ level }) => level !== "allow")).toEqual([]);
});

test("with every lint on, plain code earns what it does without the shortcut", () => {
  const lints = RULES.filter(({ level }) => level === "allow").map(({ code }) => ({ name: code, level: "warn" }));
  const source = PLAIN.map((code, index) => `fn f${index}(n: i8, o: Option<u8>) { ${code} }`).join("\n");
  expect(reportsBothWays(source, { lints })[0].diagnostics).toMatchObject([{ code: "possible_overflow" }]);
});

test("code that only looks plain is checked", () => {
  const source = `
mod far { pub const limit: u8 = 3; pub enum Ink { red, green } }
mod by_glob { use crate::far::*; fn f(x: u8) { let limit = x; } } //~ E0005
mod renamed { use crate::far::limit as top; fn f(top: u8) {} } //~ E0005
mod by_variant { use crate::far::Ink::{self, *}; fn f(x: Ink) { let _ = |red: Ink| (); } } //~ E0005
mod by_macro { macro_rules! m { () => { const top: u8 = 1; } } m!(); fn f(x: u8) { let top = x; } } //~ E0005
mod own_some { struct Some(u8); fn f(x: Some) { if let Some(n) = x {} } } //~ irrefutable_let_patterns
mod own_vec { macro_rules! vec { ($n:expr) => { $n } } fn f() { vec!(match true {}); } } //~ E0004
`;
  checkDiagnostics(source, {}, { bothWays: true });
});
