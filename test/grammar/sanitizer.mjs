/**
 * Builds the binding with AddressSanitizer in a folder of its own, and runs test/grammar/sanitizer-run.ts over it with
 * leak detection. Needs GCC on Linux. Arguments: the number of seeds, then the first.
 */
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { fingerprint, GRAMMAR, INCLUDES, installDependencies, SOURCES } from "../../grammar/scripts/sources.js";

const here = dirname(fileURLToPath(import.meta.url));
// With a package.json of its own, the bundle takes this folder for the package's root and loads the binding from it.
const root = join(here, "..", "..", ".cache", "sanitizer");
const release = join(root, "grammar", "build", "Release");
mkdirSync(release, { recursive: true });
writeFileSync(join(root, "package.json"), "{}");

installDependencies();
const nodeHeaders = join(dirname(dirname(process.execPath)), "include", "node");
const includes = [...INCLUDES, nodeHeaders].map((path) => `-I${path}`);
const flags = ["-fsanitize=address", "-fno-omit-frame-pointer", "-g", "-O1", "-std=gnu11", "-fPIC", "-shared"];
const sources = [`-DFINGERPRINT=${fingerprint()}u`, "binding/node.c", ...SOURCES];
execFileSync("gcc", [...flags, ...includes, ...sources, "-o", join(release, "nevermiss.node")], {
  cwd: GRAMMAR,
  stdio: "inherit",
});

const bundle = join(root, "run.js");
buildSync({
  entryPoints: [join(here, "sanitizer-run.ts")],
  outfile: bundle,
  bundle: true,
  platform: "node",
});

const [seeds = "200", firstSeed = "1"] = process.argv.slice(2);
const { status } = spawnSync(process.execPath, [bundle, join(here, "..", "cases"), seeds, firstSeed], {
  stdio: "inherit",
  env: {
    ...process.env,
    LD_PRELOAD: execFileSync("gcc", ["-print-file-name=libasan.so"], { encoding: "utf8" }).trim(),
    NEVERMISS_PARSER: "native",
    ASAN_OPTIONS: "detect_leaks=1",
  },
});
process.exit(status ?? 1);
