import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { FindingsCache, Recorder } from "../../server/src/cache/findings";
import { Store } from "../../server/src/cache/store";
import { checkFile } from "../../server/src/cli/check-file";
import { Analysis } from "../../server/src/ide/analysis";
import { diskFileSystem } from "../../server/src/project/file-system";
import { folderWith, MANIFEST } from "../support/command";
import { Dice } from "../support/dice";

/** The first form of each is right, as long as the others have theirs. */
const ITEMS = [
  ["const fn top() -> u8 { 9 }", "const fn top() -> u8 { 8 }"],
  ["const N: u8 = top();", "const N: u8 = top() - 1;"],
  ["fn ranged(n: u8) { match n { ..=N => {} 10.. => {} } }"],
  ["fn small(n: u8) -> u8 { n % 8 }", "fn small(n: u8) -> u8 { n % 2 }"],
  ["fn caller(n: u8) { match small(n) { 5 => {} _ => {} } }"],
  ["enum E { A }", "enum E { A }", "enum E { A, B }"],
  ["fn on(e: E) { match e { E::A => {} } }", "fn on(e: E) { match e {} }", "fn on(e: E) { match e { E::A => }"],
  ["fn foreign(n: u8) { match n { ..=other::M => {} 4.. => {} } }"],
  ["#[cfg(windows)] fn there(b: bool) { match b { _ => {} } }", "#[cfg(windows)] fn there(b: bool) { match b {} }"],
];
const OTHER = ["pub const M: u8 = 3;", "pub const M: u8 = 2;"];

function project() {
  const folder = folderWith({ "Cargo.toml": MANIFEST, "src/lib.rs": "", "src/other.rs": OTHER[0] });
  const world = { fs: diskFileSystem, env: { CARGO_HOME: join(folder, "home") } };
  const store = new Store(folderWith(), "key");
  const file = { path: join(folder, "src", "lib.rs"), isNamed: false };
  const write = (items, other = OTHER[0]) => {
    writeFileSync(file.path, `mod other;\n${items.join("\n")}\n`);
    writeFileSync(join(folder, "src", "other.rs"), other);
  };
  const fresh = () => checkFile(new Analysis(world.fs, {}, world.env), file);
  /** Also gives how many items it had to check. */
  const cached = () => {
    const cache = new FindingsCache(store, world, {});
    const found = cache.lookUp(new Set([file.path])).get(file.path);
    if (found) return { report: found, checks: 0 };
    const recorder = new Recorder(new Set([file.path]));
    const { fs, env, followed } = recorder.observe(world);
    const analysis = new Analysis(fs, {}, env, followed);
    let checks = 0;
    analysis.db.onCompute = (label) => {
      if (label === "check") checks++;
    };
    recorder.record(analysis, file.path, (quiet) => checkFile(analysis, file, quiet), cache.quiet.get(file.path));
    cache.add([recorder.run]);
    return { report: recorder.run.results[0].value, checks };
  };
  return { write, fresh, cached };
}

test("after a change in one function, the quiet ones are counted and not checked", () => {
  const { write, cached } = project();
  const functions = (arms) => [...arms.entries()].map(([n, arm]) => `fn f${n}(b: bool) { match b { ${arm} => {} } }`);
  const run = (...arms) => {
    write(functions(arms));
    const { report, checks } = cached();
    return [checks, report.stats.matches];
  };
  expect(run("_", "_", "_")).toEqual([3, 3]);
  expect(run("_", "x", "_")).toEqual([1, 3]);
  expect(run("_", "x", "_")).toEqual([0, 3]);
  expect(run("_", "_", "y")).toEqual([1, 3]);
  expect(run("_", "_", "_")).toEqual([0, 3]);
});

test("whichever bodies change, the report is the fresh one", () => {
  const { write, fresh, cached } = project();
  const dice = new Dice(1);
  const plain = (report) => JSON.parse(JSON.stringify(report));
  for (let step = 0; step < 60; step++) {
    const choose = (forms) => (dice.chance(70) ? forms[0] : dice.pick(forms));
    write(ITEMS.map(choose), choose(OTHER));
    expect(plain(cached().report), `step ${step}`).toEqual(plain(fresh()));
  }
});
