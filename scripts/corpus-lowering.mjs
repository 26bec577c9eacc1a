// Lowers the pinned crates with all their arithmetic checked, and has cargo compile the result. A crate passes if it
// compiles, or if each place that cannot be lowered is named. Such a place is left as it is, and the rest compiled.
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { Analysis, applyEdits, CACHE, diskFileSystem } from "./corpus/analysis.mjs";
import { printCells, printHeadings } from "./corpus/command.mjs";
import { fetchCrate, PINNED } from "./corpus/fetch.mjs";
import { cargoDiagnostics, STABLE, withFiles } from "./toolchain.mjs";

const CRATES = { ...PINNED, base64: "0.22.1" };
/** Without its features tokio is nearly empty. They are also code that the analysis has not seen. */
const FEATURES = { tokio: ["--features=full"], syn: ["--all-features"] };
const { values, positionals } = parseArgs({
  options: { mode: { type: "string", default: "on" }, verbose: { type: "boolean" } },
  allowPositionals: true,
});

function measure(name, folder) {
  cpSync(fetchCrate(name, CRATES[name], join(CACHE, "corpus")), folder, {
    recursive: true,
    filter: (path) => !path.endsWith(`${name}/target`),
  });
  const root = join(folder, "src/lib.rs");
  writeFileSync(root, `#![overflow_checks(${values.mode})] ${readFileSync(root, "utf8")}`);
  const paths = readdirSync(join(folder, "src"), { recursive: true })
    .filter((path) => path.endsWith(".rs"))
    .map((path) => join(folder, "src", path));
  const analysis = new Analysis(diskFileSystem, { edition: 2021 }, process.env);
  const refusals = [];
  let operations = 0;
  for (const [path, { edits, obstacles }] of analysis.asStableRust(paths)) {
    const text = analysis.text(path);
    const lineOf = ({ start }) => text.slice(0, start).split("\n").length;
    refusals.push(
      ...obstacles.map(({ span, reason }) => `${path.slice(folder.length + 1)}:${lineOf(span)}: ${reason}`),
    );
    operations += edits.filter((edit) => edit.start < text.length && edit.text.includes("__nevermiss")).length;
    writeFileSync(path, applyEdits(text, edits));
  }
  const args = ["check", "--lib", "--target-dir", join(CACHE, "lowered-target"), ...(FEATURES[name] ?? [])];
  const { status, diagnostics, stderr } = cargoDiagnostics(args, { cwd: folder, env: STABLE });
  const errors = diagnostics.filter(({ level, spans }) => level === "error" && spans.length > 0);
  if (status !== 0 && errors.length === 0) throw new Error(`cargo failed in ${name}: ${stderr.slice(-400)}`);
  return { operations, refusals, errors: errors.map(({ rendered }) => rendered.slice(0, 1000)) };
}

printHeadings(["crate", "edits to arithmetic", "refusals", "errors"]);
for (const name of positionals.length > 0 ? positionals : Object.keys(CRATES)) {
  const { operations, refusals, errors } = withFiles({}, (folder) => measure(name, folder));
  printCells([name, operations, refusals.length, errors.length]);
  for (const line of [...(values.verbose ? refusals : []), ...errors.slice(0, 8)]) console.error(line);
  if (errors.length > 0) process.exitCode = 1;
}
