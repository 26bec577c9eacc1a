import { expect, test } from "vitest";
import { analyse, inWorkspace } from "../support/analysis";

const ENUMS = "enum E { A, B(u8) }\nenum Void {}\nenum Either<L, R> { Left(L), Right(R) }\n";

const placesOf = ({ diagnostics }) => diagnostics.map(({ code, start, end }) => ({ code, start, end }));

function early(analysis, path) {
  const reports = [...analysis.checkLikelyErrors(path)].flatMap((soFar) => soFar?.() ?? []);
  return reports.length > 0 ? placesOf(reports.at(-1)) : [];
}

test.each([
  ["a plain one", "fn f(e: &E) { match e { E::A => {} } }", 1],
  ["on `self`", "impl E { fn f(&self) { match *self { E::B(n) => {} } } }", 1],
  ["in a closure in an arm", "fn f(e: E) { match 1 { _ => (|| match e { E::A => {} })() } }", 1],
  ["with a field whose type decides", "fn f(e: Either<u8, u8>) { match e { Either::Left(n) => {} } }", 1],
  ["with an empty field", "fn f(e: Either<u8, Void>) { match e { Either::Left(n) => {} } }", 0],
  ["beside an empty value", "fn f(e: E, v: Void) { match (e, v) { (E::A, _) => {} } }", 0],
  ["on an enum of the block", "fn f() { enum E { A } if true { match E::A { E::A => {} } } }", 0],
  [
    "on an enum that a later macro declares",
    "macro_rules! m { () => { enum E { A } } }\nfn f() { match E::A { E::A => {} }; m! {} }",
    0,
  ],
  ["under a false cfg", "fn f(e: E) { #[cfg(any())] let _ = (match e { E::A => {} },); }", 0],
  ["with a constant that looks like a variable", "const n: u8 = 0;\nfn f(e: E) { match e { E::B(n) => {} } }", 1],
])("the early errors are those of the whole check: %s", (_, code, count) => {
  const { analysis, path } = analyse(ENUMS + code);
  const found = early(analysis, path);
  expect(found).toHaveLength(count);
  expect(found).toEqual(placesOf(analysis.check(path)).filter(({ code }) => code === "E0004"));
});

test("they wait for no file that only the scrutinee, the arms or the variables need", () => {
  const { analysis, path } = analyse({
    "src/lib.rs": `mod far; ${ENUMS}fn f() { let n = far::get(); match far::make(n) { E::B(n) => far::take(n) } }`,
    "src/far.rs": "pub fn get() -> u8 { 0 }\npub fn make(n: u8) -> crate::E { loop {} }\npub fn take(n: u8) {}",
    "Cargo.toml": '[package]\nname = "app"\nedition = "2021"',
  });
  const summarised = () => labels.filter((label) => label === "summary").length;
  const labels = [];
  analysis.db.onCompute = (label) => labels.push(label);
  expect(early(analysis, path)).toHaveLength(1);
  const before = summarised();
  analysis.check(inWorkspace("src/lib.rs"));
  expect(summarised()).toBeGreaterThan(before);
});
