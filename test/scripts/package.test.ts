import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import manifest from "../../package.json";

test("no npm script needs a POSIX shell: scripts/with-env.mjs sets variables", () => {
  const posixOnly = /(^|&& )(\w+=|(ba)?sh |rm |cp |mkdir |\.\/)|[$'`;*]/;
  expect(Object.entries(manifest.scripts).filter(([, script]) => posixOnly.test(script))).toEqual([]);
});

test("installing the package runs nothing and fetches nothing else", () => {
  expect(Object.keys(manifest.scripts).filter((name) => /^(pre|post)?install$/.test(name))).toEqual([]);
  expect(Object.keys(manifest).filter((key) => /dependencies$/i.test(key))).toEqual(["devDependencies"]);
});

test("with-env gives defaults, and the command's status", () => {
  const command = ["node", "-e", "process.exit(Number(process.env.TENS+process.env.ONES))"];
  const args = [join(__dirname, "../../scripts/with-env.mjs"), "TENS=1", "ONES=2", ...command];
  expect(spawnSync(process.execPath, args, { env: { ...process.env, ONES: "7" } }).status).toBe(17);
});
