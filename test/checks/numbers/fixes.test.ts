import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { applyEdits } from "../../../server/src/support/span";
import { hoversAt } from "../../ide/hovers";
import { actionTitles, analyse, applyAction, checkDiagnostics } from "../../support/analysis";

function checkFix(before, title, after) {
  const inFunction = (code) => `fn take(x: f32) {}\nfn f() { ${code} }`;
  expect(applyAction(inFunction(before), title)).toBe(inFunction(after));
  checkDiagnostics(inFunction(after));
}

describe("writing the stored value keeps the style", () => {
  test.each([
    ["30_000_000_000.0", "30_000_001_024.0"],
    ["7_123_456_789_f32", "7_123_457_024_f32"],
    ["1677_7217.", "1677_7216.0"],
    ["0.123_456_789f32", "0.123_456_79f32"],
    ["1.67772165E+07", "1.6777216E+07"],
    ["12345.67891e-10", "12345.679e-10"],
    ["30000000000.5", "30000001024.0"],
    ["1e-60", "0.0"],
    ["0x1.999999p-4", "0x1.999998p-4"],
  ])("%s", (before, after) => checkFix(`take(-$0${before});`, "Write the stored value", `take(-${after});`));
});

test("an inexact literal becomes either neighbour, in full", () => {
  checkFix("take(#[exact] $00.1);", "Write the stored", "take(#[exact] 0.100000001490116119384765625);");
  checkFix("take(#[exact] $00.1);", "Write the float below", "take(#[exact] 0.0999999940395355224609375);");
  checkFix("#[exact] take(-$00.1);", "Write the float above", "#[exact] take(-0.0999999940395355224609375);");
});

describe("widening", () => {
  test.each([
    ["let x = $016_777_217f32;", "let x = 16_777_217f64;"],
    ['let x: f32 = -$01e39; println!("{}", x * 2.0);', 'let x: f64 = -1e39; println!("{}", x * 2.0);'],
    ["let x: f32 = $01e-60_f32; take(x as f32 + 1.0);", "let x: f64 = 1e-60_f64; take(x as f32 + 1.0);"],
  ])("%s", (before, after) => {
    const source = (code) => `#![allow(lossy_float_cast)]\nfn take(x: f32) {}\nfn f() { ${code} }`;
    expect(applyAction(source(before), "Widen to `f64`")).toBe(source(after));
    checkDiagnostics(source(after));
  });

  test.each([
    "take($016_777_217f32);",
    "let x: f32 = $016_777_217.0; take(x);",
    "let x: f32 = $016_777_217.0; let _ = x + y;",
    "let x: f32 = $09007199254740993.0;",
    "let x: Real = $016_777_217.0;",
  ])("is not offered in %s", (code) => {
    const titles = actionTitles(`type Real = f32; fn take(x: f32) {} fn f(y: f32) { ${code} }`);
    expect(titles.filter((title) => /^(Write|Widen)/.test(title))).toEqual([
      expect.stringMatching(/^Write the stored/),
    ]);
  });
});

test("a hexadecimal float becomes a decimal", () => {
  checkFix("take($00x1.8p-3f32);", "Write as an exact decimal", "take(0.1875f32);");
  checkFix("take($00x1.000001p0);", "Write as an exact decimal", "take(1.0);");
  checkFix("unknown($00x1.000001p0);", "Write as an exact", "unknown(1.000000059604644775390625);");
});

test("an integer past the end of a range, or of u8 in a cast to char", () => {
  checkFix("for i in 0..$0256u8 {}", "Use an inclusive range", "for i in 0..=255u8 {}");
  checkFix("for i in 0u8 .. $00x100 {}", "Use an inclusive range", "for i in 0u8 ..= 0xff {}");
  checkFix("let _ = $00x1f600 as char;", "Write", "let _ = '\\u{1F600}';");
});

const safelyFixed = (source) => {
  const { analysis, path } = analyse(source);
  return applyEdits(source, analysis.fixAll(path, { unsafe: false }));
};

test.each([
  "const A: [f32; 2] = [-$, 1.0];",
  "fn f() { unknown($f32); }",
  "fn f(x: f32) -> bool { x < $ }",
  "fn f(b: bool) -> f32 { if b { return 2.0 * $; } match b { _ => $ } }",
  "fn f() { let x: (u8, &f32) = (1, &$); }",
])("--fix cuts the digits where the type is spelled out: %s", (source) => {
  expect(safelyFixed(source.replaceAll("$", "1.618033988"))).toBe(source.replaceAll("$", "1.618034"));
});

test.each([
  "const LIGHT: f32 = 299_792_458.0;",
  "const LIGHT: f32 = 2.99792458e8;",
  "const TINY: f32 = 1e-60;",
  "#[exact] const STEP: f32 = 0.1;",
  "#[cfg(unix)] type Real = f32; #[cfg(not(unix))] type Real = f64; const A: Real = 1.618033988;",
  "type Real = f32; mod shared { const A: super::Real = 1.618033988; }",
  "fn take(x: f32) {} fn f() { take(1.618033988) }",
  "fn f(x: f32) -> bool { #[cfg(any())] let x = x as f64; x < 1.618033988 }",
  "macro_rules! both { ($x:expr) => { ($x as f32, $x as f64) }; } fn f() { let _ = both!(1.618033988); }",
])("--fix leaves alone a number that was meant, or may be wider elsewhere: %s", (source) => {
  const { analysis, path } = analyse(source);
  expect(analysis.check(path).diagnostics).toHaveLength(1);
  expect(safelyFixed(source)).toBe(source);
});

test("each fix clears its finding, and a safe one keeps the bits", () => {
  const digits = (most) => fc.stringMatching(new RegExp(`^[0-9]{1,${most}}(_[0-9]{3})?$`), { size: "max" });
  const literal = fc
    .tuple(digits(22), fc.option(digits(22)), fc.option(fc.integer({ min: -70, max: 45 }), { freq: 2 }))
    .map(([whole, fraction, exponent]) => `${whole}.${fraction ?? 0}${exponent === null ? "" : `e${exponent}`}`);
  const bitsIn = (source) => /^bits +(\w+)/m.exec(hoversAt(source, /(?<== -)\d/g)[0])[1];
  let applied = 0;
  fc.assert(
    fc.property(
      literal,
      fc.constantFrom("f16", "f32", "f64"),
      fc.constantFrom("", "#[exact]"),
      (text, type, attribute) => {
        const source = `${attribute} fn f() { let x: ${type} = -${text}; }`;
        const { analysis, path } = analyse(source);
        for (const { title, edits } of analysis.actions(path, { start: 0, end: source.length })) {
          if (!/^(Write|Widen)/.test(title)) continue;
          const fixed = applyEdits(source, edits);
          checkDiagnostics(fixed);
          if (title.startsWith("Write the stored")) expect(bitsIn(fixed)).toBe(bitsIn(source));
          applied++;
        }
      },
    ),
    { seed: 1985, numRuns: 150 },
  );
  expect(applied).toBeGreaterThan(100);
});
