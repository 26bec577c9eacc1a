// Runs the built command on each hostile input, or on those that are named, and holds it to its time and memory.
import { join } from "node:path";
import { NEVERMISS, scratch, timed } from "../bench/measure.mjs";
import { HOSTILE_INPUTS, PLANTED, shortcomings } from "./hostile-inputs.mjs";

const SIZE = 10_000;
const MOST_SECONDS = 10;
const MOST_MEGABYTES = 1024;
const REPORT_USAGE =
  "data:text/javascript,process.on('exit',()=>console.error(JSON.stringify(process.resourceUsage())))";

function measure(input) {
  const file = join(scratch({ "main.rs": input.make(SIZE) + PLANTED }), "main.rs");
  const [node, script] = NEVERMISS;
  const command = [node, "--import", REPORT_USAGE, script, "check", "--no-cache", "--format", "json", file];
  const { status, signal, stdout, stderr } = timed(command, { timeout: MOST_SECONDS * 6000 });
  if (status !== 0 && status !== 1)
    return { cost: "", faults: [`ended with ${status ?? signal}: ${stderr.slice(0, 300)}`] };

  const usage = JSON.parse(stderr.trim().split("\n").at(-1));
  const seconds = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
  const megabytes = usage.maxRSS / 1024;
  return {
    cost: `${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`,
    faults: [
      ...shortcomings(input, JSON.parse(stdout).diagnostics),
      ...(seconds > MOST_SECONDS ? ["too slow"] : []),
      ...(megabytes > MOST_MEGABYTES ? ["too large"] : []),
    ],
  };
}

const names = process.argv.slice(2);
for (const input of HOSTILE_INPUTS.filter(({ name }) => names.length === 0 || names.includes(name))) {
  const { cost, faults } = measure(input);
  console.log(`${input.name.padEnd(36)}${cost.padEnd(18)}${faults.join("; ")}`.trimEnd());
  if (faults.length > 0) process.exitCode = 1;
}
