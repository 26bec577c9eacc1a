// Lays the VS Code extension out in build/extension, from the built command, and packs it: for every platform, or
// with --native for this one, together with its native binding.
// Usage: node scripts/package.mjs [--native] [--pictures URL] [--out FILE | --unpacked]
// With --pictures, the Marketplace's page has pictures, from that HTTPS address of the repository's files.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, posix, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";
import { noticesFor } from "./notices.mjs";

const root = dirname(dirname(fileURLToPath(import.meta.url)));
const stage = join(root, "build", "extension");
const readJson = (path) => JSON.parse(readFileSync(join(root, path), "utf8"));
const { values: flags } = parseArgs({
  options: {
    native: { type: "boolean" },
    out: { type: "string" },
    pictures: { type: "string" },
    unpacked: { type: "boolean" },
  },
});

const MOST_BYTES = 3_000_000;

/** The server finds these relative to package.json. The compile caches stay out: VS Code has a V8 of its own. */
const SHIPPED = ["LICENSE", "dist/nevermiss.js", "dist/lsp.js", "dist/THIRD-PARTY.txt", "grammar/wasm", "server/std"];
const NATIVE = "grammar/build/Release/nevermiss.node";

/** The client's manifest, with the package's own name and version, and the lints' names for the settings editor. */
function manifest() {
  const { name, version, description, license } = readJson("package.json");
  const client = readJson("client/manifest.json");
  const lints = client.contributes.configuration.properties["nevermiss.lints"];
  const listing = execFileSync(process.execPath, [join(root, "dist/nevermiss.js"), "explain"], { encoding: "utf8" });
  const entries = [...listing.matchAll(/^(\S+) +(allow|warn|deny) +(.*)$/gm)].map(([, code, level, summary]) => [
    code,
    { ...lints.additionalProperties, default: level, markdownDescription: summary },
  ]);
  lints.properties = Object.fromEntries(entries);
  return { name, version, description, license, ...client };
}

/** The extension's page. `addressOf` gives the address for a picture's path, or nothing to leave the picture out. */
function page(addressOf) {
  return readFileSync(join(root, "client/README.md"), "utf8").replace(/^!\[(.*)\]\((.+)\)\n+/gm, (_, text, path) => {
    const address = addressOf(posix.join("client", path));
    return address ? `![${text}](${address})\n\n` : "";
  });
}

if (flags.native) {
  const addon = join(root, NATIVE);
  if (!existsSync(addon) || createRequire(addon)(addon).fingerprint !== readJson("grammar/wasm/fingerprint.json")) {
    console.error("The native binding is absent or out of date: run `npm run build:native` first.");
    process.exit(1);
  }
}

rmSync(stage, { recursive: true, force: true });
for (const path of flags.native ? [...SHIPPED, NATIVE] : SHIPPED)
  cpSync(join(root, path), join(stage, path), { recursive: true });
for (const path of ["icon.png", "syntaxes"]) cpSync(join(root, "client", path), join(stage, path), { recursive: true });
// The Marketplace reads only readme.md, whose pictures have to come from the web. VS Code shows no picture from an
// extension's own folder either, but it prefers a plain README, and into that they can be written.
writeFileSync(
  join(stage, "readme.md"),
  page((path) => flags.pictures && `${flags.pictures.replace(/\/$/, "")}/${path}`),
);
writeFileSync(
  join(stage, "README"),
  page((path) => `data:image/png;base64,${readFileSync(join(root, path), "base64")}`),
);
const { metafile } = await build({
  absWorkingDir: root,
  entryPoints: ["client/src/extension.ts"],
  outfile: join(stage, "dist/extension.js"),
  bundle: true,
  platform: "node",
  target: "node20",
  external: ["vscode"],
  sourcemap: flags.unpacked,
  minify: !flags.unpacked,
  metafile: true,
});
writeFileSync(join(stage, "THIRD-PARTY.txt"), noticesFor(root, metafile));
const contents = manifest();
writeFileSync(join(stage, "package.json"), JSON.stringify({ ...contents, files: readdirSync(stage) }, null, 2));

if (flags.unpacked) {
  cpSync(join(root, "dist/lsp.js.map"), join(stage, "dist/lsp.js.map"));
} else {
  const system = existsSync("/etc/alpine-release") ? "alpine" : process.platform;
  const target = flags.native ? `${system}-${process.arch}` : undefined;
  const packagePath = resolve(
    flags.out ?? join(root, `${contents.name}-${contents.version}-${target ?? "universal"}.vsix`),
  );
  await createVSIX({
    cwd: stage,
    packagePath,
    target,
    dependencies: false,
    allowMissingRepository: true,
    rewriteRelativeLinks: false,
  });
  if (statSync(packagePath).size > MOST_BYTES) throw new Error(`${packagePath} is larger than ${MOST_BYTES} bytes`);
}
