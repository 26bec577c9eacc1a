import { expect, test } from "vitest";
import { LIMITS } from "../../server/src/support/limits";
import { SyntaxFile } from "../../server/src/syntax";
import { bodyNamed, everything, itemNamed, replace } from "./support";

const MANY = 10_000;
const nested = (open: string, middle: string, close: string) => open.repeat(MANY) + middle + close.repeat(MANY);

test.each([
  ["left", `a${" + a".repeat(MANY)}`],
  ["receiver", `a${".b()".repeat(MANY)}`],
  ["operand", `a${" as u8".repeat(MANY)}`],
  ["otherwise", `${"if a {} else ".repeat(MANY)}{}`],
])("a long chain through `%s` is within the limits", (link, chain) => {
  const file = new SyntaxFile(`fn f() { ${chain} }`);
  let length = 0;
  for (let node = bodyNamed(file, "f").tail; node[link]; node = node[link]) length++;
  expect([length, file.problems()]).toEqual([MANY, []]);
});

test("a long chain in a declaration can be compared with its earlier self", () => {
  const file = new SyntaxFile(`enum E { V = 1${" + 1".repeat(MANY)} } `);
  const summary = file.summary();
  replace(file, "1 }", "2 }");
  expect(file.summary()).not.toBe(summary);
});

test.each([
  ["parentheses", `fn f() { ${nested("(", "1", ")")} }`],
  ["blocks", `fn f() ${nested("{", "", "}")}`],
  ["negations", `fn f() { ${nested("-", "1", "")} }`],
  ["let-else", `fn f() { ${nested("let a = b else {", "", "};")} }`],
  ["functions", nested("fn f() {", "", "}")],
  ["patterns", `fn f(${nested("[", "a", "]")}: T) {}`],
  ["types", `type T = ${nested("A<", "u8", ">")};`],
  ["bounds", `type T = ${nested("A<B: ", "C", ">")};`],
  ["imports", `use ${nested("a::{", "b", "}")};`],
  ["modules", nested("mod m {", "", "}")],
])("%s nested too deep meet the limit, and the next item is read", (_, text) => {
  const file = new SyntaxFile(`${text}\nfn next() { 1 }`);
  expect(everything(file).problems).toMatchObject([{ limit: LIMITS.nestingDepth }]);
  expect(bodyNamed(file, "next").tail.kind).toBe("LiteralExpr");
});

test.each(["(", "mod m {\n", "/*\n", 'r#"\n', "m!(\n", "#[a(", "impl A\n", "fn f() {\n"])(
  "%j over and over is reported and ends",
  (unit) => {
    const file = new SyntaxFile(`fn first() {}\n${unit.repeat(MANY / 10)}`);
    expect(everything(file).problems.length).toBeGreaterThan(0);
    expect(itemNamed(file, "first").damaged).toBe(false);
  },
);

test("nesting that would exhaust the parser's memory meets the same limit", () => {
  const file = new SyntaxFile(`fn f() { ${"(".repeat(300_000)}1${")".repeat(300_000)} }\nfn next() { 1 }`);
  expect(file.problems()).toMatchObject([{ limit: LIMITS.nestingDepth }]);
  expect(bodyNamed(file, "next").tail.kind).toBe("LiteralExpr");
});

test("a file that is too large is not parsed", () => {
  const file = new SyntaxFile(`fn f() {}${" ".repeat(LIMITS.fileSize.value)}`);
  expect(file.problems()).toMatchObject([{ limit: LIMITS.fileSize }]);
  expect(file.summary().items).toMatchObject([{ kind: "ErrorItem", names: ["fn", "f"] }]);
});
