// The analysis itself, for what the command hides: it repeats its fixes until none is left, and has no refactorings.
import { rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const CACHE = join(ROOT, ".cache");

const outfile = join(CACHE, `analysis-${process.pid}.cjs`);
const modules = [
  "ide/analysis",
  "ide/cursor",
  "project/file-system",
  "support/span",
  "ide/file-items",
  "outputs",
  "outputs/decoders",
  "../../test/support/dice",
];
const contents = modules.map((name) => `export * from "./${name}";`).join("\n");
const stdin = { contents, resolveDir: join(ROOT, "server/src") };
buildSync({ stdin, outfile, bundle: true, platform: "node", logLevel: "warning" });

export const internals = createRequire(import.meta.url)(outfile);
export const { Analysis, applyEdits, cursorAt, Dice, diskFileSystem } = internals;
rmSync(outfile);
