// Writes docs/checks.md from the checks' own explanations.
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

const inRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const outfile = inRoot("build/manual.cjs");
buildSync({ entryPoints: [inRoot("server/src/ide/manual.ts")], outfile, bundle: true, platform: "node" });
writeFileSync(inRoot("docs/checks.md"), createRequire(import.meta.url)(outfile).checksPage());
