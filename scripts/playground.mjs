// Builds the playground, a folder of static files, and serves it to this machine alone.
// Usage: node scripts/playground.mjs [--out FOLDER] [--port NUMBER | --build-only]
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { context } from "esbuild";
import { noticesFor } from "./notices.mjs";
import { pageBundle, root, workerBundle } from "./playground/bundles.mjs";
import { writeManual } from "./playground/manual.mjs";

const { values: flags } = parseArgs({
  options: { out: { type: "string" }, port: { type: "string" }, "build-only": { type: "boolean" } },
});
const site = resolve(flags.out ?? join(root, "build", "playground"));

const [page, worker] = await Promise.all([pageBundle(), workerBundle()]);
mkdirSync(site, { recursive: true });
writeFileSync(join(site, "page.js"), page.outputFiles[0].contents);
writeFileSync(join(site, "worker.js"), worker.outputFiles[0].contents);
for (const path of ["playground/page/index.html", "playground/page/style.css", "client/icon.png"])
  copyFileSync(join(root, path), join(site, basename(path)));
writeManual(join(site, "manual"));
const notices = [
  noticesFor(root, { inputs: { ...page.metafile.inputs, ...worker.metafile.inputs } }),
  readFileSync(join(root, "grammar/wasm/THIRD-PARTY.txt"), "utf8"),
];
writeFileSync(join(site, "THIRD-PARTY.txt"), notices.join("\n"));

if (flags["build-only"]) {
  console.log(`The playground is in ${site}`);
} else {
  const server = await context({});
  const { port } = await server.serve({ servedir: site, host: "127.0.0.1", port: flags.port && Number(flags.port) });
  console.log(`The playground is at http://127.0.0.1:${port}/`);
}
