/** Beside the real rust-analyzer, with its check on save. */
import { cpSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { rustAnalyzer } from "../bench/servers.mjs";
import { ROOT } from "../support/command";
import { errorsIn, goTo, openFixes, press, problems, runCommand, shot, useVsCode } from "./workbench";

const EXTENSION = join(ROOT, "build/rust-analyzer-client");
const { command, options, env } = rustAnalyzer();
// VS Code runs with a home folder of its own, where rustup would find no toolchain.
const homes = {
  RUSTUP_HOME: process.env.RUSTUP_HOME ?? join(homedir(), ".rustup"),
  CARGO_HOME: process.env.CARGO_HOME ?? join(homedir(), ".cargo"),
};
cpSync(join(__dirname, "rust-analyzer/package.json"), join(EXTENSION, "package.json"));
buildSync({
  entryPoints: [join(__dirname, "rust-analyzer/extension.js")],
  outfile: join(EXTENSION, "bundle.js"),
  bundle: true,
  platform: "node",
  external: ["vscode"],
  define: {
    SERVER: JSON.stringify({ command, options: { ...options, checkOnSave: true }, env: { ...env, ...homes } }),
  },
});

useVsCode({ name: "rust-analyzer", extensions: [EXTENSION] });

test("no finding of ours repeats one of rust-analyzer or cargo, and the fix is still there", async () => {
  await errorsIn("lib.rs").first().waitFor();
  await runCommand("View: Focus Problems");
  await runCommand("View: Toggle Maximized Panel");
  await expect
    .poll(problems, { timeout: 150_000 })
    .toEqual([
      "nevermiss lossy_float_literal 21",
      "rust-analyzer E0004 5",
      "rustc E0004 5",
      "rustc unreachable_patterns 15",
    ]);
  await shot("problems");
  await runCommand("View: Toggle Maximized Panel");
  await press("Control+1");
  await goTo(5, 13);
  await openFixes("Add missing arms: `Shape::Line(_)`", ".monaco-list-row");
});
