// Running the built command on real code, and printing what it gave as rows of a Markdown table.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const COMMAND = fileURLToPath(new URL("../../dist/nevermiss.js", import.meta.url));

/** The JSON report of `check` in a folder, with the exit status and what it wrote to stderr. */
export function check(folder, args = [], variables = {}) {
  const all = [COMMAND, "check", "--no-cache", "--format", "json", ...args];
  const env = { ...process.env, ...variables };
  const run = spawnSync(process.execPath, all, { cwd: folder, env, encoding: "utf8", maxBuffer: 1 << 30 });
  if (!run.stdout) throw new Error(`checking ${folder} failed: ${run.stderr.slice(-1000)}`);
  return { ...JSON.parse(run.stdout), status: run.status, stderr: run.stderr };
}

export function share(part, whole) {
  return whole ? `${part} (${(Math.floor((1000 * part) / whole) / 10).toFixed(1)}%)` : "-";
}

export function printCells(cells) {
  console.log(`| ${cells.join(" | ")} |`);
}

export function printHeadings(headings) {
  printCells(headings);
  printCells(headings.map((_, column) => (column ? "---:" : "---")));
}
