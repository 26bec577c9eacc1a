import { expect, test } from "vitest";
import { MISSING } from "../lsp/sources";
import { library } from "../project/support";
import { analyse, inWorkspace } from "../support/analysis";

function skipped(files, settings = {}) {
  const { analysis } = analyse(files, settings);
  const reasons = Object.keys(files)
    .filter((name) => name.endsWith(".rs"))
    .map((name) => [name, analysis.reasonToSkip(inWorkspace(name))]);
  return Object.fromEntries(reasons.filter(([, reason]) => reason));
}

test("a file is unreached only if no target compiles it in any configuration", () => {
  const lib = `
mod plain;
#[cfg(any())] mod off;
#[cfg_attr(windows, path = "sys/win.rs")] #[cfg_attr(not(windows), path = "sys/other.rs")] mod imp;
include!("included.rs");
macro_rules! modules { ($($name:ident)*) => { $(mod $name;)* } }
modules!(declared);
unknown::wrap! { mod wrapped; }`;
  const reached = [
    "plain",
    "off",
    "off/below",
    "sys/win",
    "sys/other",
    "included",
    "declared",
    "wrapped",
    "wrapped/below",
    "shared",
  ];
  const files = {
    ...library("", "p"),
    "src/lib.rs": lib,
    ...Object.fromEntries(reached.map((name) => [`src/${name}.rs`, ""])),
    "tests/t.rs": '#[path = "../src/shared.rs"] mod shared;\nconst CASE: &str = include_str!("ui/fails.rs");',
    "tests/ui/fails.rs": MISSING,
    "src/old.rs": MISSING,
  };
  expect(skipped(files)).toEqual({ "tests/ui/fails.rs": "unreached", "src/old.rs": "unreached" });
});

test("nothing is unreached where a broken file may hide a `mod`", () => {
  expect(skipped({ ...library("", "p"), "src/lib.rs": "pub pub mod a;", "src/a.rs": "" })).toEqual({});
});

test("vendored and excluded files have no findings and no fixes, even when they are open", () => {
  const files = {
    ...library("", "p", '[package.metadata.nevermiss]\nexclude = ["src/generated/", "*.pb.rs", "!kept.pb.rs"]'),
    "src/lib.rs": 'mod generated; #[path = "a.pb.rs"] mod a; #[path = "kept.pb.rs"] mod kept;',
    "src/generated/mod.rs": MISSING,
    "src/a.pb.rs": MISSING,
    "src/kept.pb.rs": MISSING,
    ...library("third/v", "v"),
    "third/v/src/lib.rs": MISSING,
    "third/v/.cargo-checksum.json": "{}",
  };
  const expected = { "src/generated/mod.rs": "excluded", "src/a.pb.rs": "excluded", "third/v/src/lib.rs": "vendored" };
  expect(skipped(files)).toEqual(expected);
  const { analysis } = analyse(files);
  expect(analysis.problems(inWorkspace("src/lib.rs"))).toEqual([]);
  for (const path of Object.keys(expected).map(inWorkspace)) {
    analysis.open(path, MISSING);
    expect([analysis.check(path).diagnostics, analysis.fixAll(path, { unsafe: true })]).toEqual([[], []]);
  }
});

test("naming packages leaves out the others, and what is no member", () => {
  const files = {
    "Cargo.toml": '[workspace]\nmembers = ["a", "b"]',
    ...library("a", "a"),
    ...library("b", "b"),
    ...library("a/fixture", "fixture", "[workspace]"),
  };
  const settings = { workspace: true, exclude: ["b"], workingFolder: inWorkspace(".") };
  expect(skipped(files, settings)).toEqual({ "b/src/lib.rs": "unselected", "a/fixture/src/lib.rs": "unselected" });
});

test("a file in a workspace but in none of its packages is unreached, unless a member leads to it", () => {
  const files = {
    "Cargo.toml": '[workspace]\nmembers = ["p"]',
    ...library("p", "p"),
    "p/src/lib.rs": '#[path = "../../common/shared.rs"] mod shared;',
    "common/shared.rs": "",
    "tests/indent/sample.rs": MISSING,
  };
  expect(skipped(files)).toEqual({ "tests/indent/sample.rs": "unreached" });
});
