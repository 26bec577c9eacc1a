// Names that another configuration lacks, and the things that may supply them there.
import { describe, test } from "vitest";
import { checkPackage, FEATURES, isOnLinux } from "./packages";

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

describe("a float's method that only std has", () => {
  const NO_STD = `#![cfg_attr(not(feature = "a"), no_std)]`;
  const ROOT = "pub fn root(x: f64) -> f64 { x.abs().sqrt() }";

  test("is missing under no_std", () => {
    checkPackage(`${NO_STD}\n${ROOT} //~ broken_configuration`);
  });

  test.each([
    "extern crate std;",
    "pub fn other() { extern crate std; }",
    "trait Root { fn sqrt(self) -> f64; } impl Root for f64 { fn sqrt(self) -> f64 { self } }",
    `#[cfg(not(feature = "a"))] use unknown::Float;`,
  ])("is supplied by `%s`", (supplier) => {
    checkPackage(`${NO_STD}\n${supplier}\n${ROOT}`);
  });

  test("may be supplied by a dependency that links std", () => {
    checkPackage(`${NO_STD}\n${ROOT}`, `${FEATURES}[dependencies]\nlog = "0.4"`);
  });
});

test("an attribute on a field may be the helper of an attribute macro, and not of a derive", () => {
  checkPackage(`
    use pin_project::pin_project;
    #[cfg_attr(feature = "b", derive(serde::Serialize))] #[pin_project] pub struct Pinned { #[pin] inner: u8 }
    #[cfg_attr(feature = "b", derive(serde::Serialize))]
    pub struct Plain { #[serde(skip)] inner: u8 } //~ unresolved_macro`);
});

test("an associated type is not the variant of its name", () => {
  checkPackage(`
    pub enum Kind { Plain, #[cfg(feature = "b")] Item }
    #[cfg(not(feature = "b"))]
    impl Iterator for Kind { type Item = u8; fn next(&mut self) -> Option<Self::Item> { None } }`);
});

describe("an impl under a cfg takes away", () => {
  test("what its Deref leads to", () => {
    checkPackage(`
      pub struct Outer(Inner);
      pub struct Inner;
      impl Inner { pub fn run(&self) {} }
      impl Outer { #[cfg(feature = "b")] pub fn run(&self) {} }
      #[cfg(feature = "a")]
      impl core::ops::Deref for Outer { type Target = Inner; fn deref(&self) -> &Inner { &self.0 } }
      pub fn f(outer: &Outer) { outer.run() } //~ broken_configuration`);
  });

  test("the methods that its trait provides", () => {
    checkPackage(`
      pub struct Job;
      pub trait Run { fn run(&self) {} }
      #[cfg(feature = "a")] impl Run for Job {}
      pub fn f(job: Job) { job.run() } //~ broken_configuration`);
  });

  test("its members, also if it is switched off here", () => {
    checkPackage(`
      pub struct Job;
      #[cfg(target_os = "redox")] impl Job { pub fn run(&self) {} }
      pub fn f(job: Job) {
          job.run(); //~ E0599
          #[cfg(target_os = "redox")] job.run();
      }`);
  });
});

test("a macro with several definitions may have none", () => {
  checkPackage(`
    #[cfg(feature = "a")] macro_rules! log { () => {} }
    #[cfg(feature = "b")] macro_rules! log { () => {} }
    pub fn f() { log!(); } //~ broken_configuration`);
});

test.runIf(isOnLinux)("a statement for another platform is judged in a branch that this one leaves out", () => {
  checkPackage(`
    #[cfg(feature = "b")] pub fn run() {}
    cfg_select! { feature = "a" => {} _ => {
        pub fn f() { #[cfg(windows)] run(); } //~ broken_configuration
    } }`);
});
