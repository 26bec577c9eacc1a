// Sources that are extreme in one direction. Each takes its size, which is 10,000 in a full run.

const times = (count, make, separator = "\n") => Array.from({ length: count }, (_, i) => make(i)).join(separator);
const nested = (count, open, middle, close) => open.repeat(count) + middle + close.repeat(count);
const inFunction = (body) => `pub fn f(a: u8, b: bool, o: Option<u8>) {\n${body}\n}`;
const matchOn = (type, arms = "0 => {}") => `pub fn f(x: ${type}) { match x { ${arms} } }`;
const missingFrom = (scrutinee) => `match ${scrutinee} { 0 => {} }`;

/** A mistake to put after any of them: it must still be found. */
export const PLANTED = "\npub fn planted(x: bool) { match x { true => {} } }\n";

/** Real code has these, so the match at the end of each must be found wanting. */
export const LONG = {
  operators: (n) => inFunction(`let x = a${" + a".repeat(n)}; ${missingFrom("x")}`),
  "operators on literals": (n) => inFunction(`let x = 1${" + 1".repeat(n)} + 1u32; ${missingFrom("x")}`),
  "operators on floats": (n) => inFunction(`let x = 0.5${" * 0.1".repeat(n)}; ${missingFrom("x as u8")}`),
  "operators in a constant": (n) => `const C: u32 = 0${" + 1".repeat(n)};\n${matchOn("u32", "C => {}")}`,
  "checked operators": (n) => `#[overflow_checks(on)]\n${inFunction(missingFrom(`a${" / 2".repeat(n)}`))}`,
  casts: (n) => inFunction(missingFrom(`a${" as u8".repeat(n)}`)),
  "method calls": (n) => inFunction(missingFrom(`a${".wrapping_add(1)".repeat(n)}`)),
  "calls with closures": (n) => inFunction(missingFrom(`o${".map(|v| v)".repeat(n)}.unwrap()`)),
  fields: (n) => `pub struct S { s: Box<S>, n: u8 }\npub fn f(s: S) { ${missingFrom(`s${".s".repeat(n)}.n`)} }`,
  "else if": (n) =>
    inFunction(`let x = ${times(n, (i) => `if a == ${i % 256} { a } else`)} { a }; ${missingFrom("x")}`),
  "else if let": (n) => inFunction(`let x = ${"if let Some(v) = o { v } else\n".repeat(n)} { a }; ${missingFrom("x")}`),
  conjunctions: (n) => inFunction(`if b${" && a < 9 && b".repeat(n / 2)} { ${missingFrom("a")} }`),
  "conjunctions of lets": (n) =>
    inFunction(`if let Some(v) = o${"\n&& let Some(v) = Some(v)".repeat(n)} { ${missingFrom("v")} }`),
  lets: (n) => inFunction(`let v0 = a;\n${times(n, (i) => `let v${i + 1} = v${i} ^ 1;`)}\n${missingFrom(`v${n}`)}`),
  "shadowing lets": (n) => inFunction(`let v = 1u32;\n${"let v = v + 1;\n".repeat(n)}${missingFrom("v")}`),
  "lets of open type": (n) => inFunction(`let v = 1;\n${"let v = v + 1;\n".repeat(n)}${missingFrom("v")}`),
  assignments: (n) => inFunction(`let mut v = 0u32;\n${"if b { v += 1; }\n".repeat(n)}${missingFrom("v")}`),
  "matches in one body": (n) =>
    inFunction(`${"let a = match o { Some(v) => v, None => a };\n".repeat(n)}${missingFrom("a")}`),
  "mistakes in one body": (n) => inFunction(times(n, () => missingFrom("a"))),
  "mistakes on one line": (n) => times(n, (i) => `fn f${i}(a: u8) { ${missingFrom("a")} }`, " "),
  alternatives: (n) => matchOn("u32", `${times(n, (i) => i * 2, " | ")} => {}`),
  "repeated arms": (n) => matchOn("u8", "0 => {}\n".repeat(n)),
  "missing variants": (n) => `pub enum E { ${times(n, (i) => `V${i},`)} }\n${matchOn("E", "E::V0 => {}")}`,
  "a wide tuple": (n) => matchOn(`(${"bool, ".repeat(n / 10)})`, `(${"true, ".repeat(n / 10)}) => {}`),
  "a huge array type": () => matchOn("[bool; 4_000_000_000]", "[true, ..] => {}"),
  "generated functions": (n) =>
    `${times(n * 4, (i) => `pub fn g${i}(x: Option<u32>) -> u32 { match x { Some(n) => n + 1, None => ${i} } }`)}\n${matchOn("u8")}`,
  "a generated table": (n) =>
    `pub static T: &[(u32, f32)] = &[${times(n * 20, (i) => `(${i}, 0.${i}),`)}];\n${matchOn("u8")}`,
  "generated impls": (n) =>
    `pub struct S; pub trait T<A> { fn m(&self, a: A) -> u8; }\n${times(n, (i) => `pub struct A${i}; impl T<A${i}> for S { fn m(&self, _: A${i}) -> u8 { 0 } }`)}\n${inFunction(missingFrom("S.m(A1)"))}`,
  "macro calls": (n) =>
    `macro_rules! m { ($n:ident) => { pub struct $n; } }\n${times(n, (i) => `m!(S${i});`)}\n${matchOn("u8")}`,
  "macro arguments": (n) =>
    `macro_rules! m { ($($e:expr),*) => { [$($e),*] } }\n${inFunction(missingFrom(`m!(a${", a".repeat(n)})[0]`))}`,
  globs: (n) =>
    `${times(n / 2, (i) => `mod m${i} { pub enum E${i} { A, B } } use m${i}::*;`)}\n${matchOn("E1", "E1::A => {}")}`,
  "an integer's digits": (n) => inFunction(`let _ = ${"9".repeat(n * 10)}; ${missingFrom("a")}`),
  "a float's digits": (n) => inFunction(`let _ = 0.${"123456789_".repeat(n)}1f32; ${missingFrom("a")}`),
  "a float's exponent": (n) =>
    inFunction(`let _ = (1e${"9".repeat(n * 10)}, 1e-999999999, 0x1p999999999); ${missingFrom("a")}`),
  "huge shifts and powers": () =>
    `const A: u128 = 1 << 4_000_000_000u32; const B: u128 = 7u128.pow(4_000_000_000);\n${matchOn("u8")}`,
  spaces: (n) => inFunction(`${" ".repeat(n * 200)}match a {${" ".repeat(n * 200)}0 => {} }`),
  "empty lines": (n) => `${"\n".repeat(n * 200)}${inFunction(`${"\n".repeat(n * 200)}${missingFrom("a")}`)}`,
  "a string": (n) => matchOn("&str", `"${"a\\n".repeat(n * 150)}" => {}`),
  "a byte string": (n) => matchOn("&[u8]", `b"${"a".repeat(n)}" => {}`),
  comments: (n) => `${"/// match\n".repeat(n * 10)}${nested(n, "/*", "", "*/")}\n${matchOn("u8")}`,
  attributes: (n) => `${"#[allow(unused)]\n".repeat(n)}${matchOn("u8")}`,
};

const PIGEONS = 11;
const HOLES = PIGEONS - 1;
const flags = (value, wanted) => `(${times(PIGEONS * HOLES, (i) => (wanted(i) ? value : "_"), ", ")}) => {}`;
const sharedHoles = times(HOLES, (hole) =>
  times(PIGEONS, (a) => times(a, (b) => flags(true, (i) => i === a * HOLES + hole || i === b * HOLES + hole))),
);
const homeless = times(PIGEONS, (pigeon) => flags(false, (i) => Math.floor(i / HOLES) === pigeon));

const bomb = (twice) => `macro_rules! m { () => { ${twice} } }\n`;
const finiteBomb = (last, twice) => `macro_rules! m { () => { ${last} }; (x $($t:tt)*) => { ${twice} } }\n`;
const FUSE = "x ".repeat(60);

/** Each of these must end in an `analysis_limit` that names the limit. */
export const PAST_A_LIMIT = {
  "nesting depth": {
    blocks: (n) => inFunction(nested(n, "{", missingFrom("a"), "}")),
    matches: (n) => inFunction(nested(n, "match a { _ => ", "{}", "}")),
    closures: (n) => inFunction(`let _ = ${"|| ".repeat(n)}1.5;`),
    "assignments to the right": (n) => inFunction(`${"a = ".repeat(n)}256;`),
    types: (n) => matchOn(nested(n, "Option<", "u8", ">"), "None => {}"),
    references: (n) => matchOn(`${"& ".repeat(n)}u8`),
    patterns: (n) => matchOn("u8", `${nested(n, "Some(", "_", ")")} => {}`),
    modules: (n) => nested(n, "mod m {", matchOn("u8"), "}"),
    imports: (n) => `use ${nested(n, "a::{", "b", "}")};`,
  },
  // The rest of the file is given up, so the mistake is planted ahead of these.
  "broken code": {
    "broken functions": (n) => PLANTED + times(n * 10, (i) => `fn g${i}(a: u8) { if a == `),
    "stray closers": (n) => PLANTED + "}\n".repeat(n * 10),
  },
  "pattern work": {
    pigeonholes: () => matchOn(`(${"bool, ".repeat(PIGEONS * HOLES)})`, `${homeless}\n${sharedHoles}`),
  },
  macro: {
    "endless items": () => `${bomb("m!(); m!();")}m!();`,
    "endless members": () =>
      `${bomb("m!(); m!();")}pub struct S; impl S { m!(); }\n${inFunction(missingFrom("S.g()"))}`,
    "doubling items": () => `${finiteBomb("", "m!($($t)*); m!($($t)*);")}m!(${FUSE});`,
    "doubling modules": () => `${finiteBomb("", "mod a { m!($($t)*); } mod b { m!($($t)*); }")}m!(${FUSE});`,
    "doubling calls around a match": () =>
      `macro_rules! m { ($e:expr) => { (m!($e), m!($e)) } }\n${inFunction(`m!(${missingFrom("a")});`)}`,
    "doubling functions": () => `${finiteBomb("", "fn a() { m!($($t)*); } fn b() { m!($($t)*); }")}m!(${FUSE});`,
    "doubling input": () => "macro_rules! m { ($($t:tt)*) => { m!($($t)* $($t)*); } }\nm!(x);",
  },
  constant: {
    "an endless loop": () => `const C: u8 = loop {};\n${matchOn("u8", "C => {}")}`,
    "doubling calls": () =>
      `const fn g(n: u8) -> u8 { if n == 0 { 0 } else { g(n - 1) | g(n - 1) } }\nconst C: u8 = g(30);\n${matchOn("u8", "C => {}")}`,
    "a huge array": () => `const C: &[u8] = &[0; 4_000_000_000];\n${matchOn("&[u8]", "C => {}")}`,
  },
};

const chain = (count, first, next, last) => `${first}\n${times(count, (i) => next(i + 1, i))}\n${last(count)}`;
const DOUBLINGS = 60;

/** These may be decided or not. They must end, and cost nothing else. */
export const TANGLED = {
  aliases: (n) =>
    chain(
      n,
      "type T0 = u8;",
      (i, j) => `type T${i} = T${j};`,
      (i) => matchOn(`T${i}`),
    ),
  "re-exports": (n) =>
    chain(
      n,
      "mod m0 { pub type T = u8; }",
      (i, j) => `mod m${i} { pub use crate::m${j}::T; }`,
      (i) => matchOn(`m${i}::T`),
    ),
  "re-exported globs": (n) =>
    chain(
      n,
      "mod m0 { pub type T = u8; }",
      (i, j) => `mod m${i} { pub use crate::m${j}::*; }`,
      (i) => matchOn(`m${i}::T`),
    ),
  "globs of each other": (n) =>
    `${times(n / 10, (i) => `pub mod m${i} { pub use crate::*; pub enum E${i} { A, B } fn f(e: E0) { match e { E0::A => {} x => {} } } } pub use m${i}::*;`)}`,
  "a clique of globs": () =>
    `${times(40, (i) => `pub mod m${i} { ${times(40, (j) => `pub use crate::m${j}::*;`)} }`)}\nuse m0::*;\n${matchOn("u8", "x => {}")}`,
  constants: (n) =>
    chain(
      n,
      "const C0: u32 = 0;",
      (i, j) => `const C${i}: u32 = C${j} + 1;`,
      (i) => matchOn("u32", `C${i} => {}`),
    ),
  "constants from the last": (n) =>
    `${matchOn("u32", "C0 => {}")}\n${times(n, (i) => `const C${i}: u32 = C${i + 1} + 1;`)}\nconst C${n}: u32 = 0;`,
  structs: (n) =>
    chain(
      n,
      "pub enum S0 {}",
      (i, j) => `pub struct S${i}(pub S${j});`,
      (i) => matchOn(`Option<S${i}>`, "None => {}"),
    ),
  supertraits: (n) =>
    chain(
      n,
      "trait T0 { fn m(&self) -> u8; }",
      (i, j) => `trait T${i}: T${j} {}`,
      (i) => `fn f(x: impl T${i}) { ${missingFrom("x.m()")} }`,
    ),
  "a long path": (n) => `mod m { pub use crate::m; pub type T = u8; }\n${matchOn(`${"m::".repeat(n)}T`)}`,
  "growing types": (n) => inFunction(`${"let a = Some(a);\n".repeat(n)}match a { None => {} }`),
  "iterator adapters": (n) => inFunction(`match o.iter()${".map(|v| v)".repeat(n)}.next() { None => {} }`),
  "nested macro input": (n) =>
    `macro_rules! m { ($($t:tt)*) => { $($t)* } }\n${inFunction(`m!(${nested(n, "(", missingFrom("a"), ")")});`)}`,
  "nested macro calls": (n) =>
    `macro_rules! m { ($e:expr) => { $e } }\n${inFunction(missingFrom(nested(n, "m!(", "a", ")")))}`,
  "nested standard macros": (n) => inFunction(missingFrom(nested(n, "dbg!(", "a", ")"))),
  "nested repetitions": (n) => `macro_rules! m { (${nested(n, "$(", "$t:tt", ")*")}) => {} }\nm!(a b c);`,
  "ambiguous repetitions": () => `macro_rules! m { (${"$(a)* ".repeat(30)} b) => {} }\nm!(${"a ".repeat(60)});`,
  "nested conditions": (n) => `#[cfg(${nested(n, "not(", "unix", ")")})]\n${matchOn("u8")}`,
  "many conditions": () =>
    matchOn(
      "u8",
      times(200, (i) => `#[cfg(c${i})] ${i} => {}`),
    ),
  "doubling aliases": () =>
    chain(
      DOUBLINGS,
      "type T0 = bool;",
      (i, j) => `type T${i} = (T${j}, T${j});`,
      (i) => matchOn(`Option<T${i}>`, "None => {}"),
    ),
  "doubling generic aliases": () =>
    chain(
      DOUBLINGS,
      "type T0<A> = (A, A);",
      (i, j) => `type T${i}<A> = T${j}<T${j}<A>>;`,
      (i) => matchOn(`Option<T${i}<u8>>`, "None => {}"),
    ),
  "doubling structs": () =>
    chain(
      DOUBLINGS,
      "pub struct S0;",
      (i, j) => `pub struct S${i}(S${j}, S${j});`,
      (i) => matchOn(`Option<S${i}>`, "None => {}"),
    ),
  "doubling generic structs": () =>
    chain(
      DOUBLINGS,
      "pub struct S0<A>(A, A);",
      (i, j) => `pub struct S${i}<A>(S${j}<S${j}<A>>);`,
      (i) => matchOn(`Option<S${i}<u8>>`, "None => {}"),
    ),
  "doubling empty enums": () =>
    chain(
      DOUBLINGS,
      "pub enum E0 {}",
      (i, j) => `pub enum E${i} { A(E${j}), B(E${j}) }`,
      (i) => matchOn(`Option<E${i}>`, "None => {}"),
    ),
  "doubling associated types": () =>
    chain(
      DOUBLINGS,
      "trait T { type A; } struct S0; impl T for S0 { type A = u8; }",
      (i, j) => `struct S${i}; impl T for S${i} { type A = (<S${j} as T>::A, <S${j} as T>::A); }`,
      (i) => matchOn(`Option<<S${i} as T>::A>`, "None => {}"),
    ),
  "doubling lets": () => inFunction(`${"let a = (a, a);\n".repeat(DOUBLINGS)}match Some(a) { None => {} }`),
  "doubling calls of a generic": () =>
    `fn d<A>(a: A) -> (A, A) { loop {} }\n${inFunction(`match Some(${nested(DOUBLINGS, "d(", "a", ")")}) { None => {} }`)}`,
  "doubling constants": () =>
    chain(
      DOUBLINGS,
      "#[derive(PartialEq)] enum L { N, P(&'static L, &'static L) } const C0: L = L::N;",
      (i, j) => `const C${i}: L = L::P(&C${j}, &C${j});`,
      (i) => matchOn("L", `C${i} => {}`),
    ),
  "endless expressions": () => bomb("m!() + m!()") + inFunction(missingFrom("m!()")),
  "endless statements": () => bomb("m!(); m!();") + inFunction(`m!(); ${missingFrom("a")}`),
  "endless patterns": () => bomb("(m!(), m!())") + matchOn("u8", "m!() => {}"),
  "doubling expressions": () => finiteBomb("1", "m!($($t)*) + m!($($t)*)") + inFunction(missingFrom(`m!(${FUSE})`)),
  "overlapping ranges": (n) =>
    matchOn(
      "u32",
      times(n, (i) => `${i}..=${i + n} => {}`),
    ),
  "doubling macro types": () => finiteBomb("u8", "(m!($($t)*), m!($($t)*))") + matchOn(`m!(${FUSE})`, "(_, _) => {}"),
  "endless macro types": () => bomb("(m!(), m!())") + matchOn("m!()", "(_, _) => {}"),
  "doubling alternatives": () =>
    matchOn(`(${"bool, ".repeat(DOUBLINGS)})`, `(${"true | false, ".repeat(DOUBLINGS)}) if true => {}`),
  "doubling outputs": () =>
    `#[exhaustive_output] #[injective_output] pub fn f(a: u8, b: bool) -> u8 {\n${"let a = if b { a } else { a };\n".repeat(DOUBLINGS)}a }`,
  "outputs of a long chain": (n) =>
    `#[exhaustive_output] pub fn f(a: u8) -> bool { ${"if a == 0 { true } else ".repeat(n)} { true } }`,
  "generic recursion": () => `pub struct S<A>(A, S<(A, A)>);\n${matchOn("Option<S<u8>>", "None => {}")}`,
  "endless recursion of a constant": () =>
    `const fn g(n: u8) -> u8 { g(n) }\nconst C: u8 = g(0);\n${matchOn("u8", "C => {}")}`,
  "generic recursion of a constant": () =>
    `struct S<A>(A); impl<A> S<A> { const C: u8 = S::<(A, A)>::C + S::<[A; 1]>::C; }\n${matchOn("u8", "S::<u8>::C => {}")}`,
  "control characters": (n) => "\0\x1b\\`\n".repeat(n * 10),
  "one error in a long body": (n) => inFunction(`${"let v = a + 1;\n".repeat(n)}let = ;`),
  "errors all through a body": (n) => inFunction("let = match ;\n".repeat(n)),
  "endless constants": (n) => times(n / 400, (i) => `const C${i}: u8 = loop {}; const D${i}: u8 = C${i} + 1;`),
  "a cycle of aliases": () => `type A = (B, B); type B = Option<A>;\n${matchOn("B", "None => {}")}`,
  "a cycle of imports": () => `use a::T; mod a { pub use crate::b::T; } mod b { pub use crate::T; }\n${matchOn("T")}`,
  "a cycle of constants": () => `const A: u8 = B; const B: u8 = A;\n${matchOn("u8", "A => {}")}`,
  "a cycle of lengths": () =>
    `const N: usize = A.len(); const A: [u8; N] = [0; N];\n${matchOn("[u8; N]", "[0] => {}")}`,
  "a cycle of discriminants": () =>
    `enum E { A = E::B as isize, B } const C: u8 = E::B as u8;\n${matchOn("u8", "C => {}")}`,
  "a cycle of structs": () => `struct A(B); enum B { A(A), B(A) }\n${matchOn("Option<A>", "None => {}")}`,
  "a cycle of traits": () => `trait A: B {} trait B: A {}\nfn f(x: impl A) { ${missingFrom("x.m()")} }`,
  "a cycle of associated types": () =>
    `trait T { type A; } impl<X> T for X { type A = (<(X, X) as T>::A, <[X; 1] as T>::A); }\n${matchOn("<u8 as T>::A")}`,
  "a cycle of bounds": () =>
    `trait T { fn m(&self) -> u8; } impl<X> T for X where (X, X): T, [X; 1]: T { fn m(&self) -> u8 { 0 } }\n${inFunction(missingFrom("a.m()"))}`,
  "a cycle of dereferences": () =>
    `struct S<A>(A); impl<A> std::ops::Deref for S<A> { type Target = S<(A, A)>; fn deref(&self) -> &Self::Target { loop {} } }\n${inFunction(missingFrom("S(a).m()"))}`,
  "a cycle of variables": () => inFunction("let mut v = None; v = Some(v); match v { None => {} }"),
  "a cycle of modules": () => `#[path = "main.rs"] mod again; use again::again::*;\n${matchOn("again::again::T")}`,
};

/** `limit` is a part of the name of the limit that must be met. */
export const HOSTILE_INPUTS = [
  ...Object.entries(LONG).map(([name, make]) => ({ name, make, mustBeDecided: true })),
  ...Object.entries(PAST_A_LIMIT).flatMap(([limit, inputs]) =>
    Object.entries(inputs).map(([name, make]) => ({ name, make, limit })),
  ),
  ...Object.entries(TANGLED).map(([name, make]) => ({ name, make })),
];

/** What is wrong with the findings for an input that has `PLANTED` after it. */
export function shortcomings({ limit, mustBeDecided }, diagnostics) {
  const missing = diagnostics.filter(({ code }) => code === "E0004");
  const isNamed = diagnostics.some(({ code, message }) => code === "analysis_limit" && message.includes(limit));
  return [
    missing.at(-1)?.missing.join() !== "false" && "the planted mistake was not found",
    mustBeDecided && missing.length < 2 && "its own mistake was not found",
    limit && !isNamed && `no limit on ${limit} was named`,
  ].filter(Boolean);
}
