/** The pre-commit hook and the GitHub action, as their runners would run them. Both see only what is committed. */
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { COMPLETE, MISSING, UNREACHABLE } from "../lsp/sources";
import { library } from "../project/support";
import { folderWith, ROOT } from "../support/command";
import { USER_ENV } from "./tools";

const git = (cwd: string, ...args: string[]) => execFileSync("git", args, { cwd, encoding: "utf8", stdio: "pipe" });

test("pre-commit installs the hooks, and fails a commit until its match is mended", () => {
  const rev = git(ROOT, "rev-parse", "HEAD").trim();
  const config = { repos: [{ repo: ROOT, rev, hooks: [{ id: "nevermiss" }, { id: "nevermiss-fix" }] }] };
  const cwd = folderWith({
    ...library("", "p"),
    "src/lib.rs": MISSING,
    ".pre-commit-config.yaml": JSON.stringify(config),
  });
  const env = {
    ...USER_ENV,
    PRE_COMMIT_HOME: folderWith(),
    npm_config_prefer_offline: "true",
    CC: "false",
    CXX: "false",
  };
  git(cwd, "init");
  const run = (hook: string) => {
    git(cwd, "add", ".");
    return spawnSync("pre-commit", ["run", hook], { cwd, env, encoding: "utf8" });
  };
  expect(run("nevermiss")).toMatchObject({ status: 1, stdout: expect.stringContaining("error[E0004]") });

  const lib = join(cwd, "src/lib.rs");
  writeFileSync(lib, `${COMPLETE}const X: f32 = 0.333333333333;`);
  expect(run("nevermiss-fix")).toMatchObject({ status: 1, stdout: expect.stringContaining("files were modified") });
  expect(readFileSync(lib, "utf8")).toContain("0.33333334;");
  expect(run("nevermiss")).toMatchObject({ status: 0, stdout: expect.stringContaining("Passed") });
});

test("the action's steps annotate a package in a folder of the repository", () => {
  const actionPath = join(folderWith(), "action");
  git(ROOT, "clone", "--quiet", ROOT, actionPath);
  // The system's Python has a reader for YAML, which pre-commit needs.
  const toJson = "import json, sys, yaml; json.dump(yaml.safe_load(sys.stdin), sys.stdout)";
  const input = readFileSync(join(actionPath, "action.yml"));
  const { runs } = JSON.parse(execFileSync("/usr/bin/python3", ["-c", toJson], { input, encoding: "utf8" }));
  const context = {
    "github.action_path": actionPath,
    "inputs.args": "-D warnings",
    "inputs.manifest-path": "my app/Cargo.toml",
  };
  const filled = (text: string) => text.replace(/\$\{\{ (\S+) \}\}/g, (_, name) => context[name]);

  const repository = folderWith({ ...library("my app", "app"), "my app/src/lib.rs": UNREACHABLE });
  const results = runs.steps.map(({ run, env = {}, "working-directory": cwd = repository }) => {
    const variables = Object.fromEntries(Object.entries(env).map(([name, value]) => [name, filled(value)]));
    const options = { cwd: filled(cwd), env: { ...USER_ENV, ...variables, GITHUB_ACTION_PATH: actionPath } };
    return spawnSync("bash", ["-eo", "pipefail", "-c", run], { ...options, encoding: "utf8" });
  });
  expect(results.map(({ status }) => status)).toEqual([0, 0, 1]);
  expect(results.at(-1).stdout).toMatch(/^::error file=my app\/src\/lib\.rs,line=4,.*unreachable_patterns/);
});
