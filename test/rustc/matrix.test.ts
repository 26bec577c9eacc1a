import { expect, test } from "vitest";
import { cargoDiagnostics } from "../../scripts/toolchain.mjs";
import { folderWith, nevermiss } from "../support/command";
import { Dice } from "../support/dice";

const FEATURES = ["a", "b", "c", "d"];

/** Code that makes rustc warn of the variable `piece_N` whenever it is compiled. */
function pieces(dice: Dice) {
  let count = 0;
  const predicate = (depth = 0) => {
    if (depth > 1 || dice.chance(55)) return `feature = "${dice.pick(FEATURES)}"`;
    if (dice.chance(35)) return `not(${predicate(depth + 1)})`;
    return `${dice.pick(["all", "any"])}(${predicate(depth + 1)}, ${predicate(depth + 1)})`;
  };
  const marker = () => `let piece_${count++} = 0;`;
  const block = (depth) => `#[cfg(${predicate()})] { ${marker()} ${depth > 0 ? block(depth - 1) : ""} }`;
  const item = (depth) =>
    depth > 0 && dice.chance(40)
      ? `#[cfg(${predicate()})] pub mod m${count} { ${item(depth - 1)} ${item(depth - 1)} }`
      : `#[cfg(${predicate()})] pub fn f${count}() { ${marker()} ${block(dice.below(2))} }`;
  return dice.several(4, 6, () => item(2)).join("\n");
}

function built(args, cwd) {
  const { status, diagnostics } = cargoDiagnostics([...args, "--offline"], { cwd });
  return { status, compiled: new Set(diagnostics.flatMap(({ message }) => /piece_\w+/.exec(message) ?? [])) };
}

function buildsOfMatrix(folder) {
  const commands = nevermiss(["matrix"], folder).stdout.trimEnd().split("\n");
  const builds = commands.map((command) => built(command.split(" ").slice(1), folder));
  expect(builds.map(({ status }) => status)).toEqual(commands.map(() => 0));
  return builds;
}

const compiledByAny = (builds) => new Set(builds.flatMap(({ compiled }) => [...compiled]));
const compiledByAll = (builds) =>
  new Set([...compiledByAny(builds)].filter((piece) => builds.every(({ compiled }) => compiled.has(piece))));

test.each([1, 2])("the matrix of package %i compiles and leaves out all that its 16 combinations do", (seed) => {
  const folder = folderWith({
    "Cargo.toml":
      '[package]\nname = "p"\nedition = "2021"\n[features]\ndefault = ["a"]\na = []\nb = ["a"]\nc = []\nd = []',
    "src/lib.rs": `${pieces(new Dice(seed))}\n#[cfg(all(feature = "c", feature = "d"))] compile_error!("choose one");`,
  });
  const supported = Array.from({ length: 16 }, (_, bits) => FEATURES.filter((_, index) => bits & (1 << index)))
    .map((features) => built(["check", "--no-default-features", "--features", features.join()], folder))
    .filter(({ status }) => status === 0);
  const matrix = buildsOfMatrix(folder);
  expect(compiledByAny(supported).size).toBeGreaterThan(5);
  expect(compiledByAny(matrix)).toEqual(compiledByAny(supported));
  expect(compiledByAll(matrix)).toEqual(compiledByAll(supported));
  expect(matrix.length).toBeLessThan(supported.length);
});

test("the matrix reaches tests, examples, benchmarks, binaries, build scripts and release builds", () => {
  const piece = (name, predicate) => `#[cfg(${predicate})] pub fn ${name}() { let piece_${name} = 0; }\n`;
  const folder = folderWith({
    "Cargo.toml": `[package]\nname = "p"\nedition = "2021"\n[features]\na = []\nb = []\nc = []\nd = []
      [[bin]]\nname = "tool"\nrequired-features = ["c"]\n[[example]]\nname = "demo"\nrequired-features = ["d"]`,
    "build.rs": `${piece("script", 'feature = "b"')} fn main() {}`,
    "src/lib.rs": piece("unit", 'all(test, feature = "a")') + piece("release", "not(debug_assertions)"),
    "src/bin/tool.rs": "fn main() { let piece_tool = 0; }",
    "examples/demo.rs": "fn main() { let piece_demo = 0; }",
    "tests/outer.rs": `#![cfg(feature = "b")] ${piece("outer", 'not(feature = "a")')}`,
    "benches/speed.rs": piece("speed", 'feature = "a"'),
  });
  const matrix = buildsOfMatrix(folder);
  const names = ["script", "unit", "release", "tool", "demo", "outer", "speed"];
  expect(compiledByAny(matrix)).toEqual(new Set(names.map((name) => `piece_${name}`)));
  expect(compiledByAll(matrix)).toEqual(new Set());
});
