/** Neovim with the set-ups of the manual, as they are written there. */
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, LAUNCHER, ROOT } from "../support/command";

const MANUAL = readFileSync(join(ROOT, "docs/editors.md"), "utf8");
const [CURRENT_SET_UP, OLDER_SET_UP] = [...MANUAL.matchAll(/```lua\n(.*?)```/gs)].map(([, code]) => code);

const SEEN = {
  squiggle: { line: 5, column: 11, message: expect.stringContaining("`&Shape::Line(_)`") },
  fixed: expect.stringContaining("\n        Shape::Line(_) => todo!(),\n"),
  hover: expect.stringContaining("0.100000001490116119384765625"),
  other_file: expect.stringContaining("`&Shape::Star`"),
  closed_file: expect.stringContaining("`false`"),
};

function session(program: string, setUp: string) {
  const [cwd, home] = [folderWith(), folderWith({ "init.lua": setUp })];
  cpSync(join(ROOT, "examples/demo"), cwd, { recursive: true });
  symlinkSync(LAUNCHER, join(home, "nevermiss"));
  const env = { PATH: home + delimiter + process.env.PATH, HOME: home, SCRIPT: join(__dirname, "neovim.lua") };
  const args = ["--headless", "-n", "-i", "NONE", "-u", join(home, "init.lua"), "-c", "lua dofile(vim.env.SCRIPT)"];
  return JSON.parse(execFileSync(program, args, { cwd, env, encoding: "utf8", stdio: "pipe", timeout: 170_000 }));
}

const hasMicromamba = !spawnSync("micromamba", ["--version"]).error;

test.runIf(hasMicromamba)("Neovim 0.11 shows the squiggle, the fix and the hover, and follows other files", () => {
  const program = execFileSync(join(__dirname, "install-neovim.sh"), { encoding: "utf8" }).trim();
  expect(session(program, CURRENT_SET_UP)).toEqual(SEEN);
});

test("so does the machine's own Neovim, with the older set-up", () => {
  expect(session("nvim", OLDER_SET_UP)).toEqual(SEEN);
});
