import { existsSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { isDeepStrictEqual } from "node:util";
import { Command } from "commander";
import { check, printCells, printHeadings, share } from "./corpus/command.mjs";
import { fetchCrate, PINNED } from "./corpus/fetch.mjs";
import { mutantOf, PLANTED_CODES } from "./corpus/mutants.mjs";
import { checkInAnyOrder } from "./corpus/orders.mjs";
import { stdoutOf } from "./toolchain.mjs";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const CACHE = join(ROOT, ".cache");

const command = new Command("npm run corpus --")
  .argument("[crates...]", "names of pinned crates, or folders of others (default: all pinned crates)")
  .option("--mutate", "also plant a mistake in every match, and compare what is found with cargo")
  .option("--std [library]", "also check core, alloc and std, in the `library` folder of Rust's sources")
  .option("--orders", "also check on several threads and in shuffled orders, which must change nothing")
  .option("--verbose", "list each false alarm and each difference from cargo, on stderr")
  .parse();
const options = command.opts();
const note = (line) => options.verbose && console.error(line);

function checkBothWays(folder) {
  const [quick, slow] = ["on", "off"].map((shortcuts) => check(folder, [], { NEVERMISS_SHORTCUTS: shortcuts }));
  if (quick.status !== 0 && quick.status !== 1)
    command.error(`checking ${folder} failed: ${quick.stderr.slice(-1000)}`);
  // The long way does more work, and so may meet a limit that the shortcuts stay under.
  const isExtraLimit = (found) =>
    found.code === "analysis_limit" && !quick.diagnostics.some((each) => isDeepStrictEqual(each, found));
  const limits = slow.diagnostics.filter(isExtraLimit);
  for (const { file, line } of limits)
    console.error(`only without shortcuts, a limit is met at ${join(folder, file)}:${line}`);
  // The matches of an item that met a limit are not counted as checked.
  const uncounted = limits.length > 0 ? Math.max(0, quick.stats.checked - slow.stats.checked) : 0;
  if (uncounted > 0) console.error(`only without shortcuts, ${uncounted} fewer matches count as checked`);
  const compared = {
    ...slow,
    stderr: quick.stderr,
    stats: { ...slow.stats, checked: slow.stats.checked + uncounted },
    diagnostics: slow.diagnostics.filter((found) => !isExtraLimit(found)),
  };
  if (!isDeepStrictEqual(quick, compared))
    command.error(`the findings in ${folder} differ under NEVERMISS_SHORTCUTS=off`);
  return quick;
}

function measure(folder) {
  const { diagnostics, stats } = checkBothWays(folder);
  const difference = options.orders && checkInAnyOrder(folder);
  if (difference) command.error(`the findings in ${folder} differ ${difference}`);
  const count = (isWanted) => {
    const found = diagnostics.filter(isWanted);
    for (const { file, line, code, message } of found) note(`${join(folder, file)}:${line} ${code}: ${message}`);
    return found.length;
  };
  return {
    ...stats,
    errors: count(({ severity }) => severity === "error"),
    unreachable: count(({ code }) => code === "unreachable_patterns"),
    unparsed: count(({ code }) => code === "unparsed_code"),
  };
}

function measureMutant(folder) {
  const { mutant, planted } = mutantOf(folder, CACHE);
  const ours = checkBothWays(mutant)
    .diagnostics.filter(({ code }) => PLANTED_CODES.includes(code))
    .map(({ file, line, code }) => `${file}:${line} ${code}`);
  const missed = planted.filter((finding) => !ours.includes(finding));
  for (const finding of missed) note(`missed: ${join(mutant, finding)}`);
  for (const finding of ours) if (!planted.includes(finding)) note(`ours only: ${join(mutant, finding)}`);
  return { planted: planted.length, found: planted.length - missed.length };
}

function standardLibrary() {
  const sysroot = stdoutOf("rustc", ["--print", "sysroot"]).trim();
  const usual = [sysroot, "/usr"].map((prefix) => join(prefix, "lib/rustlib/src/rust/library"));
  const library = (options.std === true ? usual : [resolve(options.std)]).find(existsSync);
  return library ?? command.error("the standard library's sources were not found; give their folder after --std");
}

function printRow(name, { files, matches, checked, errors, unreachable, unparsed, planted, found }) {
  const mutation = options.mutate ? [planted ?? "-", share(found, planted)] : [];
  printCells([name, files, matches, share(checked, matches), errors, unreachable, unparsed, ...mutation]);
}

const headings = ["crate", "files", "matches", "checked", "errors", "unreachable", "unparsed"];
if (options.mutate) headings.push("planted", "found");
printHeadings(headings);

const total = {};
for (const crate of command.args.length ? command.args : Object.keys(PINNED)) {
  const version = PINNED[crate];
  const folder = version ? fetchCrate(crate, version, join(CACHE, "corpus")) : resolve(crate);
  if (!existsSync(join(folder, "Cargo.toml")))
    command.error(`${crate} is neither a pinned crate nor a package's folder`);
  const row = { ...measure(folder), ...(options.mutate ? measureMutant(folder) : {}) };
  for (const [key, value] of Object.entries(row)) total[key] = (total[key] ?? 0) + value;
  printRow(version ? `${crate} ${version}` : basename(folder), row);
}
printRow("**all**", total);
if (options.std) for (const name of ["core", "alloc", "std"]) printRow(name, measure(join(standardLibrary(), name)));
