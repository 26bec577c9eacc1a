// rustc judges what the fixes write. FIXED_MATCHES sets how many random matches are completed, and FIXES_SEED where to start.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { applyEdits } from "../../server/src/support/span";
import { EXAMPLES, filesOf } from "../fixes/examples";
import { analyse, lineAt } from "../support/analysis";
import { randomMatches } from "./matches";
import { rustcVerdict } from "./rustc";

const WANTED = Number(process.env.FIXED_MATCHES ?? 600);
const FIRST_SEED = Number(process.env.FIXES_SEED ?? 0);
const PER_FILE = 200;
const NOTHING = { findings: [], otherErrors: [] };

function cargoComplaints(files) {
  const folder = mkdtempSync(join(tmpdir(), "nevermiss-fixes-"));
  try {
    for (const [path, text] of Object.entries<string>(files)) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), text);
    }
    return spawnSync("cargo", ["check", "--offline", "--quiet"], { cwd: folder, encoding: "utf8" }).stderr;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

// No compiler has the range gate.
test.each(EXAMPLES.filter(({ after }) => !after.includes("value_range_analysis")))(
  "rustc accepts: $name",
  (example) => {
    if (example.otherFiles["Cargo.toml"]) expect(cargoComplaints(filesOf(example, example.after))).toBe("");
    else expect(rustcVerdict(example.after, { emit: "metadata,mir" })).toEqual(NOTHING);
  },
);

const INPUTS = join(import.meta.dirname, "../fixes/inputs");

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
  const { diagnostics } = analysis.check(path);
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
  return { text: applyEdits(source, [...chosen.values()].flat()), changed: new Set(chosen.keys()), found };
}

/** rustc's errors and unreachable arms, beyond those that `found` lists, each with its function. */
function complaints({ text, found }) {
  const lines = text.split("\n");
  const { findings, otherErrors } = rustcVerdict(text);
  const left = [...found];
  const isOld = (key) => left.includes(key) && left.splice(left.indexOf(key), 1);
  const fresh = findings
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

/** A file with exactly `PER_FILE` matches that are not exhaustive, and the exhaustive ones that came before them. */
function nonExhaustiveMatches(seed) {
  const source = randomMatches(seed, PER_FILE * 4);
  const { analysis, path } = analyse(source);
  const last = startsOf("E0004")(analysis.check(path).diagnostics)[PER_FILE - 1];
  return source.slice(0, source.indexOf("\n}\n", last) + 3);
}

const seeds = (count) => Array.from({ length: Math.ceil(count / PER_FILE) }, (_, index) => FIRST_SEED + index);

test.each(seeds(WANTED))("one application completes the matches of seed %i", (seed) => {
  const result = afterActions(nonExhaustiveMatches(seed), "Add missing arms", startsOf("E0004"));
  expect(result.changed.size).toBe(PER_FILE);
  expect(result.text).not.toContain("#[allow(unreachable_patterns)]");
  expect(complaints(result)).toBe("");
});

const wildcardsIn = (source) => () => [...source.matchAll(/(?<![\w'"\\])_(?![\w'"])/g)].map(({ index }) => index);

test.each(
  seeds(WANTED / 4).flatMap((seed) => [
    ["Add the missing patterns as one arm", seed + 1, () => startsOf("E0004")],
    ["Remove the unreachable", seed, () => startsOf("unreachable_patterns")],
    ["Expand wildcard", seed, wildcardsIn],
  ]),
)("%s does no harm to the matches of seed %i", (title, seed, spotsIn) => {
  const source = randomMatches(seed, PER_FILE);
  const result = afterActions(source, title, spotsIn(source));
  expect(result.changed.size).toBeGreaterThan(10);
  expect(complaints(result)).toBe("");
});
