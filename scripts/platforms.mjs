import { writeFileSync } from "node:fs";
import { stdoutOf, UNSTABLE } from "./toolchain.mjs";

const KEYS = ["arch", "vendor", "os", "env", "abi", "family", "pointer_width", "endian", "has_atomic", "feature"]
  .map((key) => `target_${key}`)
  .concat("panic");

const rustc = (args, env) => stdoutOf("rustc", args, { env });

// Only this listing needs an unstable flag. With it, `--print cfg` would show options that stable Rust hides.
const specs = JSON.parse(rustc(["-Zunstable-options", "--print", "all-target-specs-json"], UNSTABLE));

function rowOf(triple) {
  const options = [...rustc(["--print", "cfg", "--target", triple]).matchAll(/^(\w+)="(.*)"$/gm)];
  const valuesOf = (key) => options.filter(([, name]) => name === key).map(([, , value]) => value);
  const { tier, std } = specs[triple].metadata;
  return [tier ?? 3, std ? "std" : "", ...KEYS.map((key) => valuesOf(key).join())].join("|");
}

const table = {
  rustc: rustc(["--version"]).split(" ")[1],
  keys: KEYS,
  rows: Object.fromEntries(Object.keys(specs).map((triple) => [triple, rowOf(triple)])),
};
writeFileSync(new URL("../server/src/project/platforms.json", import.meta.url), `${JSON.stringify(table, null, 2)}\n`);
