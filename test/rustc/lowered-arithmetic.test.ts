// Lowered arithmetic compiles wherever the user's does, and gives the same.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { diagnosticsOf, linesPrintedBy, STABLE } from "../../scripts/toolchain.mjs";
import { lowered } from "../stable/support";

const SOURCE = readFileSync(join(__dirname, "../stable/arithmetic.rs"), "utf8");

test.each([
  ["on", 2024],
  ["off", 2021],
])("under `%s` in edition %i, it earns no lint, and prints the same under another `cfg` too", (mode, edition) => {
  const source = SOURCE.replace("overflow_checks(on)", `overflow_checks(${mode})`).replace("fn main", "pub $&");
  const { text, refusals } = lowered(source, edition);
  expect(refusals).toEqual([]);
  expect(text).toContain(mode === "on" ? "strict_add" : "wrapping_add");
  expect(diagnosticsOf(text, { edition, env: STABLE }).map(({ rendered }) => rendered.slice(0, 400))).toEqual([]);
  for (const flags of [[], ["--cfg=wide"]]) {
    const options = { edition, flags, env: STABLE };
    expect(linesPrintedBy(text, options)).toEqual(linesPrintedBy(source, options));
  }
});

test.each([2015, 2024])("it needs no prelude and allows no forbidden lint, in edition %i", (edition) => {
  const source = `#![no_std] #![no_implicit_prelude] #![overflow_checks(on)] #![forbid(unnameable_types)]
pub mod m { pub const fn f(a: u8, b: u64) -> u8 { a + b as u8 } pub fn g(v: &mut [u8]) { v[0] += 1 } }`;
  const { text, refusals } = lowered(source, edition);
  expect([refusals, diagnosticsOf(text, { edition, env: STABLE })]).toEqual([[], []]);
});
