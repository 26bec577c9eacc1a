/**
 * Cases in which a name is declared under a `cfg`. Many have a look-alike: something else that supplies the name, always
 * or under a `cfg` of its own, so that the code is sound where the declaration is missing.
 */
import type { Case, CaseWriter, Writer } from "./writer";

interface Gates {
  /** On the declaration. */
  readonly declared: string;
  /** On the use. It is often that of the declaration. */
  readonly used: string;
  /** On a look-alike that the owner writes, and on one that the user writes. */
  readonly other: string;
  readonly local: string;
}

function gated(write: (gates: Gates, user: Writer) => Case): CaseWriter {
  return (user, owner) => {
    const predicate = owner.contingentPredicate();
    const [declared, opposite] = [`#[cfg(${predicate})] `, `#[cfg(not(${predicate}))] `];
    const { dice } = user;
    const used = user === owner && dice.chance(30) ? declared : user.gate(60);
    const other = dice.pick(["", opposite, `#[cfg(${owner.contingentPredicate()})] `]);
    return write({ declared, used, other, local: user === owner ? other : user.gate(60) }, user);
  };
}

/** A declaration with the gate before it, and a statement that uses it. */
const plain = (declaration: string, statement: string, params = "") =>
  gated(({ declared, used }) => ({ types: declared + declaration, params, body: used + statement }));

/** The same, with a declaration behind a glob as well. */
const behindGlob = (declaration: string, statement: string) =>
  gated(({ declared, used, other }) => ({
    types: `${declared}${declaration}\npub mod spare { ${declaration} }\n${other}pub use self::spare::*;`,
    body: used + statement,
  }));

/** A declaration, and an item that uses it. */
const inItem = (declaration: string, item: string) =>
  gated(({ declared, used }) => ({ types: declared + declaration, items: used + item, body: "" }));

export const IMPORTS: CaseWriter[] = [
  inItem("pub mod m { pub fn run() {} }", "use self::m::run;"),
  inItem("pub mod m { pub mod n { pub fn run() {} } }", "pub use self::m::n::run;"),
  inItem("pub struct S;", "use self::S as T;"),
  gated(({ declared, used }) => ({
    types: `pub mod m { ${declared}pub struct A; pub struct B; }`,
    items: `${used}pub use self::m::{A, B};`,
    body: "",
  })),
  gated(({ declared, used }) => ({
    types: `pub enum E { A, ${declared}B }`,
    items: `${used}pub use self::E::B;`,
    body: "",
  })),
  gated(({ declared, used, other }) => ({
    types: `pub mod spare { pub struct A; }\npub mod m { ${declared}pub struct A; ${other}pub use super::spare::*; }`,
    items: `${used}pub use self::m::A;`,
    body: "",
  })),
  // An import needs only one of the namespaces.
  gated(({ declared, used, other }) => ({
    types: `pub mod m { ${declared}pub mod both {} ${other}pub fn both() {} }`,
    items: `${used}pub use self::m::both;`,
    body: "",
  })),
  gated(({ used }, user) => ({
    types: "",
    items: `${user.gate(100)}macro_rules! m { () => {} }\n${user.gate(100)}macro_rules! m { () => {} }`,
    body: `${used}m!();`,
  })),
  gated(({ used }, user) => ({
    types: "",
    items: `${user.gate(100)}macro_rules! line { () => { 0 } }`,
    body: `${used}let _ = line!();`,
  })),
  gated(({ used }, user) => ({
    types: "",
    items: `${user.gate(100)}use core::clone::Clone as Twin;\n${used}#[derive(Twin)] pub struct S;`,
    body: "",
  })),
];

/** These need nothing of the standard library, so they can be checked for any platform. */
export const PATHS: CaseWriter[] = [
  plain("pub fn run() {}", "run();"),
  plain("pub const N: usize = 1;", "let _: [u8; N];"),
  plain("pub struct S;", "let _: &S;"),
  plain("pub mod m { pub fn run() {} }", "m::run();"),
  plain("pub struct S { pub n: u8 }", "let _ = S { n: 0 };"),
  plain("pub trait T {}", "let _: &dyn T;"),
  inItem("pub trait T {}", "pub fn g<X: T>(_: X) {}"),
  inItem("pub struct S;", "pub struct Holder { pub s: S }"),
  behindGlob("pub fn run() {}", "run();"),
  behindGlob("pub struct S;", "let _: S;"),
  behindGlob("pub mod m { pub fn run() {} }", "m::run();"),
  gated(({ declared, used }) => ({
    types: `pub mod m { pub struct S(pub u8); }\n${declared}pub use self::m::S;`,
    params: "s: m::S",
    body: `${used}let S(_) = s;`,
  })),
  gated(({ declared, used, local }) => ({
    types: `${declared}pub fn value() {}`,
    body: `${local}let value = 0u8;\n    ${used}let _ = value;`,
  })),
  gated(({ used, local }) => ({ types: "", params: `${local}value: u8`, body: `${used}let _ = value;` })),
  gated(({ declared, used, other }) => ({
    types: `pub mod m { pub struct S(pub u8); }\n${declared}pub use self::m::S;\n${other}pub use self::spare::*;\npub mod spare { pub struct S {} }`,
    params: "s: m::S",
    body: `${used}let S(_) = s;`,
  })),
  gated(({ declared, used, other }) => ({
    types: `${declared}pub fn run() {}\n${other}pub mod run {}`,
    body: `${used}run();`,
  })),
  gated(({ declared, used }) => ({
    types: `pub trait T { ${declared}fn run() {} }\nimpl T for u8 {}`,
    body: `${used}<u8 as T>::run();`,
  })),
  gated(({ declared, used }) => ({
    types: `pub trait T { ${declared}type Out; }`,
    items: `${used}pub fn g<X: T>(_: <X as T>::Out) {}`,
    body: "",
  })),
  inItem("pub struct X;", "pub fn g<X>(_: X) {}"),
  plain("pub struct u8;", "let _: u8;"),
  gated(({ declared, used, other }) => ({
    types: `macro_rules! write { () => { pub fn run() {} } }\n${declared}write!();\npub mod spare { pub fn run() {} }\n${other}pub use self::spare::*;`,
    body: `${used}run();`,
  })),
];

const DEREF = "impl core::ops::Deref for S { type Target = Inner; fn deref(&self) -> &Inner { &Inner { n: 0 } } }";
const INNER = "pub struct Inner { pub n: u8 }\nimpl Inner { pub fn run(&self) {} }";

/** `declare` is given the gates of the member and of its look-alike. */
const member = (declare: (declared: string, other: string) => string, params: string, statement: string) =>
  gated(({ declared, used, other }) => ({ types: declare(declared, other), params, body: used + statement }));

const withMethod = (gate: string) => `pub struct S;\nimpl S { ${gate}pub fn run(&self) {} }`;
const withField = (gate: string) => `pub struct S { pub m: u8, ${gate}pub n: u8 }`;
const withTrait = (gate: string) => `pub trait T { fn run(&self) {} }\n${gate}impl T for S {}`;

/** One bound has the item under a gate, and the other may have it everywhere else. */
const throughParameter =
  (item: string, statement: string): CaseWriter =>
  (user, owner) => {
    const predicate = owner.contingentPredicate();
    const lookAlike = user.dice.chance(30) ? `#[cfg(not(${predicate}))] ${item}` : "";
    return {
      types: `pub trait T { #[cfg(${predicate})] ${item} }\npub trait U { ${lookAlike} }`,
      items: `${user.gate(60)}pub fn g<X: T + U>() { ${statement} }`,
      body: "",
    };
  };

/** For types of the standard library, which only the trait's own crate can give it. */
const EXTENSIONS: CaseWriter[] = [
  ["u8", "u16"],
  ["str", "char"],
  ["Vec<u8>", "Option<u8>"],
].map(([type, another]) =>
  gated(({ used }, user) => ({
    types: "",
    items: `pub trait T { fn run(&self) {} }\nimpl T for ${another} {}\n#[cfg(${user.contingentPredicate()})] impl T for ${type} {}`,
    params: `x: &${type}`,
    body: `${used}x.run();`,
  })),
);

/** Only the crate of a type is asked whether it has a standard trait. */
const STANDARD_TRAITS: CaseWriter[] = [
  ["#[cfg_attr(P, derive(Default))] pub struct S;", "", "S::default();"],
  ["#[cfg_attr(P, derive(Clone))] pub struct S;", "s: S", "s.clone();"],
  ["#[cfg_attr(P, derive(Clone))] pub struct S;", "s: &S", "s.clone();"],
  ["pub struct S;\n#[cfg(P)] impl Default for S { fn default() -> S { S } }", "", "S::default();"],
  ["pub struct S;\n#[cfg(P)] impl From<u8> for S { fn from(_: u8) -> S { S } }", "", "S::from(S);"],
  [
    "pub struct S;\n#[cfg(P)] impl Iterator for S { type Item = u8; fn next(&mut self) -> Option<u8> { None } }",
    "s: S",
    "s.count();",
  ],
].map(([declaration, params, statement]) => (user) => ({
  types: "",
  items: declaration.replace("(P", `(${user.contingentPredicate()}`),
  params,
  body: user.gate(60) + statement,
}));

export const MEMBERS: CaseWriter[] = [
  ...EXTENSIONS,
  ...STANDARD_TRAITS,
  throughParameter("fn run() {}", "X::run();"),
  throughParameter("type Out;", "let _: X::Out;"),
  member((gate) => `pub trait T { ${gate}fn run(&self) {} }\nimpl T for u8 {}`, "", "T::run(&0u8);"),
  member(withMethod, "", "let _ = <S>::run;"),
  member(withMethod, "s: &S", "s.run();"),
  member(withMethod, "", "let _ = S::run;"),
  member((gate) => `pub struct S;\n${gate}impl S { pub const N: u8 = 0; }`, "", "let _ = S::N;"),
  member((gate) => `pub struct S;\n${withTrait(gate)}`, "s: S", "s.run();"),
  member((gate) => `pub trait T { ${gate}fn run(&self) {} }`, "t: &dyn T", "t.run();"),
  member((gate) => `pub trait T { ${gate}fn run(&self) {} }`, "t: impl T", "t.run();"),
  member((gate, other) => `${withMethod(gate)}\n${withTrait(other)}`, "s: &S", "s.run();"),
  member((gate, other) => `${withMethod(gate)}\n${INNER}\n${other}${DEREF}`, "s: &S", "s.run();"),
  member((gate) => `#[derive(Clone)] pub struct S;\nimpl S { ${gate}pub fn clone(&self) {} }`, "s: S", "s.clone();"),
  member((gate) => `pub enum E { A, ${gate}B }`, "", "let _ = E::B;"),
  member((gate) => `pub enum E { A { ${gate}n: u8 } }`, "", "let _ = E::A { n: 0 };"),
  member(withField, "s: &S", "let _ = s.n;"),
  member((gate, other) => `${withField(gate)}\n${INNER}\n${other}${DEREF}`, "s: &S", "let _ = s.n;"),
  member(withField, "s: S", "let _ = S { m: 0, ..s };"),
  member(withField, "s: S", "let S { n: _, .. } = s;"),
  gated(({ declared, used }) => ({ types: withField(declared), body: `let _ = S { m: 0, ${used}n: 0 };` })),
  gated(({ declared, used }) => ({
    types: withField(declared),
    params: "s: S",
    body: `let S { m: _, ${used}n: _ } = s;`,
  })),
  gated(({ declared, used }, { dice }) => ({
    types: `pub trait T { ${declared}fn run(&self)${dice.pick([";", ";", " {}"])} }`,
    items: `pub struct S;\nimpl T for S { ${used}fn run(&self) {} }`,
    body: "",
  })),
  gated(({ used, local }) => ({
    types: "pub mod m { pub trait T { fn run(&self) {} }\npub struct S; impl T for S {} }",
    items: `${local}use self::m::T as _;`,
    params: "s: m::S",
    body: `${used}s.run();`,
  })),
  plain("pub const N: u8 = 0;", `let _ = format!("{N}");`),
];

/** The crate is `no_std` in some configurations, has `extern crate`s in some, and an optional dependency `c`. */
export const CRATES: CaseWriter[] = [
  ...[
    "let _: std::cell::Cell<u8>;",
    "let _: core::cell::Cell<u8>;",
    "let _: alloc::vec::Vec<u8>;",
    "let _: Vec<u8>;",
    "let _ = String::new();",
    "let _: Option<u8>;",
    "let _ = 1u8.to_string();",
    "let _ = 2f64.sqrt();",
    "let _ = 2f64.abs();",
    "let _ = f64::sqrt(2.0);",
    "let _ = [1u8].to_vec();",
    "let _ = <[u8]>::to_vec;",
    `let _ = "a".to_uppercase();`,
    `let _ = "a".trim();`,
    "c::run();",
  ].map((statement) => gated(({ used }) => ({ types: "", body: used + statement }))),
  ...["cell", "mem"].map((module) =>
    gated(({ declared, used }) => ({
      types: `use core::${module}::*;\n${declared}pub struct Cell<T>(T);`,
      body: `${used}let _: Cell<u8>;`,
    })),
  ),
  gated(({ used, local }) => ({ types: `${local}pub struct Box<T>(T);`, body: `${used}let _: Box<u8>;` })),
  gated(({ used, local }) => ({ types: `${local}mod c { pub fn run() {} }`, body: `${used}c::run();` })),
  gated(({ used, local }) => ({ types: `${local}use core as std;`, body: `${used}let _: std::cell::Cell<u8>;` })),
];

/** rustc goes no further after a crate that it cannot find. The optional dependency is `c`. */
export const EXTERN_CRATES: CaseWriter[] = ["c", "c as other", "core as c", "alloc"].map((written) =>
  gated(({ used }) => ({ types: `${used}extern crate ${written};`, body: "" })),
);

/** Each is in `std.rs`, which stands for the standard library of the other platforms. */
export const PLATFORM_PARTS: CaseWriter[] = [
  "unix::ffi::OsStrExt",
  "windows::ffi::OsStrExt",
  "linux::fs::MetadataExt",
  "fd::AsRawFd",
  "raw::c_int",
  "unix",
].map((path) => (user) => ({ types: `${user.gate(85)}use std::os::${path};`, body: "" }));

/** rustc gives no lint after an error, so these have nothing else. */
export const UNSAFE_CODE: CaseWriter[] = ["deny", "forbid", "warn"].map((level) => (user) => {
  const allowance =
    level === "deny" && user.dice.chance(50) ? `#[cfg_attr(${user.predicate()}, allow(unsafe_code))] ` : "";
  return {
    types: `#![cfg_attr(${user.contingentPredicate()}, ${level}(unsafe_code))]`,
    items: `${allowance}pub fn g() { ${user.gate(70)}unsafe {} }`,
    body: "",
  };
});

export const CLASHES: CaseWriter[] = [
  ["pub fn run() {}", "pub fn run() {}"],
  ["pub use self::one::S;", "pub use self::two::S;"],
  ["pub use self::one::S;", "pub struct S;"],
  ["pub mod run {}", "pub fn run() {}"],
  ["pub use self::one::*;", "pub struct S;"],
  ["extern crate core as S;", "extern crate self as S;"],
  ["extern crate core as S;", "pub use self::one::S;"],
  ["pub struct S;", "extern crate core as S;"],
  ["extern crate core as run;", "pub fn run() {}"],
].map(([first, second]) =>
  gated(({ declared, other }) => ({
    types: `pub mod one { pub struct S; }\npub mod two { pub struct S; }\n${declared}${first}\n${other}${second}`,
    body: "",
  })),
);
