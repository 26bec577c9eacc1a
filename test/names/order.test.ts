// A file's report may not depend on which files were checked before it.
import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { analyse } from "../support/analysis";
import { Dice } from "../support/dice";
import { filesOfProject, PROJECTS } from "../support/projects";

function reportsInOrder(files, seed) {
  const { analysis, paths } = analyse(files);
  const roll = new Dice(seed);
  const order = paths.map((path) => ({ path, rank: roll.below(1000) })).sort((a, b) => a.rank - b.rank);
  const reports = new Map(order.map(({ path }) => [path, analysis.check(path)]));
  return paths.map((path) => reports.get(path));
}

test.each(readdirSync(PROJECTS))("%s has the same reports in any order", (project) => {
  const files = filesOfProject(project);
  const first = reportsInOrder(files, 0);
  for (let seed = 1; seed < 6; seed++) expect(reportsInOrder(files, seed)).toEqual(first);
});
