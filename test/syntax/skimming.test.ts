import { afterEach, expect, test, vi } from "vitest";
import { parseItems, SkimmedFile, SyntaxFile, skimItems, spellsOutItsExports } from "../../server/src/syntax";
import { FlatTree } from "../../server/src/syntax/native/flat-tree";
import { headingAt } from "../../server/src/syntax/recovery/heading";
import { findGaps } from "../../server/src/syntax/skim/gaps";
import { Lexer } from "../../server/src/syntax/text/lexer";
import { editAtRandom, randomSource } from "./mutation";
import { allItems, fixtureTexts } from "./support";

afterEach(() => vi.restoreAllMocks());

function answers(file) {
  const attributes = file.innerAttributes?.() ?? file.summary().attributes;
  const summary = file.summary();
  const items = allItems(summary.items).map(({ key }) => ({ span: file.spanOf(key), body: file.body(key) }));
  file.release();
  return inFull({ attributes, summary, items });
}

/** Lazy fields are inherited, and JSON would leave them out. */
function inFull(syntax) {
  return JSON.stringify(syntax, (_, value) => {
    if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
    const fields = [];
    for (const field in value) fields.push(field);
    return Object.fromEntries(fields.sort().map((field) => [field, value[field]]));
  });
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

const HEADED = [
  '/// Doc.\n#[cfg(x)]\n/// More.\n#[doc = r#"]"#]\npub(crate) const unsafe fn f(\n    a: [u8; 2],\n) -> u8\nwhere\n    u8: Copy,\n{\n    1\n}',
  "pub struct S(pub u8);",
  "enum E {\n    A = 1, // }\n}",
  'static T: &str = "{;";',
  "type A<T> = Vec<T>;",
  "fn damaged(a: ) {}",
  "const DAMAGED: = = 1;",
  "struct Damaged<<{\n    a: u8,\n}",
];

const UNHEADED = [
  "macro_rules! m { ($e:ident { a }; }",
  "fn f() -> M<{ 1 }> {}",
  "fn f() -> m! {} {}",
  "const A: u8 = 1 const B: u8 = 2;",
  "struct A {\n    a: u8,\nconst B: u8 = 2;\n}",
  "static mut M: u8 = 0;",
  "fn r#f() {}",
  "fn f() {} fn g() {}",
];

const between = (item) => `use a::b;\n${item}\nuse c::d;\n`;

test.each([...HEADED, ...UNHEADED])("whether %j has a heading", (item) => {
  const start = between(item).search(/^[^u/]/m);
  expect(headingAt(between(item), start)?.end).toBe(
    HEADED.includes(item) ? between(item).indexOf("\nuse c") : undefined,
  );
});

test.each(["fn f() { if a ==", "fn f() { {}", "const A: u8 = (0;"])(
  "the search for the end of %j stays in it",
  (item) => {
    const read = vi.spyOn(Lexer.prototype, "readAt");
    expect(headingAt(between(`${item}\n`.repeat(1000)), between("").indexOf("\n") + 1)).toBeUndefined();
    expect(read.mock.calls.length).toBeLessThan(20);
    read.mockRestore();
  },
);

test("an item with a heading is parsed only when more than that is wanted", () => {
  const placed = vi.spyOn(FlatTree.prototype, "withGaps");
  const [, item] = new SkimmedFile(between("pub struct Size(u8, u8);")).summary().items;
  expect(item).toMatchObject({ kind: "StructItem", name: { text: "Size" }, visibility: "public" });
  expect(placed.mock.contexts.map(({ source }) => source)).toEqual([between("")]);
  expect(item.fields).toHaveLength(2);
  expect(placed).toHaveBeenCalledTimes(2);
});

test.each([
  ['//! Doc.\n#![cfg(x)] /* ] */ #![doc = "]"]\n#![no_std]\nfn f() {}', ["cfg", "no_std"], 0],
  ["#[inline] fn f() {}", [], 0],
  ["#![a]\nmod m { #![b] }", ["a"], 1],
  ["# ! [a]", ["a"], 1],
])("the attributes of %j are %j, after %i parses", (text, names, parses) => {
  const placed = vi.spyOn(FlatTree.prototype, "withGaps");
  expect(new SkimmedFile(text).innerAttributes().map(({ name }) => name)).toEqual(names);
  expect(placed).toHaveBeenCalledTimes(parses);
});

test("skimming gives what parsing does, on every fixture", () => {
  for (const text of [...TRICKY.map(([text]) => text), ...[...HEADED, ...UNHEADED].map(between), ...fixtureTexts()]) {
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
    expect(inFull(items)).toBe(inFull(parseItems(text, 0)));
    expect(new Set(adopted).size).toBe(adopted.length);
  }
});
