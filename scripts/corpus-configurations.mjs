// Looks for broken configurations in published crates, and replays each finding with cargo.
//
//   node scripts/corpus-configurations.mjs [--no-replay] CRATE_FOLDER...
//
// Each crate is copied first. A finding on another target is replayed with Debian's rustc-web, cargo-web and rust-web-src.
// It prints a line of JSON for each crate, and fails if any command that a finding names succeeds.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { crossCompiler, replay } from "./corpus/replay.mjs";

const launcher = fileURLToPath(new URL("../dist/nevermiss.js", import.meta.url));
const { values, positionals } = parseArgs({ options: { "no-replay": { type: "boolean" } }, allowPositionals: true });
const scratch = realpathSync(mkdtempSync(join(tmpdir(), "nevermiss-configurations-")));
process.env.CARGO_TARGET_DIR ??= join(scratch, "target");

const totals = { crates: 0, broken: 0, findings: 0, limits: 0, faults: 0 };
for (const source of positionals) {
  const folder = join(scratch, basename(source));
  cpSync(source, folder, { recursive: true });
  const started = performance.now();
  const args = [launcher, "check", "--format", "json", "--no-cache"];
  const { stdout } = spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8", maxBuffer: 1 << 30 });
  const seconds = Math.round(performance.now() - started) / 1000;
  const { diagnostics = [], problems = [{ message: "no output" }] } = JSON.parse(stdout || "{}");
  const findings = diagnostics
    .filter(({ code }) => code === "broken_configuration")
    .map((finding) => {
      const { file, line, cause, command, configuration } = finding;
      const replayed = values["no-replay"]
        ? {}
        : replay(finding, folder, (configuration.target && crossCompiler()) || {});
      if (replayed.verdict) totals[replayed.verdict] = (totals[replayed.verdict] ?? 0) + 1;
      return { place: `${file}:${line}`, cause, command, ...replayed };
    });
  const placesOf = (test) => diagnostics.filter(test).map(({ file, line, message }) => `${file}:${line}: ${message}`);
  const limits = placesOf(({ code }) => code === "analysis_limit");
  const errors = placesOf(({ severity }) => severity === "error");
  console.log(JSON.stringify({ crate: basename(source), seconds, findings, limits, errors, problems }));
  totals.crates++;
  totals.broken += Math.sign(findings.length);
  totals.findings += findings.length;
  totals.limits += limits.length;
  totals.faults += problems.length;
  rmSync(folder, { recursive: true });
}
rmSync(scratch, { recursive: true });
console.log(JSON.stringify(totals));
process.exitCode = totals.passes ? 1 : 0;
