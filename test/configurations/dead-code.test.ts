// Code is called dead, and offered for removal, only if no configuration needs it. test/rustc has Cargo judge the edits.
import { describe, expect, test } from "vitest";
import { actionTitles, analyse } from "../support/analysis";
import { checkPackage, FEATURES, findingsIn, isOnLinux, manifest, packageOf } from "./packages";

const REMOVAL = /^Remove the unreachable/;
const isRemovable = (...args) => actionTitles(packageOf(...args)).some((title) => REMOVAL.test(title));

const WITH_WILDCARD = "pub fn f(e: E) -> u8 { match e { E::A => 1, $0_ => 0 } }";
const enumWith = (predicate) => `pub enum E { A, #[cfg(${predicate})] B }\n`;

describe("an arm that rustc calls unreachable here", () => {
  const library = enumWith('not(feature = "a")') + WITH_WILDCARD.replace("$0", "");

  test("is reported, and kept for the features that need it", () => {
    expect(findingsIn(packageOf(library))).toMatchObject([
      { code: "unreachable_patterns", notes: [expect.stringContaining("another configuration may need it")] },
    ]);
    const { analysis, path } = analyse(packageOf(library));
    expect(analysis.fixAll(path, { unsafe: true })).toEqual([]);
  });

  test("is kept even where nobody looks for broken configurations", () => {
    expect(isRemovable(`#![allow(broken_configuration)]\n${enumWith('not(feature = "a")')}${WITH_WILDCARD}`)).toBe(
      false,
    );
  });

  test("is kept where it would only change what another configuration does", () => {
    const arms = '#[cfg(feature = "a")] true => 1, $0true => 2, _ => 0';
    expect(isRemovable(`pub fn f(on: bool) -> u8 { match on { ${arms} } }`)).toBe(false);
    const alternatives = '#[cfg(feature = "a")] 1 => 1, 2 | $01 => 2, _ => 0';
    expect(isRemovable(`pub fn f(n: u8) -> u8 { match n { ${alternatives} } }`)).toBe(false);
  });

  test.runIf(isOnLinux)("is kept for another platform, also that of a dependency's variant", () => {
    expect(isRemovable(enumWith("windows") + WITH_WILDCARD)).toBe(false);
    const dependency = { "d/Cargo.toml": manifest("d"), "d/src/lib.rs": enumWith("windows") };
    expect(isRemovable(`use d::E;\n${WITH_WILDCARD}`, '[dependencies]\nd.path = "d"', dependency)).toBe(false);
  });

  test.runIf(isOnLinux)("may go if no supported platform needs it", () => {
    const targets = '[package.metadata.nevermiss]\ntargets = ["x86_64-unknown-linux-gnu"]';
    expect(isRemovable(enumWith("windows") + WITH_WILDCARD, targets)).toBe(true);
  });

  test("may go if it is unreachable under every feature, or compiled only where it is", () => {
    const covered = 'pub fn f(e: E) -> u8 { match e { E::A => 1, #[cfg(feature = "a")] E::B => 2, $0_ => 0 } }';
    expect(isRemovable(enumWith('feature = "a"') + covered)).toBe(true);
    expect(isRemovable(`${enumWith('not(feature = "a")')}#[cfg(feature = "a")] ${WITH_WILDCARD}`)).toBe(true);
    const implied = `${FEATURES}d = ["a"]`.replace('["a"]', '["d"]');
    expect(isRemovable(`${enumWith('not(feature = "a")')}#[cfg(feature = "d")] ${WITH_WILDCARD}`, implied)).toBe(true);
  });
});

test("in code that is not compiled here, an arm is unreachable only if it is so wherever that is compiled", () => {
  checkPackage(`${enumWith('not(feature = "a")')}
#[cfg(feature = "b")]
pub fn f(e: E, on: bool) {
    match e { E::A => {} _ => {} }
    match on { _ => {} true => {} } //~ unreachable_patterns
}
pub fn g(on: bool) {
    match on { #[cfg(feature = "a")] true => {} #[cfg(feature = "b")] true => {} _ => {} }
}`);
});

test("an arm under a build script's cfg is spared, unless that is known to be set", () => {
  const library = (mark) => `pub fn f(on: bool) { match on { true | false => {} #[cfg(old)] _ => {} } } ${mark}`;
  checkPackage(library(""));
  checkPackage(library("//~ unreachable_patterns"), "", {}, { cfg: ["old"] });
});

test("a pattern is impossible only if it is under each definition of a constant", () => {
  checkPackage(`
#[cfg(feature = "a")] const M: u32 = 3;
#[cfg(not(feature = "a"))] const M: u32 = 9;
pub fn f(n: u32) {
    match n % M {
        7 => {}
        9 => {} //~ impossible_pattern
        _ => {}
    }
    match n % if cfg!(feature = "a") { 3 } else { 9 } { 7 => {} _ => {} }
}`);
});

test("an arm that only panics is no impossible pattern", () => {
  checkPackage(`pub fn f(n: u32) {
    match n % 3 {
        3 => unreachable!(),
        4 => { panic!("{n}"); }
        5 => { println!("{n}"); todo!() } //~ impossible_pattern
        _ => {}
    }
}`);
});
