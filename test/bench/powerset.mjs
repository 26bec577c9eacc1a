// Which of the builds that `cargo hack` finds broken have a finding of ours, and which the builds of `nevermiss matrix` find.
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fetchCrate } from "../../scripts/corpus/fetch.mjs";
import { errorsIn, powersetOf, withCpuTime } from "./feature-builds.mjs";
import { median, ms, NEVERMISS, root, row, scratch, timed } from "./measure.mjs";

/** Two crates that are known to be broken, and three with many features. */
const CRATES = {
  "khronos-egl": "6.0.0",
  taffy: "0.7.7",
  bytemuck: "1.25.2",
  log: "0.4.35",
  "derive_more-impl": "2.1.1",
};

const CORPUS = join(root, ".cache", "powerset");

const placeOf = ({ file, line }) => `${file}:${line}`;

/** The errors of those builds that, like the ones of `cargo hack`, are for the host and without tests. */
function errorsOfMatrix(folder) {
  const { include } = JSON.parse(timed([...NEVERMISS, "matrix", "--format=json"], { cwd: folder }).stdout);
  const options = { cwd: folder, env: { ...process.env, CARGO_TARGET_DIR: scratch(), CARGO_TERM_COLOR: "never" } };
  return include
    .filter(({ configuration }) => configuration.target === null && !configuration.tests)
    .map(({ command }) => errorsIn(timed(["sh", "-c", `${command} --message-format=short`], options).stderr));
}

function compare(name, version) {
  const folder = fetchCrate(name, version, CORPUS);
  const hack = powersetOf(folder, join(CORPUS, `${name}-${version}.json`));
  const runs = [0, 1, 2].map(() =>
    withCpuTime([...NEVERMISS, "check", "--no-cache", "--format=json"], { cwd: folder }),
  );
  // A finding holds in a build if that has an error at its place, or at one of the further uses that it lists.
  const findings = JSON.parse(runs[0].stdout).diagnostics.filter(
    ({ code, severity }) => code === "broken_configuration" || severity === "error",
  );
  const places = new Set(findings.flatMap((finding) => [finding, ...finding.related]).map(placeOf));
  const failing = hack.builds.filter(({ errors }) => errors.length > 0);
  const broken = failing.filter(({ errors }) => !errors.some((error) => isRefusal(error, folder)));
  const missed = broken.filter(({ errors }) => !errors.some((error) => places.has(placeOf(error))));
  const matrix = missed.length > 0 ? errorsOfMatrix(folder) : [];
  const ofMatrix = new Set(matrix.flat().map(placeOf));
  const isInMatrix = ({ errors }) => errors.some((error) => ofMatrix.has(placeOf(error)));
  for (const build of missed) {
    const [first] = build.errors;
    const finder = isInMatrix(build) ? "the matrix" : "neither";
    console.error(`${name}: ${build.command}: ${placeOf(first)}: ${first.text} (found by ${finder})`);
  }
  return {
    name: `${name} ${version}`,
    builds: hack.builds.length,
    refused: failing.length - broken.length,
    broken: broken.length,
    found: broken.length - missed.length,
    byMatrix: missed.filter(isInMatrix).length,
    ours: median(runs.map(({ cpuMs }) => cpuMs)),
    theirs: hack.cpuMs,
  };
}

/** A build that reaches a `compile_error!` is not supported, and one with a feature gate is meant for a nightly compiler. */
function isRefusal({ file, line, code }, folder) {
  if (code || !file) return code === "E0554";
  return readFileSync(resolve(folder, file), "utf8").split("\n")[line - 1].includes("compile_error!");
}

export function powerset() {
  const results = Object.entries(CRATES).map(([name, version]) => compare(name, version));
  const total = (key) => results.reduce((sum, result) => sum + result[key], 0);
  const [broken, found, byMatrix] = ["broken", "found", "byMatrix"].map(total);
  const ratio = median(results.map(({ ours, theirs }) => theirs / ours));
  return [
    ...results.map((each) =>
      row(
        `${each.name}: ${each.builds} builds, ${each.refused} refused, ${each.broken} broken`,
        `${each.found} found in ${ms(each.ours)} of CPU time, ${each.byMatrix} more by the matrix`,
        `cargo hack ${ms(each.theirs)}`,
        `1/${(each.theirs / each.ours).toFixed(1)}`,
        "",
      ),
    ),
    row(
      "broken builds with a finding",
      found,
      `of ${broken}`,
      `${((100 * found) / broken).toFixed(0)}%`,
      "85%",
      found >= 0.85 * broken,
    ),
    row(
      "the rest, by the matrix",
      byMatrix,
      `of ${broken - found}`,
      "",
      "most",
      2 * byMatrix > broken - found || found === broken,
    ),
    row("CPU time, median", "", "cargo hack", `1/${ratio.toFixed(1)}`, "1/100", ratio >= 100),
  ];
}
