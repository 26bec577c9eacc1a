// Looks for broken configurations in published crates, and replays each finding with cargo.
//
//   node scripts/corpus-configurations.mjs [--no-replay] CRATE_FOLDER...
//
// Each crate is copied first. A finding on another target is replayed with Debian's rustc-web, cargo-web and rust-web-src.
// Cargo's verdicts are kept in .cache/replays, under the folder's name.
// It prints a line of JSON for each crate, and fails if any command that a finding names succeeds.
import { cpSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { parseArgs } from "node:util";
import { Analysis, CACHE, diskFileSystem } from "./corpus/analysis.mjs";
import { placeOf, reportOn } from "./corpus/findings.mjs";
import { memoryIn } from "./corpus/memory.mjs";
import { replay, verdictOn } from "./corpus/replay.mjs";

const { values, positionals } = parseArgs({ options: { "no-replay": { type: "boolean" } }, allowPositionals: true });
const scratch = realpathSync(mkdtempSync(join(tmpdir(), "nevermiss-configurations-")));
process.env.CARGO_TARGET_DIR ??= join(CACHE, "target");

const totals = { crates: 0, broken: 0, findings: 0, most: 0, errors: 0, limits: 0, faults: 0 };
for (const source of positionals) {
  const crate = basename(source);
  const folder = join(scratch, crate);
  cpSync(source, folder, { recursive: true });
  const started = process.cpuUsage();
  const { diagnostics, faults } = reportOn(folder, new Analysis(diskFileSystem, { workingFolder: folder }));
  const seconds = Math.round(process.cpuUsage(started).user / 1000) / 1000;
  const remembered = memoryIn(join(CACHE, "replays", `${crate}.json`));
  const resultOf = (command) => remembered(command, () => replay(command, folder));
  const findings = diagnostics
    .filter(({ code }) => code === "broken_configuration")
    .map((finding) => {
      const { cause, command, message } = finding;
      const replayed = values["no-replay"] ? {} : verdictOn(finding, resultOf(command));
      if (replayed.verdict) totals[replayed.verdict] = (totals[replayed.verdict] ?? 0) + 1;
      return { place: placeOf(finding), cause, message, command, ...replayed };
    });
  const placesOf = (test) => diagnostics.filter(test).map((each) => `${placeOf(each)}: ${each.message}`);
  const limits = placesOf(({ code }) => code === "analysis_limit");
  const errors = placesOf(({ severity }) => severity === "error");
  console.log(JSON.stringify({ crate, seconds, findings, limits, errors, faults }));
  totals.crates++;
  totals.broken += Math.sign(findings.length);
  totals.findings += findings.length;
  totals.most = Math.max(totals.most, findings.length);
  totals.errors += errors.length;
  totals.limits += limits.length;
  totals.faults += faults.length;
  rmSync(folder, { recursive: true });
  // An analysis is freed only between turns of the event loop.
  await nextTurn();
}
rmSync(scratch, { recursive: true });
console.log(JSON.stringify(totals));
process.exitCode = totals.passes ? 1 : 0;
