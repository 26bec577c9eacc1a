import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { fetchCrate, PINNED } from "../../scripts/corpus/fetch.mjs";

export const root = dirname(dirname(dirname(fileURLToPath(import.meta.url))));
export const NEVERMISS = [process.execPath, join(root, "dist", "nevermiss.js")];

export const crate = (name) => fetchCrate(name, PINNED[name], join(root, ".cache", "corpus"));

const scratchRoot = mkdtempSync(join(tmpdir(), "nevermiss-bench-"));
process.on("exit", () => rmSync(scratchRoot, { recursive: true, force: true }));

export function scratch(files = {}) {
  const folder = mkdtempSync(join(scratchRoot, "case-"));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

export function rustFiles(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(".rs"))
    .map((name) => join(folder, name));
}

export function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))];
}

export const median = (values) => percentile(values, 0.5);

export function timed([command, ...args], options = {}) {
  const started = performance.now();
  const run = spawnSync(command, args, { encoding: "utf8", maxBuffer: 1 << 30, ...options });
  return { ...run, ms: performance.now() - started };
}

/** `nevermiss check` in a process of its own, which must have done its job. Its cache is empty unless `env` names one. */
export function check(path, { command: [node, script] = NEVERMISS, env = {} } = {}) {
  const reportPeak = "data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))";
  const command = [node, "--import", reportPeak, script, "check", "--format", "json", path];
  const { ms, status, stdout, stderr } = timed(command, { env: { ...process.env, XDG_CACHE_HOME: scratch(), ...env } });
  if (status !== 0 && status !== 1) throw new Error(`check of ${path} ended with ${status}: ${stderr}`);
  return { ms, megabytes: Number(stderr.trim().split("\n").at(-1)) / 1024, ...JSON.parse(stdout) };
}

/** The rows that `measure` gives for each build of the parser, which it is handed as an environment. */
export async function forEachParser(measure) {
  const rows = [];
  for (const [parser, name] of Object.entries({ native: "native", wasm: "WebAssembly" })) {
    for (const each of await measure({ NEVERMISS_PARSER: parser }))
      rows.push({ ...each, work: `${each.work} (${name})` });
  }
  return rows;
}

/** One line of the table. `holds` says whether the target is met. */
export const row = (work, ours, other, ratio, target, holds) => ({ work, ours, other, ratio, target, holds });

export const ms = (value) =>
  value >= 2000 ? `${(value / 1000).toFixed(1)} s` : `${value.toFixed(value < 20 ? 1 : 0)} ms`;
export const mb = (value) => `${value.toFixed(0)} MB`;

/** Ours should be `times` less than the peer's, if there is such a target. */
export function against(peerName, work, ours, peer, times, unit = ms) {
  const ratio = peer / ours;
  return row(
    work,
    unit(ours),
    `${peerName} ${unit(peer)}`,
    `1/${ratio.toFixed(1)}`,
    times ? `1/${times}` : "",
    ratio >= times,
  );
}

/** Ours should be at most `times` the other. */
export function within(otherName, work, ours, other, times, unit = ms) {
  const ratio = ours / other;
  return row(work, unit(ours), `${otherName} ${unit(other)}`, `${ratio.toFixed(2)}×`, `${times}×`, ratio <= times);
}

/** The memory of a running process, on Linux. `VmHWM` is the peak, and `VmRSS` the present. */
export function megabytes({ pid }, field = "VmHWM") {
  return Number(new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1]) / 1024;
}
