import { describe, expect, test } from "vitest";
import { valueOfX } from "../ide/hovers";
import { analyse, checkDiagnostics } from "../support/analysis";

test.each([
  ["operators and casts", "const X: i8 = (300u32 as u8 as i8 - 50) / 4 % 3 << 7 >> 7;", -1n],
  ["floats", "const X: u8 = (0.1 + 0.2 == 0.3) as u8 + (0.1f32 + 0.2 == 0.3) as u8 * 2 + -1.5 as u8;", 2n],
  ["a literal that wraps", "#[allow(overflowing_literals)] const X: i8 = 0xff;", -1n],
  ["discriminants", "enum E { A = 1 << 3, B, #[cfg(any())] C, D } const X: u8 = E::D as u8;", 10n],
  [
    "fields and elements",
    "struct P { a: u8, b: (u8, [u8; 2]) } const Q: &P = &P { b: (1, [2, 3]), a: 4 }; const X: u8 = Q.b.1[1];",
    3n,
  ],
  ["a struct's base", "struct P { a: u8, b: u8 } const Q: P = P { a: 1, b: 2 }; const X: u8 = P { a: 5, ..Q }.b;", 2n],
  ["strings", 'const S: &str = &"né"; const X: usize = S.len() * 1000 + S.as_bytes()[2] as usize;', 3169n],
  ["a four-character code", 'const X: u32 = u32::from_be_bytes(*b"RIFF");', 0x52494646n],
  ["a range", "const R: std::ops::Range<u8> = 2..7; const X: u8 = R.end - R.start;", 5n],
  ["a character from its code", "const X: u32 = char::from_u32('a' as u32 + 1).unwrap() as u32;", 98n],
  ["a code that is no character", "const X: u8 = match char::from_u32(0xD800) { Some(_) => 1, None => 2 };", 2n],
  ["sizes", "type Word = u32; const X: usize = std::mem::size_of::<Word>() * 8;", 32n],
  ["a macro", "macro_rules! bit { ($n:expr) => { 1 << $n }; } const X: u8 = bit!(1 + 2);", 8n],
  ["the block that cfg leaves", "const X: u8 = { #[cfg(all())] { 1 } #[cfg(any())] { 2 } };", 1n],
  [
    "a const parameter",
    "struct B<const N: usize>; impl<const N: usize> B<N> { const W: usize = N * 8; } const X: usize = B::<3>::W;",
    24n,
  ],
  [
    "a trait's default",
    "trait T { const A: u8; const B: u8 = Self::A + 1; } struct S; impl T for S { const A: u8 = 4; } const X: u8 = S::B;",
    5n,
  ],
  [
    "methods and patterns",
    `enum Shape { Dot, Line { length: u32 } }
    impl Shape { const fn size(&self) -> u32 { match self { Self::Line { length } if *length > 0 => *length, _ => 0 } } }
    const X: u32 = Shape::Line { length: 7 }.size() + Shape::Dot.size();`,
    7n,
  ],
  [
    "loops and recursion",
    `const fn factorial(n: u64) -> u64 { if n == 0 { return 1; } n * factorial(n - 1) }
    const X: u64 = {
        let (mut table, mut i) = ([0; 6], 0);
        'fill: loop { while i < 9 { i += 1; if i == 2 { continue; } if i == 6 { break 'fill; } table[i] = factorial(i as u64); } }
        table[2] + table[5]
    };`,
    120n,
  ],
])("a constant is evaluated through %s", (_, source, value) => expect(valueOfX(source)).toBe(value));

test.each([
  ["overflows", "const X: u8 = 255 + 1;"],
  ["is out of bounds", "const X: u8 = [1, 2][2];"],
  ["rests on itself", "const X: u8 = Y; const Y: u8 = X;"],
  ["rests on `cfg!`", 'const X: u8 = if cfg!(feature = "a") { 1 } else { 2 };'],
  ["has a statement under an unknown cfg", "const X: u8 = { let mut n = 1; #[cfg(test)] { n = 2; } n };"],
  ["has an element under an unknown cfg", "const X: usize = [1, #[cfg(test)] 2].len();"],
  ["follows a variant under an unknown cfg", "enum E { #[cfg(test)] A, B } const X: u8 = E::B as u8;"],
  [
    "rests on one of two constants",
    "#[cfg(test)] const Y: u8 = 1; #[cfg(not(test))] const Y: u8 = 2; const X: u8 = Y;",
  ],
  ["is of a width that is unknown", "const X: u8 = !(0 as other::Word) as u8;"],
  [
    "is a default that an unseen impl may override",
    "trait T { const A: u8 = 1; } struct S; other::implement!(T, S); const X: u8 = <S as T>::A;",
  ],
  [
    "writes through a reference",
    "const fn set(n: &mut u8) { *n = 2; } const X: u8 = { let mut n = 1; set(&mut n); n };",
  ],
  ["a procedural macro may have changed", "#[other::rewrite] const fn one() -> u8 { 1 } const X: u8 = one();"],
  ["is a power that would fill the memory", "const X: u128 = 3u128.pow(4_000_000_000);"],
])("a constant that %s has no value", (_, source) => expect(valueOfX(source)).toBeUndefined());

describe("a pattern that needs a constant past a limit is told which", () => {
  const doubling = Array.from({ length: 8 }, (_, n) => `let v${n + 1} = (v${n}, v${n});`).join(" ");
  test.each([
    ["constant evaluation", "loop {}"],
    ["nesting depth", "const fn deeper(n: u8) -> u8 { deeper(n) + 1 } deeper(0)"],
    ["the size of a constant", "[0; 1 << 40][0]"],
    ["the size of a constant", `let v0 = [[0; 500]; 500]; ${doubling} 0`],
  ])("%s", (limit, code) => {
    const { analysis, path } = analyse(`const X: u8 = { ${code} };\nfn f(n: u8) { if let X = n {} }`);
    const { diagnostics, failures } = analysis.check(path);
    expect(failures).toEqual([]);
    expect(diagnostics).toMatchObject([{ code: "analysis_limit", message: expect.stringContaining(limit) }]);
  });
});

test("a reference that is coerced inside a constant matches as its type says", () => {
  checkDiagnostics(`
    const NAME: &str = "a";
    const PAIR: (Option<&str>, &[&str]) = (Some(&NAME), &[&&NAME]);
    fn f(pair: (Option<&str>, &[&str])) {
        match pair {
            PAIR => {}
            (Some("a"), ["a"]) => {} //~ unreachable_patterns
            _ => {}
        }
    }`);
});

test("a long chain of constants does not overflow the stack", () => {
  const chain = Array.from({ length: 2000 }, (_, n) => `const C${n + 1}: u32 = C${n} + 1;`).join("\n");
  expect(valueOfX(`const C0: u32 = 0;\n${chain}\nconst X: u32 = C100;`)).toBe(100n);
  expect(valueOfX(`const C0: u32 = 0;\n${chain}\nconst X: u32 = C2000;`)).toBeUndefined();
});
