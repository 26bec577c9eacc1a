// Deletes one `cfg` at a time from published crates, and counts how many of the deletions that make cargo fail are found.
//
//   node scripts/corpus-deletions.mjs [--seed N] [--failures N] [CRATE or CRATE@VERSION...]
//
// Cargo's verdicts are kept in .cache/deletions. Where cargo passed and we report something, our command is replayed,
// and the run fails if that builds.
import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { Analysis, CACHE, Dice, diskFileSystem } from "./corpus/analysis.mjs";
import { printCells, printHeadings, share } from "./corpus/command.mjs";
import { newAmong } from "./corpus/complaints.mjs";
import { cfgsIn, DeletionJudge, whileDeleted } from "./corpus/deletions.mjs";
import { fetchCrate } from "./corpus/fetch.mjs";
import { placeOf, reportOn } from "./corpus/findings.mjs";
import { memoryIn } from "./corpus/memory.mjs";
import { replay } from "./corpus/replay.mjs";

/** Small crates with many features, most of them `no_std` without one. */
const CRATES = {
  bs58: "0.5.1",
  bytemuck: "1.14.0",
  "codespan-reporting": "0.12.0",
  ipnet: "2.12.0",
  lz4_flex: "0.13.1",
  "minimal-lexical": "0.2.1",
  nanorand: "0.7.0",
  simdutf8: "0.1.5",
  similar: "2.5.0",
  spin: "0.9.9",
  "twox-hash": "2.1.1",
  "xxhash-rust": "0.8.15",
};

const { values, positionals } = parseArgs({
  options: { seed: { type: "string", default: "1" }, failures: { type: "string", default: "12" } },
  allowPositionals: true,
});
const FOLDER = join(CACHE, "deletions");
process.env.CARGO_TARGET_DIR ??= join(CACHE, "target");

/** Draws `cfg`s until enough of the deletions have failed, or twice as many have been tried. */
function judgedDeletions(crate, remembered) {
  const [dice, left, wanted] = [new Dice(Number(values.seed)), cfgsIn(crate), Number(values.failures)];
  const deletions = [];
  let judge;
  while (left.length > 0 && deletions.length < 2 * wanted && deletions.filter((each) => each.verdict).length < wanted) {
    const [cfg] = left.splice(dice.below(left.length), 1);
    const verdict = remembered(`${cfg.file}:${cfg.line}`, () => {
      judge ??= new DeletionJudge(crate);
      return judge.verdictOn(cfg);
    });
    deletions.push({ ...cfg, verdict });
  }
  return deletions;
}

function findingsIn(analysis, crate) {
  const { diagnostics } = reportOn(crate, analysis);
  return diagnostics.filter(({ code, severity }) => code === "broken_configuration" || severity === "error");
}

function measure(wanted) {
  const [name, version = CRATES[name]] = wanted.split("@");
  const crate = join(FOLDER, name);
  rmSync(crate, { recursive: true, force: true });
  cpSync(fetchCrate(name, version, join(FOLDER, "published")), crate, { recursive: true });
  const remembered = memoryIn(join(FOLDER, `${name}-${version}.json`));
  const deletions = judgedDeletions(crate, remembered);
  const analysis = new Analysis(diskFileSystem, { workingFolder: crate });
  const before = findingsIn(analysis, crate);
  const counts = { deleted: deletions.length, failing: 0, found: 0, onLine: 0, falseAlarms: 0 };
  for (const deletion of deletions) {
    const { verdict, predicate } = deletion;
    const complain = (what) => console.error(`${name}/${placeOf(deletion)} (${predicate}): ${what}`);
    whileDeleted(deletion, crate, () => {
      analysis.fileChanged(join(crate, deletion.file));
      const findings = newAmong(findingsIn(analysis, crate), before, placeOf);
      if (verdict) {
        const [first] = verdict.errors;
        counts.failing++;
        counts.found += Math.sign(findings.length);
        counts.onLine += Number(verdict.errors.some((error) => findings.map(placeOf).includes(placeOf(error))));
        if (findings.length === 0) complain(`missed ${first?.code} at ${first && placeOf(first)}: ${first?.message}`);
        return;
      }
      const [{ command, message } = {}] = findings;
      const fails = () => replay(command, crate).failed;
      if (findings.length === 0 || (command && remembered(`${placeOf(deletion)} ${command}`, fails))) return;
      counts.falseAlarms++;
      complain(`false alarm at ${placeOf(findings[0])}: ${message}`);
    });
    analysis.fileChanged(join(crate, deletion.file));
  }
  return counts;
}

function printRow(name, { deleted, failing, found, onLine, falseAlarms }) {
  printCells([name, deleted, failing, share(found, failing), onLine, falseAlarms]);
}

printHeadings(["crate", "deletions", "cargo fails", "found", "on a line that cargo names", "false alarms"]);
const totals = {};
for (const name of positionals.length > 0 ? positionals : Object.keys(CRATES)) {
  const counts = measure(name);
  printRow(name, counts);
  for (const [key, count] of Object.entries(counts)) totals[key] = (totals[key] ?? 0) + count;
}
printRow("all", totals);
process.exitCode = totals.falseAlarms > 0 ? 1 : 0;
