import { expect, test } from "vitest";
import { analyse, checkDiagnostics } from "../support/analysis";
import { checkTypes } from "../support/types";

test("an enum and constants that a macro defines are known", () => {
  checkDiagnostics(`
macro_rules! codes {
    ($(#[$meta:meta])* $vis:vis enum $name:ident { $($(#[doc = $doc:literal])+ $variant:ident = $value:expr),* $(,)? }) => {
        $(#[$meta])* $vis enum $name { $($variant),* }
        $(codes!(@one $variant, $value);)*
    };
    (@one $name:ident, $value:expr) => { const $name: u8 = $value * 2; };
}
codes! {
    #[derive(Clone)]
    pub enum Code {
        /// Fine.
        OK = 0,
        /// Later.
        RETRY = 1 + 1,
    }
}
fn f(code: Code, byte: u8) {
    match code { Code::OK => {} } //~ E0004 \`Code::RETRY\`
    match byte { OK | RETRY | 1..=3 | 6.. => {} } //~ E0004 \`5_u8\`
}`);
});

test("code that is passed to a macro is checked where it is written, once", () => {
  const source = `
macro_rules! gated { ($($item:item)*) => { $(#[cfg(feature = "x")] $item)* }; }
macro_rules! twice { ($($tokens:tt)*) => {{ $($tokens)*; $($tokens)* }}; }
gated! {
    /// Documented.
    fn f(flag: bool) {
        twice!(match flag { true => {} }) //~ E0004 \`false\`
    }
}`;
  checkDiagnostics(source);
  const { analysis, path } = analyse(source);
  const { diagnostics, matches } = analysis.check(path);
  expect([matches, diagnostics.map(({ start }) => start)]).toEqual([1, [source.indexOf("flag {")]]);
});

test("a match that a macro writes is not counted", () => {
  const { analysis, path } = analyse(`
macro_rules! either { ($e:expr) => { match $e { true => 1, false => 2 } }; }
fn f(flag: bool) -> u8 { either!(flag) }`);
  expect(analysis.check(path)).toMatchObject({ diagnostics: [], matches: 0 });
});

test("variables are hygienic", () => {
  checkTypes(`
macro_rules! shadow { ($name:ident, $e:expr) => { let x = 'c'; let $name = ($e, x); }; }
fn f(x: u8) {
    shadow!(pair, x);
    let made = pair; //: (u8, char)
    let kept = x; //: u8
    macro_rules! local { () => { x }; }
    let x = true;
    let at_the_definition = local!(); //: u8
    other::rebind!(x);
    let perhaps_rebound = x; //: _
}`);
});

test("a fragment is one token to the next macro", () => {
  checkTypes(`
macro_rules! inner { ($name:ident) => { 1u8 }; ($one:tt) => { 'c' }; }
macro_rules! outer { ($e:expr) => { inner!($e); }; }
macro_rules! kind { ($t:ty, $p:pat => $e:expr) => { |value: $t| match value { $p => $e, _ => todo!() } }; }
fn f(n: u8) {
    let direct = inner!(n); //: u8
    let opaque = outer!(n); //: char
    let sum = outer!(n + f::<u8, u8>(|a, b| a < b)); //: char
    let closure = kind!(Option<Vec<u8>>, Some(_) | None => true); //: fn(Option<Vec<u8>>) -> bool
}`);
});

test("`#![macro_use]` at the top of a file leaves its macros to the modules after it", () => {
  checkTypes({
    "app/src/user.rs": `
fn f(byte: Option<u8>) {
    let inner = unwrap!(byte); //: u8
    let unseen = private!(); //: _
}`,
    "app/src/lib.rs": "mod fmt; mod closed; mod user;",
    "app/src/fmt.rs": "#![macro_use]\nmacro_rules! unwrap { ($value:expr) => { $value.unwrap() }; }",
    "app/src/closed.rs": "// No macro_use here.\nmacro_rules! private { () => { 1u8 }; }",
    "app/Cargo.toml": '[package]\nname = "app"\nedition = "2021"',
  });
});

test("macros are scoped by position, and reached by path, export and `$crate`", () => {
  checkTypes({
    "app/src/lib.rs": `
#[macro_use] mod early;
use helper::exported;
use std::vec as list;
fn before() {
    let first = pick!(); //: u8
}
macro_rules! pick { () => { true }; }
fn after() {
    let second = pick!(); //: bool
    let foreign = exported!(); //: Token
    let renamed = list![1u8]; //: Vec<u8>
}`,
    "app/src/early.rs": "macro_rules! pick { () => { 1u8 }; }",
    "app/Cargo.toml": '[package]\nname = "app"\nedition = "2021"\n[dependencies]\nhelper = { path = "../helper" }',
    "helper/Cargo.toml": '[package]\nname = "helper"\nedition = "2021"',
    "helper/src/lib.rs": "pub struct Token; mod deep;",
    "helper/src/deep.rs": "#[macro_export] macro_rules! exported { () => { $crate::Token }; }",
  });
});

test("`cfg_if!` is understood without its definition", () => {
  checkDiagnostics(`
cfg_if::cfg_if! {
    if #[cfg(any())] {
        enum Store { Cloud }
        fn never(flag: bool) { match flag {} }
    } else if #[cfg(all())] {
        enum Store { Disk, Memory }
    } else {
        enum Store {}
    }
}
fn f(store: Store) {
    match store { Store::Disk => {} } //~ E0004 \`Store::Memory\`
}`);
});

test("what a procedural macro may have changed earns no error", () => {
  checkDiagnostics(`
#[other::rewrite]
enum Changed { A, B }
#[derive(other::Serialize)]
#[serde(untagged)]
enum Derived { A, B }
#[other::rewrite]
fn rewritten(flag: bool) {
    match flag { true => {} } //~ probable_error
}
#[runtime::main]
async fn wrapped(changed: Changed, derived: Derived) {
    match changed { Changed::A => {} } //~ probable_error
    match derived { Derived::A => {} } //~ E0004 \`Derived::B\`
}`);
});

test("endless and exponential expansions meet a limit, and the rest is checked", () => {
  checkDiagnostics(`
macro_rules! again { () => { again!(); }; }
again!(); //~ analysis_limit
macro_rules! grow { ($($t:tt)*) => { grow!($($t)* $($t)* $($t)* $($t)*); }; }
grow!("${"x".repeat(1000)}"); //~ analysis_limit
macro_rules! same { ($e:expr) => { $e }; }
fn f(flag: bool) {
    again!(); //~ analysis_limit
    let _ = same!(${"(".repeat(300)}1${")".repeat(300)}); //~ analysis_limit
    match flag { true => {} } //~ E0004 \`false\`
}`);
});

test("a doc comment that a macro writes is an attribute to the next macro", () => {
  checkDiagnostics(`
macro_rules! declare {
    ($name:ident) => { declare!(/** Told apart by this alone. */ $name); };
    ($(#[$doc:meta])+ $name:ident) => { $(#[$doc])+ enum $name { /** Up. */ Up, Down } };
}
declare!(Way);
fn f(way: Way) {
    match way { Way::Up => {} } //~ E0004 \`Way::Down\`
}`);
});

const countdown = (steps) => `
macro_rules! count { () => { enum Way { Up, Down } }; (x $($rest:tt)*) => { count!($($rest)*); }; }
count!(${"x ".repeat(steps)});`;

test("`recursion_limit` lets a macro go deeper, up to what it asks for or a bound of our own", () => {
  checkDiagnostics(`#![recursion_limit = "1024"] ${countdown(1000)}
fn f(way: Way) { match way { Way::Up => {} } } //~ E0004 \`Way::Down\``);
  checkDiagnostics(`${countdown(200)} //~ analysis_limit`);
  checkDiagnostics(`#![recursion_limit = "150"] ${countdown(200)} //~ analysis_limit`);
  checkDiagnostics(`#![recursion_limit = "99999999"] ${countdown(1100)} //~ analysis_limit`);
});
