/** One seeded editing session over our fixtures. Whatever the text has become, every answer must be whole and fresh. */

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { RULES } from "../../server/src/checks/registry";
import { withoutShortcuts } from "../../server/src/support/shortcuts";
import { applyEdits } from "../../server/src/support/span";
import { analyse } from "../support/analysis";
import { Dice } from "../support/dice";
import { randomEdit } from "../syntax/mutation";

const folder = join(__dirname, "../cases");
const FIXTURES = readdirSync(folder, { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".rs"))
  .sort()
  .map((name) => readFileSync(join(folder, name), "utf8"));

const ALL_LINTS = {
  lints: RULES.filter(({ level }) => level === "allow").map(({ code }) => ({ name: code, level: "warn" })),
};
const TOKEN = /\d[\w.]*|\w+|\.\.=?|=>|::|\S/g;

/** Puts one token in the place of another of its sort, which mostly leaves the text parsing and its meaning odd. */
function swapToken(text, dice) {
  const tokens = [...text.matchAll(TOKEN)];
  if (tokens.length === 0) return { start: 0, end: 0, text: dice.pick(FIXTURES) };
  const sortOf = (token) =>
    token[0]
      .replace(/\d/, "0")
      .replace(/[a-z]/, "a")
      .replace(/[A-Z]/, "A")
      .replace(/[^\w()[\]{}]/, "+");
  const target = dice.pick(tokens);
  const donors = dice.chance(70) ? tokens : [...dice.pick(FIXTURES).matchAll(TOKEN)];
  const donor = dice.pick(donors.filter(([token]) => sortOf(token) === sortOf(target[0]))) ?? ["_"];
  return { start: target.index, end: target.index + target[0].length, text: donor[0] };
}

function moveLine(text, dice) {
  const lines = [...text.matchAll(/.*\n/g)];
  const { index = 0, 0: line = "" } = dice.pick(lines) ?? {};
  const donor = dice.pick((dice.chance(50) ? text : dice.pick(FIXTURES)).split("\n"));
  return { start: index, end: index + (dice.chance(50) ? line.length : 0), text: dice.chance(30) ? "" : `${donor}\n` };
}

function askEverything(analysis, path, dice) {
  const text = analysis.text(path);
  const report = analysis.check(path);
  expect(report.failures).toEqual([]);
  const inText = ({ start, end }) =>
    expect(0 <= start && start <= end && end <= text.length, `${start}..${end}`).toBe(true);
  report.diagnostics.forEach(inText);
  const spots = [...dice.several(2, 2, () => dice.below(text.length + 1)), dice.pick(report.diagnostics)?.start ?? 0];
  for (const offset of spots) {
    const hover = analysis.hover(path, offset);
    if (hover) inText(hover);
    for (const { edits, title } of analysis.actions(path, { start: offset, end: offset })) {
      edits.forEach(inText);
      const inOrder = edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
      expect(
        inOrder.every((edit, index) => index === 0 || inOrder[index - 1].end <= edit.start),
        title,
      ).toBe(true);
    }
  }
  if (dice.chance(20)) analysis.inlayHints(path, { start: 0, end: text.length });
  if (dice.chance(20)) analysis.fixAll(path, { unsafe: true }).forEach(inText);
  return report;
}

export function editingSession(seed, steps = 12) {
  const dice = new Dice(seed);
  const files = {
    "src/lib.rs": `${dice.pick(FIXTURES)}\npub mod child;\npub use child::*;\n`,
    "src/child.rs": `${dice.pick(FIXTURES)}\nuse super::*;\n`,
    "Cargo.toml": `[package]\nname = "fuzzed"\nedition = "${dice.pick([2015, 2021, 2021, 2024])}"`,
  };
  const names = ["src/lib.rs", "src/child.rs"];
  const settings = dice.chance(50) ? ALL_LINTS : {};
  const { analysis, paths } = analyse(files, settings);
  for (const [index, name] of names.entries()) analysis.open(paths[index], files[name]);
  const undo = [];
  try {
    for (let step = 0; step < steps; step++) {
      const isUndo = undo.length > 0 && dice.chance(25);
      const { index = dice.below(2), edit: taken = undefined } = isUndo ? undo.pop() : {};
      const text = files[names[index]];
      const mutate = dice.pick([
        swapToken,
        swapToken,
        swapToken,
        moveLine,
        () => randomEdit(text, (bound) => dice.below(bound)),
      ]);
      const edit = taken ?? mutate(text, dice);
      const inverse = { start: edit.start, end: edit.start + edit.text.length, text: text.slice(edit.start, edit.end) };
      if (!isUndo) undo.push({ index, edit: inverse });
      files[names[index]] = applyEdits(text, [edit]);
      analysis.edit(paths[index], edit);
      if (dice.chance(20)) continue;
      const reports = names.map((_, at) => askEverything(analysis, paths[at], dice));
      if (step < steps - 1 && dice.chance(70)) continue;
      // In the other order, so that an answer which depends on what was asked before shows up too.
      const afresh = () => {
        const fresh = analyse(files, settings).analysis;
        return [1, 0].map((at) => fresh.check(paths[at])).reverse();
      };
      expect(reports).toEqual(withoutShortcuts(afresh));
      // Some shortcuts are taken only in files that are not open.
      if (step === steps - 1) expect(reports).toEqual(afresh());
    }
  } catch (error) {
    error.message = `seed ${seed}: ${error.message}`;
    error.files = files;
    throw error;
  }
}
