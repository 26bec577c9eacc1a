// Adds a variant to sqlparser's `Statement`, on which its library and its tests have hundreds of matches.
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { ProtocolClient } from "../support/protocol-client.mjs";
import { crate, median, ms, NEVERMISS, row, rustFiles, scratch } from "./measure.mjs";

const HEAD = "pub enum Statement {";
const EDITS = 10;

function committedCopy() {
  const folder = scratch();
  cpSync(crate("sqlparser"), folder, { recursive: true });
  const git = (...args) => execFileSync("git", ["-c", "user.name=-", "-c", "user.email=-", ...args], { cwd: folder });
  git("init", "--quiet");
  git("add", "--all");
  git("commit", "--quiet", "--message", "As published");
  return folder;
}

export async function lens() {
  const folder = committedCopy();
  const lineCount = rustFiles(folder).reduce((sum, path) => sum + readFileSync(path, "utf8").split("\n").length, 0);
  const path = join(folder, "src/ast/mod.rs");
  const text = readFileSync(path, "utf8");
  const line = text.split("\n").indexOf(HEAD);
  const client = await ProtocolClient.launch({ command: [...NEVERMISS, "lsp"] }, folder);
  try {
    const uri = client.open(path, text);
    const timedLenses = async () => {
      const started = performance.now();
      const all = await client.request("textDocument/codeLens", { textDocument: { uri } });
      const shown = all.filter(({ range }) => range.start.line === line);
      const resolved = await Promise.all(shown.map((each) => client.request("codeLens/resolve", each)));
      return { titles: resolved.map(({ command }) => command.title), taken: performance.now() - started };
    };
    const first = await timedLenses();
    const [matches, open] = first.titles[0].match(/\d+/g).map(Number);
    const taken = [];
    // The variant's name grows by a letter each time, as when it is typed.
    for (let count = 0; count < EDITS; count++) {
      await sleep(500);
      const at = { line, character: HEAD.length };
      client.applyEdits(uri, [{ range: { start: at, end: at }, newText: count === 0 ? "Added," : "A" }]);
      const { titles, taken: time } = await timedLenses();
      const [missing, swallowed] = titles[1].match(/\d+/g).map(Number);
      // Each match without a wildcard lacks the variant, and each of the others swallows it.
      if (missing !== matches - open || swallowed < open) throw new Error(`the lenses disagree: ${titles.join("; ")}`);
      taken.push(time);
    }
    const slowest = Math.max(...taken);
    return [
      row(`opening an enum to its lens: ${matches} matches in ${lineCount} lines`, ms(first.taken), "", "", "", true),
      row("a new variant to its lens, median", ms(median(taken)), "", "", "", true),
      row(`the same, the slowest of ${EDITS}`, ms(slowest), "", "", "1000 ms", slowest <= 1000),
    ];
  } finally {
    client.stop();
  }
}
