import { test } from "vitest";
import { checkDiagnostics } from "../support/analysis";

/** Whatever is left to these rules is never looked at. */
const dropping = (names) =>
  names.map((name) => `#[macro_export] macro_rules! ${name} { ($($t:tt)*) => {()} }`).join("\n");

const packageAt = (folder, name, macros) => ({
  [`${folder}/Cargo.toml`]: `[package]\nname = "${name}"\nversion = "1.0.0"\nedition = "2021"`,
  [`${folder}/src/lib.rs`]: dropping(macros),
});
const fetched = (name, macros) => packageAt(`.cargo-home/registry/src/index.crates.io-0/${name}-1.0.0`, name, macros);

function check(code, log = 'log = "1"') {
  const files = {
    "src/lib.rs": `fn take(x: u8) -> u8 { x }\n${code}`,
    "Cargo.toml": `[package]\nname = "app"\nedition = "2021"\n[dependencies]\ntracing = "1"\ninsta = "1"\n${log}`,
    ...fetched("log", ["info"]),
    ...fetched("tracing", ["warn"]),
    ...fetched("insta", ["assert_snapshot"]),
    ...packageAt("own", "log", ["info"]),
  };
  checkDiagnostics(files, {}, { bothWays: true });
}

// cargo gives each of these errors with the real crates, and no others.
test("the fields and the message of a call that logs are checked", () => {
  check(`
macro_rules! mine { ($($t:tt)*) => { log::info!($($t)*) } }
fn a(b: bool) { tracing::warn!(k = match b { true => 1 }, ?b, "x {b}"); } //~ E0004 \`false\`
fn b(b: bool) { mine!("{}", match b { false => 1 }); } //~ E0004 \`true\`
fn c() { tracing::warn!(target: "t", a.b = %take(300), "lit" = 1); } //~ overflowing_literals
fn d() { log::info!(target: "t", k = take(256); "m"); } //~ overflowing_literals
fn e() { let z = 3_000_000_000; tracing::warn!(z); } //~ overflowing_literals
fn f() { let width = 3_000_000_000; log::info!("{:width$}", 1); }
fn g() { match log::info!("x") {} } //~ E0004 \`()\`
fn h() { insta::assert_snapshot!("name", take(256), @"{x}"); } //~ overflowing_literals`);
});

test("its arguments may not be evaluated, and those of an assertion are", () => {
  check(`
fn a() { log::info!("{:?}", loop {}); let _ = 255u8 + 1; } //~ arithmetic_overflow
fn b() { let mut n = 0u8; log::info!("{}", { n = 8; 1 }); match n { 0 => {} 8 => {} _ => {} } }
fn c() { let mut n = 0u8; n = 255; log::info!("{}", n + 1); }
fn d() { let mut n = 0u8; n = 255; insta::assert_snapshot!(n + 1); } //~ arithmetic_overflow`);
});

test("an unusual form is left to the macro's rules, and so is a package of the user's with that name", () => {
  check('fn a() { tracing::warn!({ k = take(256) }, "x"); log::info!(k:? = take(256); "x"); }');
  check('fn a() { log::info!("{}", take(256)); }', 'log.path = "own"');
});
