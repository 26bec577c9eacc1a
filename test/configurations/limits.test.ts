import { expect, test } from "vitest";
import { analyse } from "../support/analysis";
import { packageOf } from "./packages";

function reportOn(definitions, lints = []) {
  const chips = Array.from({ length: definitions }, (_, index) => `chip${index}`);
  const enums = chips.map((chip, index) => {
    const earlier = chips.slice(0, index).map((other) => `feature = "${other}"`);
    return `#[cfg(all(feature = "${chip}", not(any(${earlier}))))] pub enum Pin { A, B, ${index === 69 ? "C" : ""} }`;
  });
  const library = `${enums.join("\n")}
    #[cfg(any(${chips.map((chip) => `feature = "${chip}"`)}))]
    pub fn f(pin: Pin) { match pin { Pin::A => {} Pin::B => {} } }`;
  const features = `[features]\ndefault = ["chip0"]\n${chips.map((chip) => `${chip} = []`).join("\n")}`;
  const { analysis, path } = analyse(packageOf(library, features), { lints });
  const { diagnostics, matches, undecided } = analysis.check(path);
  return { codes: diagnostics.map(({ code }) => code), matches, undecided: undecided.length };
}

test("a match whose item met a limit is not counted as checked, whatever the level of that lint", () => {
  expect(reportOn(3)).toEqual({ codes: [], matches: 1, undecided: 0 });
  expect(reportOn(70)).toEqual({ codes: ["analysis_limit"], matches: 1, undecided: 1 });
  const lints = [
    { name: "analysis_limit", level: "allow" },
    { name: "unchecked_match", level: "warn" },
  ];
  expect(reportOn(70, lints)).toEqual({ codes: ["unchecked_match"], matches: 1, undecided: 1 });
});
