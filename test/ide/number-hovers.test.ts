import { expect, test } from "vitest";
import { analyse, hoverText } from "../support/analysis";

const hover = (code) => hoverText(`const STEP: f32 = 0.3;\nfn f(n: i32, x: f32) { ${code}; }`);
const opening = (code) => hover(code).split("\n\n").slice(0, 2).join(" | ");

test("a float literal shows its value, its rounding, its neighbours and its bits", () => {
  expect(hover("x + $00.1")).toBe(`f32 = 0.100000001490116119384765625

Rounded up by 1.49e-9 (0.2 ulp).

below     0.0999999940395355224609375
above     0.100000001490116119384765625 (stored)
shortest  0.1
hex       0x1.99999ap-4
bits      0x3dcccccd
sign      0
exponent  01111011
fraction  10011001100110011001101`);
});

test.each([
  ["$01.5", "f64 = 1.5 | Exact."],
  ["x * $0-0.1", "f32 = -0.100000001490116119384765625 | Rounded down by 1.49e-9 (0.2 ulp)."],
  ["if let -$016777217.0 = x {}", "f32 = -16777216.0 | Rounded up by 1 (0.5 ulp)."],
  ["-$00.0", "f64 = -0.0 | Exact."],
  ["$01e39f32", "f32 = inf | Rounded up to infinity: the largest `f32` is `3.4028235e38`."],
  ["$01e-60f32", "f32 = 0.0 | Rounded down to zero by 1e-60 (7.14e-16 ulp)."],
  ["$01e-999999999999", "f64 = 0.0 | Rounded down to zero."],
  ["$00x1p-24f16", "f16 = 5.9604644775390625e-8 | Exact, and subnormal."],
  ["$0STEP", "f32 = 0.300000011920928955078125 | Rounded up by 1.19e-8 (0.4 ulp)."],
  ["i32::MAX $0as f32", "f32 = 2147483648.0 | Rounded up by 1 (0.00391 ulp)."],
  ["n $0as f32", "i32 as f32 | Exact up to `±16777216` (2^24); past that it rounds to nearest, ties to even."],
  ["(n % 9) $0as f32", "i32 as f32 | Exact up to `±16777216` (2^24), which this value never exceeds."],
  ["n $0as f64", "i32 as f64 | Exact for every `i32`."],
  ["x $0as f64", "f32 as f64 | Exact for every `f32`."],
])("%s", (code, expected) => expect(opening(code)).toBe(expected));

test("a constant answers where it is declared", () => {
  expect(hoverText("const $0THIRD: f32 = 1.0 / 3.0;")).toMatch(
    /^f32 = 0\.3333333432674407958984375\n\n9\.93e-9 too high/,
  );
  expect(hover("f32::$0NAN")).toMatch(/^f32 = NaN\n\nbits {6}0x7fc00000/);
});

test.each(["0.1 $0+ 0.2", "let $0sum = 0.1 + 0.2", "let a = 0.1; let sum = a + 0.2; $0sum"])(
  "a constant expression says where its error came in: %s",
  (code) => {
    expect(hover(code).split("\n\n").slice(0, 3)).toEqual([
      "f64 = 0.3000000000000000444089209850062616169452667236328125",
      "4.44e-17 too high (0.8 ulp): exact arithmetic gives `0.3`. The error comes in at:",
      "0.1        rounded up by 5.55e-18\n0.2        rounded up by 1.11e-17\n0.1 + 0.2  rounded up by 2.78e-17",
    ]);
  },
);

test.each([
  ["0.1 $0- 0.1", "f64 = 0.0 | Exact, since the errors cancel. The error comes in at:"],
  [
    "-1.0 $0/ 3.0f32",
    "f32 = -0.3333333432674407958984375 | 9.93e-9 too low (0.333 ulp): exact arithmetic gives `-0.33333333333333333333…`. The error comes in at:",
  ],
  [
    "STEP $0as f64",
    "f64 = 0.300000011920928955078125 | 1.19e-8 too high (215000000 ulp): exact arithmetic gives `0.3`. The error comes in at:",
  ],
  ["3e38 $0* 2.0f32", "f32 = inf | The error comes in at:"],
])("%s", (code, expected) => expect(opening(code)).toBe(expected));

test.each(["x $0+ 0.1", "let mut y = 0.1; y += 1.0; $0y", "$0n", "let $0m = n"])("%s has nothing to say", (code) => {
  expect(hover(code)).toBeUndefined();
});

test("a literal of unknown type shows both", () => {
  expect(hover("unknown($016777217.0)").match(/^f\d+ = .*/gm)).toEqual(["f32 = 16777216.0", "f64 = 16777217.0"]);
});

test("a long expansion is cut to a line that fits, and follows whole at the end", () => {
  const text = hover("$05e-324");
  const digits = String(5n ** 1074n);
  expect(text.split("\n\n")[0]).toBe(`f64 ≈ ${digits[0]}.${digits.slice(1, 40)}…e-324`);
  expect(text.split("\nexact")[1].replace(/\s/g, "")).toBe(`${digits[0]}.${digits.slice(1)}e-324`);
  expect(text.split("\n").filter((line) => line.length > 72)).toEqual([]);
});

test("a lossy literal is followed by its stored value, even where the lint is allowed", () => {
  const source = `#![allow(warnings)]
    const ALL: [f32; 4] = [0.1, -16_777_217.0, 0.123456789, 0.5];
    fn f() { unknown(9007199254740993.0); }`;
  const { analysis, path } = analyse(source);
  const hints = analysis.inlayHints(path, { start: 0, end: source.length });
  expect(hints.map(({ offset, label }) => `${source.slice(offset - 5, offset)} ${label}`)).toEqual([
    "217.0 = -16777216.0",
    "56789 = 0.12345679104328155517…",
  ]);
});
