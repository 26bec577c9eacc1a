// Measures the built command on workspaces that are on the disk, and prints the table for the docs. It fetches and builds nothing.
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { Command } from "commander";
import { check, printCells, printHeadings, share } from "./corpus/command.mjs";
import { lastArms, withArmsReplaced } from "./corpus/last-arms.mjs";

const command = new Command("npm run applications --")
  .argument("<folders...>", "workspaces in which `cargo fetch` has been run")
  .option("--verbose", "list each finding, undecided match and missed deletion, on stderr")
  .parse();
const note = (line) => command.opts().verbose && console.error(line);

const LIST_UNDECIDED = ["-W", "unchecked_match"];
const placeOf = ({ file, line }) => `${file}:${line}`;

function measure(folder) {
  const { diagnostics, stats, status } = check(folder, LIST_UNDECIDED);
  for (const each of diagnostics) note(`${join(folder, placeOf(each))} ${each.code}: ${each.message}`);
  return { ...stats, status, findings: diagnostics.filter(({ code }) => code !== "unchecked_match").length };
}

function copySources(folder, copy) {
  const isWanted = (path) =>
    statSync(path, { throwIfNoEntry: false })?.isDirectory()
      ? basename(path) !== ".git"
      : /\.(rs|toml|lock)$/.test(path);
  cpSync(folder, copy, { recursive: true, dereference: true, filter: isWanted });
  const names = readdirSync(copy, { recursive: true }).filter((name) => name.endsWith(".rs"));
  return names.filter((name) => statSync(join(copy, name)).isFile());
}

/** A match under a false `cfg`, in `quote!` or in a file that no target reaches is not the program's, and is not counted. */
function measureDeletions(folder, copy) {
  const files = copySources(folder, copy).map((file) => {
    const text = readFileSync(join(copy, file), "utf8");
    return { file, text, arms: lastArms(text).map((arm) => ({ ...arm, file })) };
  });
  const checkWith = (replacement, args) => {
    for (const { file, text, arms } of files)
      writeFileSync(join(copy, file), withArmsReplaced(text, arms, replacement));
    return check(copy, args).diagnostics;
  };
  const placesOf = (diagnostics, isWanted) => new Set(diagnostics.filter(isWanted).map(placeOf));

  const found = checkWith("", []);
  const certain = placesOf(found, ({ code }) => code === "E0004");
  const reported = placesOf(found, ({ code, cause }) => (cause ?? code) === "E0004");
  // A pattern that cannot be resolved gets a match listed, if it is counted at all.
  const inDoubt = files.filter(({ arms }) => arms.some((arm) => !reported.has(placeOf(arm))));
  const folders = [...new Set(inDoubt.map(({ file }) => dirname(file)))];
  const listed =
    inDoubt.length > 0 ? checkWith("not_a_crate::Probe(_) => loop {}", [...LIST_UNDECIDED, ...folders]) : [];
  const counted = placesOf(listed, ({ code }) => code === "unchecked_match");

  const all = files.flatMap(({ arms }) => arms.map(placeOf));
  const deleted = all.filter((place) => counted.has(place) || reported.has(place));
  for (const place of all.filter((each) => !reported.has(each))) {
    note(`${counted.has(place) ? "missed" : "not counted"}: ${join(folder, place)}`);
  }
  return {
    deleted: deleted.length,
    reported: deleted.filter((place) => reported.has(place)).length,
    certain: deleted.filter((place) => certain.has(place)).length,
  };
}

function printRow(name, { status, files, matches, checked, presumed, findings, deleted, reported, certain }) {
  const coverage = [files, matches, share(checked, matches), presumed];
  printCells([name, status, findings, ...coverage, deleted, share(reported, deleted), share(certain, deleted)]);
}

printHeadings("application,exit status,findings,files,matches,checked,presumed,deleted,reported,as errors".split(","));
const total = {};
for (const folder of command.args.map((written) => resolve(written))) {
  const copy = mkdtempSync(join(tmpdir(), "nevermiss-application-"));
  try {
    const row = { ...measure(folder), ...measureDeletions(folder, copy) };
    for (const [key, value] of Object.entries(row)) total[key] = (total[key] ?? 0) + value;
    printRow(basename(folder), row);
  } finally {
    rmSync(copy, { recursive: true });
  }
}
printRow("**all**", { ...total, status: "" });
