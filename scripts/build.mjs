// Bundles the command into dist/: the launcher, and for each adapter a bundle with its compile cache.
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import { build } from "esbuild";
import { FLAGS_AT_START } from "./engine-flags.mjs";
import { noticesFor } from "./notices.mjs";

const root = dirname(dirname(fileURLToPath(import.meta.url)));
const dist = join(root, "dist");
const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

for (const flag of FLAGS_AT_START) setFlagsFromString(flag);

function bundle(entryPoints, options) {
  return build({
    absWorkingDir: root,
    entryPoints,
    outdir: dist,
    bundle: true,
    platform: "node",
    format: "cjs",
    target: "node20",
    define: { NEVERMISS_VERSION: JSON.stringify(version) },
    write: false,
    logLevel: "warning",
    ...options,
  });
}

/** A command that is running meanwhile sees the old file or the new one, never a part. */
function replace(path, content, mode = 0o644) {
  const temporary = `${path}.${process.pid}.tmp`;
  writeFileSync(temporary, content, { mode });
  renameSync(temporary, path);
}

/** V8 caches only the functions that it has compiled, and accepts a cache only under the flags that it was made with. */
function compiled(source) {
  setFlagsFromString("--no-lazy");
  const script = new Script(source);
  setFlagsFromString("--lazy");
  return script.createCachedData();
}

/** The format is the one that server/src/main.ts reads. */
function writeAdapter(path, code) {
  const stamp = `// ${createHash("sha256").update(code).digest("hex")}\n`;
  const source = code + stamp;
  replace(path.replace(/\.js$/, ".cache"), Buffer.concat([Buffer.from(stamp), compiled(source)]));
  replace(path, source);
}

try {
  const [launcher, adapters] = await Promise.all([
    bundle({ nevermiss: "server/src/main.ts" }, { banner: { js: "#!/usr/bin/env node" } }),
    bundle(
      { cli: "server/src/cli/index.ts", lsp: "server/src/lsp/index.ts" },
      {
        banner: { js: "(function (module, require, __filename, __dirname) {" },
        footer: { js: "})" },
        sourcemap: true,
        sourcesContent: false,
        metafile: true,
      },
    ),
  ]);
  mkdirSync(dist, { recursive: true });
  for (const { path, text } of adapters.outputFiles) (path.endsWith(".js") ? writeAdapter : replace)(path, text);
  for (const { path, text } of launcher.outputFiles) replace(path, text, 0o755);
  replace(join(dist, "THIRD-PARTY.txt"), noticesFor(root, adapters.metafile));
} catch (error) {
  // esbuild has printed its own errors.
  if (!error.errors) throw error;
  process.exitCode = 1;
}
