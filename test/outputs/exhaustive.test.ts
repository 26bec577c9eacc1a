import { describe, expect, test } from "vitest";
import { analyse, checkDiagnostics } from "../support/analysis";
import { check, SIDE } from "./support";

/** The arm for `Side::Left` is given; `Side::Right` is up to `output`. */
const withOutput = (output, items = "", type = "Side", left = "Side::Left") => `${items}
fn f(code: u8, flag: bool, other: Side) -> ${type} {
    #[exhaustive_output]
    match code {
        0 => ${left},
        _ => ${output},
    }
}`;

function findings(source) {
  const { analysis, path } = analyse(source);
  const { diagnostics, failures } = analysis.check(path);
  expect(failures).toEqual([]);
  return diagnostics.map(({ code, missing, start, end }) => `${code} ${missing ?? source.slice(start, end)}`);
}

describe("an output is followed through", () => {
  const ROUTES = [
    ["a block", "{ let _unused = 1; Side::$ }"],
    ["an unsafe block and parentheses", "unsafe { (Side::$) }"],
    ["else if", "if flag { Side::Left } else if code > 3 { Side::$ } else { panic!() }"],
    ["a branch that is never taken", "if false { Side::$ } else { Side::Left }"],
    ["an inner match", "match flag { true => Side::$, false => unreachable!() }"],
    ["return", "{ if flag { return Side::$; } Side::Left }"],
    ["a loop", "loop { for _ in 0..3 { break; } if flag { break Side::$; } }"],
    ["a labelled loop", "'outer: loop { let _ = loop { if flag { break 'outer Side::$; } break Side::Right; }; }"],
    ["a labelled block", "'found: { if flag { break 'found Side::$; } Side::Left }"],
    ["a variable", "{ let side = Side::$; let same = side; same }"],
    ["a variable that is set later", "{ let side; if flag { side = Side::$ } else { side = Side::Left } side }"],
    ["a reference", "{ let side = &Side::$; *side }"],
    ["a constant", "SIDE", "const SIDE: Side = OTHER; const OTHER: Side = Side::$;"],
    ["a static", "SIDE", "static SIDE: Side = Side::$;"],
    ["an associated constant", "Side::USUAL", "impl Side { const USUAL: Self = Self::$; }"],
    ["an import", "$", "use Side::*;"],
    ["a macro", "side!($)", "macro_rules! side { ($name:ident) => { Side::$name } }"],
    ["a function", "side(flag)", "fn side(flag: bool) -> Side { if flag { return Side::$; } Side::Left }"],
    [
      "every branch of a const fn",
      "side(true)",
      "const fn side(b: bool) -> Side { if b { Side::Left } else { Side::$ } }",
    ],
    ["a method", "other.pick()", "impl Side { fn pick(&self) -> Self { Self::$ } }"],
    ["an argument", "second(Side::Right, Side::$)", "fn second<T>(_: T, b: T) -> T { b }"],
    ["recursion", "if flag { f(code - 1, flag, other) } else { Side::$ }"],
    [
      "mutual recursion",
      "a(code)",
      "fn a(n: u8) -> Side { b(n) } fn b(n: u8) -> Side { if n > 0 { a(n - 1) } else { Side::$ } }",
    ],
    ["a known impl", "Side::default()", "impl Default for Side { fn default() -> Self { Side::$ } }"],
    [
      "a default method of a known impl",
      "code.side()",
      "trait T { fn side(&self) -> Side { Side::$ } } impl T for u8 {}",
    ],
    [
      "an override",
      "code.side()",
      "trait T { fn side(&self) -> Side { Side::Right } } impl T for u8 { fn side(&self) -> Side { Side::$ } }",
    ],
    [
      "a conversion",
      "code.into()",
      "impl From<u8> for Side { fn from(_: u8) -> Self { Side::$ } } impl From<i8> for Side { fn from(_: i8) -> Self { Side::Right } }",
    ],
    [
      "a conversion that may fail",
      "Side::try_from(code).unwrap()",
      "impl TryFrom<u8> for Side { type Error = (); fn try_from(_: u8) -> Result<Self, ()> { Ok(Side::$) } }",
    ],
    [
      "parse",
      '"a".parse::<Side>().unwrap()',
      "impl std::str::FromStr for Side { type Err = (); fn from_str(_: &str) -> Result<Self, ()> { Ok(Side::$) } }",
    ],
    ["map", "Some(Side::Right).map(|_| Side::$).unwrap_or_else(|| Side::Left)"],
    ["unwrap", "find().unwrap()", "fn find() -> Option<Side> { Some(Side::$) }"],
    ["unwrap_or", "find().unwrap_or(Side::$)", "fn find() -> Option<Side> { None }"],
    [
      "if let",
      "if let Some(side) = find() { side } else { Side::Left }",
      "fn find() -> Option<Side> { Some(Side::$) }",
    ],
    ["blocks under unknown cfgs", "{ #[cfg(test)] { Side::$ } #[cfg(not(test))] { Side::Left } }"],
  ];
  const fill = (text, name) => text.replace(/\$(?!name)/g, name);

  test.each(ROUTES)("%s", (_, output, items = "") => {
    const giving = (name) => findings(SIDE + withOutput(fill(output, name), fill(items, name)));
    expect(giving("Right")).toEqual([]);
    expect(giving("Left")).toEqual(["exhaustive_output_missing Side::Right"]);
  });

  test.each([
    ["Option<Side>", "Some(Side::Left)", "flag.then_some(Side::$)"],
    ["Option<Side>", "None", "Some(if flag { Side::Left } else { find()? })"],
    ["Result<Side, Side>", "Ok(Side::Left)", "if flag { Err(Side::Right) } else { find().ok_or(other) }"],
    ["Result<Option<Side>, ()>", "Ok(Some(Side::Left))", "if flag { Ok(None) } else { Ok(find()) }"],
    ["&'static Side", "&Side::Left", "&Side::$"],
  ])("%s: %s, %s", (type, left, output) => {
    const items = "fn find() -> Option<Side> { Some(Side::$) }";
    const giving = (name) => findings(SIDE + withOutput(fill(output, name), fill(items, name), type, left));
    expect(giving("Right")).toEqual([]);
    expect(giving("Left")).toEqual(["exhaustive_output_missing Side::Right"]);
  });
});

describe("an output is unprovable if it is", () => {
  test.each([
    ["a parameter", "other"],
    [
      "a mutable variable",
      "side",
      "",
      "{ let mut side = Side::Left; std::mem::swap(&mut side, &mut { other }); side }",
    ],
    ["the parameter of a closure", "Some(other).map(|side| side).unwrap()"],
    ["an unresolved call", "elsewhere::side()"],
    ["an unresolved macro", "side!(code)"],
    ["after a macro that may return", "attempt!(code)", "", "{ attempt!(code); Side::Left }"],
    ["a mutable static", "SIDE", "static mut SIDE: Side = Side::Left;", "unsafe { SIDE }"],
    ["a function that returns its parameter", "same(other)", "fn same(side: Side) -> Side { side }"],
    [
      "a method of an unknown impl",
      "of(code)",
      "trait T { fn side(&self) -> Side { Side::Right } } fn of(t: impl T) -> Side { t.side() }",
    ],
    [
      "a method of a trait object",
      "of(&code)",
      "trait T { fn side(&self) -> Side { Side::Right } } fn of(t: &dyn T) -> Side { t.side() }",
    ],
    [
      "a constant of an unknown impl",
      "of::<u8>()",
      "trait T { const S: Side = Side::Right; } fn of<X: T>() -> Side { X::S }",
    ],
    ["a function under a procedural macro", "side()", "#[cached] fn side() -> Side { Side::Left }"],
  ])("%s", (_, culprit, items = "", output = culprit) => {
    expect(findings(SIDE + withOutput(output, items))).toEqual([`unprovable_output ${culprit}`]);
  });

  test("but not where the rest settles the answer", () => {
    expect(findings(SIDE + withOutput("if flag { other } else { Side::Right }"))).toEqual([]);
  });
});

test("every missing variant is named, in order, whatever its fields", () => {
  check(`
enum Token { Word(String), Number { value: u8 }, End, Pair(u8, u8) }
#[exhaustive_output]
fn lex(text: &str) -> Token { Token::Word(text.into()) } //~ exhaustive_output_missing \`Token::Number { .. }\` \`Token::End\` \`Token::Pair(_, _)\`
const EMPTY: Token = Token::Word(String::new());
#[exhaustive_output]
fn empty() -> Token { EMPTY } //~ exhaustive_output_missing \`Token::Number { .. }\``);
});

test("the attribute reaches the match through what stable Rust puts between them", () => {
  check(`
fn f(code: u8, mut side: Side) -> Side {
    #[cfg_attr(nevermiss, exhaustive_output)]
    let a = match code { _ => Side::Left }; //~ exhaustive_output_missing
    #[cfg_attr(nevermiss, exhaustive_output)]
    { side = match code { _ => Side::Left }; } //~ exhaustive_output_missing
    drop({ #[cfg_attr(nevermiss, exhaustive_output)] match code { _ => Side::Left } }); //~ exhaustive_output_missing
    #[cfg_attr(nevermiss, exhaustive_output)]
    return match code { _ => Side::Left }; //~ exhaustive_output_missing
}
fn inner() -> Side { //~ exhaustive_output_missing
    #![exhaustive_output]
    Side::Left
}`);
});

test("a return gives a match's output only where the match is what is returned", () => {
  check(`
fn returned(code: u8) -> Option<Side> {
    Some(surjective_match code { 0 => Side::Left, _ => return Some(Side::Right) })
}
fn only_returns(code: u8) -> Side {
    surjective_match code { 0 => return Side::Left, _ => return Side::Left }; //~ exhaustive_output_missing \`Side::Right\`
}
fn kept(code: u8) -> Side {
    let side = surjective_match code { 0 => Side::Left, _ => return Side::Right }; //~ exhaustive_output_missing \`Side::Right\`
    Side::Left
}
#[exhaustive_output]
fn nested() -> Side { //~ exhaustive_output_missing \`Side::Right\`
    let closure = || { return Side::Right; };
    let future = async { return Side::Right; };
    fn item() -> Side { Side::Right }
    log::debug!("{}", 1);
    Side::Left
}
async fn right() -> Side { Side::Right }
#[exhaustive_output]
async fn awaited(flag: bool) -> Side { if flag { Side::Left } else { right().await } }`);
});

test("an arm passes on the inputs that are left to it", () => {
  check(`
fn swap(fuel: Fuel) -> Fuel {
    surjective_match fuel { Fuel::Petrol => Fuel::Diesel, Fuel::Diesel => Fuel::Petrol, other => other }
}
fn ban(fuel: &Fuel) -> Fuel {
    surjective_match fuel { Fuel::Diesel => Fuel::Petrol, _ => *fuel } //~ exhaustive_output_missing \`Fuel::Diesel\`
}`);
});

describe("integers and truth values", () => {
  const mapping = (from, to, arms) => findings(`fn f(n: ${from}) -> ${to} { surjective_match n { ${arms} } }`);

  test.each([
    ["u8", "bool", "0 => false, _ => true", []],
    ["u8", "bool", "_ => true", ["exhaustive_output_missing false"]],
    ["u8", "bool", "_ => n > 7", []],
    ["u64", "bool", "0 => false, _ => n > 7", ["unprovable_output n > 7"]],
    ["u8", "u8", "0 => 1, x => x", ["exhaustive_output_missing 0_u8"]],
    ["u8", "u8", "x => x ^ 0x55", []],
    ["u8", "u8", "x => x & 0xfd | 0xfc", ["exhaustive_output_missing 0_u8..=251_u8,254_u8..=u8::MAX"]],
    ["u8", "i8", "x => x as i8", []],
    ["u64", "u64", "u64::MAX => 0, x => x + 1", []],
    ["u32", "u32", "x => u32::MAX - x", []],
    ["i32", "i64", "x => x as i64", ["exhaustive_output_missing i64::MIN..=-2147483649_i64,2147483648_i64..=i64::MAX"]],
    ["u32", "u32", "x => x / 2", ["exhaustive_output_missing 2147483648_u32..=u32::MAX"]],
    // The range is whole, but only squares occur.
    ["u32", "u32", "x => x.wrapping_mul(x)", ["unprovable_output x.wrapping_mul(x)"]],
    ["u8", "u8", "x if x % 2 == 0 => x, _ => 1", ["unprovable_output x"]],
    ["u8", "u8", "x => if x % 2 == 0 { x } else { 1 }", ["unprovable_output x"]],
  ])("%s to %s: %s", (from, to, arms, expected) => {
    expect(mapping(from, to, arms)).toEqual(expected);
  });
});

test("nobody is asked for a variant that may not exist or cannot be built", () => {
  check(`
enum Void {}
enum Store { Memory, #[cfg(feature = "disk")] Disk, #[cfg(any())] Tape, Never(Void) }
#[exhaustive_output]
fn always() -> Store { Store::Memory }
#[cfg(feature = "disk")]
#[exhaustive_output]
fn with_disk() -> Store { Store::Memory } //~ exhaustive_output_missing \`Store::Disk\`
fn switched_off(code: u8) -> Side {
    surjective_match code { //~ exhaustive_output_missing \`Side::Right\`
        #[cfg(any())]
        0 => Side::Right,
        _ => Side::Left,
    }
}`);
});

test("an unknown type earns nothing, unless an output names it", () => {
  check(`
#[exhaustive_output]
fn foreign() -> elsewhere::Kind { elsewhere::Kind::One }
#[warn(unchecked_match)]
fn told(code: u8) -> elsewhere::Result<Side> {
    surjective_match code { 0 => Ok(Side::Left), _ => Err(elsewhere::error()) } //~ exhaustive_output_missing \`Side::Right\`
}
#[rewrite]
enum Changed { A, B }
#[exhaustive_output]
fn changed() -> Changed { Changed::A }`);
  expect(findings("#![warn(unchecked_match)] #[exhaustive_output] fn f() -> a::B { a::b() }")).toEqual([
    "unchecked_match f",
  ]);
});

test("a body that does not parse whole earns nothing", () => {
  const source = `${SIDE}#[exhaustive_output] fn f(b: bool) -> Side { if b { return * * Side::; } Side::Left }`;
  expect(findings(source).filter((finding) => !finding.startsWith("unparsed_code"))).toEqual([]);
});

test("the keyword denies what the attribute warns of", () => {
  const severities = (head) => {
    const { analysis, path } = analyse(`fn f(n: u8) -> bool { ${head} n { _ => true } }`);
    return analysis.check(path).diagnostics.map(({ severity }) => severity);
  };
  expect(severities("#[exhaustive_output] match")).toEqual(["warning"]);
  expect(severities("surjective_match")).toEqual(["error"]);
  expect(severities("#[exhaustive_output] bijective_match").length).toBe(2);
  expect(severities("#[allow(exhaustive_output_missing)] surjective_match")).toEqual([]);
});

test("another crate's functions are not followed, but its constants are", () => {
  checkDiagnostics({
    "src/lib.rs": `use dep::*;
#[exhaustive_output]
fn by_call(b: bool) -> Side { if b { Side::Left } else { right() } } //~ unprovable_output
#[exhaustive_output]
fn by_constant(b: bool) -> Side { if b { Side::Left } else { RIGHT } }`,
    "Cargo.toml": '[package]\nname = "a"\nedition = "2021"\n[dependencies]\ndep = { path = "dep" }',
    "dep/Cargo.toml": '[package]\nname = "dep"\nedition = "2021"',
    "dep/src/lib.rs": `${SIDE}pub const RIGHT: Side = Side::Right; pub fn right() -> Side { RIGHT }`,
  });
});

test("an edit to a function that is followed changes the verdict", () => {
  const text = `${SIDE}fn side() -> Side { Side::Right }\n#[exhaustive_output] fn f(b: bool) -> Side { if b { side() } else { Side::Left } }`;
  const { analysis, path } = analyse(text);
  analysis.open(path, text);
  expect(analysis.check(path).diagnostics).toEqual([]);
  const start = text.indexOf("Side::Right");
  analysis.edit(path, { start, end: start + "Side::Right".length, text: "Side::Left" });
  expect(analysis.check(path).diagnostics).toMatchObject([{ missing: ["Side::Right"] }]);
});

test("long chains of calls and of `else if` cost no stack", () => {
  const calls = Array.from({ length: 2000 }, (_, n) => `fn f${n}() -> Side { f${n + 1}() }`).join("\n");
  const branches = Array.from({ length: 3000 }, (_, n) => `if n == ${n} { Side::Left } else`).join(" ");
  check(
    `${calls}\nfn f2000() -> Side { Side::Right }\n#[exhaustive_output] fn f(n: u32) -> Side { ${branches} { f0() } }`,
  );
});
