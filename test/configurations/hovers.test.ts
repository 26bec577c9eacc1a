import { expect, test } from "vitest";
import { hoverText } from "../support/analysis";
import { isOnLinux, packageOf } from "./packages";

const lastLineOf = (library) => hoverText(packageOf(library)).split("\n").at(-1);

test.runIf(isOnLinux).each([
  ["A, B", "E::A | E::B => {}", "It is the same in every configuration."],
  [
    'A, #[cfg(feature = "b")] B',
    'E::A => {} #[cfg(feature = "b")] E::B => {}',
    "Checked with and without the feature `b`.",
  ],
  ["A, #[cfg(windows)] B", "E::A => {} #[cfg(windows)] E::B => {}", "Checked on Linux and Windows."],
])("the hover on a match on { %s } says where it was checked", (variants, arms, expected) => {
  expect(lastLineOf(`pub enum E { ${variants} } pub fn f(e: E) { $0match e { ${arms} } }`)).toBe(expected);
});

test.runIf(isOnLinux)("the hover on a float shows its type on another platform", () => {
  const hover = hoverText(
    packageOf("#[cfg(unix)] type Real = f32; #[cfg(not(unix))] type Real = f64; pub fn f() -> Real { $00.5 }"),
  );
  expect(hover).toMatch(/^f32 = 0.5\n.*In another configuration:\n\nf64 = 0.5$/s);
});
