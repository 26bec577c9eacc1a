/** With a second source of diagnostics beside ours. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { errorsIn, goTo, openFixes, press, problems, runCommand, shot, useVsCode, vscode } from "./workbench";

useVsCode({ name: "beside", extensions: [join(__dirname, "other-source")] });

const MISSING_ARM = {
  range: [4, 10, 4, 15],
  message: "missing match arm",
  severity: 0,
  source: "rust-analyzer",
  code: "E0004",
};
const UNREACHABLE = {
  range: [14, 8, 14, 11],
  message: "unreachable pattern",
  severity: 1,
  source: "rustc",
  code: "unreachable_patterns",
};

async function report(...diagnostics) {
  writeFileSync(join(vscode.workspace, "reported.json"), JSON.stringify(diagnostics));
  await runCommand("Report as Another Source");
}

test("ours comes at once, and steps back for the same finding from another source", async () => {
  await errorsIn("lib.rs").waitFor();
  await runCommand("View: Focus Problems");
  await runCommand("View: Toggle Maximized Panel");
  const literal = "nevermiss lossy_float_literal 21";
  await expect.poll(problems).toEqual(["nevermiss E0004 5", literal, "nevermiss unreachable_patterns 15"]);
  await report(MISSING_ARM, UNREACHABLE);
  await expect.poll(problems).toEqual([literal, "rust-analyzer E0004 5", "rustc unreachable_patterns 15"]);
  await shot("stepped-back");
  await report(MISSING_ARM, { ...UNREACHABLE, range: [12, 8, 12, 14] });
  await expect
    .poll(problems)
    .toEqual([literal, "nevermiss unreachable_patterns 15", "rust-analyzer E0004 5", "rustc unreachable_patterns 13"]);
});

test("it stays back while the text moves, and its fix is still there", async () => {
  await report(MISSING_ARM);
  await runCommand("View: Toggle Maximized Panel");
  await press("Control+1");
  await goTo(3, 1);
  await press("Enter");
  await goTo(6, 13);
  await openFixes("Add missing arms");
  await shot("fix");
  await press("Escape");
  await runCommand("View: Toggle Maximized Panel");
  await expect
    .poll(problems)
    .toEqual(["nevermiss lossy_float_literal 22", "nevermiss unreachable_patterns 16", "rust-analyzer E0004 5"]);
});
