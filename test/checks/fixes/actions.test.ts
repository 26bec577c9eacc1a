import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { RULES } from "../../../server/src/checks/registry";
import { applyEdits } from "../../../server/src/support/span";
import { actionTitles, analyse, atCursor } from "../../support/analysis";
import { EXAMPLES, filesOf } from "./examples";

const withCrlf = (text) => text.replaceAll("\n", "\r\n");

function findings(files) {
  const { analysis, path } = analyse(files);
  const { diagnostics, failures } = analysis.check(path);
  return [...failures, ...diagnostics.map(({ message }) => message)];
}

function fixed(source, unsafe) {
  const { analysis, path } = analyse(source);
  return applyEdits(source, analysis.fixAll(path, { unsafe }));
}

/** The examples that `--fix` makes of itself. */
const SAFE = [
  "a comment beside the bar stays",
  "a later alternative, on its own line",
  "a never pattern loses its name",
  "a never pattern loses its variable",
];

test.each(EXAMPLES)("$name", (example) => {
  const { name, title, before, after } = example;
  const { analysis, path } = analyse(filesOf(example, before.replace("$0", "")));
  const apply = (marked) => {
    const [text, at] = [marked.replace("$0", ""), marked.indexOf("$0")];
    analysis.open(path, text);
    const actions = analysis.actions(path, { start: at, end: at });
    expect(actions.map((action) => action.title.slice(0, title.length))).toContain(title);
    return applyEdits(text, actions.find((action) => action.title.startsWith(title)).edits);
  };
  expect(apply(withCrlf(before))).toBe(withCrlf(after));
  expect(apply(before)).toBe(after);
  expect(applyEdits(analysis.text(path), analysis.fixAll(path, { unsafe: false })) === after).toBe(SAFE.includes(name));
  analysis.open(path, after);
  expect(analysis.check(path)).toMatchObject({ diagnostics: [], failures: [] });
});

describe("large types", () => {
  const input = (name) => readFileSync(join(import.meta.dirname, "inputs", name), "utf8");

  test("past 256 arms a wildcard is written", () => {
    const source = input("pair-of-large-enums.rs");
    expect(fixed(source, true)).toBe(source.replace("true,\n", "true,\n        _ => todo!(),\n"));
  });

  test.each([
    [256, 256],
    [257, 1],
  ])("%i missing variants make %i arms", (count, arms) => {
    const variants = Array.from({ length: count }, (_, index) => `V${index}`);
    expect(fixed(`enum E { ${variants} } fn f(x: E) { match x {} }`, true).match(/todo/g)).toHaveLength(arms);
  });

  test("a foreign open enum gets its stable variants and a wildcard", () => {
    const after = fixed(input("foreign-non-exhaustive.rs"), true);
    expect(after).toContain("=> true,\n        std::io::ErrorKind::NotFound => todo!(),\n");
    expect(after).toContain("std::io::ErrorKind::Other => todo!(),\n        _ => todo!(),\n    }");
    expect(after).not.toContain("Uncategorized");
    expect(findings(after)).toEqual([]);
  });
});

describe("what is offered", () => {
  test("missing arms come first and are preferred, throughout the head of the match", () => {
    const head = "match (a, b) {";
    for (let at = 0; at <= head.length; at++) {
      const { analysis, path, span } = atCursor(
        `fn f(a: bool, b: bool) { ${head.slice(0, at)}$0${head.slice(at)} (true, true) => {} } }`,
      );
      expect(analysis.actions(path, span).map(({ title, preferred }) => [title, preferred])).toEqual([
        ["Add missing arms: `(true, false)`, `(false, _)`", true],
        ["Add a wildcard arm", false],
        ["Add the missing patterns as one arm", false],
      ]);
    }
  });

  test("an arm under an accidental binding is not to be removed", () => {
    expect(actionTitles("mod m { pub const A: u8 = 1; } fn f(x: u8) { match x { A => {} $01 => {} } }")).toEqual([
      "Write `m::A`, and add the arms that are then missing",
      "Import `m::A`, and add the arms that are then missing",
      "Allow `unreachable_patterns` here",
    ]);
  });

  test.each([
    ["#![forbid(unused)] fn f(x: u8) { match x { _ => {} $01 => {} } }", "Allow"],
    ["fn f() -> f32 { 1.0 + #[exact] $00.1 }", "Allow"],
    ["fn f(x: Option<u8>) { let $0Some(n): Option<u8> = x; }", "Turn into `if let`"],
    ["fn f(x: Option<u8>) { g(); let $0Some(n) = x; fn g() {} }", "Turn into `if let`"],
    ["fn f(x: u8) { match x { x => {} $0_ => {} } }", "Compare"],
    ['fn f(x: &str) { match x { "a" => {} $0_ => {} } }', "Expand"],
    ["fn f(x: Option<u8>) { match x { other::NONE => {} $0_ => {} } }", "Expand"],
  ])("%s is not offered %s", (source, title) => {
    expect(actionTitles(source).filter((each) => each.startsWith(title))).toEqual([]);
  });

  test("text that does not parse can be allowed on its item", () => {
    const source = "fn f(n: u8) -> u8 {\n    n * * / 2\n}\n";
    const { analysis, path } = analyse(source);
    const [allow] = analysis.actions(path, { start: 0, end: source.length });
    expect(applyEdits(source, allow.edits)).toBe(`#[cfg_attr(nevermiss, allow(unparsed_code))]\n${source}`);
    expect(findings(applyEdits(source, allow.edits))).toEqual([]);
  });
});

const LINTS = RULES.filter(({ level, example }) => level !== "error" && example);

test.each(LINTS)("$code can be allowed where it is found", ({ code, example: { wrong } }) => {
  const { analysis, path } = analyse(wrong);
  const count = () => analysis.check(path).diagnostics.filter((found) => found.code === code).length;
  const before = count();
  const actions = analysis.actions(path, { start: 0, end: wrong.length });
  analysis.open(path, applyEdits(wrong, actions.find(({ title }) => title === `Allow \`${code}\` here`).edits));
  expect(count()).toBeLessThan(before);
});

test("a lint is never allowed unasked", () => {
  const source = "fn f(x: u8) { if let n = x {} }";
  expect(fixed(source, true)).toBe(source);
});

test.each([
  ["match s {\n        $0\n    }", true],
  ["match s { Some(0$0) => 1 }", true],
  ["match s { Some(0) => { 1 $0+ 1 } }", false],
])("the missing arms are offered anywhere in %j outside a body: %s", (match, isOffered) => {
  const titles = actionTitles(`fn f(s: Option<u8>) -> u8 {\n    ${match}\n}`);
  expect(titles.some((title) => title.startsWith("Add missing arms"))).toBe(isOffered);
});
