import { expect, test } from "vitest";
import { checkFile } from "../../server/src/cli/check-file";
import { merge } from "../../server/src/cli/report";
import { analyse, checkDiagnostics } from "../support/analysis";

const FILES = {
  "src/lib.rs": "#[macro_use] mod macros;\nmod other;\nfn f(on: bool) { outer!(on); }",
  "src/other.rs": "fn g(on: bool) {\n    inner!(on);\n}",
  "src/macros.rs": `macro_rules! inner { ($e:expr) => { match !$e { true => {} } } }
macro_rules! outer { ($e:expr) => { inner!($e) } }`,
  "Cargo.toml": '[package]\nname = "app"\nedition = "2021"',
};

test("a mistake in a definition is reported there once, with the calls that lead to it", () => {
  const { analysis, paths } = analyse(FILES);
  const { diagnostics, stats } = merge(paths.slice(0, 3).map((path) => checkFile(analysis, { path, isNamed: true })));
  const placeOf = ({ file, line, excerpt }) => `${file.split(/[\\/]/).at(-1)}:${line} ${excerpt.marked}`;
  expect(diagnostics.map((each) => [each.code, placeOf(each), ...each.related.map(placeOf)])).toEqual([
    ["E0004", "macros.rs:1 !$e", "lib.rs:3 outer!(on)", "macros.rs:2 inner!($e)", "other.rs:2 inner!(on)"],
  ]);
  expect(stats.matches).toBe(0);
});

test("another member's macro earns its errors but no lints, and a dependency's neither", () => {
  const macro = `#[macro_export] macro_rules! m {
    ($e:expr) => { match !$e { true => {} } match !$e { _ => {} true => {} } }
}`;
  const codesWith = (excluded) => {
    const { analysis, path } = analyse({
      "src/lib.rs": "fn f(on: bool) { helper::m!(on); }",
      "helper/src/lib.rs": macro,
      "helper/Cargo.toml": '[package]\nname = "helper"\nedition = "2021"',
      "Cargo.toml": `${FILES["Cargo.toml"]}\n[dependencies]\nhelper.path = "helper"\n[workspace]\nexclude = ${excluded}`,
    });
    const { diagnostics, inMacros } = analysis.check(path);
    return [...diagnostics, ...inMacros].map(({ code }) => code);
  };
  expect(codesWith("[]")).toEqual(["E0004"]);
  expect(codesWith('["helper"]')).toEqual([]);
});

test("the level is that of the call, and no fix edits a call for what its macro wrote", () => {
  const text = `
macro_rules! m { ($e:expr) => { match $e { _ => {} 0 => {} } } } //~ unreachable_patterns
macro_rules! n { ($e:expr) => { match $e { _ => {} 0 => {} } } }
fn f(x: u8) { m!(x); #[allow(unreachable_patterns)] { n!(x); } }`;
  checkDiagnostics(text);
  const { analysis, path } = analyse(text);
  expect(analysis.fixAll(path, { unsafe: true })).toEqual([]);
});
