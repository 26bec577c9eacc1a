import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { expect, test } from "vitest";
import { run, withFiles } from "../../scripts/toolchain.mjs";
import { applyEdits } from "../../server/src/support/span";
import { EXAMPLES, filesOf } from "../checks/fixes/examples";
import { analyse, lineAt } from "../support/analysis";
import { randomMatches } from "../support/random-matches";
import { rustcVerdict } from "./rustc";

const WANTED = Number(process.env.FIXED_MATCHES ?? 300);
const FIRST_SEED = Number(process.env.FIXES_SEED ?? 0);
const PER_FILE = 200;
const NOTHING = { findings: [], otherErrors: [] };

function cargoComplaints(files) {
  return withFiles(files, (cwd) => run("cargo", ["check", "--offline", "--quiet"], { cwd }).stderr);
}

const needsOwnCrate = ({ after, otherFiles }) => /^(#!|\/\/@)|crate::/m.test(after) || "Cargo.toml" in otherFiles;

test("rustc accepts the examples that fit in a module", () => {
  const modules = EXAMPLES.filter((example) => !needsOwnCrate(example)).map(
    ({ after }, index) => `mod m${index} {\n${after}}`,
  );
  expect(rustcVerdict(modules.join("\n"), { emit: "metadata,mir" })).toEqual(NOTHING);
});

// No compiler has the range gate.
const CRATES = EXAMPLES.filter((example) => needsOwnCrate(example) && !example.after.includes("value_range_analysis"));

test.each(CRATES)("rustc accepts: $name", (example) => {
  if (example.otherFiles["Cargo.toml"]) expect(cargoComplaints(filesOf(example, example.after))).toBe("");
  else expect(rustcVerdict(example.after)).toEqual(NOTHING);
});

const INPUTS = join(import.meta.dirname, "../checks/fixes/inputs");

test.each(readdirSync(INPUTS))("rustc accepts %s after one fix", (name) => {
  const source = readFileSync(join(INPUTS, name), "utf8");
  const { analysis, path } = analyse(source);
  expect(rustcVerdict(applyEdits(source, analysis.fixAll(path, { unsafe: true })))).toEqual(NOTHING);
});

/** The name of the generated function that a line is in. */
function functionAt(lines, line) {
  return lines.findLast((text, index) => index < line && text.startsWith("pub unsafe fn"))?.match(/m\d+/)[0];
}

/** Takes at most one action in each function. `spotsOf` says where to ask for it; `found` is what may still be reported. */
function afterActions(source, title, spotsOf) {
  const { analysis, path } = analyse(source);
  const { diagnostics, undecided } = analysis.check(path);
  const lines = source.split("\n");
  const chosen = new Map();
  for (const start of spotsOf(diagnostics)) {
    const name = functionAt(lines, lineAt(source, start));
    if (!name || chosen.has(name)) continue;
    const action = analysis.actions(path, { start, end: start }).find((each) => each.title.startsWith(title));
    if (action) chosen.set(name, action.edits);
  }
  const found = diagnostics
    .map(({ code, start }) => ({ code, name: functionAt(lines, lineAt(source, start)) }))
    .filter(({ code, name }) => !(code === "E0004" && title.startsWith("Add") && chosen.has(name)))
    .map(({ code, name }) => `${name} ${code}`);
  // Where we gave no verdict and changed nothing, rustc's says nothing about a fix.
  const untouched = undecided
    .map(({ start }) => functionAt(lines, lineAt(source, start)))
    .filter((name) => !chosen.has(name));
  return { untouched, text: applyEdits(source, [...chosen.values()].flat()), changed: new Set(chosen.keys()), found };
}

/** rustc's errors and unreachable arms, beyond those that `found` lists, each with its function. */
function complaints({ text, found, untouched }) {
  const lines = text.split("\n");
  const { findings, otherErrors } = rustcVerdict(text);
  const left = [...found];
  const isOld = (key) => left.includes(key) && left.splice(left.indexOf(key), 1);
  const fresh = findings
    .filter(({ line }) => !untouched.includes(functionAt(lines, line)))
    .filter(({ code, line }) => !code.endsWith("_endpoints") && !isOld(`${functionAt(lines, line)} ${code}`))
    .map(({ line, code }) => `${line}: ${code}`);
  return [...otherErrors, ...fresh]
    .map((complaint) => {
      const line = Number.parseInt(complaint, 10);
      const start = lines.findLastIndex((each, index) => index < line && each.startsWith("pub unsafe fn"));
      return [
        `${complaint}: ${lines[line - 1].trim()}`,
        ...lines.slice(start, lines.indexOf("}", start) + 1).slice(0, 30),
      ].join("\n");
    })
    .join("\n\n");
}

const startsOf = (code) => (diagnostics) => diagnostics.filter((each) => each.code === code).map(({ start }) => start);

test(`one application completes each of ${WANTED} random matches`, { timeout: 60_000 + WANTED * 2000 }, async () => {
  for (let seed = FIRST_SEED, completed = 0; completed < WANTED; seed++) {
    const result = afterActions(randomMatches(seed, PER_FILE), "Add missing arms", startsOf("E0004"));
    expect(result.changed.size).toBeGreaterThan(0);
    expect.soft(result.found.filter((each) => each.endsWith("E0004"))).toEqual([]);
    expect.soft(result.text.includes("#[allow(unreachable_patterns)]"), `seed ${seed} allows an arm`).toBe(false);
    expect.soft(complaints(result), `seed ${seed}`).toBe("");
    completed += result.changed.size;
    // The runner has to hear from us now and then.
    await setImmediate();
  }
});

/** Those in functions with no unreachable arm, since rustc may count the parts of one differently afterwards. */
const wildcardsIn = (source) => (diagnostics) => {
  const functionOf = (offset) => source.lastIndexOf("\npub unsafe fn", offset);
  const spoilt = new Set(startsOf("unreachable_patterns")(diagnostics).map(functionOf));
  const wildcards = [...source.matchAll(/(?<![\w'"\\])_(?![\w'"])/g)].map(({ index }) => index);
  return wildcards.filter((offset) => !spoilt.has(functionOf(offset)));
};

test.each(
  Array.from({ length: Math.ceil(WANTED / 800) }, (_, index) => FIRST_SEED + index).flatMap((seed) => [
    ["Add the missing patterns as one arm", seed + 1, () => startsOf("E0004")],
    ["Remove the unreachable", seed, () => startsOf("unreachable_patterns")],
    ["Expand wildcard", seed, wildcardsIn],
  ]),
)("%s does no harm to the matches of seed %i", (title, seed, spotsIn) => {
  const source = randomMatches(seed, PER_FILE);
  const result = afterActions(source, title, spotsIn(source));
  expect(result.changed.size).toBeGreaterThan(5);
  expect(complaints(result)).toBe("");
});
