// Names that another configuration lacks, and the things that may supply them there.
import { describe, expect, test } from "vitest";
import { reportsBothWays } from "../support/analysis";
import { checkPackage, FEATURES, findingsIn, isOnLinux, packageOf } from "./packages";

const causesIn = (library) => findingsIn(packageOf(library)).map(({ cause }) => cause);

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

describe("a method that only alloc gives a slice or a string", () => {
  const NO_STD = `#![cfg_attr(not(feature = "a"), no_std)]`;
  const USES = ["x.to_vec();", "[0u8; 2].to_vec();", "<[u8]>::to_vec(x);", `"a".to_uppercase();`];

  test.each(USES)("is missing under no_std in `%s`", (use) => {
    checkPackage(`${NO_STD}\npub fn f(x: &[u8]) { ${use} } //~ broken_configuration`);
  });

  test("is there with alloc, which does not bring a float's", () => {
    checkPackage(`${NO_STD}
      extern crate alloc;
      pub fn f(x: &[u8]) { ${USES.join(" ")} }
      pub fn g() { f64::sqrt(2.0); } //~ broken_configuration`);
  });
});

describe("a glob of a standard module", () => {
  const beside = (module, name) => `
    use core::${module}::*;
    #[cfg(feature = "a")] pub struct ${name};
    pub fn f(_: ${name}) {}`;

  test("does not supply a name that the module lacks", () => {
    checkPackage(`${beside("mem", "Cell")} //~ broken_configuration`);
  });

  test.each([
    ["cell", "LazyCell"],
    ["mem", "MaybeDangling"],
    ["hash", "SipHasher13"],
    ["arch::x86_64", "CpuidResult"],
  ])("may supply what is stable, unstable, hidden or a platform's: %s::%s", (module, name) => {
    checkPackage(beside(module, name));
  });

  test("does not supply a method that no standard trait has", () => {
    checkPackage(`
      use core::ops::*;
      pub struct Job;
      impl Job { #[cfg(feature = "a")] pub fn run(&self) {} }
      pub fn f(job: Job) { job.run() } //~ broken_configuration`);
  });
});

describe("a trait's item under a cfg", () => {
  const TRAIT = `pub trait Run { #[cfg(feature = "a")] fn run(&self) {} #[cfg(feature = "a")] type Out; }`;

  test.each([
    ["T::run(&t);", "E0599"],
    ["<T>::run(&t);", "E0599"],
    ["<T as Run>::run(&t);", "E0576"],
    ["Run::run(&t);", "E0782"],
    ["let _: T::Out;", "E0220"],
  ])("is missing in `%s`", (use, cause) => {
    expect(causesIn(`${TRAIT} pub fn f<T: Run>(t: T) { ${use} }`)).toEqual([cause]);
  });

  test("may come from another bound", () => {
    checkPackage(`${TRAIT}
      pub trait Walk { #[cfg(not(feature = "a"))] fn run(&self) {} }
      pub fn f<T: Run + Walk>(t: T) { T::run(&t); }
      pub fn g<T: Run + unknown::Walk>(t: T) { T::run(&t); }`);
  });
});

test("a name that is left only to a type or a module has rustc's error for that", () => {
  const id = `#[cfg(feature = "a")] pub struct Id(u8); #[cfg(not(feature = "a"))] pub struct Id {}`;
  expect(causesIn(`${id} pub fn f() { Id(0); } pub fn g(Id(_): Id) {}`)).toEqual(["E0423", "E0532"]);
});

describe("an unsafe block", () => {
  test("fails where a cfg_attr forbids it", () => {
    checkPackage(`
      #![cfg_attr(feature = "b", forbid(unsafe_code))]
      pub fn f() { unsafe {} } //~ broken_configuration
      #[cfg(not(feature = "b"))] pub fn g() { unsafe {} }`);
  });

  test("may be allowed again", () => {
    checkPackage(`
      #![cfg_attr(feature = "b", deny(unsafe_code))]
      #[allow(unsafe_code)] pub fn f() { unsafe {} }
      pub fn g() { #[allow(unsafe_code)] unsafe {} }
      pub fn h() { #[expect(unsafe_code)] { fn inner() { unsafe {} } } }
      #[cfg_attr(set_by_script, allow(unsafe_code))] pub fn i() { unsafe {} }`);
  });
});

describe("an unfamiliar attribute macro in a cfg_attr", () => {
  const TRACED = `#[cfg_attr(feature = "b", trace::traced)]`;

  test("leaves its item and its module as they are written where it does not apply", () => {
    checkPackage(`
      #[cfg(feature = "a")] pub fn run() {}
      ${TRACED} pub fn f() { run(); } //~ broken_configuration
      pub fn g() { run(); } //~ broken_configuration`);
  });

  test("may supply or drop any name where it applies", () => {
    checkPackage(`
      #[cfg(not(feature = "b"))] pub fn run() {}
      ${TRACED} pub fn f() { run(); }
      pub fn g() { run(); }`);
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

  test("a standard trait, and so does a derive", () => {
    checkPackage(`
      #[cfg_attr(feature = "a", derive(Clone, Default))] pub struct Job;
      #[cfg(feature = "a")] impl Iterator for Job { type Item = u8; fn next(&mut self) -> Option<u8> { None } }
      pub fn f(job: Job) { job.count(); } //~ broken_configuration
      pub fn g() { Job::default(); } //~ broken_configuration
      pub fn h(job: &Job) { job.clone(); }`);
  });

  test("nothing that a derive or a macro may write instead", () => {
    checkPackage(`
      #[cfg_attr(not(feature = "a"), derive(smart::SmartDefault))] pub struct Job;
      #[cfg(feature = "a")] impl Default for Job { fn default() -> Job { Job } }
      pub trait Run { fn run(&self) {} }
      #[cfg(feature = "a")] impl Run for u8 {}
      macro_rules! run { ($type:ty) => { impl Run for $type {} } }
      #[cfg(not(feature = "a"))] run!(u8);
      pub fn f(n: u8) { Job::default(); n.run(); }`);
  });

  test("the methods that it gives a primitive type", () => {
    checkPackage(`
      pub trait Run { fn run(&self) {} fn count_ones(&self) {} }
      impl Run for u16 {}
      #[cfg(feature = "a")] impl Run for u8 {}
      pub fn f(n: u8) { n.run(); } //~ broken_configuration
      pub fn g(n: u8, m: u16) { n.count_ones(); m.run(); }`);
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

test("a method of a conditional impl is missed where its trait is in scope, under whatever name", () => {
  const library = (imported, mark) => `pub struct S;
mod traits { pub trait Size { fn size(&self) -> u8 { 0 } } }
#[cfg(feature = "a")] impl crate::traits::Size for S {}
pub mod user {
    ${imported}
    pub fn f(s: crate::S) { s.size(); } ${mark}
}`;
  for (const imported of ["use crate::traits::Size as _;", "use crate::traits::*;"])
    checkPackage(library(imported, "//~ broken_configuration"));
  checkPackage(library("", ""));
});

describe("behind many globs", () => {
  const modules = Array.from({ length: 40 }, (_, index) => `m${index}`);
  const findings = (files) =>
    reportsBothWays({
      ...packageOf(`${modules.map((name) => `mod ${name}; pub use ${name}::*;`).join("\n")}\npub fn f(_: Gated) {}`),
      ...Object.fromEntries(modules.map((name) => [`src/${name}.rs`, ""])),
      "src/m7.rs": `#[cfg(feature = "a")] pub struct Gated;`,
      ...files,
    })
      .flatMap(({ diagnostics }) => diagnostics)
      .map(({ cause }) => cause);

  test("a private import supplies nothing", () => {
    expect(findings({ "src/m9.rs": "use std::fmt::Error as Other; use crate::Gated;" })).toContain("E0425");
  });

  test("a file that does not spell the name out may still supply it", () => {
    const other = `#[cfg(not(feature = "a"))] pub use inner::*; mod inner;`;
    expect(findings({ "src/m9.rs": other, "src/m9/inner.rs": "pub struct Gated;" })).toEqual([]);
  });
});
