import { expect, test } from "vitest";
import { linesPrintedBy } from "../../scripts/toolchain.mjs";
import { bodiesAround } from "../../server/src/ide/cursor";
import { rangeOf } from "../../server/src/values/ranges";
import { analyse, lineAt } from "../support/analysis";
import { Dice } from "../support/dice";
import { FunctionWriter, SUPPORT } from "../values/ranges/random-functions";

const COUNT = Number(process.env.RANGE_FUNCTIONS ?? 60);

const harness = (names) => `
use std::{cell::{Cell, RefCell}, collections::BTreeSet};
thread_local! { static FUEL: Cell<u32> = Cell::new(0); static SEEN: RefCell<BTreeSet<(i32, i128)>> = RefCell::default(); }
fn has_fuel() -> bool { FUEL.replace(FUEL.get().saturating_sub(1)) > 0 }
fn note(probe: i32, value: i128) { SEEN.with_borrow_mut(|seen| seen.insert((probe, value))); }
fn main() {
    std::panic::set_hook(Box::new(|panic| {
        if panic.to_string().contains("attempt to") { note(-1, panic.location().unwrap().line().into()); }
    }));
    for function in [${names.join(", ")}] {
        for x in 0..=255 { for c in [false, true] { for length in 0..4 {
            FUEL.set(24);
            let _ = std::panic::catch_unwind(|| function(x, c, &[9; 3][..length]));
        } } }
    }
    SEEN.with_borrow(|seen| for (probe, value) in seen { println!("{probe} {value}") });
}`;

function run(source, mode) {
  const lines = linesPrintedBy(source, { flags: [`-Coverflow-checks=${mode}`, "-Cdebug-assertions=off"] });
  return lines.map((line) => line.split(" ")).map(([probe, value]) => [Number(probe), BigInt(value)]);
}

function rangesOfProbes(analysis, path, source) {
  const bodies = bodiesAround(analysis.moduleOf(path), [{ start: 0, end: source.length }]);
  const probesIn = ({ body }) =>
    body
      .nodesOf("CallExpr")
      .filter(({ callee }) => callee.path?.segments[0].name === "note" && body.owner.name !== "main")
      .map(({ args: [probe, value] }) => [Number(probe.literal.text), rangeOf(body, value.operand)]);
  return new Map(bodies.flatMap(probesIn));
}

function holds({ low, high, zeros, ones, holes }, value) {
  const isIn = (interval) => interval.low <= value && value <= interval.high;
  return isIn({ low, high }) && !holes.some(isIn) && (value & zeros) === 0n && (value & ones) === ones;
}

test.each(["on", "off"])("no value is outside its range or its known bits, with overflow checks %s", (mode) => {
  const writer = new FunctionWriter(new Dice(Number(process.env.SEED ?? 18) + mode.length));
  const names = Array.from({ length: COUNT }, (_, index) => `f${index}`);
  const functions = names.map((name) => writer.function(name)).join("\n");
  const attributes = `#![cfg_attr(nevermiss, overflow_checks(${mode}), warn(possible_overflow))]`;
  const source = `${attributes}${SUPPORT}${functions}${harness(names)}`;
  const { analysis, path } = analyse(source);
  const ranges = rangesOfProbes(analysis, path, source);
  const risky = analysis.check(path).diagnostics.filter(({ code }) => /overflow$|panic$/.test(code));
  const riskyLines = new Set(risky.map(({ start }) => lineAt(source, start)));

  const seen = run(source, mode);
  const faults = seen.filter(
    ([probe, value]) => !(probe < 0 ? riskyLines.has(Number(value)) : holds(ranges.get(probe), value)),
  );
  expect(faults.slice(0, 5).map(([probe, value]) => ({ probe, value, range: ranges.get(probe) }))).toEqual([]);
  // Answering with the whole type would be sound too.
  const reached = [...new Set(seen.map(([probe]) => probe))].flatMap((probe) => ranges.get(probe) ?? []);
  expect(reached.filter(({ low, high }) => high - low < 255).length).toBeGreaterThan(reached.length / 3);
  expect(reached.length).toBeGreaterThan(COUNT);
});
