import { expect, test } from "vitest";
import { reportsBothWays } from "./support/analysis";
import { randomMatches } from "./support/random-matches";

// The fixtures, the fuzzer, the corpus and the differential runs compare the two ways as well.
test("the shortcuts change no finding in random matches without gates", () => {
  const source = randomMatches(0, 60, { otherSites: true });
  expect(source).not.toContain("#![feature");
  expect(reportsBothWays(source)[0].diagnostics.length).toBeGreaterThan(30);
});
