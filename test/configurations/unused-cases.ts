/** A package in which `//~` marks each line that `unused_in_configuration` reports. test/rustc holds it against rustc. */
import { packageOf } from "./packages";

const A = `#[cfg(feature = "a")]`;
const B = `#[cfg(feature = "b")]`;
const UNUSED = "//~ unused_in_configuration";

const LIBRARY = `
pub mod parts {
    pub struct X;
    pub struct Y;
    pub const N: u8 = 1;
    pub fn run() {}
    pub trait Go { fn go(&self) {} }
    impl Go for u8 {}
}
macro_rules! make_x { () => { X }; }

pub mod item {
    use crate::parts::X; ${UNUSED}
    ${A} pub fn f(_: X) {}
}
pub mod list {
    use crate::parts::{
        X,
        Y as Z, ${UNUSED}
    };
    pub struct S { pub x: X, ${B} pub z: Z }
}
pub mod statement {
    use crate::parts::run; ${UNUSED}
    pub fn f() { ${A} run(); println!("{}", 1); }
}
pub mod switched_off {
    ${B} use crate::parts::X; ${UNUSED}
    #[cfg(all(feature = "a", feature = "b"))] pub fn f(_: X) {}
}
pub mod method {
    use crate::parts::Go as _; ${UNUSED}
    ${A} pub fn f() { 1u8.go() }
}
pub mod in_block {
    pub fn f() {
        use crate::parts::run; ${UNUSED}
        ${B} run();
    }
}
pub mod variables {
    pub fn parameter(n: u8) { ${A} println!("{n}"); } ${UNUSED}
    pub fn local() -> u8 {
        let n = 1; ${UNUSED}
        match 0 { ${B} 0 => n, _ => 0 }
    }
    pub fn either_way(n: u8) { ${A} println!("{n}"); #[cfg(not(feature = "a"))] let _ = n; }
    pub fn in_format(width: usize) { ${A} let _ = width; println!("{:width$}", 1); }
    pub fn in_macro(n: u8) -> u8 { macro_rules! get { () => { n }; } ${A} let _ = n; get!() }
    pub fn spared(_n: u8) { ${A} let _ = _n; }
    pub fn gated(${A} n: u8) { ${A} let _ = n; }
    #[cfg_attr(not(feature = "a"), allow(unused_variables))]
    pub fn allowed(n: u8) { ${A} let _ = n; }
}

pub mod called_method {
    use crate::parts::Go;
    ${A} pub fn f(_: &dyn Go) {}
    pub fn g() { 1u8.go() }
}
pub mod standard_trait {
    use std::fmt::Write;
    ${A} pub fn f(_: &dyn Write) {}
    pub fn g(text: &mut String) { let _ = write!(text, "x"); }
}
pub mod written_by_macro {
    use crate::parts::X;
    ${A} pub fn f(_: X) {}
    pub fn g() { let _ = make_x!(); }
}
pub mod format_string {
    use crate::parts::N;
    ${A} pub const M: u8 = N;
    pub fn g() { println!("{N}"); }
}
pub mod reexport {
    pub use crate::parts::X;
    ${A} pub fn f(_: X) {}
}
pub mod implied {
    #[cfg(feature = "c")] use crate::parts::X;
    #[cfg(all(feature = "a", feature = "c"))] pub fn f(_: X) {}
}
pub mod allowed {
    #[allow(unused)] use crate::parts::X;
    ${A} pub fn f(_: X) {}
}
pub mod parent;
`;

export const UNUSED_PACKAGE = packageOf(LIBRARY, `[features]\ndefault = ["a"]\na = []\nb = []\nc = ["a"]\n`, {
  "src/parent.rs": `use crate::parts::X;\nuse crate::parts::Y; ${UNUSED}
    ${A} pub fn f(_: X, _: Y) {}\n#[cfg(not(feature = "a"))] pub mod child;`,
  "src/parent/child.rs": "use super::*;\npub fn g(_: X) {}",
});

export const SETTINGS = { lints: [{ name: "unused_in_configuration", level: "warn" as const }] };
