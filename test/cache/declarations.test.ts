// Random changes to declarations between checks in one process. CACHE_STEPS sets how many, and CACHE_SEED which.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { FindingsCache, Recorder } from "../../server/src/cache/findings";
import { Store } from "../../server/src/cache/store";
import { checkFile } from "../../server/src/cli/check-file";
import { Analysis } from "../../server/src/ide/analysis";
import { diskFileSystem } from "../../server/src/project/file-system";
import { folderWith } from "../support/command";
import { Dice } from "../support/dice";

const STEPS = 4 * Number(process.env.CACHE_STEPS ?? 5);
const SEED = Number(process.env.CACHE_SEED ?? 1);

const manifest = (name, rest = "") => `[package]\nname = "${name}"\nversion = "0.1.0"\nedition = "2021"\n${rest}`;

/** Each of these files has one match, whose verdict rests on declarations in the others. */
const USERS = Object.entries({
  result: "match crate::api::get() { Red => {} Green => {} }",
  imported_result: "match crate::api::chosen() { Red => {} Green => {} }",
  field: "match crate::api::holder().inner { Red => {} Green => {} }",
  same_field: "match crate::api::holder().inner { Red => {} }",
  method: "match crate::api::holder().look() { Red => {} Green => {} }",
  generic: "match crate::api::first(Red, true) { Red => {} Green => {} }",
  same_generic: "match crate::api::first(Red, true) { Red => {} }",
  constant: "match crate::api::FAVOURITE { Red => {} Green => {} }",
  variants: "let colour = Red; match colour { Red => {} Green => {} }",
  named_variant: "match crate::api::get() { crate::kinds::Colour::Blue => {} }",
  macro_made: "match crate::api::made() { Red => {} Green => {} }",
  included: "match crate::host::hosted() { Red => {} Green => {} }",
  inline: "match crate::api::inner::nested() { Red => {} Green => {} }",
  dependency: "match dep::level() { dep::Level::Low => {} }",
  behind_glob: "use crate::api::*; let lower = Red; match lower { fmt => {} Green => {} }",
  conditional: "let _ = crate::api::holder().extra;",
}).map(([name, code]) => [name, `use crate::kinds::Colour::*;\npub fn f() { ${code} }`]);

/** A file is a list of lines, and a line that is a list takes turns to have each of its forms. */
const FILES = {
  "Cargo.toml": [manifest("app", '[features]\nwide = []\n[dependencies]\ndep = { path = "dep" }')],
  "dep/Cargo.toml": [manifest("dep")],
  "dep/src/lib.rs": [
    ["pub enum Level { Low }", "pub enum Level { Low, High }"],
    ["pub fn level() -> Level { loop {} }", "pub fn level() -> Option<Level> { loop {} }"],
  ],
  "src/lib.rs": [
    "#![allow(unused)]\n#![warn(unchecked_match)]",
    ["", "use crate::kinds::Other;"],
    "#[macro_use] mod macros; mod kinds; mod wider; mod api; mod impls; mod host;",
    ...USERS.map(([name]) => `mod ${name};`),
  ],
  "src/kinds.rs": [
    ["pub enum Colour { Red, Green }", "pub enum Colour { Red, Green, Blue }", "pub enum Colour { Red, Green(u8) }"],
    ["pub enum Other { One }", "pub enum Other { One, Two }"],
  ],
  "src/wider.rs": ["pub enum Colour { Red, Green, Black }"],
  "src/macros.rs": [
    ["Colour", "Other"].map((type) => `macro_rules! make { () => { pub fn made() -> ${type} { loop {} } } }`),
  ],
  "src/api.rs": [
    "use crate::kinds::*;",
    [
      "",
      "use crate::wider::Colour;",
      "use crate::{wider::Colour, kinds::Other};",
      "use crate::kinds::Other as Colour;",
    ],
    ["", "use std::fmt;", "use crate::kinds::Colour::Red as fmt;", "pub use crate::kinds::Colour::Red as fmt;"],
    '#[cfg(feature = "wide")] pub mod mem {}',
    ["", "use std::mem;"],
    ["Colour", "Other", "Option<Colour>"].map((type) => `pub fn get() -> ${type} { loop {} }`),
    "pub fn chosen() -> Colour { loop {} }",
    ["inner: Colour", "inner: Other", "other: u8", 'inner: Colour, #[cfg(feature = "wide")] pub extra: u8'].map(
      (fields) => `pub struct Holder { pub ${fields} }`,
    ),
    "pub fn holder() -> Holder { loop {} }",
    ["<A, B>(a: A, b: B) -> A", "<A, B>(a: B, b: A) -> A"].map((rest) => `pub fn first${rest} { loop {} }`),
    ["Colour", "Other"].map((type) => `pub static FAVOURITE: ${type} = loop {};`),
    "make!();",
    ["", "use crate::wider::Colour;"].map(
      (line) => `pub mod inner { use crate::kinds::*; ${line} pub fn nested() -> Colour { loop {} } }`,
    ),
  ],
  "src/impls.rs": [
    ["use crate::api::Holder;", "", "use crate::missing::Holder;"],
    ["kinds::Colour", "kinds::Other"].map((type) => `impl Holder { pub fn look(&self) -> crate::${type} { loop {} } }`),
    ["", "impl Drop for Holder { fn drop(&mut self) {} }"],
  ],
  "src/host.rs": ['use crate::kinds::*;\ninclude!("guest.rs");\npub fn hosted() -> Colour { loop {} }'],
  "src/guest.rs": [["", "use crate::wider::Colour;"]],
  ...Object.fromEntries(USERS.map(([name, text]) => [`src/${name}.rs`, [text]])),
};

test("whichever signatures, fields, imports, impls, macros and dependencies change, the reports are the fresh ones", {
  timeout: 0,
}, () => {
  const folder = folderWith();
  const world = { fs: diskFileSystem, env: { CARGO_HOME: join(folder, "home") } };
  const store = new Store(folderWith(), "key");
  const dice = new Dice(SEED);
  const paths = new Set(Object.keys(FILES).flatMap((name) => (name.endsWith(".rs") ? join(folder, name) : [])));
  const chosen = new Map();
  const write = (name) => {
    const lines = FILES[name].map((line) => (Array.isArray(line) ? line[chosen.get(line) ?? 0] : line));
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), `${lines.join("\n")}\n`);
  };
  const reportOn = (analysis, path, quiet) =>
    JSON.parse(JSON.stringify(checkFile(analysis, { path, isNamed: false }, quiet)));
  let reused = 0;
  const cached = () => {
    const cache = new FindingsCache(store, world, {});
    const reports = cache.lookUp(paths);
    reused += reports.size;
    const recorder = new Recorder(paths);
    const { fs, env, followed } = recorder.observe(world);
    const analysis = new Analysis(fs, {}, env, followed);
    for (const path of [...paths].filter((each) => !reports.has(each))) {
      const check = (quiet) => reports.set(path, reportOn(analysis, path, quiet)).get(path);
      recorder.record(analysis, path, check, cache.quiet.get(path));
      analysis.release(path);
    }
    cache.add([recorder.run]);
    return reports;
  };
  const choices = Object.entries(FILES).flatMap(([name, lines]) =>
    lines.filter(Array.isArray).map((line) => [name, line]),
  );

  Object.keys(FILES).forEach(write);
  cached();
  let pending = [];
  for (let step = 0; step < STEPS; step++) {
    // Each line has its turn before any has another.
    if (pending.length === 0) pending = [...choices];
    const [[name, line]] = pending.splice(dice.below(pending.length), 1);
    chosen.set(line, ((chosen.get(line) ?? 0) + 1 + dice.below(line.length - 1)) % line.length);
    write(name);
    const fresh = new Analysis(world.fs, {}, world.env);
    const expected = new Map([...paths].map((path) => [path, reportOn(fresh, path)]));
    expect(cached(), `seed ${SEED}, step ${step}, ${name}`).toEqual(expected);
  }
  expect(reused).toBeGreaterThan((STEPS * paths.size) / 5);
});
