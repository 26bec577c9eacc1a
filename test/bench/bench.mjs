// Usage: npm run bench [-- PART...]
// Prints the table of docs/figures.md. Needs Linux, cargo, and Debian's rust-web-analyzer and rust-web-src.
import { cpus } from "node:os";
import { cargo, million } from "./checking.mjs";
import { endurance, race, workspace } from "./editing.mjs";
import { stress } from "./stress.mjs";

const PARTS = { race, workspace, endurance, cargo, million, stress };

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = chosen.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) {
  console.error(`There is no part "${unknown}". The parts are ${Object.keys(PARTS).join(", ")}.`);
  process.exit(2);
}

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}\n`);
console.log("| work | nevermiss | beside | ratio | target | met |\n| --- | --- | --- | --- | --- | --- |");
for (const name of chosen) {
  for (const { work, ours, other, ratio, target, holds } of await PARTS[name]()) {
    console.log(`| ${work} | ${ours} | ${other} | ${ratio} | ${target} | ${target && (holds ? "yes" : "no")} |`);
  }
}
