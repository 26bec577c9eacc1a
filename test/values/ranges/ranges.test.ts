import { describe, expect, test } from "vitest";
import { analyse, applyAction, checkDiagnostics, hoverText } from "../../support/analysis";

const PRELUDE = "enum Level { Low = 2, High = 5 } const BITS: u32 = 3; static FIXED: u8 = 1;";
const hover = (code, attribute = "") =>
  hoverText(`${PRELUDE}\n${attribute} fn f(n: i32, b: u8, c: bool, l: Level, r: &u8) { ${code} }`);
const range = (code, attribute) => hover(code, attribute)?.split("\n")[0];

test.each([
  ["n % 3", "i32 in -2..=2"],
  ["n.rem_euclid(3) - 1", "i32 in -1..=1"],
  ["r & 15 | 16", "u8 in 16..=31"],
  ["b >> BITS", "u8 in 0..=31"],
  ["n >> 30", "i32 in -2..=1"],
  ["(b % 4) << 7", "u8 in 0..=128 // bits ?000_0000"],
  ["-(b as i32)", "i32 in -255..=0"],
  ["(b as i32 + 256) as u8 / 2", "u8 in 0..=127"],
  ["u32::from(b) * 2", "u32 in 0..=510 // bits 000?_????_???0"],
  ["c as u8 + u8::from(c)", "u8 in 0..=2"],
  ["l as u8", "u8 in 2..=5"],
  ["300.5 as u8", "u8 = 255 // 0xff"],
  ["n.clamp(-9, 4).abs()", "i32 in 0..=9"],
  ["std::cmp::min(b, 9).max(2)", "u8 in 2..=9"],
  ["n.signum()", "i32 in -1..=1"],
  ["(b | 1).leading_zeros()", "u32 in 0..=7"],
  ["if c { 1 } else if b > 0 { return } else { 5u8 }", "u8 in 1..=5 // bits 0?01"],
  ["match b { 0 => 7, k @ 1..=3 | k @ 9 => k, _ => panic!() }", "u8 in 1..=9"],
  ["{ let (_, low) = (n, b % 2); low }", "u8 in 0..=1"],
  ["'a: { if c { break 'a 9 } 1u8 }", "u8 in 1..=9 // bits ?001"],
  ["{ let mut k = b % 2; k += 5; k }", "u8 in 5..=6"],
  ["{ let k = b % 2; other::shadow!(k); k as u8 }", undefined],
  ["FIXED", undefined],
])("%s", (code, expected) => expect(range(`let $0result = ${code};`)).toBe(expected));

test.each([
  ["if b < 3 { $0b; }", "u8 in 0..=2"],
  ["if b > 9 || c { return; } $0b;", "u8 in 0..=9"],
  ["assert!(b != 0 && b != 7); $0b;", "u8 in 1..=255 // not 7"],
  ["debug_assert!(b < 3); $0b;", undefined],
  ["match b { 0 => {} 1..=9 if c => {} _ => { $0b; } }", "u8 in 1..=255"],
  ["let Some(d) = (b as char).to_digit(8) else { return }; $0d;", "u32 in 0..=7"],
  ["if (3..=5).contains(&n) { $0n; }", "i32 in 3..=5"],
  ["let mut k = 0u8; while k < 10 { k += 2; } $0k;", "u8 = 10 // 0xa"],
  ["let mut k = b % 2; let mut f = || k = 9; f(); $0k;", undefined],
  ["let mut k = b % 2; let r = &mut k; *r = 9; $0k;", undefined],
  ["let mut k = b % 2; other::spoil!(k); $0k;", undefined],
  ["fn wrap(a: i32, m: i32) -> i32 { (a % m + m) % m } let $0k = wrap(n, 7);", "i32 in 0..=6"],
  ["const T: [(u8, u8); 2] = [(1, 9), (2, 8)]; let $0k = T[b as usize].0;", "u8 in 1..=2"],
])("flow: %s", (code, expected) => expect(range(code)).toBe(expected));

test("how two values compare proves a difference or a step", () => {
  checkDiagnostics(`#![warn(possible_overflow)]
    struct Reader<'a> { bytes: &'a [u8], at: usize }
    impl Reader<'_> {
        fn skip(&mut self) {}
        fn next(&mut self) -> usize {
            if self.at >= self.bytes.len() { return 0; }
            self.at += 1;
            let left = self.bytes.len() - self.at;
            self.skip();
            self.bytes.len() - self.at //~ possible_overflow
        }
    }
    fn f(a: u32, mut b: u32, v: Vec<char>) {
        let _ = if a >= b { a - b } else { b - a };
        let _ = a - a.min(b);
        for (i, _) in v.iter().enumerate() { let _ = v.len() - i - 1; }
        if !v.is_empty() { let _ = v.len() - 1; }
        if a >= b { b = !b; let _ = a - b; } //~ possible_overflow
    }`);
});

test("under the gate, a test that cannot be read leaves no error", () => {
  checkDiagnostics(`#![feature(value_range_analysis)]
    fn f(n: u32, m: u32, k: u32) -> (u8, u8, u8) {
        if n > other::LIMIT { return (0, 0, 0); }
        other::ensure!(m < 9);
        if k > 9 { other::bail!(); }
        (n.into(), m.into(), k.into())
    }`);
});

test("a message says where the bounds came from", () => {
  const source = "#![feature(value_range_analysis)] fn f(n: u32) -> u8 { if n > 256 { return 0; } n.into() }";
  const { analysis, path } = analyse(source);
  const [{ related }] = analysis.check(path).diagnostics;
  expect(related.map(({ start, end, message }) => [source.slice(start, end), message])).toEqual([
    ["n > 256", "at most 256, by this test"],
  ]);
});

test("the variable of a loop over a range", () => {
  expect(range("for i in 1..b % 8 { $0i; }")).toBe("u8 in 1..=6");
  expect(range("for $0i in (0..3u8).rev().step_by(2) {}")).toBe("u8 in 0..=2");
  expect(range("for $0i in -2..=n.signum() {}")).toBe("i32 in -2..=1");
});

test("someone's own operator or method is not taken for the standard one", () => {
  const own = `struct Dice; impl std::ops::Rem<Dice> for u8 { type Output = u8; fn rem(self, _: Dice) -> u8 { 200 } }
    impl Dice { fn min(self, _: u8) -> u8 { 200 } }`;
  expect(range("let $0k: u8 = (b & 1) % Dice;", own)).toBeUndefined();
  expect(range("let $0k = Dice.min(1);", own)).toBe("u8 = 200 // 0xc8");
});

describe("the innermost #[overflow_checks] wins", () => {
  const [ON, OFF] = ["u8 in 0..=2", undefined];
  const code = "fn f(b: u8) { let $0k = b % 4 - 1; }";
  test.each([
    [code, OFF],
    [`#![feature(value_range_analysis)] ${code}`, ON],
    [`#![feature(value_range_analysis)] #![overflow_checks(off)] ${code}`, OFF],
    [`#![overflow_checks(off)] #[cfg_attr(nevermiss, overflow_checks(on))] mod inner { ${code} }`, ON],
    [`#[cfg_attr(test, overflow_checks(on))] ${code}`, OFF],
    [`struct S; #[overflow_checks(on)] impl S { ${code} }`, ON],
    [`fn outer() { #[overflow_checks(on)] { ${code} } }`, ON],
    [code.replace("{", "{ #![overflow_checks(on)]"), ON],
    [{ "src/a.rs": code, "src/lib.rs": "#![overflow_checks(on)] mod a;", "Cargo.toml": '[package]\nname = "p"' }, ON],
  ])("%s", (source, expected) => expect(hoverText(source)).toBe(expected));
});

test.each([
  ["b $0/ 2", "", "Cannot overflow."],
  [
    "b $0+ 1",
    "",
    "May overflow: the true result has the range `1..=256`. Overflow checks are off here, so that wraps, or panics in a debug build.",
  ],
  [
    "b $0+ 1",
    "#[overflow_checks(on)]",
    "May overflow: the true result has the range `1..=256`. Overflow checks are on here, so that panics.",
  ],
  ["9 $0% b", "", "May divide by zero: the divisor has the range `0..=255`. That panics in every build."],
  ["(n % 9) $0as u8", "", "May wrap: the operand has the range `-8..=8`."],
  ["(n % 9) $0as i8", "", "Keeps the value."],
])("the hover on %s %s", (code, attribute, expected) =>
  expect(hover(`${code};`, attribute).split("\n\n")[1]).toBe(expected),
);

test("with checks on, a cast must not change a constant, unless it is in a dead branch", () => {
  checkDiagnostics(`#![overflow_checks(on)]
    const SLOTS: u32 = 300;
    const ALL: u32 = -1i32 as u32; //~ arithmetic_overflow
    async fn f(n: u32) -> u8 {
        let _ = SLOTS as u64 as u16 as u8; //~ arithmetic_overflow
        let _ = (n as u8, SLOTS as u16, 300.0 as u8);
        if SLOTS <= 255 { SLOTS as u8 } else { 255 }
    }`);
});

test("possible_overflow covers each operation that can fail, but not what is certain to", () => {
  checkDiagnostics(`#![warn(possible_overflow)]
    fn f(mut n: i32, b: u8, x: f32) {
        n += 1; //~ possible_overflow
        let _ = -n; //~ possible_overflow
        let _ = n.abs(); //~ possible_overflow
        let _ = n << b; //~ possible_overflow
        let _ = 100 / b; //~ possible_overflow
        let _ = n / -1; //~ possible_overflow
        let _ = 255u8 + 1; //~ arithmetic_overflow
        let _ = (n << (b & 31), n / (b as i32 + 1), -(n / 2), n ^ n, x + x);
    }`);
});

test("under the gate, abs may still give the least value, as it does in a release build", () => {
  checkDiagnostics(`#![feature(value_range_analysis)]
    fn f(n: i32, small: i8) {
        match n.abs() { 0.. => {} } //~ E0004
        match n.abs() { i32::MIN => {} _ => {} }
        match i32::from(small).abs() { 0..=128 => {} }
    }`);
});

describe("narrowing_conversion", () => {
  const gated = (code) => `#![feature(value_range_analysis)]\nfn f(n: u32) -> u8 { ${code} }`;

  test("is found in each spelling", () => {
    checkDiagnostics(
      gated(`
        let _ = u8::from(n); //~ narrowing_conversion
        let _: i32 = From::from(n); //~ narrowing_conversion
        let _ = Into::<u8>::into(n); //~ narrowing_conversion
        let _ = (u64::from(n), usize::from(n), unknown(n.into()));
        u8::from(n >> 24)`),
    );
  });

  test("is left to rustc without the gate", () => checkDiagnostics("fn f(n: u32) -> u8 { n.into() }"));

  test.each([
    ["$0n.into()", "n as u8"],
    ["$0(n % 300).into()", "(n % 300) as u8"],
    ["$0u8::from(n + 1).min(3)", "((n + 1) as u8).min(3)"],
    ["$0u8::from(n) << 1", "(n as u8) << 1"],
  ])("%s becomes a cast", (before, after) => {
    expect(applyAction(gated(before), "Truncate with `as u8`")).toBe(gated(after));
    checkDiagnostics(gated(after));
  });
});
