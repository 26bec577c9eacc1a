import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { Command } from "commander";
import { Analysis, applyEdits, CACHE, cursorAt, diskFileSystem } from "./corpus/analysis.mjs";
import { printCells, printHeadings } from "./corpus/command.mjs";
import { complaintsAbout, newAmong } from "./corpus/complaints.mjs";
import { fetchCrate, PINNED } from "./corpus/fetch.mjs";
import { mutantOf } from "./corpus/mutants.mjs";
import { stdoutOf } from "./toolchain.mjs";

const command = new Command("npm run corpus:actions --")
  .argument("[crates...]", "names of pinned crates, or folders of others (default: all pinned crates)")
  .option("--rounds <count>", "stop after this many builds of each crate", Number, Infinity)
  .option("--seed <number>", "decides which actions are built together", Number, 16)
  .parse();
const options = command.opts();

/** Lints that are off by default have fixes too, and `forbid` outweighs the crate's own `allow`. */
const LINTS = [
  ...["wildcard_enum_match_arm", "overlapping_arms", "non_exhaustive_omitted_patterns"].map((name) => ({
    name,
    level: "warn",
  })),
  ...["excessive_precision", "lossy_float_literal"].map((name) => ({ name, level: "forbid" })),
];

function sourcesOf(crate) {
  const names = readdirSync(join(crate, "src"), { recursive: true }).filter((name) => name.endsWith(".rs"));
  return names.sort().map((name) => join(crate, "src", name));
}

/** At each finding, `match` and wildcard arm, in macros too. An action claims its edits and the match that it is in. */
function actionsIn(analysis, path) {
  const text = analysis.text(path);
  analysis.open(path, text);
  const spots = new Set([
    ...analysis.check(path).diagnostics.map(({ start }) => start),
    ...[...text.matchAll(/\bmatch\b|\b_ (?==>|if )/g)].map(({ index }) => index),
  ]);
  const found = new Map();
  for (const start of spots) {
    const module = analysis.moduleOf(path);
    const cursor = module && cursorAt(module, { start, end: start });
    const match = cursor?.nodes.find(({ kind }) => kind === "MatchExpr");
    const head = match ? match.start + cursor.source.origin : start;
    for (const { title, edits, elsewhere } of analysis.actions(path, { start, end: start })) {
      const claims = [{ start: head, end: head }, ...edits];
      found.set(JSON.stringify(edits), { title, path, claims, files: [{ path, edits }, ...elsewhere] });
    }
  }
  analysis.close(path);
  return [...found.values()];
}

/** Groups of actions that stay out of each other's way, so that one build judges many. */
function roundsOf(actions) {
  const rank = (index) => Math.imul(index + options.seed, 0x9e3779b1) >>> 0;
  const rounds = [];
  for (const [, action] of [...actions.entries()].sort(([a], [b]) => rank(a) - rank(b))) {
    const clashes = (other) =>
      other.path === action.path &&
      other.claims.some((a) => action.claims.some((b) => a.start <= b.end && b.start <= a.end));
    const round = rounds.find((each) => !each.some(clashes));
    if (round) round.push(action);
    else rounds.push([action]);
  }
  return rounds.slice(0, options.rounds);
}

/** What `look` sees while the edits are on the disk. Many actions make the same edit to the manifest. */
function withEdits(files, look) {
  const paths = [...new Set(files.map(({ path }) => path))];
  const texts = paths.map((path) => readFileSync(path, "utf8"));
  for (const [index, path] of paths.entries()) {
    const edits = files.flatMap((file) => (file.path === path ? file.edits : []));
    writeFileSync(
      path,
      applyEdits(texts[index], [...new Map(edits.map((edit) => [JSON.stringify(edit), edit])).values()]),
    );
  }
  const seen = look();
  for (const [index, path] of paths.entries()) writeFileSync(path, texts[index]);
  return seen;
}

/** An edit may reword which cases are missing, or which type a planted mistake left open. It must not add such an error. */
const kindOf = ({ code, key, span }) =>
  ["E0004", "E0282", "E0283"].includes(code) ? `${span.file_name} ${code}` : key;

function tryActions(crate) {
  const analysis = new Analysis(diskFileSystem, { lints: LINTS });
  const rounds = roundsOf(sourcesOf(crate).flatMap((path) => actionsIn(analysis, path)));
  const errors = () => complaintsAbout(crate, CACHE).filter(({ code }) => code !== "unreachable_patterns");
  const before = errors();
  const faults = rounds.flatMap((round) =>
    newAmong(
      withEdits(
        round.flatMap(({ files }) => files),
        errors,
      ),
      before,
      kindOf,
    ),
  );
  for (const { rendered } of faults) console.error(rendered);
  return { actions: rounds.flat().length, faults: faults.length };
}

/** MIR has each constant as its shortest exact text, or as bytes. Only columns, and the numbers of allocations, may move. */
function mirOf(crate) {
  const output = join(crate, "lib.mir");
  const args = [
    "rustc",
    "--lib",
    "--profile=check",
    "--target-dir",
    join(CACHE, "target"),
    "--",
    `--emit=mir=${output}`,
  ];
  stdoutOf("cargo", [...args, "--cap-lints=allow"], { cwd: crate, env: { CARGO_INCREMENTAL: "0" } });
  const mir = readFileSync(output, "utf8");
  rmSync(output);
  return mir.replace(/(:\d+):\d+|(alloc)\d+/g, "$1$2").split("\n");
}

function trySafeFixes(crate) {
  const analysis = new Analysis(diskFileSystem, { lints: LINTS });
  const files = sourcesOf(crate).map((path) => ({ path, edits: analysis.fixAll(path, { unsafe: false }) }));
  const safe = files.flatMap(({ edits }) => edits).length;
  if (safe === 0) return { safe, changed: 0 };
  const [before, after] = [mirOf(crate), withEdits(files, () => mirOf(crate))];
  const changed = after.filter((line, index) => line !== before[index]);
  for (const line of changed.slice(0, 20)) console.error(`changed: ${line}`);
  return { safe, changed: changed.length };
}

function copyOf(folder, name) {
  const copy = join(CACHE, "actions", name);
  rmSync(copy, { recursive: true, force: true });
  cpSync(folder, copy, { recursive: true });
  return copy;
}

printHeadings([
  "crate",
  "actions as published",
  "with planted mistakes",
  "new errors",
  "safe fixes",
  "lines of MIR changed",
]);
for (const name of command.args.length > 0 ? command.args : Object.keys(PINNED)) {
  const folder = PINNED[name] ? fetchCrate(name, PINNED[name], join(CACHE, "corpus")) : resolve(name);
  const [published, mutant] = [folder, mutantOf(folder, CACHE).mutant].map((each) =>
    tryActions(copyOf(each, basename(folder))),
  );
  const { safe, changed } = trySafeFixes(copyOf(folder, basename(folder)));
  const faults = published.faults + mutant.faults;
  printCells([basename(folder), published.actions, mutant.actions, faults, safe, changed]);
  if (faults + changed > 0 || published.actions + mutant.actions === 0) process.exitCode = 1;
}
