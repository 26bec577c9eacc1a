import { expect, test } from "vitest";
import { withAnalyses } from "../../server/src/cli/analyses";

test("an analysis is replaced only between packages, and only once it has read much", async () => {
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
