import { expect, test } from "vitest";
import { actionTitles, analyse, applyAction } from "../support/analysis";
import { REWRITES } from "./rewrites";

const TITLE = "Rewrite as stable Rust";

test.each(REWRITES)("%s", (_, before, after) => {
  expect(applyAction(before, TITLE)).toBe(after);
});

test.each([
  ["an ordinary match", "fn f(b: bool) -> u8 { $0match b { true => 1, false => 0 } }"],
  ["a match that lacks a value in range", "fn f(n: u8) -> u8 { $0match n % 3 { 0 | 1 => 1 } }"],
  ["a match with a wildcard", "fn f(n: u8) -> u8 { $0match n % 2 { 0 | 1 => 1, _ => 0 } }"],
  ["a widening into", "fn f(n: u8) -> u32 { n.$0into() }"],
  ["the stable spelling", "fn f() -> f32 { #[cfg_attr(nevermiss, $0exact)] 0.5 }"],
  ["another attribute", "#[$0inline] fn f() {}"],
  ["a procedural macro", "use macros::exact;\n#[$0exact] fn f() {}"],
])("it is not offered for %s", (_, source) => {
  expect(actionTitles(source)).not.toContain(TITLE);
});

test("line ends, tabs and the insides of strings are kept", () => {
  const before =
    'fn f(b: bool) {\r\n\t&$0injective_match b {\r\n\t\ttrue => "a\r\nb",\r\n\t\t_ => "",\r\n\t};\r\n}\r\n';
  expect(applyAction(before, TITLE)).toBe(
    'fn f(b: bool) {\r\n\t&{\r\n\t\t#[cfg_attr(nevermiss, injective_output)]\r\n\t\tmatch b {\r\n\t\t\ttrue => "a\r\nb",\r\n\t\t\t_ => "",\r\n\t\t}\r\n\t};\r\n}\r\n',
  );
});

test.each(["$", "let c = $; c", "bool::from($)", "let mut c = b; c &= $; c"])(
  "a kind of match finds the same after the rewrite: %s",
  (template) => {
    const findings = (source) => {
      const { analysis, path } = analyse(source);
      return analysis.check(path).diagnostics.map(({ code, severity }) => `${severity} ${code}`);
    };
    const match = "$0bijective_match b { true => true, false => true }";
    const before = `fn f(b: bool) -> bool { ${template.replace("$", () => match)} }`;
    const expected = ["error exhaustive_output_missing", "error duplicate_output"];
    expect(findings(before.replace("$0", ""))).toEqual(expected);
    expect(findings(applyAction(before, TITLE))).toEqual(expected);
  },
);
