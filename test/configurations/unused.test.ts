import { expect, test } from "vitest";
import { checkDiagnostics } from "../support/analysis";
import { checkPackage, findingsIn, isOnLinux, packageOf } from "./packages";
import { SETTINGS, UNUSED_PACKAGE } from "./unused-cases";

test("imports and variables that some configuration does not use, and those that only seem so", () => {
  checkDiagnostics(UNUSED_PACKAGE, SETTINGS, { allowUndecided: true });
});

test("it is allowed by default, and an attribute turns it on", () => {
  expect(findingsIn(UNUSED_PACKAGE)).toEqual([]);
  const library = `#![cfg_attr(nevermiss, deny(unused_in_configuration))]\npub fn f(n: u8) { #[cfg(feature = "a")] drop(n); }`;
  expect(findingsIn(packageOf(library))).toMatchObject([
    {
      severity: "error",
      cause: "unused_variables",
      message: "the variable `n` is unused with `--no-default-features`",
      command: "cargo check --no-default-features",
      configuration: { features: [], defaultFeatures: false },
    },
  ]);
});

test("a macro that cannot be seen may use any name", () => {
  const user = `use std::fmt;\n#[cfg(feature = "a")] pub fn f(_: fmt::Error) {}`;
  const dependency = `[dependencies]\nother = "1"\n[features]\na = []`;
  const uses = ["other::call!();", "#[derive(other::Show)] pub struct S;", "#[other::wrap] pub fn g() {}"];
  const modules = uses.map((each, index) => `pub mod m${index} { ${user}\n${each} }`);
  checkPackage(
    `${modules.join("\n")}\npub mod plain { ${user.replace(";", "; //~ unused_in_configuration")} }`,
    dependency,
    {},
    SETTINGS,
  );
});

test.runIf(isOnLinux)("on another platform, and outside tests", () => {
  checkPackage(
    `pub fn f(mode: u32) { #[cfg(unix)] drop(mode); } //~ unused_in_configuration
    use std::cmp::Ordering; //~ unused_in_configuration
    #[test] fn t() { let _ = Ordering::Less; }`,
    "",
    {},
    SETTINGS,
  );
});
