// `far` is a crate that cannot be found. What is said of a match must hold whatever its items stand for.
import { describe, expect, test } from "vitest";
import { analyse, checkDiagnostics } from "../support/analysis";

const reasons = (source) => {
  const { analysis, path } = analyse(source);
  return analysis.check(path).undecided.map(({ reason }) => reason);
};

describe("a scrutinee of unknown type", () => {
  test("takes its type from the patterns", () => {
    checkDiagnostics(`
enum Shape { Dot, Line(u8) }
fn f() {
    match far::get() { Shape::Dot => {} } //~ E0004 \`Shape::Line(_)\`
    match far::get() { Some(true) | None => {} } //~ E0004 \`Some(false)\`
    match far::get() { (true, Shape::Dot) | (false, _) => {} } //~ E0004 \`(true, Shape::Line(_))\`
    match far::get() { "a" => {} } //~ E0004 \`_\`
    match far::get() { &Some(_) => {} None => {} Some(1) => {} } //~ unreachable_patterns
}`);
  });

  test("is decided by a last arm that takes everything", () => {
    checkDiagnostics(`
fn f() {
    match far::get() { 0 => {} 1 => {} _ => {} }
    match far::get() { n if far::test(n) => {} _ => {} }
    match far::get() { b"a" => {} b"bc" => {} _ => {} }
    match far::get() { 7 => {} 0x7 => {} _ => {} } //~ unreachable_patterns
}`);
  });

  test("may be empty, or have an empty part", () => {
    checkDiagnostics(`
fn f(result: Result<u8, far::Error>) {
    match far::get() {} //~ unchecked_match
    match result { Ok(_) => {} } //~ probable_error \`Err(_)\`
    match &result { Ok(_) => {} } //~ E0004 \`&Err(_)\`
    match result { Err(_) => {} } //~ E0004 \`Ok(_)\`
    let Ok(_) = result;
    if let Ok(_) = result {}
}`);
  });

  test("may lie behind a reference", () => {
    checkDiagnostics(`
enum Void {}
enum Slot { Filled, Broken(Void) }
fn f() {
    match far::get() { Slot::Filled => {} } //~ unchecked_match
    match far::get() { &Slot::Filled => {} } //~ E0004 \`Slot::Broken(_)\`
}`);
  });

  test("may be an integer of any width that holds the literals", () => {
    checkDiagnostics(`
fn f() {
    match far::get() { 0..=255 => {} } //~ unchecked_match
    match far::get() { 0..=255 => {} _ => {} } //~ unchecked_match
    match far::get() { 0..=256 => {} } //~ E0004
    match far::get() { 0u8..=254 => {} } //~ E0004 \`u8::MAX\`
    match far::get() { ..0 => {} 0.. => {} }
}`);
  });

  test("may be a slice or an array", () => {
    checkDiagnostics(`
fn f() {
    match far::get() { [_, _] => {} } //~ unchecked_match
    match far::get() { [true, ..] | [.., false] => {} } //~ unchecked_match
    match far::get() { [] | [true] => {} } //~ E0004 \`[_, _, ..]\`
    match far::get() { [] | [_, ..] => {} }
}`);
  });
});

describe("a pattern of unknown meaning", () => {
  test("hides nothing and proves nothing", () => {
    checkDiagnostics(`
fn f(flag: bool) {
    match flag { far::YES => {} false => {} } //~ unchecked_match
    match flag { far::YES => {} true => {} false => {} } //~ unchecked_match
    match flag { far::any!() => {} } //~ unchecked_match
    match 0u8 { 0..=far::LIMIT => {} } //~ unchecked_match
}`);
  });

  test("is still a repeat the second time, and still hidden by a wildcard", () => {
    checkDiagnostics(`
fn f(n: u8) {
    match n { far::A => {} far::A => {} _ => {} } //~ unreachable_patterns //~ unchecked_match
    match n { _ => {} far::A => {} } //~ unreachable_patterns
    match far::get() { far::Kind::A(x) => {} far::Kind::A(x) => {} } //~ unreachable_patterns //~ unchecked_match
    match far::get() { far::Kind::A(1) => {} far::Kind::A(2) => {} } //~ unchecked_match
}`);
  });

  test("leaves standing what is missing beside it", () => {
    checkDiagnostics(`
fn f(found: Option<u8>, n: u32, word: &str) {
    match found { Some(far::any!()) => {} } //~ E0004 \`None\` //~ unchecked_match
    match n { far::A => {} far::B => {} } //~ E0004 \`_\` //~ unchecked_match
    match word { far::A => {} } //~ E0004 \`&_\`
    match n { far::A => {} _ => {} }
}`);
  });

  test("may be a capitalised name where a glob cannot be seen into", () => {
    checkDiagnostics(`
use far::*;
fn f(n: u8) {
    match n { LIMIT => {} _ => {} } //~ unchecked_match
    match n { LIMIT | 0 => {} _ => {} } //~ unchecked_match
}`);
  });
});

test("an ill-typed pattern leaves the match undecided, with no finding", () => {
  checkDiagnostics(`
enum Shape { Dot, Line(u8), Rect { w: u8, h: u8 } }
fn f(shape: Shape, n: u8, pair: [u8; 2]) {
    match shape { Some(_) => {} } //~ unchecked_match
    match shape { Shape::Line(_, _) => {} } //~ unchecked_match
    match shape { Shape::Line => {} } //~ unchecked_match
    match shape { Shape::Dot() => {} } //~ unchecked_match
    match shape { Shape::Rect { w } => {} } //~ unchecked_match
    match shape { Shape::Rect { depth, .. } => {} } //~ unchecked_match
    match shape { &Shape::Dot => {} } //~ unchecked_match
    match n { "a" => {} _ => {} _ => {} } //~ unchecked_match
    match n { 1u16 => {} } //~ unchecked_match
    match n { -1 => {} } //~ unchecked_match
    match pair { [0] => {} } //~ unchecked_match
}`);
});

test("a macro may have changed an enum's variants", () => {
  checkDiagnostics(`
#[far::extend]
enum Shape { Dot, Line }
fn f(shape: Shape) {
    match shape { Shape::Dot => {} } //~ probable_error \`Shape::Line\`
    match shape { Shape::Dot | Shape::Line => {} _ => {} }
}`);
});

describe("an unknown cfg", () => {
  const STORE = "enum Store { Memory, #[cfg(test)] Mock, Disk(#[cfg(test)] bool, u8) }\n";

  test("is no obstacle where arms and variants go together", () => {
    checkDiagnostics(`${STORE}
fn f(store: Store, flag: bool) {
    match store { Store::Memory | Store::Disk(..) => {} #[cfg(test)] Store::Mock => {} }
    match store { Store::Disk(..) => {} #[cfg(test)] Store::Mock => {} } //~ E0004 \`Store::Memory\`
    match flag { true => {} #[cfg(test)] false => {} #[cfg(not(test))] false => {} }
}
#[cfg(test)]
fn g(store: Store) {
    match store { Store::Memory | Store::Disk(_, _) => {} } //~ E0004 \`Store::Mock\`
}`);
  });

  test("leaves a verdict open that differs from build to build", () => {
    checkDiagnostics(`${STORE}
fn f(store: Store, flag: bool) {
    match store { Store::Memory | Store::Disk(..) => {} } //~ unchecked_match
    match store { Store::Memory | Store::Disk(..) => {} _ => {} } //~ unchecked_match
    match flag { true => {} #[cfg(test)] false => {} } //~ unchecked_match
    match flag { #[cfg(test)] true => {} true => {} false => {} } //~ unchecked_match
}`);
  });

  test("is assumed for a finding about the arm that it stands on", () => {
    checkDiagnostics(`
fn f(flag: bool) {
    match flag {
        #[cfg(test)] true => {}
        #[cfg(test)] true => {} //~ unreachable_patterns
        #[cfg(not(test))] true => {}
        false => {}
    }
}`);
  });

  test("may decide whether another crate's enum is open", () => {
    checkDiagnostics({
      "app/src/lib.rs": `
use dep::{Gated, Hiding};
fn f(gated: Gated, hiding: Hiding) {
    match gated { Gated::A | Gated::B => {} } //~ broken_configuration
    match gated { Gated::A => {} } //~ E0004
    match hiding { Hiding::A => {} } //~ E0004 \`Hiding::B\` \`_\`
}`,
      "app/Cargo.toml":
        '[package]\nname = "app"\nversion = "1.0.0"\nedition = "2021"\n[dependencies]\ndep = { path = "../dep" }\n',
      "dep/Cargo.toml": '[package]\nname = "dep"\nedition = "2021"\n[features]\nopen = []\n',
      "dep/src/lib.rs": `
#[cfg_attr(feature = "open", non_exhaustive)]
pub enum Gated { A, B }
pub enum Hiding { A, #[doc(hidden)] Secret, B }`,
    });
  });

  test("may stand on any number of variants", () => {
    const numbers = Array.from({ length: 40 }, (_, n) => n);
    checkDiagnostics(`
enum Codec { Raw, ${numbers.map((n) => `#[cfg(all(test, has_${n}))] C${n}`).join(", ")} }
fn f(codec: Codec) {
    match codec { Codec::Raw => {} ${numbers.map((n) => `#[cfg(all(test, has_${n}))] Codec::C${n} => {}`).join(" ")} }
}`);
  });
});

test("each undecided match has a reason that names the obstacle", () => {
  expect(
    reasons(`
enum Store { Memory, #[cfg(test)] Mock }
fn f(store: Store, wrapped: (far::Error,)) {
    match far::get() {}
    match far::get() { 0..=255 => {} }
    match far::get() { far::Kind::A => {} }
    match wrapped {}
    match store { Store::Memory => {} }
}`),
  ).toEqual([
    "the type of the scrutinee is unknown",
    "the width of an integer is unknown",
    "`far::Kind::A` could not be resolved",
    "a case that is left out has a part of unknown type, which may be empty",
    "the verdict depends on a `cfg` that is not configured",
  ]);
});
