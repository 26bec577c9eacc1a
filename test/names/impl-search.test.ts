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
