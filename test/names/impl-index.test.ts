import { test } from "vitest";
import { checkDiagnostics } from "../support/analysis";

const manifest = { "Cargo.toml": '[package]\nname = "app"\nedition = "2021"' };

/** `Wide::get` gives a `bool` wherever it is written. Missing it, we would take the `u8` of the type behind `Deref`. */
const withImpl = (written) => ({
  "src/lib.rs": `
#[macro_use] mod other;
pub struct Narrow;
impl Narrow { pub fn get(&self) -> u8 { 0 } }
pub struct Wide(Narrow);
impl std::ops::Deref for Wide { type Target = Narrow; fn deref(&self) -> &Narrow { &self.0 } }
fn f(wide: Wide) { match wide.get() {} } //~ E0004 \`true\` \`false\``,
  "src/other.rs": written,
  ...manifest,
});

const GET = "pub fn get(&self) -> bool { true }";

test.each([
  ["under a renamed import", `use crate::Wide as Other;\nimpl Other { ${GET} }`],
  ["in the body of a function", `fn setup() { if true { impl crate::Wide { ${GET} } } }`],
  [
    "in the body of a method",
    `struct S;\nimpl S { fn setup(_: impl Sized) { use crate::Wide as W; impl W { ${GET} } } }`,
  ],
  ["in an anonymous constant", `const _: () = { use crate::Wide; impl Wide { ${GET} } };`],
  [
    "by a macro in an anonymous constant",
    `macro_rules! m { ($t:ty) => { impl $t { ${GET} } } }\nconst _: () = { m!(crate::Wide); };`,
  ],
  ["by a macro that is not passed the name", `macro_rules! m { () => { impl crate::Wide { ${GET} } } }\nm!();`],
  [
    "by a macro that another calls",
    `macro_rules! m { () => { impl crate::Wide { ${GET} } } }\nmacro_rules! n { () => { m!(); } }\nn!();`,
  ],
])("an impl is found that is written %s", (_, written) => {
  checkDiagnostics(withImpl(written));
});

test("the modules of an included file lie beside it", () => {
  checkDiagnostics({
    "src/lib.rs": 'include!("inc/i.rs");\nfn f(e: z::E) { match e {} } //~ E0004 `E::Near`',
    "src/inc/i.rs": "pub mod z;",
    "src/inc/z.rs": "pub enum E { Near }",
    "src/z.rs": "pub enum E { Far }",
    ...manifest,
  });
});

test("no other method is taken where a procedural macro may have written one that comes first", () => {
  const source = (attribute, beside) => `
pub struct Narrow;
impl Narrow { pub fn get(&self) -> bool { true } }
${attribute} pub struct Wide(Narrow);
impl std::ops::Deref for Wide { type Target = Narrow; fn deref(&self) -> &Narrow { &self.0 } }
${beside}
fn f(wide: Wide) { match wide.get() {} }`;
  checkDiagnostics(`${source("#[derive(Clone, serde::Serialize)]", "")} //~ E0004`);
  checkDiagnostics(`${source("#[derive(m::Getters)]", "")} //~ unchecked_match`);
  checkDiagnostics(`${source("", "m::getters!(Wide);")} //~ unchecked_match`);
  checkDiagnostics(`${source("", "impl Wide { m::getters!(); }")} //~ unchecked_match`);
  const byMacro = `trait Get { fn get(&self) -> u8; }
macro_rules! get { () => { impl Get for Wide { fn get(&self) -> u8 { 0 } } } }
get!();`;
  checkDiagnostics(`${source("", byMacro)} //~ E0004 \`0_u8..=u8::MAX\``);
});

test("an impl in the body that uses it is found", () => {
  checkDiagnostics(`
struct Flag;
fn f(flag: Flag) {
    impl Flag { fn get(&self) -> bool { true } }
    match flag.get() {} //~ E0004
}`);
});

test("a constant is made with `NonZero`, in an impl that a macro writes", () => {
  checkDiagnostics(`
#[derive(PartialEq)] struct Status(std::num::NonZeroU16);
macro_rules! codes { ($($name:ident $n:expr;)*) => { impl Status {
    $(const $name: Status = Status(unsafe { std::num::NonZeroU16::new_unchecked($n) });)*
} } }
codes! { OK 200; FINE 200; GONE 410; }
fn f(status: Status) {
    match status { Status::OK | Status::GONE => {} Status::FINE => {} _ => {} } //~ unreachable_patterns
}`);
});
