import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { cargoDiagnostics } from "../toolchain.mjs";

export const PLANTED_CODES = ["E0004", "E0005", "unreachable_patterns"];

const indentOf = (line) => line.search(/\S/);
const count = (line, characters) => [...line].filter((character) => characters.includes(character)).length;
const isWholeArm = (line) =>
  /^\s+[^\s|/#].* => .*(,|\{\})$/.test(line) && !/\/[/*]|\$/.test(line) && count(line, "([{") === count(line, ")]}");

/** The one-line arms of each match. They are found by rustfmt's layout, so that our own parser has no say. */
function oneLineArms(lines) {
  return lines.flatMap((header, start) => {
    if (!/\bmatch .*\{$/.test(header) || /\/\/|\$/.test(header)) return [];
    const arms = [];
    for (let at = start + 1; at < lines.length && (lines[at] === "" || indentOf(lines[at]) > indentOf(header)); at++) {
      const opensAnArm = at === start + 1 || /[,}]$/.test(lines[at - 1]);
      if (opensAnArm && indentOf(lines[at]) === indentOf(header) + 4 && isWholeArm(lines[at])) arms.push(at);
    }
    return arms.length ? [arms] : [];
  });
}

/** Drops an arm from two matches in three and repeats one in the third. Line numbers stay as they are. */
function plantMistakes(crate) {
  const names = readdirSync(join(crate, "src"), { recursive: true }).filter((name) => name.endsWith(".rs"));
  let turn = 0;
  for (const path of names.sort().map((name) => join(crate, "src", name))) {
    const lines = readFileSync(path, "utf8").split(/\r?\n/);
    for (const arms of oneLineArms(lines)) {
      const at = arms[(++turn * 7) % arms.length];
      lines[at] = turn % 3 ? "" : `${lines[at]} ${lines[at].trim()}`;
    }
    writeFileSync(path, lines.join("\n"));
  }
}

/** What `cargo check` says of the crate's library. */
export function cargoCheck(crate, targetFolder) {
  return cargoDiagnostics(["check", "--lib", "--target-dir", targetFolder], { cwd: crate });
}

/** `file:line code` for each of its pattern findings. */
function cargoFindings(crate, targetFolder) {
  const run = cargoCheck(crate, targetFolder);
  const findings = run.diagnostics
    .filter(({ code }) => PLANTED_CODES.includes(code?.code))
    .map(({ spans, code }) => ({ span: spans.find((span) => span.is_primary), code: code.code }))
    .filter(({ span }) => span.file_name.startsWith("src/"))
    .map(({ span, code }) => `${span.file_name}:${span.line_start} ${code}`);
  if (!findings.length && run.status !== 0) throw new Error(`cargo failed in ${crate}: ${run.stderr.slice(-400)}`);
  return [...new Set(findings)].sort();
}

/** A mutated copy of the crate. It is kept with cargo's verdict, which takes far longer than ours. */
export function mutantOf(folder, cache) {
  const mutant = join(cache, "mutants", basename(folder));
  const verdict = join(mutant, "cargo-findings.json");
  const origin = [folder, readFileSync(join(folder, "Cargo.toml"), "utf8")].join("\n");
  if (!existsSync(verdict) || JSON.parse(readFileSync(verdict, "utf8")).origin !== origin) {
    rmSync(mutant, { recursive: true, force: true });
    cpSync(folder, mutant, { recursive: true, dereference: true });
    plantMistakes(mutant);
    writeFileSync(verdict, JSON.stringify({ origin, planted: cargoFindings(mutant, join(cache, "target")) }));
  }
  return { mutant, planted: JSON.parse(readFileSync(verdict, "utf8")).planted };
}
