import { afterEach, expect, test, vi } from "vitest";
import { parseItems, SkimmedFile, SyntaxFile, skimItems, spellsOutItsExports } from "../../server/src/syntax";
import { findGaps } from "../../server/src/syntax/skim/gaps";
import { editAtRandom, randomSource } from "./mutation";
import { allItems, fixtureTexts } from "./support";

afterEach(() => vi.restoreAllMocks());

function answers(file) {
  const summary = file.summary();
  const items = allItems(summary.items).map(({ key }) => ({ span: file.spanOf(key), body: file.body(key) }));
  file.release();
  return JSON.stringify({ summary, items }, (_, value) =>
    value?.constructor === Object ? Object.fromEntries(Object.entries(value).sort()) : value,
  );
}

function kept(text) {
  const gaps = findGaps(text, { start: 0, end: text.length });
  return gaps.reduceRight((rest, { start, end }) => rest.slice(0, start) + rest.slice(end), text);
}

const TRICKY = [
  ['/// Doc.\nfn f() -> u8 { "}" }', "\nfn f() -> u8 {}"],
  [
    "impl<const N: usize> M<{ N }, { 1 }> where T: X, { fn f() {} }",
    "impl<const N: usize> M<{ N }, { 1 }> where T: X, {}",
  ],
  ["struct S {\n  // Doc.\n  f: fn(),\n}", "struct S {\n  \n  f: fn(),\n}"],
  ["const T: &[u8] = &[1, 2]; static U: S = S { a: T[0] };", "const T: &[u8] = &[]; static U: S = S {};"],
  ["#![a(b)] m!(x); macro_rules! n { () => {} }", "#![a(b)] m!(); macro_rules! n {}"],
  ["mod m { #![cfg(x)] fn f() {} }", "mod m { #![cfg(x)] fn f() {} }"],
  ["fn f() {\n    match x {\n}\nfn g() {\n    }\n}", "fn f() {\n    match x {\n}\nfn g() {\n    }\n}"],
];

test.each(TRICKY)("what the parser sees of %j", (text, expected) => {
  expect(kept(text)).toBe(expected);
});

test("the declarations and bodies of a sound file are read without a parse of the whole", () => {
  const whole = vi.spyOn(SkimmedFile.prototype, "whole");
  const file = new SkimmedFile("mod m { impl S { const fn f() -> u8 { 1 } } }");
  expect(file.body(allItems(file.summary().items)[2].key).tail.literal.text).toBe("1");
  expect(whole).not.toHaveBeenCalled();
});

test("skimming gives what parsing does, on every fixture", () => {
  for (const text of [...TRICKY.map(([text]) => text), ...fixtureTexts()]) {
    expect(answers(new SkimmedFile(text))).toBe(answers(new SyntaxFile(text)));
  }
});

test("and on damaged ones", () => {
  const texts = fixtureTexts();
  for (let seed = 1; seed <= Number(process.env.SEEDS ?? 12); seed++) {
    const random = randomSource(seed);
    const file = new SyntaxFile(texts[random(texts.length)]);
    editAtRandom(file, 5, random, () =>
      expect(answers(new SkimmedFile(file.text)), file.text).toBe(answers(new SyntaxFile(file.text))),
    );
  }
});

test.each([
  ["#![cfg(x)] use a::*; pub struct S { f: *const u8 } pub fn f() { m!(); } pub use b::{c, d::{e}};", true],
  ["pub fn f() {} use a::*;", true],
  ["pub(crate) use a::{b, c::*};", false],
  ["pub struct S; declare!(T);", false],
  ["pub fn f() {", false],
])("whether %j spells out its exports", (text, expected) => {
  expect(spellsOutItsExports(text)).toBe(expected);
});

test("an expansion that is read on demand gives what parsing does, and hands over each part once", () => {
  const texts = [...TRICKY.map(([text]) => text), ...fixtureTexts()].filter((text) => parseItems(text, 0));
  expect(texts.length).toBeGreaterThan(50);
  for (const text of texts) {
    const adopted = [];
    const items = skimItems(text, (part) => adopted.push(part));
    expect(JSON.parse(JSON.stringify(items))).toEqual(JSON.parse(JSON.stringify(parseItems(text, 0))));
    expect(new Set(adopted).size).toBe(adopted.length);
  }
});
