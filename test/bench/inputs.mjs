// What the benchmark is handed from outside. It fetches and builds none of it.
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";

export class MissingInput extends Error {}

function given(variable, what, below = "") {
  const path = process.env[variable] && join(resolve(process.env[variable]), below);
  if (!path || !existsSync(path)) throw new MissingInput(`set ${variable} to ${what}`);
  return path;
}

/** The command of version 0.1.0, which the targets are relative to. */
export const released = () => [process.execPath, given("BENCH_RELEASED", "the dist/nevermiss.js of version 0.1.0")];

export const PREVIOUS = "commit f82b21f";

/** The command of the release after that one. */
export const previous = () => [process.execPath, given("BENCH_PREVIOUS", `the dist/nevermiss.js of ${PREVIOUS}`)];

export const application = (name) =>
  given("BENCH_APPS", `a folder with a checkout named ${name}, whose dependencies are fetched`, name);
