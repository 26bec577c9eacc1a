import { expect, test } from "vitest";
import { repositoryWith } from "../support/repository";
import {
  editorOf,
  goTo,
  hover,
  openFixes,
  page,
  picture,
  press,
  runCommand,
  saved,
  showHoverAt,
  useVsCode,
} from "./workbench";

const AREA = `use crate::Shape;

pub fn area(shape: &Shape) -> u32 {
    match shape {
        Shape::Dot => 0,
        Shape::Square(side) => side * side,
    }
}
`;
const DRAW = `use crate::Shape;

pub fn is_filled(shape: &Shape) -> bool {
    match shape {
        Shape::Square(_) => true,
        _ => false,
    }
}
`;
const LIB = "pub mod area;\npub mod draw;\n\npub enum Shape {\n    Dot,\n    Square(u32),\n}\n";

useVsCode({
  name: "variants",
  prepare: (workspace) =>
    repositoryWith({ "src/lib.rs": LIB, "src/area.rs": AREA, "src/draw.rs": DRAW }, {}, workspace),
});

const lens = (title: string) => editorOf("lib.rs").locator(".codelens-decoration a", { hasText: title });
const problems = (count: number) =>
  page.locator(`.statusbar-item[id="status.problems"] a[aria-label*="${count ? `Errors: ${count}` : "No Problems"}"]`);

test("a typed variant breaks a closed file, and is not called new in an untrusted folder", async () => {
  await lens("2 matches, 1 with a wildcard").waitFor();
  await goTo(6, 17);
  await press("Enter");
  await page.keyboard.insertText("Disc(u32),");
  await problems(1).waitFor();
  await showHoverAt(7, 6);
  await expect.poll(() => hover().innerText()).toMatch(/^Shape::Disc\s+Missing from 1 match:\s+src\/area.rs:4 in area/);
});

test("once the folder is trusted, the new variant has a lens that lists the places", async () => {
  await runCommand("Workspaces: Manage Workspace Trust");
  await page
    .getByRole("button", { name: /^Trust\b/ })
    .first()
    .click();
  await page.locator(".statusbar-item", { hasText: "Restricted Mode" }).waitFor({ state: "detached" });
  await page.locator(".tab", { hasText: "lib.rs" }).click();
  await runCommand("View: Close Other Editors in Group");
  await lens("1 missing, 1 swallowed").click();
  for (const name of ["area.rs", "draw.rs"])
    await page.locator(".peekview-widget .reference-file", { hasText: name }).waitFor();
});

test("the action gives it its arms in both files", async () => {
  await goTo(7, 6);
  await openFixes("above each wildcard", ".monaco-list-row");
  await picture("action", "docs/new-variant.png");
  await press("ArrowDown", "Enter");
  await lens("0 missing, 0 swallowed").waitFor();
  await problems(0).waitFor();
  await runCommand("File: Save All Files");
  await expect
    .poll(() => saved("src/area.rs"))
    .toBe(AREA.replace("side,\n", "side,\n        Shape::Disc(_) => todo!(),\n"));
  await expect.poll(() => saved("src/draw.rs")).toBe(DRAW.replace("_ =>", "Shape::Disc(_) => todo!(),\n        _ =>"));
});

test("one undo takes them all back", async () => {
  await page.locator(".explorer-item", { hasText: "area.rs" }).click();
  await editorOf("area.rs").locator(".view-line", { hasText: "Disc" }).click();
  await press("Control+z");
  await page.locator(".tab", { hasText: "lib.rs" }).click();
  await lens("1 missing, 1 swallowed").waitFor();
});
