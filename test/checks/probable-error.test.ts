import { expect, test } from "vitest";
import { analyse, checkDiagnostics, hoverText } from "../support/analysis";

const manifest = (macros) => ({
  "Cargo.toml": `[package]\nname = "app"\nedition = "2021"\n[package.metadata.nevermiss.macros]\n${macros}`,
});

function reportOn(files) {
  const { analysis, path } = analyse(files);
  return analysis.check(path);
}

test("an unfamiliar attribute is presumed to keep a function, an impl, a statement or an enum", () => {
  checkDiagnostics(`
#[m::keep] enum Tool { Read, Write, Gone(std::convert::Infallible) }
#[m::keep] fn f(on: Option<u8>) {
    match on { Some(_) => {} } //~ probable_error \`None\`
    match on { _ => {} None => {} }
    let Some(_) = on; //~ probable_error \`None\`
    match on { true => {} } //~ unchecked_match
}
fn g(tool: Tool, on: bool) {
    match tool { Tool::Read => {} } //~ probable_error \`Tool::Write\`
    match tool { Tool::Read | Tool::Write => {} _ => {} }
    match tool { Tool::Read | Tool::Added => {} } //~ unchecked_match
    let Tool::Read = tool; //~ probable_error \`Tool::Write\`
    #[m::keep] match on { true => {} } //~ probable_error \`false\`
}`);
});

test("a macro that is known to keep code needs no presumption, and one known to rewrite it gets none", () => {
  checkDiagnostics(`
use derive_where::derive_where as bounded;
#[bounded(Clone)] enum Kept { A, B }
#[open_enum::open_enum] enum Opened { A, B }
#[rstest::rstest] #[case::named(1)] fn f(kept: Kept, opened: Opened) {
    match kept { Kept::A => {} } //~ E0004 \`Kept::B\`
    match opened { Opened::A => {} } //~ unchecked_match
}
#[auto_enums::auto_enum(Debug)] fn g(on: bool) { match on { true => {} } } //~ unchecked_match`);
});

test("the metadata table lists more macros of either kind", () => {
  checkDiagnostics({
    "src/lib.rs": `
#[m::traced] fn f(on: bool) { match on { true => {} } } //~ E0004
#[m::widen] fn g(on: bool) { match on { true => {} } } //~ unchecked_match
fn h(on: bool) {
    m::run! { match on { true => {} } } //~ E0004
    m::widen! { match on { true => {} } } //~ unchecked_match
}`,
    ...manifest('keep = ["m::traced", "run"]\nrewrite = ["widen"]'),
  });
});

test("a malformed list gets a message", () => {
  const { analysis, path } = analyse({ "src/lib.rs": "", ...manifest('keep = "run"') });
  expect(analysis.problems(path)).toMatchObject([{ message: expect.stringContaining("`keep` and `rewrite`") }]);
});

test("a macro that cannot be expanded is presumed to run the blocks that are passed to it", () => {
  checkDiagnostics(`
enum Cmd { Start, Stop }
impl Cmd {
    fn f(&self, n: u8, cmd: u8) {
        m::run! { match n { 0..=254 => {} } } //~ probable_error \`u8::MAX\`
        m::each!(cmd <- inbox => { match cmd { Cmd::Start => {} } }); //~ probable_error \`Cmd::Stop\`
        m::view! { <p on={match self { Self::Stop => 1 }}/> } //~ probable_error \`&Cmd::Start\`
        m::view! { <p> match n { 0 => <b/> } </p> } //~ unchecked_match
        m::run! { m::run! { let 0 = n; } } //~ probable_error
        m::run! { match n { _ => 1e999, 0 => 0.0 } }
    }
}
m::property! { fn g(on in any()) { match on { true => {} } } } //~ probable_error \`false\``);
});

test("a match that is data is not counted", () => {
  const { matches, diagnostics } = reportOn(`fn f(on: bool) {
    quote::quote! { match on { true => {} } };
    stringify!(match on {});
    m::each!(x in y => syn::parse_quote!(match on {}));
}`);
  expect({ matches, diagnostics }).toEqual({ matches: 0, diagnostics: [] });
});

test("an unknown type is presumed to have values, but only in a match with arms", () => {
  checkDiagnostics(`fn f() {
    match m::read() { Ok(_) => {} } //~ probable_error \`Err(_)\`
    let Ok(_) = m::read();
    match m::read() {} //~ unchecked_match
}`);
});

test("a presumed match is counted as such, and its finding names the error and the presumption", () => {
  const { matches, presumed, undecided, diagnostics } = reportOn(`
#[m::keep] fn f(on: bool) { match on { true => {} } match on { _ => {} } }
fn g(on: bool) { match on { _ => {} } }`);
  expect({ matches, presumed: presumed.length, undecided }).toEqual({ matches: 3, presumed: 2, undecided: [] });
  expect(diagnostics).toMatchObject([
    { cause: "E0004", severity: "warning", message: expect.stringContaining("presuming that `#[m::keep]` leaves") },
  ]);
});

test("its fix is offered, but never applied unasked", () => {
  const text = "fn f() { match m::read() { Ok(_) => {} } }";
  const { analysis, path } = analyse(text);
  const at = text.indexOf("m::read");
  expect(analysis.actions(path, { start: at, end: at })[0].title).toMatch(/^Add missing arms/);
  expect(analysis.fixAll(path, { unsafe: true })).toEqual([]);
});

test("the hover says what is presumed", () => {
  expect(hoverText("#[m::keep] fn f(on: bool) { $0match on { _ => {} } }")).toMatch(/presumes that `#\[m::keep\]`/);
});

test("a derive's helper is no macro, although a macro of its name is imported", () => {
  checkDiagnostics(`
mod log { macro_rules! error { () => {} } pub(crate) use error; }
use log::error;
#[derive(thiserror::Error)] #[error("failed")] enum Failure { Missing, Corrupt }
fn f(failure: Failure) { match failure { Failure::Missing => {} } } //~ E0004`);
});

test("the error of a conversion to a standard type is not presumed to have values", () => {
  checkDiagnostics(`fn f(s: &str, n: u32) {
    match s.parse::<std::ffi::OsString>() { Ok(_) => {} }
    match Box::<str>::try_from(s) { Ok(_) => {} } //~ unchecked_match
    let shared: Result<std::rc::Rc<str>, _> = s.try_into();
    match shared { Ok(_) => {} } //~ unchecked_match
    match u8::try_from(n) { Ok(_) => {} } //~ E0004
    match u8::try_from(m::read()) { Ok(_) => {} } //~ probable_error
}`);
});

test("wasm_bindgen opens an enum of strings, and keeps one of numbers", () => {
  checkDiagnostics(`
#[wasm_bindgen] enum Light { On = "on", Off = "off" }
#[wasm_bindgen] enum Level { Low = 1, High = 2 }
fn f(light: Light, level: Level) {
    match light { Light::On | Light::Off => {} _ => {} } //~ unchecked_match
    match level { Level::Low | Level::High => {} _ => {} } //~ unreachable_patterns
}`);
});
