// Usage: npm run bench [-- PART...]
// Prints speed and memory beside their targets; docs/contributing.md says what each part needs.
import { cpus } from "node:os";
import { cargo, million } from "./checking.mjs";
import { bevy, declarations } from "./declarations.mjs";
import { endurance, race, workspace } from "./editing.mjs";
import { MissingInput } from "./inputs.mjs";
import { lens } from "./lens.mjs";
import { powerset } from "./powerset.mjs";
import { checkMemory, prelude, rechecking, serverMemory, typing } from "./projects.mjs";
import { extremes, scaling } from "./scaling.mjs";
import { applications, libraries } from "./starting.mjs";
import { stress } from "./stress.mjs";

const PARTS = {
  libraries,
  applications,
  prelude,
  rechecking,
  declarations,
  bevy,
  "check-memory": checkMemory,
  "server-memory": serverMemory,
  race,
  workspace,
  typing,
  endurance,
  lens,
  cargo,
  powerset,
  million,
  stress,
  scaling,
  extremes,
};

/** A part whose input was not given has no rows. That fails the run only if the part was asked for by name. */
async function rowsOf(name) {
  try {
    return await PARTS[name]();
  } catch (error) {
    if (!(error instanceof MissingInput)) throw error;
    console.error(`The part "${name}" is left out: ${error.message}.`);
    if (process.argv.includes(name)) process.exitCode = 2;
    return [];
  }
}

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = chosen.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) {
  console.error(`There is no part "${unknown}". The parts are ${Object.keys(PARTS).join(", ")}.`);
  process.exit(2);
}

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}\n`);
console.log("| work | nevermiss | beside | ratio | target | met |\n| --- | --- | --- | --- | --- | --- |");
for (const name of chosen) {
  for (const { work, ours, other, ratio, target, holds } of await rowsOf(name)) {
    console.log(`| ${work} | ${ours} | ${other} | ${ratio} | ${target} | ${target && (holds ? "yes" : "no")} |`);
  }
}
