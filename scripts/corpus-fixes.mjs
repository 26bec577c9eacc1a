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
        .find(({ title, diagnostic }) => title.startsWith("Add missing arms") && diagnostic.start === start);
      // A match in a macro's definition has none.
      if (!fix) return [];
      const marked = fix.edits.map((edit) => ({ ...edit, text: edit.text.replaceAll("todo!()", `$&${MARK}`) }));
      return [{ start: end, end, text: MARK }, ...marked];
    });
    return {
      path,
      count: edits.filter(({ text }) => text === MARK).length,
      text: applyEdits(analysis.text(path), edits),
    };
  });
  for (const { path, text } of files) writeFileSync(path, text);
  return files.reduce((sum, { count }) => sum + count, 0);
}

/** Cargo's errors and unreachable arms, but not the crate's own choice of denied lints. */
function complaintsAbout(crate) {
  const { messages, status, stderr } = cargoCheck(crate, join(CACHE, "target"));
  if (status !== 0 && messages.length === 0) throw new Error(`cargo failed in ${crate}: ${stderr.slice(-400)}`);
  return messages.flatMap(({ code: coded, level, message, spans, rendered }) => {
    const code = coded?.code ?? "";
    const span = spans.find((each) => each.is_primary);
    if (!span || (code !== "unreachable_patterns" && (level !== "error" || !/^(E\d+)?$/.test(code)))) return [];
    const isMarked = span.text.some(({ text }) => text.includes(MARK));
    return { code, message, rendered, isMarked, key: `${span.file_name} ${code} ${message}` };
  });
}

/**
 * Deleting the arm that gave a match its type is an error that no pattern can mend, and so is deleting one that a constant
 * evaluates. Those are counted apart. A match that was not reported, and an arm that was repeated, are no fault of the fix.
 */
function judge(before, after) {
  const old = before.map(({ key }) => key);
  const isOld = ({ key }) => old.includes(key) && old.splice(old.indexOf(key), 1);
  const isAboutArms = ({ code }) => code === "E0004" || code === "unreachable_patterns";
  const others = after.filter((each) => !isAboutArms(each));
  const fresh = others.filter((each) => !isOld(each) && each.message !== "evaluation panicked: not yet implemented");
  const faults = [...fresh, ...after.filter((each) => isAboutArms(each) && each.isMarked)];
  return { faults, fromDeletion: others.length - fresh.length };
}

console.log("| crate | matches completed | errors from the deletion | errors from the fix | new unreachable arms |");
console.log("| --- | ---: | ---: | ---: | ---: |");
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PINNED)) {
  const folder = PINNED[name] ? fetchCrate(name, PINNED[name], join(CACHE, "corpus")) : resolve(name);
  const crate = join(CACHE, "fixed", basename(folder));
  rmSync(crate, { recursive: true, force: true });
  cpSync(mutantOf(folder, CACHE).mutant, crate, { recursive: true });
  const before = complaintsAbout(crate);
  const completed = addMissingArms(crate);
  const { faults, fromDeletion } = judge(before, complaintsAbout(crate));
  for (const { rendered } of faults) console.error(rendered);
  const unreachable = faults.filter(({ code }) => code === "unreachable_patterns").length;
  console.log(
    `| ${[basename(folder), completed, fromDeletion, faults.length - unreachable, unreachable].join(" | ")} |`,
  );
  if (faults.length > 0) process.exitCode = 1;
}
