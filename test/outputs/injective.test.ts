import { expect, test } from "vitest";
import { analyse } from "../support/analysis";
import { check, FUEL, SIDE } from "./support";

const ITEMS = `${FUEL}${SIDE}
enum Op { Turn(Side), Step(u8), Stop }
const ONE: u8 = 3 - 2;
fn one() -> u8 { 1 }
fn either(flag: bool) -> u8 { if flag { 1 } else { 2 } }
const fn double(n: u8) -> u8 { n * 2 }
`;

function findings(from, to, arms, scrutinee = "x") {
  const source = `${ITEMS}fn f(x: ${from}, flag: bool, n: u8) -> ${to} { injective_match ${scrutinee} { ${arms} } }`;
  const { analysis, path } = analyse(source);
  const { diagnostics, failures } = analysis.check(path);
  expect(failures).toEqual([]);
  return diagnostics.map(({ code, start, end }) => `${code}: ${source.slice(start, end)}`);
}

test.each([
  ["bool", "u8", "true => 1, false => 2"],
  ["bool", "f32", "true => 0.0, false => -0.0"],
  ["bool", "u8", "true => double(1), false => double(2)"],
  ["bool", "Fuel", "true => Fuel::Battery { kwh: 1 }, false => Fuel::Battery { kwh: 2 }"],
  ["bool", "Op", "true => Op::Step(n), false => Op::Stop"],
  ["bool", "u8", "true => if flag { 1 } else { 1 }, false => 2"],
  ["bool", "u8", "true => either(flag), false => 3"],
  ["bool", "Option<u8>", "true => Some(n), false => None"],
  ["Side", "u8", "Side::Left => 1, _ => 2"],
  ["&Side", "u8", "Side::Left => 1, _ => 2"],
  ["u8", "Option<u8>", "0 => Some(0), 1 | 2 => None, 3 => None, 4 => todo!(), _ => return None"],
  ["u8", "u8", "0 => 255, 255 => 0, other => other"],
  ["u64", "u64", "u64::MAX => 0, other => other + 1"],
  ["u8", "u8", "other => other ^ 0x55"],
  ["Side", "u8", "side => side as u8"],
  ["Option<u8>", "Op", "Some(steps) => Op::Step(steps), None => Op::Stop"],
  ["(u8, u8)", "(u8, u8)", "(a, b) => (b, a)"],
  ["Option<Side>", "u8", "Some(side) => match side { Side::Left => 1, _ => 2 }, None => 3"],
  ["Option<()>", "u8", "Some(_) => 1, None => 2"],
  ["u8", "Option<u8>", "0 | 1 => match x { 0 => Some(1), 1 => Some(2), _ => None }, _ => None"],
  ["u8", "Option<u8>", "0 | 1 => match x { 0 => Some(1), _ => Some(2) }, _ => None"],
  ["bool", "u8", "#[cfg(test)] true => 1, #[cfg(not(test))] true => 1, false => 2"],
])("%s to %s is one to one: %s", (from, to, arms) => {
  expect(findings(from, to, arms)).toEqual([]);
});

test.each([
  ["bool", "u8", "true => 1, ", "false => 0x01"],
  ["bool", "u8", "true => ONE, ", "false => one()"],
  ["bool", "u8", "true => double(1), ", "false => return 2"],
  ["bool", "u8", "true => if flag { 1 } else { 2 }, ", "false => { let two = 2; two }"],
  ["bool", "f32", "true => 0.1, ", "false => 0.100000001"],
  ["bool", "char", "true => 'a', ", "false => '\\x61'"],
  ["bool", "(u8, &'static str)", 'true => (1, "a"), ', 'false => (ONE, r"a")'],
  ["bool", "String", 'true => "a".to_string(), ', 'false => String::from("a")'],
  ["bool", "Result<Side, ()>", "true => Ok(Side::Left), ", "false => Ok(Side::Left)"],
  ["u8", "u8", "0 => 0, ", "_ => 1"],
  ["u8", "u8", "2.. => panic!(), ", "0..=1 => 1"],
  ["usize", "u8", "0 => 0, ", "1.. => 1"],
  ["u8", "u8", "1 if flag => 0, ", "_ => 1"],
  ["u8", "u8", "0 => 255, other @ 1..=254 => other, ", "255 => 1"],
  ["u8", "u8", "", "other => other / 2"],
  ["&str", "u8", '"a" => 0, ', "_ => 1"],
  ["Option<bool>", "u8", "None => 0, ", "Some(_) => 1"],
  ["Option<String>", "u8", "None => 0, ", "Some(_) => 1"],
  ["&[u8]", "u8", "[] => 0, ", "[_, ..] => 1"],
  ["Fuel", "u8", "Fuel::Petrol => 0, Fuel::Diesel => 1, ", "Fuel::Battery { .. } => 2"],
  ["bool", "u8", "#[cfg(test)] true => 1, #[cfg(not(test))] true => 2, ", "false => 1"],
])("%s to %s has a duplicate: %s%s", (from, to, before, arm) => {
  expect(findings(from, to, before + arm)).toEqual([`duplicate_output: ${arm}`]);
});

test.each([
  ["bool", "u8", "true => 1, false => n", "n"],
  ["bool", "u8", "true => 1, false => either(flag)", "either(flag)"],
  ["bool", "u8", "true => 1, false => f(true, flag, n)", "f(true, flag, n)"],
  ["u8", "Option<u8>", "v if v * v == 9 => Some(1), _ => None", "1"],
  ["u8", "u8", "v if v > 0 => panic!(), _ => 1", "1"],
  ["u8", "u8", "_ => { assert!(x == 3); 1 }", "1"],
  ["u8", "Option<u8>", "_ => if x == 3 { Some(1) } else { None }", "1"],
  ["u32", "u32", "v => v.swap_bytes()", "v.swap_bytes()"],
  ["(u8, u8)", "Op", "(a, _) => Op::Step(a)", "Op::Step(a)"],
])("%s to %s is unprovable: %s", (from, to, arms, culprit) => {
  expect(findings(from, to, arms)).toEqual([`unprovable_output: ${culprit}`]);
});

test("the inputs are the values that the scrutinee can have", () => {
  expect(findings("u8", "u8", "0 => 1, _ => 2", "x % 2")).toEqual([]);
  expect(findings("u8", "u8", "0 => 1, _ => 2", "x % 3")).toEqual(["duplicate_output: _ => 2"]);
  expect(findings("u8", "u8", "(0, true) => 1, (0, false) => 2, (_, true) => 3, _ => 4", "(x & 1, flag)")).toEqual([]);
});

test("a duplicate points at both arms", () => {
  const source = "fn f(x: bool) -> u8 { injective_match x { true => 7, false => 7 } }";
  const { analysis, path } = analyse(source);
  const [{ message, severity, related }] = analysis.check(path).diagnostics;
  expect([severity, message]).toEqual(["error", "this arm repeats an earlier output: `7`"]);
  expect(related.map(({ start, end }) => source.slice(start, end))).toEqual(["true => 7"]);
});

test("on a function, all its results are compared", () => {
  check(`
#[injective_output]
fn code(name: &str, side: Side) -> Option<u8> {
    if name == "a" { return Some(1); }
    if name == "b" { return Some(1); } //~ duplicate_output
    match side {
        Side::Left => Some(2),
        Side::Right => Some(2), //~ duplicate_output
    }
}`);
});

test("a variant that may not exist is no second input, and unknown names earn nothing", () => {
  check(`
enum Store { Memory, Net, #[cfg(feature = "disk")] Disk }
fn code(store: Store) -> u8 {
    injective_match store { Store::Memory => 1, _ => 2 } //~ unprovable_output
}
fn foreign(side: Side) -> elsewhere::Kind {
    injective_match side { Side::Left => elsewhere::Kind::One, Side::Right => elsewhere::Kind::Two }
}`);
});

test("a long table is compared whole", () => {
  const arms = Array.from({ length: 1000 }, (_, n) => `${n} => Some(${n % 999}),`).join(" ");
  expect(findings("u32", "Option<u32>", `${arms} _ => None`)).toEqual(["duplicate_output: 999 => Some(0)"]);
});

const TABLE = Array.from({ length: 400 }, (_, n) => `${n} => ${n + 1},`).join(" ");

function onFunction(source) {
  const text = `struct Id(u32); struct Two { a: u32, b: bool } ${source.replace("fn ", "#[injective_output] fn ")}`;
  const { analysis, path } = analyse(text.replace("TABLE", TABLE));
  return analysis.check(path).diagnostics.map(({ code }) => code);
}

test.each([
  "fn f(id: &Id) -> Option<u32> { Some(match id.0 { TABLE _ => return None }) }",
  "fn f(id: Id) -> Option<u32> { let n = id.0; let code = match n { TABLE _ => return None }; Some(code) }",
  "fn f(t: Two) -> Option<u8> { match (t.a, t.b) { (1, true) => Some(1), (2, false) => Some(2), _ => None } }",
  'fn f(s: String) -> Option<u8> { match s.as_str() { "x" => Some(1), "y" => Some(2), _ => None } }',
  "fn f(on: bool) -> u8 { match on { true if unknown() => 1, false => 2, _ => 1 } }",
])("it is proved of %s", (source) => {
  expect(onFunction(source)).toEqual([]);
});

test.each([
  [
    "fn f(n: u32) -> Option<u32> { let code = match n { TABLE 5000 => 7, _ => return None }; Some(code) }",
    "duplicate_output",
  ],
  ["fn f(t: Two) -> Option<u8> { match t.a { 1 => Some(1), 2 => Some(2), _ => None } }", "duplicate_output"],
  ["fn f(on: bool, g: bool) -> u8 { match on { true if g => 1, true => 1, false => 2 } }", "duplicate_output"],
  [
    "fn f(n: u32) -> Option<u32> { Some(match unknown(n) { 1 => 1, 2 => 2, 3 => 3, _ => return None }) }",
    "unprovable_output",
  ],
])("%s earns one %s", (source, code) => {
  expect(onFunction(source)).toEqual([code]);
});
