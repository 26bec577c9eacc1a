// Inputs that are large in one direction: each must be decided, beat rustc, and scale about linearly.
import { join } from "node:path";
import { against, check, median, ms, row, scratch, timed, within } from "./measure.mjs";

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");
const matchOn = (type, arms) => `pub fn f(x: ${type}) -> u32 {\n    match x {\n${arms}\n    }\n}\n`;

const LARGE = {
  variants: (n) =>
    `pub enum E {\n${lines(n, (i) => `V${i},`)}\n}\n${matchOn(
      "E",
      lines(n, (i) => `E::V${i} => ${i},`),
    )}`,
  integers: (n) => matchOn("u32", `${lines(n, (i) => `${i * 2} => ${i},`)}\n_ => 0,`),
  strings: (n) => matchOn("&str", `${lines(n, (i) => `"s${i}" => ${i},`)}\n_ => 0,`),
  functions: (n) => lines(n, (i) => `pub fn f${i}(x: Option<u32>) -> u32 { match x { Some(n) => n, None => ${i} } }`),
};

const FLAGS = `pub struct S {\n${lines(80, (i) => `pub f${i}: bool,`)}\n}\n${matchOn("S", `${lines(80, (i) => `S { f${i}: true, .. } => ${i},`)}\n_ => 80,`)}`;

const fileOf = (text) => join(scratch({ "case.rs": text }), "case.rs");

function decidedIn(file) {
  const runs = [check(file), check(file), check(file)];
  const [{ stats, diagnostics }] = runs;
  if (stats.matches === 0 || stats.checked !== stats.matches || diagnostics.length > 0)
    throw new Error(`${file} was not decided`);
  return median(runs.map((run) => run.ms));
}

/** rustc takes minutes over some of these. Cutting it short can only flatter it. */
const RUSTC_PATIENCE_MS = 60_000;

export function stress() {
  const rows = Object.entries(LARGE).flatMap(([name, make]) => {
    const file = fileOf(make(20_000));
    const rustc = timed(
      ["rustc", "--edition=2021", "--crate-type=lib", "--emit=metadata", "--out-dir", scratch(), file],
      {
        timeout: RUSTC_PATIENCE_MS,
      },
    );
    const ours = decidedIn(file);
    return [
      against(rustc.error ? "rustc, stopped at" : "rustc", `20,000 ${name}`, ours, rustc.ms, 1),
      within("2,000", "the same, beside a tenth of it", ours, decidedIn(fileOf(make(2000))), 12),
    ];
  });
  return [...rows, row("a struct of 80 flags", ms(decidedIn(fileOf(FLAGS))), "", "", "decided", true)];
}
