import { expect, test } from "vitest";
import { analyse, checkDiagnostics, inWorkspace } from "../support/analysis";

const APP = '[package]\nname = "app"\nedition = "2021"\n[dependencies]\ndb = "1"';
const DB = ".cargo-home/registry/src/index.crates.io-0/db-1.0.0";
const withDb = (library, files) => ({
  "src/lib.rs": library,
  "Cargo.toml": APP,
  [`${DB}/Cargo.toml`]: '[package]\nname = "db"\nversion = "1.0.0"\nedition = "2021"',
  ...Object.fromEntries(Object.entries(files).map(([name, text]) => [`${DB}/src/${name}`, text])),
});
const checkBothWays = (files) => checkDiagnostics(files, {}, { bothWays: true });

const TRAITS = `
mod traits {
    pub trait ByValue: Sized { fn get(self) -> u8 { 0 } }
    impl ByValue for crate::S {}
}
pub struct S;
impl S { fn get(&self) -> bool { true } }`;

test("a trait that a module imports for itself does not come along with a glob", () => {
  checkBothWays(`${TRAITS}
mod inner { use crate::traits::ByValue; }
use inner::*;
fn f(s: S) { match s.get() {} } //~ E0004 \`true\` \`false\``);
});

test.each([
  ["is passed on", "mod inner { pub(crate) use crate::traits::ByValue as _; } use inner::*;"],
  ["is the parent's", "use traits::ByValue;"],
])("a trait comes along with a glob if its import %s", (_, imports) => {
  checkBothWays(`${TRAITS}\n${imports}
mod user { use super::*; fn f(s: S) { match s.get() { 1.. => {} } } } //~ E0004 \`0_u8\``);
});

test("a private import hides what the module's own glob would pass on", () => {
  checkBothWays(`
mod hidden { pub enum E { A } }
mod private { pub enum E { B } }
mod seen { pub enum E { C } }
mod middle { pub use crate::hidden::*; use crate::private::E; }
mod plain { use crate::private::E; }
use {middle::*, plain::*, seen::*};
fn f(e: E) { match e {} } //~ E0004 \`E::C\``);
});

test("a macro's path starts at a module of that name before a dependency", () => {
  const declares = (variant) => `macro_rules! declare { () => { pub enum E { ${variant} } } }`;
  checkBothWays(
    withDb(
      `mod first { db::declare!(); fn f(e: E) { match e {} } } //~ E0004 \`E::Theirs\`
mod second {
    mod db { ${declares("Ours")} pub(super) use declare; }
    db::declare!();
    fn f(e: E) { match e {} } //~ E0004 \`E::Ours\`
}`,
      { "lib.rs": `#[macro_export] ${declares("Theirs")}` },
    ),
  );
});

const GLOBBED = "mod uses; pub use uses::*; mod declares; pub use declares::*;";

test.each([
  "pub enum Kind { A }",
  "pub enum /* a */ Kind { A }",
  "pub enum // a\nKind { A }",
  "pub enum r#Kind { A }",
  "mod inner { pub enum Other { A } } pub use inner::Other as Kind;",
  '#[path = "kind.rs"] mod inner; pub use inner::{Kind};',
])("a dependency's file that has %j supplies the name", (declaration) => {
  checkBothWays(
    withDb("fn f(kind: db::Kind) { match kind {} } //~ E0004", {
      "lib.rs": GLOBBED,
      "uses.rs": "",
      "declares.rs": declaration,
      "kind.rs": "pub enum Kind { A }",
    }),
  );
});

test("one that merely uses the name is not parsed", () => {
  const summariesWith = (uses) => {
    const files = { "lib.rs": GLOBBED, "uses.rs": uses, "declares.rs": "pub enum Kind { A }" };
    const { analysis } = analyse(withDb("fn f() { match db::Kind::A {} }", files));
    let summaries = 0;
    analysis.db.onCompute = (label) => {
      if (label === "summary") summaries++;
    };
    expect(analysis.check(inWorkspace("src/lib.rs")).diagnostics).toHaveLength(1);
    return summaries;
  };
  expect(summariesWith("pub fn first(kind: &crate::Kind) {}")).toBe(summariesWith(""));
  expect(summariesWith("struct Kind;")).toBe(summariesWith("") + 1);
});

test("a struct whose head does not parse still keeps its name from being taken for a variable", () => {
  const { analysis, path } = analyse("\nstruct Unit<T:&;\nfn f(unit: Unit) { match unit { Unit => {} _ => {} } }\n");
  expect(analysis.check(path).diagnostics.map(({ code }) => code)).toEqual(["unparsed_code"]);
});

test("another crate's globs pass on what is public at every step, whichever way it is reached", () => {
  checkBothWays(
    withDb(
      `use db::prelude::*;
use own::*;
mod own { pub enum Inner { Ours } pub enum Shadowed { Ours } pub enum Restricted { Ours } }
fn twice(e: Twice) { match e {} } //~ E0004 \`Twice::Theirs\`
fn inner(e: Inner) { match e {} } //~ E0004 \`Inner::Ours\`
fn shadowed(e: Shadowed) { match e {} } //~ E0004 \`Shadowed::Ours\`
fn restricted(e: Restricted) { match e {} } //~ E0004 \`Restricted::Ours\``,
      {
        "lib.rs": `pub mod prelude { pub use crate::{left::*, right::*}; pub(crate) use crate::inner::*; }
mod left { pub use crate::base::*; pub use crate::hidden::*; enum Shadowed {} }
mod right { pub use crate::base::*; pub(crate) enum Restricted { Theirs } }
mod base { pub enum Twice { Theirs } }
mod hidden { pub enum Shadowed { Theirs } }
mod inner { pub enum Inner { Theirs } }`,
      },
    ),
  );
});

test("a prelude's method that takes the receiver as it is comes first, and one that borrows it does not", () => {
  checkBothWays(`#[derive(Clone)] struct S;
trait ByValue: Sized { fn clone(self) -> bool { true } }
impl ByValue for S {}
fn borrowed(s: &S) { match s.clone() {} } //~ E0004 \`S\`
fn owned(s: S) { match s.clone() { true => {} } } //~ E0004 \`false\``);
});

const MINE = (method) => `trait Mine: Sized { fn ${method}(self) -> u8 { 0 } }
impl Mine for &u16 {}
fn f(x: &u16) { match x.${method}() { 1.. => {} } } //~ E0004 \`0_u8\``;

test.each([
  ["of a later edition", `//@ edition: 2018\n${MINE("try_into")}`],
  ["that is switched off", `#![no_implicit_prelude]\n${MINE("clone").replace(": Sized", ": ::core::marker::Sized")}`],
])("a trait of a prelude %s is no rival", (_, source) => {
  checkBothWays(source);
});

test("a trait that is named like a constant is in scope", () => {
  checkBothWays(`${TRAITS.replaceAll("ByValue", "AES_GCM")}
use traits::AES_GCM;
fn f(s: S) { match s.get() { 1.. => {} } } //~ E0004 \`0_u8\``);
});
