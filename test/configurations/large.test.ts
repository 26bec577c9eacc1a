// Workspaces that are large in one direction, where the work must not grow faster than they do.
import { expect, test } from "vitest";
import { chips, features, members, modules } from "../bench/shapes.mjs";
import { analyse, reportsBothWays } from "../support/analysis";
import { packageOf } from "./packages";

/** The first file is the one that `analyse` names. */
const startingAt = (first, files) => ({ [first]: files[first], ...files });
const codesIn = (reports) => [...new Set(reports.flatMap(({ diagnostics }) => diagnostics.map(({ code }) => code)))];

test.each([
  ["modules", modules(8), []],
  ["members", members(6), []],
  ["features", features(8), ["broken_configuration"]],
])("the shortcuts change no finding among many %s", (_, files, codes) => {
  expect(codesIn(reportsBothWays(files))).toEqual(codes);
});

test("a constant for each of many chips meets no limit in a match that is exhaustive without it", () => {
  const { analysis, path } = analyse(startingAt("src/lib.rs", chips(70)));
  const report = analysis.check(path);
  expect([codesIn([report]), report.matches, report.undecided]).toEqual([["broken_configuration"], 20, []]);
});

test("each chip is still looked at where the constant's value can make an error", () => {
  const names = Array.from({ length: 8 }, (_, index) => `feature = "f${index}"`);
  const constants = names.map(
    (name, index) => `#[cfg(all(${name}, not(any(${names.slice(0, index)}))))] const LAST: u8 = ${7 - index};`,
  );
  const library = `${constants.join("\n")}\n#[cfg(any(${names}))] pub fn f(n: u8) { match n { LAST => {} 1..=LAST => {} _ => {} } }`;
  const manifest = `[features]\ndefault = ["f0"]\n${names.map((_, index) => `f${index} = []`).join("\n")}`;
  const { analysis, path } = analyse(packageOf(library, manifest));
  expect(analysis.check(path).diagnostics).toMatchObject([{ message: expect.stringContaining("`f7`") }]);
});
