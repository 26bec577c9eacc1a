// Workspaces that are large in one direction. Each function gives the files of one, for a size.
const each = (length, line) => Array.from({ length }, (_, index) => line(index)).join("");
const manifest = (name, rest = "") => `[package]\nname = "${name}"\nversion = "0.1.0"\nedition = "2021"\n${rest}`;
const featureTable = (count) => `[features]\n${each(count, (i) => `f${i} = []\n`)}`;
const under = (i) => `#[cfg(feature = "f${i}")]`;

/** Each module is re-exported by a glob, and imports the root by one. */
export function modules(count) {
  const module = (i, other) => `use crate::*;
pub enum E${i} { A, B }
impl E${i} { pub fn new() -> Option<E${other}> { None } }
pub fn f${i}() -> u8 { match E${i}::new() { Some(E${other}::A) => 0, Some(_other) => 1, None => 2 } }\n`;
  return {
    "Cargo.toml": manifest("modules"),
    "src/lib.rs": each(count, (i) => `mod m${i};\npub use m${i}::*;\n`),
    ...Object.fromEntries(Array.from({ length: count }, (_, i) => [`src/m${i}.rs`, module(i, i >> 1)])),
  };
}

/** Small members in deep chains, which pass two features on. */
export function members(count) {
  const files = { "Cargo.toml": '[workspace]\nresolver = "2"\nmembers = ["crates/*"]\n' };
  for (let i = 0; i < count; i++) {
    const below = [...new Set([i - 1, i >> 1, Math.floor(i / 3), 0])].filter((j) => j >= 0 && j < i);
    const passed = (name) => `${name} = [${below.map((j) => `"c${j}/${name}"`)}]\n`;
    const dependencies = below.map((j) => `c${j} = { path = "../c${j}", default-features = false }\n`).join("");
    const rest = `publish = false\n[features]\ndefault = ["std"]\n${passed("std")}${passed("x")}[dependencies]\n${dependencies}`;
    const matches = below.map(
      (j) =>
        `pub fn f${j}(e: c${j}::E) -> u8 { match e { c${j}::E::A => 0, #[cfg(feature = "x")] c${j}::E::X => 1, #[cfg(windows)] c${j}::E::W => 2, _ => 3 } }\n`,
    );
    files[`crates/c${i}/Cargo.toml`] = manifest(`c${i}`, rest);
    files[`crates/c${i}/src/lib.rs`] =
      `pub enum E { A, B, #[cfg(feature = "x")] X, #[cfg(windows)] W }\n${matches.join("")}`;
  }
  return files;
}

/** A variant for each feature, and one arm under the wrong one. */
export function features(count) {
  const variants = each(count, (i) => `    ${under(i)} L${i},\n`);
  const arms = each(count, (i) => `        ${under(i === count >> 1 ? i + 1 : i)} L::L${i} => ${i},\n`);
  const functions = each(5, (k) => `pub fn f${k}(l: L) -> u32 {\n    match l {\n${arms}    }\n}\n`);
  return {
    "Cargo.toml": manifest("features", featureTable(count)),
    "src/lib.rs": `pub enum L {\n${variants}}\n${functions}`,
  };
}

/** The same names, defined once for each chip, of which one is chosen. */
export function chips(count) {
  const definitions = each(count, (i) => `${under(i)} pub const RAM: u32 = ${i};\n${under(i)} pub enum Pin { A, B }\n`);
  const functions = each(
    20,
    (k) =>
      `pub fn f${k}(p: Pin, n: u32) -> u32 { match (p, n) { (Pin::A, RAM) => 0, (Pin::A, _) => 1, (Pin::B, _) => 2 } }\n`,
  );
  return {
    "Cargo.toml": manifest("chips", `${featureTable(count)}default = ["f0"]\n`),
    "src/lib.rs": definitions + functions,
  };
}
