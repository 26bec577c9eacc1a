import { execFileSync } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, LAUNCHER, ROOT } from "../support/command";

test("Neovim shows the squiggle, applies the fix, shows the hover, and follows an edit in another file", () => {
  const [cwd, home] = [folderWith(), folderWith()];
  cpSync(join(ROOT, "examples/demo"), cwd, { recursive: true });
  const env = { PATH: process.env.PATH, HOME: home, NEVERMISS: LAUNCHER, SCRIPT: join(__dirname, "neovim.lua") };
  const args = ["--headless", "--clean", "-n", "-c", "lua dofile(vim.env.SCRIPT)"];
  expect(
    JSON.parse(execFileSync("nvim", args, { cwd, env, encoding: "utf8", stdio: "pipe", timeout: 170_000 })),
  ).toEqual({
    squiggle: { line: 5, column: 11, message: expect.stringContaining("`&Shape::Line(_)`") },
    fixed: expect.stringContaining("\n        Shape::Line(_) => todo!(),\n"),
    hover: expect.stringContaining("0.100000001490116119384765625"),
    other_file: expect.stringContaining("`&Shape::Star`"),
  });
});
