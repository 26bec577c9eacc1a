// Each action that is offered is applied on its own, and rustc must find no new error. ACTIONS sets how many of those
// in the fixtures and in random matches are tried; those on the inputs that once came to harm all are.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { applyEdits } from "../../server/src/support/span";
import { analyse } from "../support/analysis";
import { Dice } from "../support/dice";
import { randomMatches } from "../support/random-matches";
import { rustcVerdict } from "./rustc";

const WANTED = Number(process.env.ACTIONS ?? 80);

function sourcesIn(folder) {
  const names = readdirSync(join(__dirname, folder), { recursive: true }).filter((name) => name.endsWith(".rs"));
  return names.sort().map((name) => readFileSync(join(__dirname, folder, name), "utf8"));
}

/** At each finding, `match`, wildcard and float. */
function actionsIn(source, choose = (spots) => spots) {
  const { analysis, path } = analyse(source);
  const spots = [
    ...analysis.check(path).diagnostics.map(({ start }) => start),
    ...[...source.matchAll(/\bmatch\b|\b_\b|\b0x\w+\.?\w*p/g)].map(({ index }) => index),
  ];
  const actions = choose(spots).flatMap((start) => analysis.actions(path, { start, end: start }));
  return [...new Map(actions.map(({ title, edits }) => [applyEdits(source, edits), title]))];
}

const ERRORS = /^E0|^(?:bindings_with|nan_|non_structural|never_pattern|match_arm|mixed_deref)/;

function errorsIn(source) {
  const { findings, otherErrors } = rustcVerdict(source);
  return { ours: findings.filter(({ code }) => ERRORS.test(code)), others: otherErrors };
}

/** An error of another kind may hide any number of others, so such a source says nothing. */
function harmIn(source, actions) {
  const before = errorsIn(source);
  if (before.others.length > 0) return [];
  return actions.flatMap(([text, title]) => {
    const { ours, others } = errorsIn(text);
    const changed = text.split("\n").find((line, index) => line !== source.split("\n")[index]);
    return others.length > 0 || ours.length > before.ours.length ? [`${title} at \`${changed}\`: ${others[0]}`] : [];
  });
}

test("on the inputs that once came to harm", () => {
  const sources = sourcesIn("../checks/fixes/harmful");
  const tried = sources.map((source) => ({ source, actions: actionsIn(source) }));
  expect(tried.flatMap(({ actions }) => actions).length).toBeGreaterThan(5);
  expect(tried.flatMap(({ source, actions }) => harmIn(source, actions))).toEqual([]);
});

test(`${WANTED} actions on fixtures and random matches`, { timeout: 60_000 + WANTED * 2000 }, () => {
  const dice = new Dice(Number(process.env.SEED ?? 16));
  const fixtures = sourcesIn("../cases").filter((source) => !source.includes("judge: dialect"));
  const harm = [];
  for (let tried = 0; tried < WANTED; ) {
    const source = dice.chance(70) ? dice.pick(fixtures) : randomMatches(dice.below(1 << 20), 3);
    const actions = actionsIn(source, (spots) => (spots.length > 0 ? dice.several(3, 3, () => dice.pick(spots)) : []));
    harm.push(...harmIn(source, actions));
    tried += actions.length;
  }
  expect(harm).toEqual([]);
});
