/**
 * A use of each well-known macro, by its entry in known-macros.ts. `BODY` and `ON_PROBE` become a match that lacks an arm
 * and one that has an arm too many; the second pair is on the enum `Probe`.
 */
const onFunction = (attribute, signature = "fn f()") => `#[${attribute}] ${signature} { BODY }`;
const onMethod = (attribute) => `#[${attribute}] pub trait T { fn f(&self) { BODY } }`;
const onEnum = (attributes, variants = "A, B") => `${attributes} pub enum Probe { ${variants} } ON_PROBE`;
const derived = (derive, rest = "") => onEnum(`#[derive(${derive})] ${rest}`);
const onNewtype = (derive, rest = "") => `#[derive(${derive})] ${rest} pub struct Probe(pub i32); fn f() { BODY }`;
const inBody = (call) => `async fn f() { ${call}; }`;
const each = (names, write) => Object.fromEntries(names.split(" ").map((name) => [name, write(name)]));

const SELECT = "{ _ = futures::future::ready(()) => { BODY } }";

export const ATTRIBUTES = {
  main: onFunction('tokio::main(flavor = "current_thread")', "async fn main()"),
  test: onFunction("tokio::test", "async fn f()"),
  bench: onFunction("divan::bench"),
  rstest: onFunction("rstest::rstest", "fn f(#[values(1, 2)] n: u8)"),
  fixture: onFunction("rstest::fixture"),
  test_case: onFunction("test_case::test_case(1)", "fn f(n: u8)"),
  case: `#[rstest::rstest] ${onFunction("case(1)", "fn f(#[case] n: u8)")}`,
  "case::*": `#[rstest::rstest] ${onFunction("case::one(1)", "fn f(#[case] n: u8)")}`,
  instrument: onFunction("tracing::instrument", "async fn f()"),
  async_trait: "#[async_trait::async_trait] pub trait T { async fn f(&self) { BODY } }",
  async_recursion: onFunction("async_recursion::async_recursion", "async fn f()"),
  recursive: onFunction("recursive::recursive"),
  wasm_bindgen: [
    onFunction("wasm_bindgen::prelude::wasm_bindgen", "pub fn f()"),
    onEnum("#[wasm_bindgen::prelude::wasm_bindgen]", "A = 1, B = 2"),
  ],
  wasm_bindgen_test: onFunction("wasm_bindgen_test::wasm_bindgen_test"),
  no_panic: onFunction("no_panic::no_panic"),
  quickcheck: onFunction("quickcheck_macros::quickcheck", "fn f(n: u8)"),
  serial: onFunction("serial_test::serial"),
  pin_project: `#[pin_project::pin_project(project = Projection)] pub enum Probe { A, B(#[pin] u8) }
fn f(probe: Probe) { match probe { Probe::A => {} } }`,
  pinned_drop: `#[pin_project::pin_project(PinnedDrop)] pub struct S { n: u8 }
#[pin_project::pinned_drop] impl PinnedDrop for S { fn drop(self: std::pin::Pin<&mut Self>) { BODY } }`,
  pyfunction: onFunction("pyo3::pyfunction"),
  pymethods: "#[pyo3::pyclass] pub struct S; #[pyo3::pymethods] impl S { fn f(&self) { BODY } }",
  pyclass: onEnum("#[pyo3::pyclass]"),
  derive_where: `#[derive_where::derive_where(Clone)] pub enum Probe<T> { A, B(std::marker::PhantomData<T>) }
fn f(probe: Probe<u8>) { match probe { Probe::A => {} } }`,
  serde_as: onEnum("#[serde_with::serde_as] #[derive(serde::Serialize)]"),
  skip_serializing_none: onEnum("#[serde_with::skip_serializing_none] #[derive(serde::Serialize)]"),
  auto_impl: onMethod("auto_impl::auto_impl(&)"),
  automock: onMethod("mockall::automock"),
  "typetag::*": onMethod("typetag::serde"),
  "remain::*": [onEnum("#[remain::sorted]"), onFunction("remain::check")],
  "profiling::*": onFunction("profiling::function"),
  traced_test: onFunction("tracing_test::traced_test"),

  "embassy_executor::task": onFunction("embassy_executor::task", "async fn f()"),
  "cortex_m_rt::*": "#[cortex_m_rt::entry] fn main() -> ! { BODY loop {} }",
  "riscv_rt::entry": "#[riscv_rt::entry] fn main() -> ! { BODY loop {} }",
  "salsa::tracked": onFunction("salsa::tracked", "fn f(db: &dyn salsa::Database)"),
  cached: "#[cached::macros::cached] fn f(n: u8) -> u8 { BODY n }",
  memoize: "#[memoize::memoize] fn f(n: u8) -> u8 { BODY n }",
  "tauri::command": onFunction("tauri::command"),
  debug_handler: onFunction("axum::debug_handler", "async fn f()"),
};

export const DERIVES = {
  ...each("Clone Debug Hash PartialEq", derived),
  ...each("Copy Eq Ord PartialOrd", () => derived("Clone, Copy, PartialEq, Eq, PartialOrd, Ord")),
  Default: onEnum("#[derive(Default)]", "#[default] A, B"),
  ...each("Serialize Deserialize", (name) => derived(`serde::${name}`)),
  ...each("Serialize_repr Deserialize_repr", (name) => derived(`serde_repr::${name}`, "#[repr(u8)]")),
  JsonSchema: derived("schemars::JsonSchema"),
  Error: derived("Debug, thiserror::Error", '#[error("failed")]'),
  Display: [derived("strum::Display"), derived("derive_more::Display")],
  Format: derived("defmt::Format"),
  ...each("From Into AsRef Deref Add Sub Mul Div Neg Not FromStr", (name) => onNewtype(`derive_more::${name}`)),
  DerefMut: onNewtype("derive_more::Deref, derive_more::DerefMut"),
  ...each("EnumString EnumIter AsRefStr IntoStaticStr", (name) => derived(`strum::${name}`)),
  ...each("FromPrimitive ToPrimitive", (name) => derived(`num_derive::${name}`)),
  ...each("TryFromPrimitive IntoPrimitive", (name) => derived(`num_enum::${name}`, "#[repr(u8)]")),
  ...each("Pod Zeroable", () => onNewtype("Clone, Copy, bytemuck::Pod, bytemuck::Zeroable", "#[repr(C)]")),
  Arbitrary: derived("arbitrary::Arbitrary"),
  ...each("Parser Subcommand", (name) => derived(`clap::${name}`)),
  Args: "#[derive(clap::Args)] pub struct Probe { n: u8 } fn f() { BODY }",
  ValueEnum: derived("Clone, clap::ValueEnum"),
  ...each("Component Resource Event", (name) => derived(`bevy_ecs::prelude::${name}`)),
  Bundle: "#[derive(bevy_ecs::prelude::Bundle)] pub struct Probe {} fn f() { BODY }",
  ...each("Reflect TypePath", (name) => derived(`bevy_reflect::${name}`)),
};

export const CALLS = {
  "async_stream::stream": inBody("async_stream::stream! { BODY yield 1; }"),
  "async_stream::try_stream": `fn f() -> impl futures::Stream<Item = Result<u8, ()>> { async_stream::try_stream! { BODY yield 1; } }`,
  ...each("futures::join futures_util::join", (path) => inBody(`${path}!(async { BODY })`)),
  ...each("futures::try_join futures_util::try_join", (path) => inBody(`${path}!(async { BODY Ok::<(), ()>(()) })`)),
  quote: inBody("quote::quote! { BODY }"),
  quote_spanned: inBody("let span = syn::spanned::Spanned::span(&1); quote::quote_spanned! { span=> BODY }"),
  quote_in: inBody("let mut out = genco::lang::rust::Tokens::new(); genco::quote_in! { out => BODY }"),
  quote_into: inBody("let mut out = quote::quote!(); quote_into::quote_into! { out += BODY }"),
  parse_quote: inBody("let _: syn::Block = syn::parse_quote! { { BODY } }"),
  parse_quote_spanned: inBody(
    "let span = syn::spanned::Spanned::span(&1); let _: syn::Block = syn::parse_quote_spanned! { span=> { BODY } }",
  ),
  stringify: inBody("stringify! { BODY }"),
  ...each(
    "tokio::select futures::select futures::select_biased futures_util::select futures_util::select_biased",
    (path) => inBody(`${path}! ${SELECT}`),
  ),
};

const logged = (crate) => (level) => `fn f() { let () = ${crate}::${level}!("{}", { BODY 1 }); }`;
const LEVELS = "error warn info debug trace";

/** By crate and name. */
export const SHOWING = {
  log: each(LEVELS, logged("log")),
  tracing: each(LEVELS, logged("tracing")),
  profiling: each("scope function_scope", (name) => `fn f() { profiling::${name}!("name"); BODY }`),
  puffin: {
    profile_scope: 'fn f() { puffin::profile_scope!("name", { BODY "data" }); }',
    profile_function: 'fn f() { puffin::profile_function!({ BODY "data" }); }',
  },
  insta: each("assert_snapshot assert_debug_snapshot", (name) => `fn f() { let () = insta::${name}!({ BODY 1 }); }`),
};

const NEEDS_WILDCARD = "fn f(probe: Probe) { match probe { Probe::A | Probe::B => {} _ => {} } }";

/** Code that compiles without a warning only because the macro rewrites it. */
export const REWRITTEN = {
  wasm_bindgen: `#[wasm_bindgen::prelude::wasm_bindgen] pub enum Probe { A = "a", B = "b" } ${NEEDS_WILDCARD}`,
  open_enum: `#[open_enum::open_enum] pub enum Probe { A, B } ${NEEDS_WILDCARD}`,
  ffi_enum: `#[ffi_enum::ffi_enum] pub enum Probe { A, B } ${NEEDS_WILDCARD}`,
  bitmask: `#[bitmask_enum::bitmask] pub enum Probe { A, B } ${NEEDS_WILDCARD}`,
  "cxx::bridge": `#[cxx::bridge] mod ffi { pub enum Probe { A, B } } use ffi::Probe; ${NEEDS_WILDCARD}`,
  bitmatch: `use bitmatch::bitmatch;
#[bitmatch] fn f(n: u8) { #[bitmatch] match n { "0???????" => {} "1???????" => {} _ => {} } }`,
  enum_dispatch: `#[enum_dispatch::enum_dispatch] pub trait T {} pub struct A; impl T for A {}
#[enum_dispatch::enum_dispatch(T)] pub enum Probe { A } fn f(probe: Probe) { match probe { Probe::A(_) => {} } }`,
  superstruct: `#[superstruct::superstruct(variants(A, B))] pub struct Probe { n: u8 }
fn f(probe: Probe) { match probe { Probe::A(_) | Probe::B(_) => {} } }`,
  auto_enum: `#[auto_enums::auto_enum(Iterator)]
fn f(on: bool) -> impl Iterator<Item = u8> { match on { true => 0..1, false => std::iter::empty() } }`,
  duplicate_item: "#[duplicate::duplicate_item(value; [true])] fn f(on: bool) { match on { value => {} false => {} } }",
};
