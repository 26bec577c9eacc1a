/** Installs the checkout as a user would, in folders outside it. The git tests see only what is committed. */
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { folderWith, ROOT } from "../support/command";
import { Client } from "../support/lsp-client";
import { tarball, toolFolder, USER_ENV } from "./tools";

const npmOf = (version: string) => join(toolFolder(`npm@${version}`), "bin/npm-cli.js");

/** Each npm, and a Node that it supports. */
const NPMS = {
  10: () => [process.execPath, npmOf("10.9.11")],
  11: () => [process.execPath, npmOf("11.19.1")],
  12: () => [join(toolFolder(`node-${process.platform}-${process.arch}@24.15.0`), "bin/node"), npmOf("12.2.3")],
};

/** Whatever tries to compile fails. */
const NO_COMPILER = { CC: "false", CXX: "false" };

function npm(version: number, args: string[], cwd: string, variables: object = NO_COMPILER) {
  const [node, script] = NPMS[version]();
  const env = { ...USER_ENV, ...variables, PATH: dirname(node) + delimiter + USER_ENV.PATH };
  const quiet = ["--no-audit", "--no-fund", "--prefer-offline"];
  execFileSync(node, [script, ...args, ...quiet], { cwd, env, stdio: "pipe" });
}

const spacedFolder = () => join(folderWith({ "my tools/package.json": "{}" }), "my tools");
const gitUrl = () => `git+${pathToFileURL(ROOT)}`;

async function expectToWork(command: string, variables = {}) {
  const root = folderWith();
  cpSync(join(ROOT, "examples/demo"), root, { recursive: true });
  const options = { cwd: root, encoding: "utf8", env: { ...USER_ENV, ...variables } } as const;
  const { status, stdout } = spawnSync(command, ["check", "--format", "json", "--no-cache"], options);
  expect(JSON.parse(stdout).diagnostics[0]).toMatchObject({ file: "src/lib.rs", line: 5, code: "E0004" });
  expect(status).toBe(1);

  const client = await Client.start({ root, command: [command, "lsp"] });
  client.open("untitled:1", "fn f(o: Option<u8>) { match o { None => {} } }");
  const [{ message, codeDescription }] = await client.diagnostics("untitled:1");
  expect(message).toContain("`Some(_)`");
  expect(existsSync(fileURLToPath(codeDescription.href))).toBe(true);
}

/** The flags are the manual's, so that it cannot go wrong unseen. */
const DOCUMENTED = /^npm (install .*) SOURCE$/m.exec(readFileSync(join(ROOT, "docs/installing.md"), "utf8"))[1];

test.each([10, 11, 12].flatMap((version) => [tarball, gitUrl].map((source) => ({ version, source }))))(
  "npm $version installs it by the manual's command, from its $source.name",
  async ({ version, source }) => {
    const prefix = spacedFolder();
    npm(version, [...DOCUMENTED.split(" "), "--prefix", prefix, source()], prefix);
    await expectToWork(join(prefix, "bin/nevermiss"));
  },
);

test("the tarball installs as a project's dependency, offline and with no script run", async () => {
  const project = spacedFolder();
  npm(11, ["install", "--ignore-scripts", "--offline", tarball()], project);
  await expectToWork(join(project, "node_modules/.bin/nevermiss"));
});

test("a clone works without a compiler, then with its native binding, and again once that is broken", async () => {
  const clone = join(folderWith(), "my clone");
  const [command, addon] = ["dist/nevermiss.js", "grammar/build/Release/nevermiss.node"].map((path) =>
    join(clone, path),
  );
  execFileSync("git", ["clone", "--quiet", ROOT, clone], { stdio: "pipe" });
  npm(12, ["ci"], clone);
  expect(existsSync(addon)).toBe(false);
  await expectToWork(command);

  npm(12, ["run", "build:native"], clone, {});
  await expectToWork(command, { NEVERMISS_PARSER: "native" });

  writeFileSync(addon, "built for another machine");
  await expectToWork(command);
});
