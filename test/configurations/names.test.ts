// Names that another configuration lacks, and the things that may supply them there.
import { describe, test } from "vitest";
import { checkPackage } from "./packages";

describe("a derive under a cfg", () => {
  const BY_HAND = `
    #[cfg(not(feature = "b"))] impl Action { pub fn n() {} }
    pub fn f() { Action::n(); }`;

  test("may write the member that is written by hand elsewhere", () => {
    checkPackage(`#[cfg_attr(feature = "b", derive(enumn::N))] pub enum Action { Click }${BY_HAND}`);
  });

  test("may write an item beside its type", () => {
    checkPackage(`
      #[cfg_attr(feature = "b", derive(make::Builder))] pub struct Job;
      #[cfg(not(feature = "b"))] pub struct JobBuilder;
      pub fn f(_: JobBuilder) {}`);
  });

  test("supplies nothing where it does not apply, or if it is known to write only impls", () => {
    for (const attribute of [`feature = "c", derive(enumn::N)`, `feature = "b", derive(serde::Serialize)`])
      checkPackage(`#[cfg_attr(${attribute})] pub enum Action { Click }${BY_HAND} //~ broken_configuration`);
  });
});
