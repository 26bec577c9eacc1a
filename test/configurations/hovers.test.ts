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

const FAILS_WITH_B = 'pub enum E { A, #[cfg(feature = "b")] B } pub fn f(e: E, b: bool) {';

test("the hover on a match that fails in another configuration says so, and that on the match around it does not", () => {
  const hover = hoverText(packageOf(`${FAILS_WITH_B} $0match e { E::A => {} } }`));
  expect(hover).toMatch(/Exhaustive in this configuration.*\n\nFails with the feature `b`: .*`E::B` not covered\.$/);
  expect(hoverText(packageOf(`${FAILS_WITH_B} $0match b { _ => match e { E::A => {} } } }`))).not.toContain("Fails");
  expect(lastLineOf(`${FAILS_WITH_B} $0match e { E::A => {} #[cfg(feature = "b")] E::B => {} } }`)).toMatch(/^Checked/);
});

test("the hover on a match that names a variant of a default feature says that it fails without", () => {
  const library = 'pub enum E { A, #[cfg(feature = "b")] B } pub fn f(e: E) { $0match e { E::A => {} E::B => {} } }';
  const hover = hoverText(packageOf(library, '[features]\ndefault = ["b"]\nb = []'));
  expect(hover).toMatch(/Exhaustive in this configuration.*\n\nFails with `--no-default-features`: .*`B`\.$/);
  const lacking = hoverText(packageOf(library.replace("E::B => {}", ""), '[features]\ndefault = ["b"]\nb = []'));
  expect(lacking).toMatch(/(Not exhaustive|Fails in this configuration).*E::B/s);
  expect(lacking).not.toContain("Exhaustive");
});

test("the hover claims nothing of other configurations where their lint is allowed", () => {
  const allowed = "#[cfg_attr(nevermiss, allow(broken_configuration))]";
  expect(lastLineOf(`${FAILS_WITH_B} ${allowed} $0match e { E::A => {} } }`)).toMatch(/^Other configurations are not/);
});

test.runIf(isOnLinux)("the hover on a float shows its type on another platform", () => {
  const hover = hoverText(
    packageOf("#[cfg(unix)] type Real = f32; #[cfg(not(unix))] type Real = f64; pub fn f() -> Real { $00.5 }"),
  );
  expect(hover).toMatch(/^f32 = 0.5\n.*In another configuration:\n\nf64 = 0.5$/s);
});
