import { expect, test } from "vitest";
import { reportsBothWays } from "./support/analysis";
import { randomMatches } from "./support/random-matches";
import { fixtureTexts } from "./syntax/support";

test("the shortcuts change no finding in any fixture", () => {
  for (const text of fixtureTexts()) reportsBothWays(text);
});

test("nor in random matches without gates", () => {
  const source = randomMatches(0, 100, { otherSites: true });
  expect(source).not.toContain("#![feature");
  expect(reportsBothWays(source)[0].diagnostics.length).toBeGreaterThan(50);
});
