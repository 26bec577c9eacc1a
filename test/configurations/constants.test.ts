import { expect, test } from "vitest";
import { findingsIn, isOnLinux, packageOf } from "./packages";

const failuresOf = (library) => findingsIn(packageOf(library)).map(({ cause, command }) => `${cause}: ${command}`);

test
  .runIf(isOnLinux)
  .each([
    "pub const WINDOW: usize = 1 << 40;",
    "const GIGA: usize = 1 << 30; pub const LIMIT: usize = 4 * GIGA;",
    "pub const SPARE: u32 = usize::BITS - 40;",
    "const _: () = assert!(size_of::<usize>() == 8);",
    "pub fn f() { const _: () = assert!(usize::MAX as u64 > 1 << 40); }",
  ])("%s fails on 32 bits", (library) => {
  expect(failuresOf(library)).toEqual(["E0080: cargo check --target i686-unknown-linux-gnu"]);
});

test("a constant fails with one of the definitions of another", () => {
  const library = `#[cfg(feature = "b")] const SLOTS: u8 = 200;
    #[cfg(not(feature = "b"))] const SLOTS: u8 = 20;
    pub const BYTES: u8 = SLOTS * 2;`;
  expect(failuresOf(library)).toEqual(["E0080: cargo check --features b"]);
});

test.each([
  '#[cfg(target_pointer_width = "64")] pub const WINDOW: usize = 1 << 40;',
  'pub const WINDOW: usize = if cfg!(target_pointer_width = "64") { 1 << 40 } else { 1 << 20 };',
  "pub const WINDOW: usize = if usize::BITS > 32 { 1 << 40 } else { 1 << 20 };",
  "pub const WINDOW: usize = (1u64 << 40) as usize;",
  "pub const TOP: usize = 1 << (usize::BITS - 1);",
  '#[cfg(not(target_pointer_width = "64"))] compile_error!("64 bits"); pub const WINDOW: usize = 1 << 40;',
  "#[cfg(custom)] const SLOTS: u8 = 200; #[cfg(not(custom))] const SLOTS: u8 = 20; pub const BYTES: u8 = SLOTS * 2;",
  "const fn twice(n: usize) -> usize { n * 2 } pub const LIMIT: usize = twice(1 << 31);",
])("%s is left alone", (library) => {
  expect(failuresOf(library)).toEqual([]);
});
