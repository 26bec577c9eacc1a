import { expect, test } from "vitest";
import { withAnalyses } from "../../server/src/cli/analyses";

test("an analysis is replaced between packages once it has read much", async () => {
  const sizes = [
    ["a", 1],
    ["b", 5_000_000],
    ["b", 1],
    ["c", 1],
    ["d", 1],
  ];
  const files = sizes.map(([packageFolder, bytes]) => ({ path: "/a.rs", packageFolder, bytes }));
  const used = [];
  for await (const [analysis] of withAnalyses(files, {})) used.push(analysis);
  expect(used.map((analysis) => used.indexOf(analysis))).toEqual([0, 0, 0, 3, 3]);
});

test.each([
  ["once it has grown large", [70_000, 70_000, 70_000, 1, 1], [0, 0, 0, 3, 3]],
  ["but not where one file needs nearly all that it holds", [300_000, 10, 10], [0, 0, 0]],
])("within a package, it is replaced %s", async (_, costs, expected) => {
  const used = [];
  for await (const [analysis] of withAnalyses(
    costs.map(() => ({ path: "/a.rs", bytes: 1 })),
    {},
  )) {
    analysis.db.computations += costs[used.length];
    used.push(analysis);
  }
  expect(used.map((analysis) => used.indexOf(analysis))).toEqual(expected);
});
