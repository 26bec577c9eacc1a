import { expect, test } from "vitest";
import { analyse, checkDiagnostics } from "../support/analysis";

const manifest = (edition = 2021) => ({ "Cargo.toml": `[package]\nname = "app"\nedition = "${edition}"` });

test("modules are found by name, by `mod.rs` and by `#[path]`", () => {
  checkDiagnostics({
    "src/lib.rs": 'mod a; mod b; #[path = "elsewhere/odd.rs"] mod c; mod d { pub mod e; }',
    "src/a.rs": "pub mod inner;",
    "src/a/inner.rs": "pub enum Kind { One, Two }",
    "src/b/mod.rs": "pub use crate::a::inner::Kind as Renamed;",
    "src/elsewhere/odd.rs": "fn f(k: super::b::Renamed) { match k {} } //~ E0004 `Kind::One` `Kind::Two`",
    "src/d/e.rs": "use crate::b::Renamed::*;\nfn f(k: crate::b::Renamed) { match k { One => {} } } //~ E0004 `Two`",
    ...manifest(),
  });
});

test("cycles of globs, imports and modules end", () => {
  checkDiagnostics({
    "src/lib.rs": `
#[path = "lib.rs"] mod again;
mod a { pub use crate::b::*; pub use crate::b::Ring; pub enum Left { X, Y } }
mod b { pub use crate::c::*; pub use crate::a::Ring; }
mod c { pub use crate::a::*; pub use self::Left::*; }
use b::*;
fn f(left: Left, ring: Ring) {
    match left { X => {} } //~ E0004 \`Y\`
    match ring {} //~ unchecked_match
}`,
    ...manifest(),
  });
});

test("a glob takes only what its module may name", () => {
  checkDiagnostics(`
mod limits { const HIDDEN: u8 = 1; pub const SHOWN: u8 = 2; }
use limits::*;
fn f(n: u8) {
    match n { SHOWN => {} _ => {} }
    match n { HIDDEN => {} _ => {} } //~ unreachable_patterns
}`);
});

test("an import may have the name of what it goes through", () => {
  checkDiagnostics(`
mod parse { pub fn parse() -> bool { true } }
use parse::parse;
fn f() { match parse() { true => {} } } //~ E0004 \`false\``);
});

test("in edition 2015, imports start at the root", () => {
  checkDiagnostics({
    "src/lib.rs": `
enum Kind { One, Two }
mod inner {
    use Kind;
    fn f(kind: Kind) { match kind { ::Kind::One => {} } } //~ E0004 \`Kind::Two\`
    fn g(r: Result<bool, ()>) -> Result<(), ()> { match try!(r) { true => Ok(()) } } //~ E0004 \`false\`
}`,
    ...manifest(2015),
  });
});

test.each([
  ["an unresolved glob", "use other::*;"],
  ["a macro that cannot be expanded", "other::constants!();"],
  ["a module that is not there", "mod gone; use gone::*;"],
  ["an unresolved import", "use other::LIMIT;"],
])("after %s, a capitalised name may be a constant", (_, item) => {
  const { analysis, path } = analyse(`${item}\nfn f(n: u8) { match n { LIMIT => {} _ => {} } }`);
  expect(analysis.check(path).diagnostics).toEqual([]);
});

test("a name with a definition for each `cfg` is known only under one of them", () => {
  checkDiagnostics(`
#[cfg(feature = "wide")] type Word = u16;
#[cfg(not(feature = "wide"))] type Word = u8;
fn either(word: Word) { match word { 0..=255 => {} } } //~ unchecked_match
#[cfg(feature = "wide")]
fn wide(word: Word) { match word { 0..=255 => {} } } //~ E0004 \`256_u16..=u16::MAX\``);
});

test("a file under a false `cfg` is skipped, and one that no crate reaches is checked", () => {
  checkDiagnostics({
    "src/lib.rs": "#[cfg(any())] mod off; mod inner_off;",
    "src/off.rs": "mod below; fn f(flag: bool) { match flag {} }",
    "src/off/below.rs": "fn f(flag: bool) { match flag {} }",
    "src/inner_off.rs": "#![cfg(any())]\nfn f(flag: bool) { match flag {} }",
    "src/table.rs": "[1, 2, 3]",
    "src/stray.rs": "fn f(flag: bool) { match flag { true => {} } } //~ E0004 `false`",
    ...manifest(),
  });
});

test("a method is found in an impl in another file", () => {
  checkDiagnostics({
    "src/lib.rs": "mod methods; pub struct Job;\nfn f() { match Job.level() { 1.. => {} } } //~ E0004 `0_u8`",
    "src/methods.rs": "impl crate::Job { pub fn level(&self) -> u8 { 0 } }",
    ...manifest(),
  });
});

test("a variant that is declared once for each `cfg` is one variant", () => {
  checkDiagnostics(`
enum Value {
    #[cfg(feature = "wide")] Number(u16, bool),
    #[cfg(not(feature = "wide"))] Number(u8, bool),
    Null,
}
fn f(value: Value) {
    match value { Value::Number(..) => {} } //~ E0004 \`Value::Null\`
    match value { Value::Number(0..=255, _) | Value::Null => {} } //~ unchecked_match
}`);
});

test("a module that is declared once for each `cfg` is one module", () => {
  checkDiagnostics({
    "src/lib.rs": `
#[cfg(feature = "open")] pub mod frame;
#[cfg(not(feature = "open"))] mod frame;
fn f(kind: frame::Kind) { match kind { frame::Kind::Data => {} } } //~ E0004 \`Kind::Ping\``,
    "src/frame.rs": "pub enum Kind { Data, Ping }",
    ...manifest(),
  });
});

test("a trait's default constant is not trusted where a macro may override it", () => {
  checkDiagnostics(`
trait Limit { const TOP: u8 = 255; }
struct Plain;
impl Limit for Plain {}
struct Custom;
impl Limit for Custom { other::constants!(); }
fn f(n: u8) {
    match n { 0..=Plain::TOP => {} 255 => {} } //~ unreachable_patterns
    match n { 0..=Custom::TOP => {} _ => {} } //~ unchecked_match
}`);
});

test("`include!` brings in the items of a file, and each finding stays in its own", () => {
  checkDiagnostics({
    "src/lib.rs": 'include!("made/ops.rs");\nfn f(op: Op) { match op { Op::Add => {} } } //~ E0004 `Op::Sub`',
    "src/made/ops.rs":
      'enum Op { Add, Sub }\ninclude!("ops.rs");\nfn g(op: Op) { match op { Op::Sub => {} } } //~ E0004',
    ...manifest(),
  });
});

test.each([
  ["under an unknown `cfg`", '#[cfg(feature = "x")] const X: u8 = 1; fn f(n: u8) { match n { X => {} } }'],
  ["that an unseen glob may hide", "const X: u8 = 1; fn f(n: u8) { use other::*; match n { X | 1 => {} _ => {} } }"],
  ["of a generic parameter", "trait T { const X: u8; } fn f<G: T>(n: u8) { match n { G::X => {} } }"],
  ["of another width", "const X: u16 = 1; fn f(n: u8) { match n { X => {} } }"],
  ["that is a pointer", "const X: *const u8 = 0 as _; fn f() { match X { X | X => {} _ => {} } }"],
])("nothing is built on a constant %s", (_, source) => {
  checkDiagnostics(`${source} //~ unchecked_match`);
});

test("the modules that an included file declares belong to the crate", () => {
  checkDiagnostics({
    "src/part.rs": "fn f(way: crate::Way) { match way { crate::Way::Up => {} } } //~ E0004 `Way::Down`",
    "src/lib.rs": 'pub enum Way { Up, Down }\ninclude!("inner.rs");',
    "src/inner.rs": "mod part;",
    "Cargo.toml": '[package]\nname = "a"\nedition = "2021"',
  });
});

test("a comment in a macro call that cannot be expanded declares nothing", () => {
  checkDiagnostics(`
use Outcome::*;
enum Outcome { Success, Error }
other::export! {
    /// Gives the type Error.
    macro_rules! attempt { () => {}; }
}
fn f(outcome: Outcome) {
    match outcome { Error => {} } //~ E0004 \`Outcome::Success\`
}`);
});

test("an impl under an alias, or an alias of that, is found in any file", () => {
  checkDiagnostics({
    "src/lib.rs": `mod aliases; mod impls;
pub struct Handle<T>(T);
trait Graph { fn ends(&self) -> bool { true } }
fn f(edge: Handle<u8>) {
    match edge.ends() { None => {} } //~ E0004 \`Some(_)\`
    match edge.ends() {} //~ E0004 \`None\` \`Some(_)\`
}`,
    "src/aliases.rs": "pub type Any<T> = crate::Handle<T>;\npub(crate) type Edge = Any<u8>;",
    "src/impls.rs": "impl crate::aliases::Edge { pub fn ends(&self) -> Option<u8> { None } }",
    "Cargo.toml": '[package]\nname = "a"\nedition = "2021"',
  });
});

test("a struct that is written twice, with and without a default, is one type", () => {
  checkDiagnostics(`
#[cfg(feature = "std")]
pub struct Map<V, S = u8> { values: Vec<V>, hasher: S }
#[cfg(not(feature = "std"))]
pub struct Map<V, S> { values: Vec<V>, hasher: S }
impl<V, S> Map<V, S> { fn first(&self) -> Option<&V> { self.values.first() } }
#[cfg(feature = "std")]
pub struct Other<S = u8> { flag: bool, hasher: S }
#[cfg(not(feature = "std"))]
pub struct Other<S> { flag: std::convert::Infallible, hasher: S }
fn f(map: Map<bool, u8>, other: Option<Other<u8>>) {
    match map.first() { None => {} } //~ E0004 \`Some(_)\`
    match other { None => {} } //~ probable_error
}`);
});

test("a type that is declared alike under each `cfg` is one type, whose fields may still differ", () => {
  checkDiagnostics(`
#[cfg(a)] enum Slot<T = bool> { Free, Taken(T) }
#[cfg(not(a))] enum Slot<T> { Free, Taken(T) }
#[cfg(a)] type Word = bool;
#[cfg(not(a))] type Word = u8;
#[cfg(a)] struct Cell(Word);
#[cfg(not(a))] struct Cell(Word);
#[cfg(a)] enum Volt { Low }
#[cfg(not(a))] enum Volt { Low, High }
fn f(slot: Slot<bool>, cell: Cell, volt: Volt) {
    match slot { Slot::Free => {} } //~ E0004 \`Slot::Taken(_)\`
    match cell.0 {} //~ unchecked_match
    match volt { Volt::Low => {} } //~ unchecked_match
}`);
});

test("a glob that cannot be read may declare a name in lower case, or another `Ok`", () => {
  checkDiagnostics(`
use generated::*;
fn f(n: u8, limit: u8, known: Result<u8, u8>) {
    match n { mode_read => {} _ => {} }
    if let mode_read = n {}
    match n { limit => {} _ => {} } //~ unreachable_patterns
    match reply() { Ok(_) | Err(_) => {} _ => {} } //~ unchecked_match
    match known { Ok(_) | Err(_) => {} _ => {} } //~ unreachable_patterns
}`);
});

test("an imported procedural macro hides no variable and no type", () => {
  checkDiagnostics({
    "src/lib.rs": `
mod kinds { pub enum Error { Io, Parse } }
use kinds::*;
use logger::{error, Error};
fn f(x: Option<u8>) { match x { Some(error) => {} Some(_) => {} None => {} } } //~ unreachable_patterns
fn g(e: Error) { match e { Error::Io => {} } } //~ E0004 \`Error::Parse\``,
    "Cargo.toml": '[package]\nname = "app"\nedition = "2021"\n[dependencies]\nlogger.path = "logger"',
    "logger/Cargo.toml": '[package]\nname = "logger"\n[lib]\nproc-macro = true',
    "logger/src/lib.rs": "",
  });
});

test.each(["src/shapes.rs", "src/shapes/mod.rs"])("a macro declares the modules that %s names to it", (parent) => {
  checkDiagnostics(
    {
      "src/lib.rs": `
macro_rules! flat { ($($name:ident)*) => { $(mod $name; pub use $name::*;)* } }
flat!(shapes user);`,
      [parent]: "flat!(shape methods);",
      "src/shapes/shape.rs": "pub enum Shape { Dot, Line }",
      "src/shapes/methods.rs": "impl crate::Shape { pub fn is_flat(&self) -> bool { true } }",
      "src/user.rs": `
fn f(shape: crate::Shape) { match shape { crate::Shape::Dot => {} } } //~ E0004 \`Shape::Line\`
fn g(shape: crate::Shape) { match shape.is_flat() {} } //~ E0004 \`true\` \`false\``,
      "Cargo.toml": '[package]\nname = "app"\nedition = "2021"',
    },
    {},
    { bothWays: true },
  );
});
