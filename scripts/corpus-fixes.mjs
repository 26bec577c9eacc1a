// Deletes arms from published crates, takes "Add missing arms" once on each match, and has cargo judge the result.
import { cpSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { fetchCrate, PINNED } from "./corpus/fetch.mjs";
import { cargoCheck, mutantOf } from "./corpus/mutants.mjs";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const CACHE = join(ROOT, ".cache");
/** Ends each line that a fix has written. */
const MARK = " /* added */";

/** The command repeats its fixes until none is left, which would hide one that has to be taken twice. */
function loadAnalysis() {
  const outfile = join(CACHE, "analysis.cjs");
  const contents = ["ide/analysis", "project/file-system", "support/span"].map((name) => `export * from "./${name}";`);
  const stdin = { contents: contents.join("\n"), resolveDir: join(ROOT, "server/src") };
  buildSync({ stdin, outfile, bundle: true, platform: "node", external: ["tree-sitter"], logLevel: "warning" });
  return createRequire(import.meta.url)(outfile);
}

const { Analysis, applyEdits, diskFileSystem } = loadAnalysis();

/** Returns how many matches were completed. Their scrutinees are marked too. */
function addMissingArms(crate) {
  const analysis = new Analysis(diskFileSystem);
  const names = readdirSync(join(crate, "src"), { recursive: true }).filter((name) => name.endsWith(".rs"));
  const files = names.map((name) => {
    const path = join(crate, "src", name);
    const errors = analysis.check(path).diagnostics.filter(({ code }) => code === "E0004");
    const edits = errors.flatMap(({ start, end }) => {
      const fix = analysis
        .actions(path, { start, end: start })
        .find(({ title, diagnostic }) => title === "Add missing arms" && diagnostic.start === start);
      const marked = fix.edits.map((edit) => ({ ...edit, text: edit.text.replaceAll("todo!()", `$&${MARK}`) }));
      return [{ start: end, end, text: MARK }, ...marked];
    });
    return { path, count: errors.length, text: applyEdits(analysis.text(path), edits) };
  });
  for (const { path, text } of files) writeFileSync(path, text);
  return files.reduce((sum, { count }) => sum + count, 0);
}

/** A match that was not reported, and an arm that was repeated on purpose, are no fault of the fix. */
function faultsIn(crate) {
  const { messages, status, stderr } = cargoCheck(crate, join(CACHE, "target"));
  if (status !== 0 && messages.length === 0) throw new Error(`cargo failed in ${crate}: ${stderr.slice(-400)}`);
  return messages.filter(({ code, level, spans }) => {
    const span = spans.find((each) => each.is_primary);
    if (!span) return false;
    const isMarked = span.text.some(({ text }) => text.includes(MARK));
    if (code?.code === "E0004" || code?.code === "unreachable_patterns") return isMarked;
    return level === "error" && (!code || /^E\d/.test(code.code));
  });
}

console.log("| crate | matches completed | errors | new unreachable arms |\n| --- | ---: | ---: | ---: |");
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PINNED)) {
  const folder = PINNED[name] ? fetchCrate(name, PINNED[name], join(CACHE, "corpus")) : resolve(name);
  const crate = join(CACHE, "fixed", basename(folder));
  rmSync(crate, { recursive: true, force: true });
  cpSync(mutantOf(folder, CACHE).mutant, crate, { recursive: true });
  const completed = addMissingArms(crate);
  const faults = faultsIn(crate);
  for (const { rendered } of faults) console.error(rendered);
  const unreachable = faults.filter(({ code }) => code?.code === "unreachable_patterns").length;
  console.log(`| ${basename(folder)} | ${completed} | ${faults.length - unreachable} | ${unreachable} |`);
  if (faults.length > 0) process.exitCode = 1;
}
