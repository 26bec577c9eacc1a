import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { analyse } from "../support/analysis";

const read = (name) => readFileSync(`examples/stable-dialect/${name}`, "utf8");

function findings(source) {
  const { analysis, path } = analyse({ "src/lib.rs": source, "Cargo.toml": read("Cargo.toml") });
  const { diagnostics, undecided, failures } = analysis.check(path);
  expect([...undecided, ...failures]).toEqual([]);
  return diagnostics.map(({ code }) => code);
}

test("the example crate is clean", () => {
  expect(findings(read("src/lib.rs"))).toEqual([]);
});

test.each([
  ["exhaustive_output_missing", "Ok(Self::Diesel)", "Ok(Self::Petrol)"],
  ["duplicate_output", "=> 'E'", "=> 'D'"],
  ["overlapping_arms", "101..=150", "90..=150"],
  ["overlapping_arms", "#[cfg_attr(nevermiss, overlapping)]", ""],
  ["inexact_float_literal", "0.25", "0.1"],
  ["possible_overflow", "+ u16::from(can)", "* 300"],
  ["arithmetic_overflow", "u16::from(can)", "u16::from(can) + (300u16 as u8) as u16"],
])("its attributes catch %s", (code, right, wrong) => {
  expect(findings(read("src/lib.rs").replace(right, wrong))).toEqual([code]);
});
