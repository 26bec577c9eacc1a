/** Matches are typed key by key into statements that are not finished, with brackets closing as they do by default. */
import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import {
  editorOf,
  errorsIn,
  goTo,
  hover,
  openFixes,
  page,
  press,
  runCommand,
  saved,
  shot,
  showHoverAt,
  statusItem,
  useVsCode,
  vscode,
} from "./workbench";

const EV = "pub enum Ev {\n    Quit,\n    Scroll(i32),\n    Key(Option<bool>),\n}\n";
const HEAD = "mod shape;\nuse shape::Ev;\npub fn f(e: Ev, a: bool, b: bool) {\n";
const FIRST_LINE = 4;

useVsCode({ name: "typing", files: { "src/lib.rs": `${HEAD}}\n`, "src/shape.rs": EV } });

const type = (text: string) => page.keyboard.type(text, { delay: 40 });
const suggestion = (text: string) =>
  page.locator(".suggest-widget.visible .monaco-list-row.focused", { hasText: text });
const shown = (text: string) => editorOf("lib.rs").locator(".view-line", { hasText: text }).first().waitFor();
const warnings = () => editorOf("lib.rs").locator(".squiggly-warning");

let bodies = 0;

/** Gives the function this body, and puts the cursor at its `§`. The text comes from the disk, so nothing reindents it. */
async function startWith(body: string, head = HEAD) {
  const mark = `// body ${++bodies}.`;
  writeFileSync(join(vscode.workspace, "src/lib.rs"), `${head}${body.replace("§", "")}\n} ${mark}\n`);
  await runCommand("File: Revert File");
  await shown(`${bodies}.`);
  const lines = (head + body.slice(0, body.indexOf("§"))).split("\n");
  await goTo(lines.length, lines.at(-1).length + 1);
}

async function expectBody(text: string) {
  await press("Control+s");
  await expect.poll(() => saved("src/lib.rs")).toContain(text);
}

async function takeFirstFix(title: string) {
  await errorsIn("lib.rs").first().waitFor();
  await openFixes(title);
  await press("Enter");
}

test("nothing is underlined while the head of a match is typed", async () => {
  await statusItem().waitFor();
  await runCommand("View: Toggle Primary Side Bar Visibility");
  await startWith("    §\n    drop(a);");
  await editorOf("lib.rs").evaluate((editor) => {
    new MutationObserver(() => {
      if (editor.querySelector(".squiggly-warning, .squiggly-error")) editor.dataset.underlined = "yes";
    }).observe(editor, { childList: true, subtree: true });
  });
  await page.keyboard.type("let n = match e ", { delay: 120 });
  expect(await editorOf("lib.rs").getAttribute("data-underlined")).toBeNull();
  await type("{");
  await expect.poll(() => editorOf("lib.rs").getAttribute("data-underlined")).toBe("yes");
});

test.each([
  ["a let", "    §\n    drop(a);", "let n = match e {", "}\n    drop(a);"],
  ["a closure", "    §", "let c = || match e {", "}\n}"],
  ["an assignment", "    let n;\n    §\n    drop(n);", "n = match e {", "}\n    drop(n);"],
  ["an argument", "    §\n    drop(a);", "drop(match e {", "})\n    drop(a);"],
  ["a field", "    let r = std::ops::Range {\n    §\n    end: 1,\n    };", "start: match e {", "}\n    end: 1,"],
  ["a return", "    §\n    drop(a);", "return match e {", "}\n    drop(a);"],
  ["an arm", "    match a {\n    §\n    false => {}\n    }", "true => drop(match e {", "})\n    false => {}"],
])("completion and the fix work in %s that is not finished", async (_, body, head, after) => {
  await startWith(body);
  await type(head);
  await press("Enter");
  await type("Ev::Q");
  await suggestion("Ev::Quit").waitFor();
  await press("Tab");
  await type("{");
  await press("End", "Escape", "Escape");
  await takeFirstFix("Add missing arms: `Ev::Scroll(_)`");
  await shown("Ev::Key");
  const arms = ["Ev::Quit => {", "Ev::Scroll(_) => todo!(),", "Ev::Key(_) => todo!(),"];
  await expectBody(`${arms[1]}\n        ${arms[2]}\n    ${after}`);
  expect(saved("src/lib.rs")).toContain(`${head}\n        ${arms[0]}`);
});

test("a completion covers the brackets that the editor closed, and follows the cursor into them", async () => {
  await startWith("    match e {\n        §\n    }");
  await type("Ev::Scr");
  await suggestion("Ev::Scroll(_)").waitFor();
  await type("oll(");
  await suggestion("Scroll").waitFor({ state: "detached" });
  await type("_");
  await suggestion("_").waitFor();
  await press("Tab");
  await shown("todo");
  await press("Tab", "Enter");
  await type("Ev::Key(Some(f");
  await suggestion("false").waitFor();
  await shot("nested");
  await press("Tab");
  await expectBody("{\n        Ev::Scroll(_) => todo!(),\n        Ev::Key(Some(false)) => todo!(),\n    }");
});

test("the fix leaves a tab in the last arm's string alone", async () => {
  await startWith('    let s = match §a {\n        true => "one\n\ttwo"\n    };');
  await takeFirstFix("Add missing arms");
  await shown("false");
  await type("s");
  await press("Escape");
  await expectBody('        true => "one\n\ttwo",\n        false => s,\n    };');
});

test("an empty match on two bools gets four arms", async () => {
  await startWith("    §");
  await type("match [a, b] {");
  await takeFirstFix("Add missing arms: `[true, true]`");
  await shown("[false, false]");
  const arms = ["true, true", "true, false", "false, true", "false, false"].map(
    (each) => `        [${each}] => todo!(),\n`,
  );
  await expectBody(`    match [a, b] {\n${arms.join("")}    }\n`);
});

test("the first fix for a never arm with a guard removes the guard", async () => {
  const head = "#![feature(never_patterns)]\npub fn f(r: &Result<u8, std::convert::Infallible>, cond: bool) {\n";
  await startWith("    match r {\n        Ok(_) => {}\n        §\n    }", head);
  await type("Err(!) if cond,");
  await takeFirstFix("Remove the guard");
  await errorsIn("lib.rs").first().waitFor({ state: "detached" });
  await expectBody("        Err(!),\n    }");
});

test("the hover on a match says where it fails", async () => {
  const manifest = saved("Cargo.toml");
  writeFileSync(join(vscode.workspace, "Cargo.toml"), `${manifest}\n[features]\ndefault = ["disk"]\ndisk = []\n`);
  const head = 'pub enum Store { Memory, #[cfg(feature = "disk")] Disk }\npub fn f(s: Store) {\n';
  await startWith("    §match s { Store::Memory => {} Store::Disk => {} }", head);
  await warnings().first().waitFor();
  await showHoverAt(3, 6);
  await expect.poll(() => hover().innerText()).toMatch(/Exhaustive in this configuration.*Fails with --no-default/s);
  await shot("fails-elsewhere");
});

test("the status item shows no tick for code that does not parse, or for a mistake in the settings", async () => {
  await startWith("    match e { => § }");
  await warnings().first().waitFor();
  await statusItem().getByText("some code not read").waitFor();
  await startWith("    match e { _ => {} }§");
  await statusItem().locator(".codicon-check").waitFor();
  vscode.configure({ "nevermiss.packages": ["dmeo"] });
  await page.locator(".notification-toast", { hasText: "names no package" }).waitFor();
  await statusItem().getByText("file not checked").waitFor();
  await shot("settings");
  vscode.configure({});
  await statusItem().locator(".codicon-check").waitFor();
});

test("the tab of a file that has become a mod.rs no longer stands for the module, even after a restart", async () => {
  await startWith("    match §e { Ev::Quit => {} }");
  await runCommand("View: Show Explorer");
  await page.locator(".explorer-item", { hasText: "shape.rs" }).click({ modifiers: ["Alt"] });
  await editorOf("shape.rs").waitFor();
  await errorsIn("lib.rs").waitFor();
  const inSrc = (name: string) => join(vscode.workspace, "src", name);
  mkdirSync(inSrc("shape"));
  renameSync(inSrc("shape.rs"), inSrc("shape/mod.rs"));
  writeFileSync(inSrc("shape/mod.rs"), "pub enum Ev { Quit }\n");
  await errorsIn("lib.rs").waitFor({ state: "detached" });
  await editorOf("shape.rs").click();
  await statusItem().getByText("file not checked").waitFor();
  await runCommand("nevermiss: Restart the Server");
  await press("Control+1");
  await statusItem().getByText("1 of 1 match checked").waitFor();
  await showHoverAt(FIRST_LINE, 6);
  await expect.poll(() => hover().innerText()).toContain("Exhaustive");
});
