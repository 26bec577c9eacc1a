// Deletes arms from published crates, takes "Add missing arms" once on each match, and has cargo judge the result.
import { cpSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { Analysis, applyEdits, CACHE, diskFileSystem } from "./corpus/analysis.mjs";
import { complaintsAbout, newAmong } from "./corpus/complaints.mjs";
import { fetchCrate, PINNED } from "./corpus/fetch.mjs";
import { mutantOf } from "./corpus/mutants.mjs";

/** Ends each line that a fix has written. */
const MARK = " /* added */";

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

/**
 * Deleting the arm that gave a match its type is an error that no pattern can mend, and so is deleting one that a constant
 * evaluates. Those are counted apart. A match that was not reported, and an arm that was repeated, are no fault of the fix.
 */
function judge(before, after) {
  const isMarked = ({ span }) => span.text.some(({ text }) => text.includes(MARK));
  const isAboutArms = ({ code }) => code === "E0004" || code === "unreachable_patterns";
  const others = after.filter((each) => !isAboutArms(each));
  const fresh = newAmong(others, before);
  const faults = [...fresh, ...after.filter((each) => isAboutArms(each) && isMarked(each))];
  return { faults, fromDeletion: others.length - fresh.length };
}

console.log("| crate | matches completed | errors from the deletion | errors from the fix | new unreachable arms |");
console.log("| --- | ---: | ---: | ---: | ---: |");
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PINNED)) {
  const folder = PINNED[name] ? fetchCrate(name, PINNED[name], join(CACHE, "corpus")) : resolve(name);
  const crate = join(CACHE, "fixed", basename(folder));
  rmSync(crate, { recursive: true, force: true });
  cpSync(mutantOf(folder, CACHE).mutant, crate, { recursive: true });
  const before = complaintsAbout(crate, CACHE);
  const completed = addMissingArms(crate);
  const { faults, fromDeletion } = judge(before, complaintsAbout(crate, CACHE));
  for (const { rendered } of faults) console.error(rendered);
  const unreachable = faults.filter(({ code }) => code === "unreachable_patterns").length;
  console.log(
    `| ${[basename(folder), completed, fromDeletion, faults.length - unreachable, unreachable].join(" | ")} |`,
  );
  if (faults.length > 0) process.exitCode = 1;
}
