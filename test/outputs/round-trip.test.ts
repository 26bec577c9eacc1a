import { expect, test } from "vitest";
import { actionTitles, analyse, applyAction, checkDiagnostics, reportsBothWays } from "../support/analysis";

const ENUM = "#[derive(Clone, Copy, Debug, PartialEq)] pub enum E { Aa, Bb, Cc }\nuse E::*;\nuse std::fmt;\n";
const NAMES = 'match e { Aa => "one", Bb => "two", Cc => "three" }';
const NAME = `fn name(e: E) -> &'static str { ${NAMES} }\n`;
const parser = (third, scrutinee = "s", rest = "None") =>
  `fn parse(s: &str) -> Option<E> { match ${scrutinee} { "one" => Some(Aa), "two" => Some(Bb), ${third} => Some(Cc), _ => ${rest} } }`;

function messages(source) {
  const [{ diagnostics, failures }] = reportsBothWays(source);
  expect(failures).toEqual([]);
  return diagnostics.filter(({ code }) => code === "round_trip").map(({ message }) => message);
}

const LOST = '`E::Cc` is encoded as `"three"`, which is decoded as `None`';
const display = (code) =>
  `impl fmt::Display for E { fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result { let e = *self; ${code} } }`;

test.each([
  ["a function", NAME],
  ["a method", `impl E { fn as_str(&self) -> &str { let e = self; ${NAMES} } }`],
  ["a `String`", `impl From<E> for String { fn from(e: E) -> String { ${NAMES}.into() } }`],
  ["`AsRef`", `impl AsRef<str> for E { fn as_ref(&self) -> &str { let e = *self; ${NAMES} } }`],
  ["an `Option`", `fn name(e: &E) -> Option<&str> { Some(${NAMES}) }`],
  ["a table", `static T: [&str; 3] = ["one", "two", "three"]; fn name(e: E) -> &'static str { T[e as usize] }`],
  ["`write!`", display(`let text = ${NAMES}; write!(f, "{text}")`)],
  ["a text's own `fmt`", display(`fmt::Display::fmt(${NAMES}, f)`)],
  [
    "a captured constant",
    `const C: &str = "three";${display('match e { Aa => f.pad("one"), Bb => f.pad("two"), Cc => write!(f, "{C}") }')}`,
  ],
  ["two that agree, once", NAME + display("f.write_str(name(e))")],
  ["an impl in another module", `mod far { use super::E::{self, *}; impl E { pub ${NAME} } }`],
])("the encoder may be %s", (_, encoder) => {
  expect(messages(ENUM + encoder + parser('"three"'))).toEqual([]);
  expect(messages(ENUM + encoder + parser('"tree"'))).toEqual([LOST]);
});

test("a `Display` may write the derived `Debug`", () => {
  const encoder = display('write!(f, "{:?}", e)');
  const decoder =
    'fn parse(s: &str) -> Option<E> { Some(match s { "Aa" => Aa, "Bb" => Bb, "C" => Cc, _ => return None }) }';
  expect(messages(ENUM + encoder + decoder)).toEqual(['`E::Cc` is encoded as `"Cc"`, which is decoded as `None`']);
});

const ROWS = '[("one", Aa), ("two", Bb), ("THIRD", Cc)]';
const returning = (code, param = "s: &str") => `fn parse(${param}) -> Option<E> { ${code} }`;

test.each([
  ["lower case", parser('"THIRD"', "s.to_lowercase().as_str()")],
  ["a trimmed slice", parser('"THIRD"', "&s.trim().to_ascii_lowercase()[..]")],
  ["replaced characters", parser('"THIRD"', "&*s.replace(['-', '_'], \"\")")],
  ["a constant", `const C: &str = "THIRD"; ${parser("C")}`],
  ["a wildcard that logs", parser('"THIRD"', "s", '{ eprintln!("{}", std::process::id()); None }')],
  ["a generic parameter", parser('"THIRD"', "s.as_ref()").replace("(s: &str)", "<S: AsRef<str>>(s: S)")],
  [
    "bytes",
    returning('match s { b"one" => Some(Aa), b"two" => Some(Bb), b"THIRD" => Some(Cc), _ => None }', "s: &[u8]"),
  ],
  [
    "`if`",
    returning(
      'if s == "one" { return Some(Aa); } if s.eq_ignore_ascii_case("TWO") { Some(Bb) } else if "THIRD" == s { Some(Cc) } else { None }',
    ),
  ],
  [
    "guards",
    returning(
      'match s { _ if s == "one" => Some(Aa), x if x == "two" => Some(Bb), x if x == "THIRD" => Some(Cc), _ => None }',
    ),
  ],
  ["a search", `const T: &[(&str, E)] = &${ROWS}; ${returning("T.iter().find(|(n, _)| *n == s).map(|&(_, e)| e)")}`],
  [
    "a loop",
    `static T: [(&str, E); 3] = ${ROWS}; ${returning("for (n, e) in &T { if *n == s { return Some(*e); } } None")}`,
  ],
  ["rows of its own", returning(`${ROWS}.into_iter().find_map(|(n, e)| (n == s).then_some(e))`)],
  [
    "two tables",
    `const N: [&str; 3] = ["one", "two", "THIRD"]; const ALL: [E; 3] = [Aa, Bb, Cc]; ${returning("N.iter().position(|&n| n == s).map(|at| ALL[at])")}`,
  ],
])("the decoder may use %s", (_, decoder) => {
  expect(messages(ENUM + NAME + decoder.replace("THIRD", "three"))).toEqual([]);
  expect(messages(ENUM + NAME + decoder.replace("THIRD", "tree"))).toEqual([LOST]);
});

test.each([
  ["Result<E, String>", "Ok", "return Err(unknown::describe(s))", "which is decoded as an error"],
  ["Result<E, String>", "Ok", "Err(s)?", "which is decoded as an error"],
  ["E", "", 'panic!("{s}")', "on which this decoder panics"],
  ["E", "", "Other(unknown::intern(s))", "which is decoded as `E::Other`"],
  ["E", "", "Bb", "which is decoded as `E::Bb`"],
])("the message tells what comes back: %s, %s, %s", (type, wrapper, rest, outcome) => {
  const source = `${ENUM.replace("Cc", "Cc, Other(u8)")}${NAME.replace('"three"', '"three", Other(_) => "?"')}
fn parse(s: &str) -> ${type} { ${wrapper}(match s { "one" => Aa, "two" => Bb, "tree" => Cc, _ => ${rest} }) }`;
  expect(messages(source)).toEqual([`\`E::Cc\` is encoded as \`"three"\`, ${outcome}`]);
});

test.each([
  ["a wildcard that may know the code", NAME + parser('"tree"', "s", "unknown::parse(s)")],
  ["a change that is not known", NAME + parser('"tree"', "unknown::fold(s)")],
  ["a pattern that is not known", NAME + parser("unknown::THREE")],
  ["names for people", NAME.replace("one", "One").replace("two", "Two") + parser('"3"')],
  ["an allowed arm", NAME + parser('#[allow(round_trip)] "tree"')],
  [
    "a range that takes the rest",
    "fn code(e: E) -> u8 { e as u8 } fn of(n: u8) -> E { match n { 0 => Aa, 1.. => Bb } }",
  ],
  ["discriminants that are not written", "fn of(n: u8) -> E { match n { 0 => Aa, 1 => Bb, 7 => Cc, _ => panic!() } }"],
  [
    "numbers that are merged",
    "enum N { A = 0, B, C } fn of(n: u8) -> N { match n { 0 => N::A, 1 | 2 => N::C, _ => panic!() } }",
  ],
  ["a second set of names", NAME + NAME.replace("name", "label").replace("three", "3") + parser('"three"')],
  [
    "a variant that is refused by name",
    `${NAME}fn parse(s: &str) -> Result<E, E> { match s { "one" => Ok(Aa), "two" => Ok(Bb), "three" => Err(Cc), _ => panic!() } }`,
  ],
  ["an endless encoder", `fn name(e: E) -> &'static str { loop {} } ${parser('"tree"')}`],
  [
    "two numberings, each with its own decoder",
    `fn from_zero(n: u8) -> E { match n { 0 => Cc, 1 => Aa, 2 => Bb, _ => panic!() } }
     fn to_zero(e: E) -> u8 { (e as u8 + 1) % 3 }
     fn from_one(n: u8) -> E { match n { 1 => Aa, 2 => Bb, 3 => Cc, _ => panic!() } }
     fn to_one(e: E) -> u8 { e as u8 + 1 }`,
  ],
  [
    "a rank that differs by one exchange",
    "fn rank(e: E) -> u8 { match e { Aa => 0, Bb => 2, Cc => 1 } } fn of(n: u8) -> E { match n { 0 => Aa, 1 => Bb, 2 => Cc, _ => panic!() } }",
  ],
])("nothing is said of %s", (_, source) => {
  expect(messages(ENUM + source)).toEqual([]);
});

test("in a small enum, one slip or one exchange still leaves a pair", () => {
  checkDiagnostics(`
pub enum Side { Left = 1, Right = 2 }
impl Side {
    fn name(&self) -> &str { match self { Side::Left => "left", Side::Right => "right" } }
    fn parse(s: &str) -> Option<Side> {
        match s { "left" => Some(Side::Left), "rigth" => Some(Side::Right), _ => None } //~ round_trip
    }
    fn from_key(s: &str) -> Option<Side> { match s { "left" => Some(Side::Left), "enter" => Some(Side::Right), _ => None } }
    #[exhaustive_output]
    fn marked(s: &str) -> Option<Side> {
        match s { "left" => Some(Side::Left), "enter" => Some(Side::Right), _ => None } //~ round_trip
    }
}
impl TryFrom<u8> for Side {
    type Error = ();
    fn try_from(n: u8) -> Result<Self, ()> {
        match n {
            2 => Ok(Self::Left), //~ round_trip
            1 => Ok(Self::Right), //~ round_trip
            _ => Err(()),
        }
    }
}`);
});

test("codes that spell their variants' names show an exchange, unless the encoder has another decoder", () => {
  const reader = (name, first, second) =>
    `fn ${name}(s: &str) -> Side { match s { "left" => Side::${first}, "right" => Side::${second}, _ => panic!() } }`;
  const source = `enum Side { Left, Right }
fn name(side: Side) -> &'static str { match side { Side::Left => "left", Side::Right => "right" } }
${reader("opposite_of", "Right", "Left")}`;
  expect(messages(source)).toHaveLength(2);
  expect(messages(source + reader("parse", "Left", "Right"))).toEqual([]);
});

const numbers = (third) =>
  `enum N { A = 1, B, C = 0xF0 } fn of(n: u8) -> N { match n { 1 => N::A, 2 => N::B, ${third} => N::C, _ => panic!() } }`;
const upper = NAME.replace(/"\w+"/g, (text) => text.toUpperCase());

test.each([
  [ENUM + NAME + parser('$0"tree"'), 'Write `"three"`', ENUM + NAME + parser('"three"')],
  [ENUM + NAME + parser('$0"3" | "tree"'), "Write", ENUM + NAME + parser('"3" | "three"')],
  [ENUM + NAME + parser('$0"3" | "iii"'), "Accept", ENUM + NAME + parser('"three" | "3" | "iii"')],
  [
    ENUM + upper + parser('$0"THREE"', "&*s.to_lowercase()"),
    "Write",
    ENUM + upper + parser('"three"', "&*s.to_lowercase()"),
  ],
  [numbers("$00x0f"), "Write `0xf0`", numbers("0xf0")],
  [
    ENUM + NAME + parser('$0"three"').replace("Some(Cc)", "Some(E::Bb)"),
    "Decode it as `E::Cc`",
    ENUM + NAME + parser('"three"').replace("Some(Cc)", "Some(E::Cc)"),
  ],
])("fix %#", (before, title, after) => {
  expect(applyAction(before, title)).toBe(after);
  expect(messages(after)).toEqual([]);
});

test("no spelling is offered where the decoder changes the code in another way", () => {
  const source = ENUM + NAME.replaceAll('=> "', '=> "-') + parser('$0"tree"', 's.strip_prefix("-")?');
  expect(actionTitles(source)).toEqual(["Allow `round_trip` here"]);
});

test("an edit to the encoder's body is seen in the decoder", () => {
  const source = ENUM + NAME + parser('"three"');
  const { analysis, path } = analyse(source);
  analysis.open(path, source);
  expect(analysis.check(path).diagnostics).toEqual([]);
  const start = source.indexOf("three");
  analysis.edit(path, { start, end: start + 1, text: "T", result: source.replace("three", "Three") });
  expect(analysis.check(path).diagnostics.map(({ code }) => code)).toEqual(["round_trip"]);
});

test("a long table is run to its end", () => {
  const all = Array.from({ length: 1500 }, (_, n) => n);
  const source = `enum E { ${all.map((n) => `V${n}`)} }
fn name(e: E) -> &'static str { match e { ${all.map((n) => `E::V${n} => "${n}"`)} } }
fn of(s: &str) -> E { match s { ${all.map((n) => `"${n === 1499 ? "x" : n}" => E::V${n}`)}, _ => panic!() } }`;
  const { analysis, path } = analyse(source);
  expect(analysis.check(path).diagnostics.map(({ message }) => message.slice(0, 10))).toEqual(["`E::V1499`"]);
});

test("of two functions that nearly fit a decoder, the one that fits better is its partner", () => {
  const source = `pub enum E { A, B, C, D, F, G }
use E::*;
fn name(e: E) -> &'static str { match e { A => "a", B => "b", C => "c", D => "d", F => "f", G => "gee" } }
fn heading(e: E) -> &'static str { match e { A => "a (1)", B => "b (2)", C => "c", D => "d", F => "f", G => "g" } }
fn parse(s: &str) -> Option<E> {
  Some(match s { "a" => A, "b" => B, "c" => C, "d" => D, "f" => F, "g" => G, _ => return None })
}`;
  expect(messages(source)).toEqual(['`E::G` is encoded as `"gee"`, which is decoded as `None`']);
});
