// A file's report may not depend on which files were checked before it, or on which thread checked it.
import { readdirSync } from "node:fs";
import { join, sep } from "node:path";
import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { Analysis, diskFileSystem } from "./analysis.mjs";
import { check } from "./command.mjs";

/** Says where the findings or the counts differ; undefined if they do not. */
export function checkInAnyOrder(folder) {
  const [alone, together] = ["1", "3"].map((threads) => check(folder, [], { NEVERMISS_THREADS: threads }));
  if (!isDeepStrictEqual([alone.diagnostics, alone.stats], [together.diagnostics, together.stats]))
    return "on three threads";

  const paths = readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(".rs") && !name.split(sep).includes("target"))
    .map((name) => join(folder, name))
    .sort();
  const orders = fc.sample(fc.shuffledSubarray(paths, { minLength: paths.length }), { seed: 1, numRuns: 2 });
  const [first, second] = orders.map((order) => {
    const analysis = new Analysis(diskFileSystem, { workingFolder: folder });
    return new Map(order.filter((path) => !analysis.reasonToSkip(path)).map((path) => [path, analysis.check(path)]));
  });
  const path = paths.find((each) => !isDeepStrictEqual(first.get(each), second.get(each)));
  return path && `in ${path}, by the order of the files`;
}
