import { afterEach, expect, test, vi } from "vitest";
import { withAnalyses } from "../../server/src/cli/analyses";

const withHeapOf = (megabytes) => vi.spyOn(process, "memoryUsage").mockReturnValue({ heapUsed: megabytes * 1e6 });

afterEach(() => vi.restoreAllMocks());

test("an analysis is replaced between packages once it has read much", async () => {
  withHeapOf(500);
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
  ["once it has grown large", 500, [70_000, 70_000, 70_000, 1, 1], [0, 0, 0, 3, 3]],
  ["but not while the heap is small", 100, [70_000, 70_000, 70_000, 1], [0, 0, 0, 0]],
  ["but not where one file needs nearly all that it holds", 500, [300_000, 10, 10], [0, 0, 0]],
])("within a package, it is replaced %s", async (_, megabytes, costs, expected) => {
  withHeapOf(megabytes);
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
