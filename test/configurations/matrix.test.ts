import { dirname } from "node:path";
import { expect, test } from "vitest";
import { analyse } from "../support/analysis";
import { folderWith, nevermiss } from "../support/command";
import { FEATURES, isOnLinux, manifest, packageOf } from "./packages";

function commandsFor(files, settings = {}) {
  const { analysis, path } = analyse(files, settings);
  const { entries, problems } = analysis.matrix([dirname(dirname(path))]);
  expect(problems).toEqual([]);
  return entries.map(({ command }) => command.replace(/^cargo check ?/, ""));
}

const under = (...predicates) => predicates.map((each, index) => `#[cfg(${each})] fn f${index}() {}`).join("\n");
const [A, B, C] = ["a", "b", "c"].map((name) => `feature = "${name}"`);

test("a package without cfgs has one build, and independent features need two", () => {
  expect(commandsFor(packageOf("fn f() {}"))).toEqual([""]);
  expect(commandsFor(packageOf(under(A, B, C)))).toEqual(["--features b,c", "--no-default-features"]);
});

test.each([
  `struct S { #[cfg(${B})] field: u8 }`,
  `enum E { V(#[cfg(${B})] u8) }`,
  `#[cfg_attr(${B}, derive(Clone))] struct S;`,
  `fn f(#[cfg(${B})] n: u8) {}`,
  `fn f(n: u8) { match n { #[cfg(${B})] 0 => {} _ => {} } }`,
  `fn f() { #[cfg(${B})] use std::fmt; }`,
  `fn f() { cfg_select! { ${B} => { f(); } _ => {} } }`,
  `macro_rules! gated { ($item:item) => { #[cfg(${B})] $item }; } gated! { fn f() {} }`,
  `impl Clone for S { #[cfg(${B})] fn clone(&self) -> S { S } }`,
])("the piece in %s is compiled and left out", (library) => {
  expect(commandsFor(packageOf(library))).toEqual(["--features b", ""]);
});

test("a piece is left out while the module around it is compiled", () => {
  const library = `#[cfg(${A})] mod outer { ${under(B)} }`;
  expect(commandsFor(packageOf(library))).toEqual(["--features b", "--no-default-features", ""]);
});

test("no build is one that the package refuses", () => {
  const library = `${under(B, C)} #[cfg(all(${B}, ${C}))] compile_error!("choose");`;
  expect(commandsFor(packageOf(library))).toEqual(["--features b", "--features c"]);
});

test("features that define the same name are built apart", () => {
  const library = `#[cfg(${B})] pub const CHIP: u8 = 1; #[cfg(${C})] pub const CHIP: u8 = 2;`;
  expect(commandsFor(packageOf(library))).toEqual(["--features b", "--features c"]);
});

test("a feature that needs a nightly compiler is kept out of the builds that can do without it", () => {
  const library = `#![cfg_attr(${C}, feature(never_type))] ${under(B, C)}`;
  expect(commandsFor(packageOf(library))).toEqual(["--features b", "", "--features c"]);
});

test("an option that no command sets hides no feature", () => {
  const library = under(`all(from_script, ${B})`, `all(not(loom), ${C})`);
  expect(commandsFor(packageOf(library))).toEqual(["--features b,c", ""]);
});

test.runIf(isOnLinux)("other platforms are chosen for their code, also in files that are switched off here", () => {
  const files = packageOf("#[cfg(windows)] mod sys;", FEATURES, { "src/sys.rs": under(B) });
  const windows = "--target x86_64-pc-windows-msvc";
  expect(commandsFor(files)).toEqual(["", `--features b ${windows}`]);
  expect(commandsFor(files, { target: "aarch64-apple-darwin" })).toEqual(["--target aarch64-apple-darwin"]);
});

test.runIf(isOnLinux)("a platform without std is built only without it, and only listed platforms count", () => {
  const library = `#![cfg_attr(not(${A}), no_std)] ${under('target_os = "none"', "windows")}`;
  const listing = `${FEATURES}[package.metadata.nevermiss]\ntargets = ["x86_64-unknown-linux-gnu", "thumbv7m-none-eabi"]`;
  expect(commandsFor(packageOf(library, listing))).toEqual([
    "--no-default-features",
    "",
    "--no-default-features --target thumbv7m-none-eabi",
  ]);
});

test("the command prints lines for a shell, or a job matrix, for the packages that are selected", () => {
  const folder = folderWith({
    "Cargo.toml": '[workspace]\nmembers = ["p", "q"]\nresolver = "2"',
    "p/Cargo.toml": manifest("p", FEATURES),
    "p/src/lib.rs": under(A),
    "q/Cargo.toml": manifest("q"),
    "q/src/main.rs": "fn main() {}",
  });
  expect(nevermiss(["matrix"], folder)).toEqual({
    status: 0,
    stdout: "cargo check -p p\ncargo check -p p --no-default-features\ncargo check -p q\n",
    stderr: "",
  });
  const configuration = {
    package: "q",
    features: [],
    defaultFeatures: true,
    target: null,
    tests: false,
    release: false,
  };
  expect(JSON.parse(nevermiss(["matrix", "--format", "json", "-p", "q"], folder).stdout)).toEqual({
    include: [{ command: "cargo check -p q", configuration }],
  });
  expect(nevermiss(["matrix", "-p", "r"], folder)).toMatchObject({ status: 2, stdout: "" });
});

test("the command refuses a folder without a package, or with a broken manifest", () => {
  for (const files of [{}, { "Cargo.toml": "[package\n", "src/lib.rs": "" }]) {
    const { status, stdout, stderr } = nevermiss(["matrix"], folderWith(files));
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toContain("Cargo.toml");
  }
});
