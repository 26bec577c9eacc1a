import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { analyse } from "../support/analysis";
import { Dice } from "../support/dice";
import { piecewiseDifferences } from "../support/piecewise";

const folder = join(__dirname, "../cases");
const fixtures = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) =>
  /^(types|numbers|ranges).*\.rs$/.test(name),
);

function compare(source, rounds) {
  const { analysis, path } = analyse(source);
  return piecewiseDifferences(analysis, path, new Dice(20), rounds);
}

test("in the fixtures, a node has the same type whether or not the rest of its body is inferred", () => {
  const results = fixtures.map((name) => compare(readFileSync(join(folder, name), "utf8"), 4));
  expect(results.reduce((sum, { asked }) => sum + asked, 0)).toBeGreaterThan(1000);
  expect(results.flatMap(({ differences }) => differences)).toEqual([]);
});

test("and so where types flow through jumps, closures and variables that start out open", () => {
  const source = `
fn takes(byte: u8, wide: &mut Vec<u64>) {}
fn apply<R>(f: impl FnOnce(u16) -> R) -> R { f(1) }
fn jumps(flag: bool) -> i8 {
    let from_loop = loop { if flag { break 1; } match flag { true => break 2u32, false => {} } };
    let from_block = 'a: { if flag { break 'a 3; } 4i64 };
    let from_closure = apply(|n| { if flag { return Err(n); } Ok(5u8) });
    let ends = if flag { 6 } else { takes(7, &mut vec![8]); return 9; };
    if flag { 10 } else { ends }
}
fn open(flag: bool) {
    let mut list = Vec::new();
    let alias = &mut list;
    let small = 1;
    if flag { takes(small, alias); }
    let last = list.pop().unwrap().pow(2);
    let (plain, hidden) = (2, 3);
    unknown!(hidden);
    let add = |x| x + plain;
    let late;
    late = add(4);
    for index in 0..200 { [5u8; 3][index]; }
}`;
  expect(compare(source, 60).differences).toEqual([]);
});
