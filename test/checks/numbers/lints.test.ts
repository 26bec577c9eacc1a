import { describe, expect, test } from "vitest";
import { analyse, checkDiagnostics } from "../../support/analysis";

function messagesOf(source) {
  const { analysis, path } = analyse(source);
  return analysis.check(path).diagnostics.map(({ message }) => message);
}

test("each message gives the stored value", () => {
  expect(
    messagesOf(`fn f() {
      let _: [f32; 4] = [30_000_000_000.0, -0.123_456_789, 1e-60, 1e39];
      let _ = 1.23456789012345678e-300;
      let _ = (0xffi8, i32::MAX as f32, #[exact] 0.1f32);
    }`),
  ).toEqual([
    "literal does not fit the precision of `f32`: it is stored as `30000001024.0`",
    "literal has more digits than `f32` keeps: it is stored as `-0.12345679104328155517578125`",
    "literal is too small for `f32`: it is stored as `0.0`",
    "literal out of range for `f32`: it is stored as `inf`",
    "literal has more digits than `f64` keeps: it is stored as `1.234567890123456756701581633701731627773…e-300`",
    "literal out of range for `i8`: it is stored as `-1`",
    "the cast to `f32` changes `2147483647` to `2147483648.0`",
    "literal is not exact as `f32`: it is stored as `0.100000001490116119384765625`",
  ]);
});

test("a literal of unknown type earns only what holds for both f32 and f64", () => {
  checkDiagnostics(`fn f() {
    unknown(16_777_217.0, 1e39, 1e-60, 0.123456789, 3_000_000_000);
    unknown(9007199254740993.0); //~ lossy_float_literal
    unknown(1e309); //~ overflowing_literals
    unknown(1.23456789012345678901e50); //~ excessive_precision
    let later = 5_000_000_000;
    unknown!(later);
  }`);
});

test("a literal whose first finding is allowed earns none", () => {
  checkDiagnostics(`
    #[allow(clippy::lossy_float_literal)]
    const WHOLE: f32 = 16_777_217.0;
    #[allow(overflowing_literals)]
    #[exact]
    const HUGE: f32 = 1e39;
    #[allow(inexact_float_literal)]
    const PASSED_OVER: f32 = 16_777_217.0; //~ lossy_float_literal
    #[allow(clippy::style)]
    const BY_GROUP: f32 = 0.123456789;
  `);
});

test("the narrowest and widest floats", () => {
  checkDiagnostics(`
    const FINE: [f16; 4] = [2048.0, 0.0999, 999.0, 65504.0];
    const ODD: f16 = 2049.0; //~ lossy_float_literal
    const LONG: f16 = 0.12345; //~ excessive_precision
    const PAST: f16 = 65520.0; //~ overflowing_literals
    const WIDE: [f128; 2] = [1e4932, 9007199254740993.0];
    const WIDER: f128 = 1e4933; //~ overflowing_literals
  `);
});

test("literals in macro arguments, patterns and discriminants", () => {
  checkDiagnostics(`
    macro_rules! weigh { ($mass:expr) => { let _: f32 = $mass; let _: f32 = $mass; }; }
    #[repr(u8)]
    enum Code { Past = 256 } //~ overflowing_literals
    fn f(x: f32, byte: &u8) {
        weigh!(16_777_217.0); //~ lossy_float_literal
        assert_eq!(x, 16_777_217.0); //~ lossy_float_literal
        println!("{} {}", 16_777_217.0, stringify!(256u8));
        let _ = matches!(x, -16_777_217.0..0.0); //~ lossy_float_literal
        if let 1..=257 = byte {} //~ overflowing_literals
    }
  `);
});

test("a cast is of a constant through lets, aliases and const fns, but not through a cfg", () => {
  checkDiagnostics(`
    type Real = f32;
    const fn odd(bits: u32) -> u64 { (1 << bits) + 1 }
    const MAYBE: u32 = if cfg!(feature = "big") { u32::MAX } else { 16_777_217 };
    fn f(mut changed: u32) {
        let count = 16_777_217;
        let _ = count as Real; //~ lossy_float_cast
        let _ = odd(53) as f64; //~ lossy_float_cast
        let _ = odd(52) as f64;
        let _ = MAYBE as f32;
        changed = 16_777_217;
        let _ = changed as f32;
        let _ = (0.0f64 as f32, f64::NAN as f32, 0.1f64 as f32);
    }
  `);
});

describe("code that something unknown may rule out is not reported", () => {
  test.each([
    "if other::WIDE { n << 32; }",
    'if cfg!(feature = "wide") { n << 32; }',
    "if u32::BITS == 32 { other::exit(); } n << 32;",
    "other::ensure!(u32::BITS > 32); n << 32;",
    "let mut by = 32; other::lower!(by); n << by;",
    "let mut by = 1; #[cfg(test)] { by = 32; } n << by;",
    "trait Lower { fn lower(self); } impl Lower for &mut u8 { fn lower(self) { *self = 1; } } let mut by = 32u8; by.lower(); n << by;",
    "let mut by = 32; loop { n << by; { by = = 1; } } //~ unparsed_code\n",
  ])("%s", (code) => checkDiagnostics(`fn f(n: u32) { ${code} }`));

  test("but an unknown call or macro alone hides nothing", () => {
    checkDiagnostics(`fn f(n: u32) {
      other::log!("{}", n);
      if other::ready() { other::exit(); }
      n << 32; //~ arithmetic_overflow
    }`);
  });
});

test("chains thousands long are followed to their end", () => {
  const links = 5000;
  checkDiagnostics(`#![warn(possible_overflow)]
    fn sum() -> u16 { 0${" + 14".repeat(4682)} } //~ arithmetic_overflow
    const ALL: u32 = 16_772_217${" + 1".repeat(links)};
    fn cast() -> f32 { ALL as f32 } //~ lossy_float_cast
    fn calls(n: u8) -> u8 { n${".min(9)".repeat(links)} + 1 }
    fn casts(n: u8) -> u8 { n${" as u8".repeat(links)} >> 8 } //~ arithmetic_overflow
    fn branches(n: u8) -> u8 { ${"if n == 0 { 1 } else ".repeat(links)} { n / 0 } } //~ unconditional_panic
    fn lets() -> u16 { let n = 60535; ${"let n = n + 1; ".repeat(links)} n + 1 } //~ arithmetic_overflow
  `);
});
