// The builds of `cargo hack`, and of any other cargo command, with the errors of each.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { run } from "../../scripts/toolchain.mjs";
import { MissingInput } from "./inputs.mjs";
import { scratch, timed } from "./measure.mjs";

const POWERSET = ["hack", "check", "--feature-powerset", "--depth", "2", "--keep-going", "--message-format=short"];

/** Reads what cargo prints with `--message-format=short`. An error without a place, such as a build script's, has no line. */
export function errorsIn(output) {
  const placed = [...output.matchAll(/^(.+?):(\d+):\d+: error(?:\[(\w+)\])?: (.*)/gm)];
  if (placed.length > 0) return placed.map(([, file, line, code, text]) => ({ file, line: Number(line), code, text }));
  return [...output.matchAll(/^error: (.*)/gm)].slice(0, 1).map(([, text]) => ({ text }));
}

/**
 * Each pair of features, built in a new target folder in which the dependencies of all features were checked beforehand.
 * That takes minutes, so the result is kept in the file `kept`.
 */
export function powersetOf(folder, kept) {
  if (existsSync(kept)) return JSON.parse(readFileSync(kept, "utf8"));
  if (run("cargo", ["hack", "--version"]).status !== 0) throw new MissingInput("run `cargo install cargo-hack`");
  const options = { cwd: folder, env: { ...process.env, CARGO_TARGET_DIR: scratch(), CARGO_TERM_COLOR: "never" } };
  timed(["cargo", "check", "--all-features", "--keep-going"], options);
  const { ms, cpuMs, stderr } = withCpuTime(["cargo", ...POWERSET], options);
  const builds = stderr
    .replace(/^error: failed to run \d+ commands.*/ms, "")
    .split(/^info: running /m)
    .slice(1)
    .map((output) => ({ command: /`(.*?)`/.exec(output)[1], errors: errorsIn(output) }));
  if (builds.length === 0) throw new Error(`cargo hack built nothing: ${stderr}`);
  mkdirSync(dirname(kept), { recursive: true });
  writeFileSync(kept, JSON.stringify({ ms, cpuMs, builds }));
  return { ms, cpuMs, builds };
}

/** As `timed`, with the processor time of the command and all its children, which other work on the machine disturbs less. */
export function withCpuTime(command, options) {
  const result = timed(["bash", "-c", 'TIMEFORMAT="%U %S"; time "$@"', "bash", ...command], options);
  const [user, system] = result.stderr.trimEnd().split("\n").at(-1).split(" ").map(Number);
  return { ...result, cpuMs: (user + system) * 1000 };
}
