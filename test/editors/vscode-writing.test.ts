/** A new match is written key by key. */
import { expect, test } from "vitest";
import {
  editorOf,
  errorsIn,
  goTo,
  openFixes,
  page,
  picture,
  press,
  runCommand,
  saved,
  shot,
  statusItem,
  useVsCode,
} from "./workbench";

const LIB = `pub enum Shape {
    Dot,
    Circle { radius: u32 },
    Line(u32),
}

pub fn size(shape: Shape) -> u32 {

}

pub fn is_flat(shape: Option<Shape>) -> bool {
    match shape {
        Some(Shape::Dot) => true,

        _ => false,
    }
}
`;

useVsCode({ name: "writing", files: { "src/lib.rs": LIB } });

const type = (text: string) => page.keyboard.type(text, { delay: 60 });

test("the fix is there where the cursor is, and its arms are tabbed through", async () => {
  await statusItem().getByText("1 of 1 match").waitFor();
  await runCommand("View: Toggle Primary Side Bar Visibility");
  await goTo(8, 1);
  await type("    match shape {");
  await press("Enter");
  await errorsIn("lib.rs").waitFor();
  await openFixes("Add missing arms: `Shape::Dot`");
  await shot("fix");
  await press("Enter");
  await editorOf("lib.rs").locator(".view-line", { hasText: "Shape::Line" }).waitFor();
  for (const body of ["0", "2", "1"]) {
    await type(body);
    await press("Tab");
  }
  await press("Control+s");
  await expect
    .poll(() => saved("src/lib.rs"))
    .toContain(`    match shape {
        Shape::Dot => 0,
        Shape::Circle { radius } => 2,
        Shape::Line(_) => 1,
    }
}`);
});

test("completion offers the cases that are left", async () => {
  await goTo(18, 1);
  await type("        Some");
  await press("Control+Space");
  const row = page.locator(".suggest-widget .monaco-list-row", { hasText: "Some(Shape::Line(_))" });
  await row.waitFor();
  await picture("completion", "docs/completion.png");
  await row.click();
  await editorOf("lib.rs").locator(".view-line", { hasText: "todo" }).waitFor();
  await type("1 > 0");
  await press("Control+s");
  await expect.poll(() => saved("src/lib.rs")).toMatch(/\n {8}Some\(Shape::Line\(\w+\)\) => 1 > 0,\n {8}_ => false/);
});
