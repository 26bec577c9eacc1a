import { readFileSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { FindingsCache, Recorder } from "../../server/src/cache/findings";
import { askAgain, observed } from "../../server/src/cache/observations";
import { Store } from "../../server/src/cache/store";
import { Analysis } from "../../server/src/ide/analysis";
import { diskFileSystem } from "../../server/src/project/file-system";
import { folderWith, MANIFEST } from "../support/command";

afterEach(() => vi.useRealTimers());

const FILES = {
  "Cargo.toml": MANIFEST,
  "src/lib.rs": "mod plain; mod ranged; mod shared;",
  "src/shared.rs": "pub enum E { A }\npub const fn top() -> u8 { 9 }\npub fn other() {}\nconst _: () = {};",
  "src/plain.rs": "fn f(e: crate::shared::E) { match e { crate::shared::E::A => {} } }",
  "src/ranged.rs": "const N: u8 = crate::shared::top(); fn f(n: u8) { match n { ..=N => {} 10.. => {} } }",
};

/** Checks all, makes a change, and names the files that would have to be checked again. */
function outdatedBy(change, files = FILES) {
  const folder = folderWith(files);
  const world = { fs: diskFileSystem, env: { CARGO_HOME: join(folder, "home") } };
  const store = new Store(folderWith(), "key");
  const names = ["shared", "ranged", "plain"];
  const pathOf = (name) => join(folder, "src", `${name}.rs`);
  // As two threads would.
  const runs = [names.slice(0, 2), names.slice(2)].map((share) => {
    const recorder = new Recorder(new Set(names.map(pathOf)));
    const { fs, env, followed } = recorder.observe(world);
    const analysis = new Analysis(fs, {}, env, followed);
    for (const path of share.map(pathOf)) recorder.record(analysis, path, () => analysis.check(path).matches);
    return recorder.run;
  });
  new FindingsCache(store, world, {}).add(runs);

  const replace = (name, old, text) => writeFileSync(join(folder, name), (files[name] ?? "").replace(old, text));
  change(replace, world.env);
  const found = new FindingsCache(store, world, {}).lookUp(new Set(names.map(pathOf)));
  return names.filter((name) => !found.has(pathOf(name)));
}

test.each([
  ["a file that nothing asked about", (replace) => replace("src/notes.txt", "", "x"), []],
  ["a body", (replace) => replace("src/plain.rs", "=> {}", "=> { f(e) }"), ["plain"]],
  ["a file with a body that another needs", (replace) => replace("src/shared.rs", "9", "8"), ["shared", "ranged"]],
  ["another body in that file", (replace) => replace("src/shared.rs", "other() {}", "other() { 1; }"), ["shared"]],
  [
    "a body that may hold impls",
    (replace) => replace("src/shared.rs", "= {}", "= { impl E {} }"),
    ["shared", "ranged", "plain"],
  ],
  [
    "a body that may refuse the build",
    (replace) => replace("src/shared.rs", "other() {}", "other() { compile_error!(); }"),
    ["shared", "ranged", "plain"],
  ],
  ["an enum", (replace) => replace("src/shared.rs", "A", "A, B"), ["shared", "plain"]],
  ["a signature that another needs", (replace) => replace("src/shared.rs", "u8", "u16"), ["shared", "ranged"]],
  ["a signature that no other needs", (replace) => replace("src/shared.rs", "other()", "other(n: u8)"), ["shared"]],
  ["an import that no other needs", (replace) => replace("src/shared.rs", "", "use std::fmt;\n"), ["shared"]],
  ["an import that another needs", (replace) => replace("src/shared.rs", "", "use a::top;\n"), ["shared", "ranged"]],
  ["a public import", (replace) => replace("src/shared.rs", "", "pub use std::fmt;\n"), ["shared", "ranged", "plain"]],
  ["the list of items", (replace) => replace("src/shared.rs", "", "fn new() {}\n"), ["shared", "ranged", "plain"]],
  [
    "a body that names a platform",
    (replace) => replace("src/shared.rs", "other() {}", "other() { cfg!(windows); }"),
    ["shared", "ranged", "plain"],
  ],
  ["the manifest", (replace) => replace("Cargo.toml", "2021", "2024"), ["shared", "ranged", "plain"]],
  ["the environment", (_, env) => Object.assign(env, { CARGO_HOME: "/elsewhere" }), ["shared", "ranged", "plain"]],
])("what is outdated by a change to %s", (_, change, expected) => {
  expect(outdatedBy(change)).toEqual(expected);
});

const WITH_FEATURES = {
  "Cargo.toml": `${MANIFEST}\n[features]\na = []\n`,
  "src/lib.rs": `mod plain; mod ranged; mod shared; pub use shared::*;
    #[cfg(not(feature = "a"))] compile_error!("it needs a");`,
  "src/shared.rs": `#[cfg_attr(feature = "a", derive(Clone))] pub struct S { n: u8 }
    #[cfg(feature = "a")] pub fn gated() {} pub fn other() {}`,
  "src/plain.rs": "use crate::*; fn f(o: Option<u8>) { let fmt = o.is_some(); other(); }",
  "src/ranged.rs": "pub fn g() { crate::gated() }",
};

test.each([
  ["a field of a type with a conditional derive", "n: u8", "n: u16"],
  ["a signature", "other()", "other(n: u8)"],
  ["a private import", "", "use std::fmt;\n"],
])("the searches for conditional members and for clashes do not rest on %s", (_, old, text) => {
  const outdated = outdatedBy((replace) => replace("src/shared.rs", old, text), WITH_FEATURES);
  expect(outdated).toEqual(["shared"]);
});

test("a file's stamp spares reading it only once it is old, and not after a change that keeps its size and time", () => {
  const path = join(folderWith({ "a.rs": "old" }), "a.rs");
  const world = { fs: diskFileSystem, env: {} };
  const observe = () => {
    const log = [];
    observed(world, log).fs.read(path);
    return log[0];
  };
  utimesSync(path, 1000, 1000);
  vi.useFakeTimers({ toFake: ["Date"], now: statSync(path).ctimeMs });
  expect(observe()[3]).toBeUndefined();

  vi.setSystemTime(Date.now() + 60_000);
  const observation = observe();
  expect(askAgain({ fs: {}, env: {} }, observation)).toBe(observation[2]);
  // The clock of the file system may not have moved yet.
  for (const before = statSync(path).ctimeMs; statSync(path).ctimeMs === before; ) writeFileSync(path, "new");
  utimesSync(path, 1000, 1000);
  expect(readFileSync(path, "utf8")).toBe("new");
  expect(askAgain(world, observation)).not.toBe(observation[2]);
});

test("listing the environment rests on its names, and on no value", () => {
  const log = [];
  const { env } = observed({ fs: {}, env: { A: "secret", B: "2" } }, log);
  expect([Object.keys(env), env.B, "C" in env]).toEqual([["A", "B"], "2", false]);
  expect(log.map(([question, subject]) => `${question} ${subject}`)).toEqual([
    "variable names ",
    "variable B",
    "variable C",
  ]);
});
