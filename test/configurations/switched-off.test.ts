// Code that the current configuration leaves out is checked for those that compile it.
import { describe, test } from "vitest";
import { checkPackage, FEATURES, isOnLinux, manifest } from "./packages";

const STEP = "pub enum Step { Mount, Remove }";
const LACKING = "pub fn verb(step: crate::Step) { match step { crate::Step::Mount => {} } } //~ broken_configuration";

describe.runIf(isOnLinux)("code of other platforms", () => {
  test("a module under a cfg, and those below it", () => {
    checkPackage(`${STEP}\n#[cfg(windows)] mod windows;`, "", {
      "src/windows/mod.rs": `mod pipe;\n${LACKING}`,
      "src/windows/pipe.rs": LACKING,
    });
  });

  test("a module that switches itself off", () => {
    checkPackage(`${STEP}\nmod mac;`, "", { "src/mac.rs": `#![cfg(target_os = "macos")]\n${LACKING}` });
  });

  test("a module with a file for each platform", () => {
    checkPackage(
      `${STEP}\n#[cfg_attr(unix, path = "unix.rs")] #[cfg_attr(windows, path = "windows.rs")] mod sys;`,
      "",
      {
        "src/unix.rs": "",
        "src/windows.rs": LACKING,
      },
    );
  });

  test("an impl, a statement and an item in a block", () => {
    checkPackage(`${STEP}
      #[cfg(windows)] impl Step {
          pub fn verb(self) { match self { Self::Mount => {} } } //~ broken_configuration
      }
      pub fn statement(step: Step) {
          #[cfg(windows)]
          match step { Step::Mount => {} } //~ broken_configuration
      }
      pub fn outer() {
          #[cfg(windows)]
          ${LACKING}
      }`);
  });

  test("the branches of cfg_if! and cfg_select!, as items and in a body", () => {
    checkPackage(
      `${STEP}
      cfg_if::cfg_if! { if #[cfg(unix)] {} else if #[cfg(windows)] {
          mod windows;
          ${LACKING}
      } }
      cfg_select! { target_os = "macos" => {
          mod mac;
          ${LACKING}
      } _ => {} }
      pub fn with_if(step: Step) {
          cfg_if::cfg_if! { if #[cfg(unix)] {} else {
              match step { Step::Mount => {} } //~ broken_configuration
          } }
      }
      pub fn with_select(step: Step) -> u8 {
          let code = cfg_select! {
              unix => 0,
              _ => match step { Step::Mount => 1 }, //~ broken_configuration
          };
          code
      }`,
      "",
      { "src/windows.rs": LACKING, "src/mac.rs": LACKING },
    );
  });

  test("items that a macro puts under a cfg", () => {
    checkPackage(
      `${STEP}
      macro_rules! on_windows { ($($item:item)*) => { $(#[cfg(windows)] $item)* } }
      on_windows! {
          mod windows;
          ${LACKING}
      }`,
      "",
      { "src/windows.rs": LACKING },
    );
  });

  test("a dependency of that platform alone", () => {
    checkPackage(
      `#[cfg(windows)] pub fn f(handle: win::Handle) { match handle { win::Handle::File => {} } } //~ broken_configuration \`Handle::Pipe\``,
      `[target.'cfg(windows)'.dependencies]\nwin = { path = "win" }`,
      { "win/Cargo.toml": manifest("win"), "win/src/lib.rs": "#![cfg(windows)]\npub enum Handle { File, Pipe }" },
    );
  });

  test("a name for another package on each platform is not taken for this platform's", () => {
    checkPackage(
      `#[cfg(windows)] pub fn f(handle: sys::Handle) { match handle { sys::Handle::File => {} } }
       #[cfg(unix)] pub fn f(handle: sys::Handle) { match handle { sys::Handle::File | sys::Handle::Pipe => {} } }`,
      `[target.'cfg(windows)'.dependencies]\nsys = { package = "win", path = "win" }
       [target.'cfg(unix)'.dependencies]\nsys = { package = "nix", path = "nix" }`,
      {
        "win/Cargo.toml": manifest("win"),
        "win/src/lib.rs": "pub enum Handle { File }",
        "nix/Cargo.toml": manifest("nix"),
        "nix/src/lib.rs": "pub enum Handle { File, Pipe }",
      },
    );
  });

  test("that platform's part of the standard library", () => {
    checkPackage(`
      pub const LONG: std::ffi::c_long = 0x1_0000_0000; //~ broken_configuration
      #[cfg(windows)]
      pub fn serial(file: std::fs::Metadata) {
          use std::os::windows::fs::MetadataExt;
          match file.file_attributes() { 0 => {} } //~ broken_configuration
      }
      #[cfg(windows)]
      pub fn wide(name: &std::ffi::OsStr) {
          use std::os::windows::ffi::OsStrExt;
          match name.encode_wide().next() { Some(_) => {} } //~ broken_configuration \`None\`
      }`);
  });

  test("a platform that only a cfg names", () => {
    checkPackage(`${STEP}\n#[cfg(target_os = "redox")]\n${LACKING}`);
  });

  test("no real platform compiles it", () => {
    checkPackage(`${STEP}\n#[cfg(all(unix, windows))] pub fn f(step: Step) { match step {} }`);
  });
});

describe("a definition for each configuration", () => {
  test("of a type, a constant and an import", () => {
    checkPackage(`
      #[cfg(feature = "a")] pub type Id = u16;
      #[cfg(not(feature = "a"))] pub type Id = u8;
      pub const LAST: Id = 300; //~ broken_configuration

      #[cfg(feature = "b")] const MOST: u8 = 200;
      #[cfg(not(feature = "b"))] const MOST: u8 = 255;
      pub fn range(n: u8) { match n { 0..=MOST => {} } } //~ broken_configuration \`201_u8..=u8::MAX\`
      pub fn next() -> u8 { 255 - MOST + 250 } //~ broken_configuration

      pub mod one { pub enum Kind { X } }
      pub mod two { pub enum Kind { X, Y } }
      #[cfg(feature = "c")] use two::Kind;
      #[cfg(not(feature = "c"))] use one::Kind;
      pub fn kind(kind: Kind) { match kind { Kind::X => {} } } //~ broken_configuration`);
  });

  test("of a function and a macro", () => {
    checkPackage(`
      #[cfg(feature = "b")] fn get() -> (bool,) { (true,) }
      #[cfg(not(feature = "b"))] fn get() -> ((),) { ((),) }
      #[cfg(feature = "c")] macro_rules! make { () => { 0u16 } } //~ broken_configuration
      #[cfg(not(feature = "c"))] macro_rules! make { () => { 0u8 } }
      pub fn f() { match make!() { 0..=255 => {} } }
      pub fn g() { let (_,) = get(); }`);
  });

  test("an optional dependency", () => {
    checkPackage(
      `#[cfg(feature = "db")] pub fn f(row: db::Row) { match row { db::Row::One => {} } } //~ E0004`,
      `${FEATURES}[dependencies]\ndb = { path = "db", optional = true }`,
      { "db/Cargo.toml": manifest("db"), "db/src/lib.rs": "pub enum Row { One, Two }" },
    );
  });
});
