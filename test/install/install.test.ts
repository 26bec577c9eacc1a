/** Installs the checkout as a user would, in folders outside it. The git tests see only what is committed. */
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { folderWith, ROOT } from "../support/command";
import { Client } from "../support/lsp-client";

/** `npm run` describes this package in the environment, which the npm under test must not see. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(package_|lifecycle_|config_(local_prefix|prefix)$)/.test(name),
  ),
);

function npm(args: string[], cwd: string) {
  execFileSync("npm", [...args, "--no-audit", "--no-fund", "--prefer-offline"], { cwd, env, stdio: "pipe" });
}

function tarball() {
  const folder = folderWith();
  npm(["pack", "--pack-destination", folder], ROOT);
  return join(folder, readdirSync(folder)[0]);
}

async function expectToWork(command: string) {
  const root = folderWith();
  cpSync(join(ROOT, "examples/demo"), root, { recursive: true });
  const { status, stdout } = spawnSync(command, ["check", "--format", "json"], { cwd: root, encoding: "utf8" });
  expect(JSON.parse(stdout).diagnostics[0]).toMatchObject({ file: "src/lib.rs", line: 5, code: "E0004" });
  expect(status).toBe(1);

  const client = await Client.start({ root, command: [command, "lsp"] });
  client.open("untitled:1", "fn f(o: Option<u8>) { match o { None => {} } }");
  const [{ message, codeDescription }] = await client.diagnostics("untitled:1");
  expect(message).toContain("`Some(_)`");
  expect(existsSync(fileURLToPath(codeDescription.href))).toBe(true);
}

const gitUrl = () => `git+${pathToFileURL(ROOT)}`;

test.each([{ source: tarball }, { source: gitUrl }])(
  "it installs as a dependency, from its $source.name",
  async ({ source }) => {
    const project = folderWith({ "package.json": "{}" });
    npm(["install", source()], project);
    await expectToWork(join(project, "node_modules/.bin/nevermiss"));
  },
);

test.each([
  { source: tarball, flags: [] },
  { source: gitUrl, flags: ["--install-links"] },
])("it installs globally, from its $source.name", async ({ source, flags }) => {
  const prefix = folderWith();
  npm(["install", "--global", "--prefix", prefix, ...flags, source()], prefix);
  await expectToWork(join(prefix, "bin/nevermiss"));
});
