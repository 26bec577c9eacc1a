import { execFileSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import {
  editorOf,
  errorsIn,
  goTo,
  hover,
  openFixes,
  page,
  pick,
  picture,
  press,
  runCommand,
  saved,
  showHoverAt,
  statusItem,
  useVsCode,
  vscode,
} from "./workbench";

useVsCode({ name: "demo" });

const READ_MANIFEST =
  "import sys, zipfile; print(zipfile.ZipFile(sys.argv[1]).read('extension.vsixmanifest').decode())";

test("the squiggle appears, in an untrusted folder", async () => {
  await errorsIn("lib.rs").waitFor();
  await page.locator(".statusbar-item", { hasText: "Restricted Mode" }).waitFor();
  await statusItem().getByText("2 of 2 matches checked").waitFor();
  await showHoverAt(5, 13);
  await expect.poll(() => hover().innerText()).toContain("&Shape::Line(_)");
});

test("the hover shows the exact value", async () => {
  await runCommand("View: Toggle Primary Side Bar Visibility");
  await showHoverAt(20, 29);
  await expect.poll(() => hover().innerText()).toContain("0.100000001490116119384765625");
});

test("the quick fix is applied from the keyboard", async () => {
  await goTo(5, 13);
  await openFixes("Add missing arms");
  await picture("menu", "docs/screenshot.png");
  await press("Enter");
  await errorsIn("lib.rs").waitFor({ state: "detached" });
  await press("Control+s");
  await expect
    .poll(() => saved("src/lib.rs"))
    .toMatch(/\n {8}Shape::Line\(_\) => todo!\(\),\n {8}Shape::Rect \{.*\} => todo!\(\),\n {4}\}/);
});

test("a variant typed in one file raises a squiggle in another", async () => {
  await runCommand("View: Show Explorer");
  await page.locator(".explorer-item", { hasText: "shape.rs" }).click({ modifiers: ["Alt"] });
  await editorOf("shape.rs").locator(".view-line", { hasText: "Dot," }).click();
  await runCommand("View: Toggle Primary Side Bar Visibility");
  await press("End", "Enter");
  await page.keyboard.type("Star,");
  await errorsIn("lib.rs").waitFor();
  await press("Control+1");
  await showHoverAt(5, 13);
  await expect.poll(() => hover().innerText()).toContain("&Shape::Star");
});

test("a code leads to its explanation", async () => {
  await showHoverAt(5, 13);
  await hover().locator("a.code-link", { hasText: "E0004" }).click();
  await page.locator(".tab", { hasText: "Preview E0004" }).waitFor();
  const preview = page.frameLocator("iframe.webview").frameLocator("#active-frame");
  await preview.getByText("whose level cannot be changed").waitFor();
});

test("a setting applies without a restart", async () => {
  await press("Control+1");
  await expect.poll(() => errorsIn("lib.rs").count()).toBe(1);
  vscode.configure({ "nevermiss.lints": { unreachable_patterns: "deny" } });
  await expect.poll(() => errorsIn("lib.rs").count()).toBe(2);
});

test("a closed file is checked once the scope is the workspace, and again when it changes on disk", async () => {
  const errorCount = (count: number) =>
    page.locator(`[id="status.problems"] [aria-label^="Errors: ${count}"]`).waitFor();
  const other = join(vscode.workspace, "src/main.rs");
  vscode.configure({ "nevermiss.scope": "workspace" });
  await errorCount(1);
  writeFileSync(other, "fn main() { match true { true => {} } }");
  await errorCount(2);
  rmSync(other);
  await errorCount(1);
});

test("an untitled buffer is checked, and the status item leads to the reasons", async () => {
  await runCommand("File: New Untitled Text File");
  await runCommand("Change Language Mode");
  await page.getByPlaceholder("Select Language Mode").waitFor();
  await pick("Rust", "Rust");
  await page.keyboard.insertText(
    "fn f(b: bool) -> f32 { match far::away() { 0..=255 => {} } injective_match b { true => 0x1.8p1 } }",
  );
  await errorsIn("Untitled-1").waitFor();
  const colourOf = (word: string) => editorOf("Untitled-1").getByText(word, { exact: true }).getAttribute("class");
  expect(await colourOf("injective_match")).toBe(await colourOf("match"));
  expect(await colourOf("0x1.8p1")).toBe(await colourOf("255"));
  await statusItem().getByText("1 of 2 matches checked").click();
  await page.locator(".quick-input-list .monaco-list-row", { hasText: "Line 1" }).waitFor();
});

test("tracing goes to the log, which shows a restart", async () => {
  const logged = (text: RegExp) => page.locator(".panel .view-line", { hasText: text }).first().waitFor();
  await runCommand("nevermiss: Show the Log");
  await runCommand("nevermiss: Restart the Server");
  await logged(/exited.successfully/);
  await statusItem().getByText("1 of 2 matches checked").waitFor();
  await errorsIn("Untitled-1").waitFor();
  vscode.configure({ "nevermiss.trace.server": "messages" });
  await logged(/Sending|Received/);
});

test("the extension's page has its pictures", async () => {
  await runCommand("Extensions: Show Enabled Extensions");
  await page.locator(".extension-list-item", { hasText: "nevermiss" }).first().click();
  const image = page
    .locator("iframe.webview")
    .last()
    .contentFrame()
    .frameLocator("#active-frame")
    .locator("img")
    .first();
  await expect.poll(() => image.evaluate(({ naturalWidth }) => naturalWidth)).toBeGreaterThan(500);
});

test("the Marketplace has a page too", () => {
  const manifest = execFileSync("python3", ["-c", READ_MANIFEST, vscode.vsix], { encoding: "utf8" });
  expect(manifest).toMatch(/Content\.Details" Path="extension\/readme\.md"/);
});

test("nothing is fetched from outside", () => {
  expect(vscode.outsideRequests).toEqual([]);
});
