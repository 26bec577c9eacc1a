import { expect, test } from "vitest";
import { analyse, inWorkspace } from "../support/analysis";

const SPARE_ARM = "fn f(flag: bool) { match flag { true | false => {} _ => {} } }";

function severities(files, lints = [], path = undefined) {
  const { analysis, path: first } = analyse(files, { lints });
  return analysis.check(path ?? first).diagnostics.map(({ severity }) => severity);
}

test.each([
  ["", ["warning"]],
  ["#[allow(unreachable_patterns)]", []],
  ['#[expect(unreachable_patterns, reason = "on purpose")]', []],
  ["#[deny(unused)]", ["error"]],
  ["#![deny(warnings)]", ["error"]],
  ["#![allow(warnings)] #[warn(unreachable_patterns)]", []],
  ["#![allow(warnings)] #[deny(unreachable_patterns)]", ["error"]],
  ["#![deny(unreachable_patterns)] #[allow(unused)]", []],
  ["#![forbid(unreachable_patterns)] #[allow(unreachable_patterns)]", ["error"]],
  ["#[cfg_attr(nevermiss, allow(unreachable_patterns))]", []],
  ["#[cfg_attr(any(), allow(unreachable_patterns))]", ["warning"]],
  ['#[cfg_attr(feature = "x", allow(unreachable_patterns))]', []],
  ['#[cfg_attr(feature = "x", deny(unreachable_patterns))]', ["warning"]],
])("under `%s` an unreachable arm is %j", (attributes, expected) => {
  expect(severities(`${attributes}\n${SPARE_ARM}`)).toEqual(expected);
});

test("an error cannot be allowed", () => {
  expect(severities("#![allow(E0004, warnings)] fn f(flag: bool) { match flag {} }")).toEqual(["error"]);
});

test("levels reach into blocks, nested items and the files of child modules", () => {
  expect(severities(`fn outer() { #[deny(unreachable_patterns)] { ${SPARE_ARM} } }`)).toEqual(["error"]);
  const files = {
    "src/lib.rs": "#[deny(unused)] mod a;",
    "src/a.rs": SPARE_ARM,
    "Cargo.toml": '[package]\nname = "a"',
  };
  expect(severities(files, [], inWorkspace("src/a.rs"))).toEqual(["error"]);
});

test("attributes win over the user's settings, and those over Cargo.toml", () => {
  const manifest = { "Cargo.toml": '[package]\nname = "a"\n[lints.rust]\nunreachable_patterns = "deny"' };
  const allow = [{ name: "unreachable_patterns", level: "allow" }];
  expect(severities({ "src/lib.rs": SPARE_ARM, ...manifest })).toEqual(["error"]);
  expect(severities({ "src/lib.rs": SPARE_ARM, ...manifest }, allow)).toEqual([]);
  expect(severities({ "src/lib.rs": `#[warn(unused)] ${SPARE_ARM}`, ...manifest }, allow)).toEqual(["warning"]);
});
