import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { contributes } from "../../client/manifest.json";
import { checksPage, RULES } from "../../server/src/ide/manual";
import { analyse } from "../support/analysis";

function codesIn(source: string) {
  const { analysis, path } = analyse(source);
  const { diagnostics, failures } = analysis.check(path);
  expect(failures).toEqual([]);
  return diagnostics.map(({ code }) => code);
}

test("docs/checks.md is what `npm run docs` writes", () => {
  expect(readFileSync("docs/checks.md", "utf8")).toBe(checksPage());
});

test.each(RULES.filter(({ example }) => example))("the examples of $code are true", ({ code, example }) => {
  expect(codesIn(example.wrong)).toContain(code);
  expect(codesIn(example.right)).toEqual([]);
});

test("every setting of the extension is in docs/configuration.md", () => {
  const page = readFileSync("docs/configuration.md", "utf8");
  const names = Object.keys(contributes.configuration.properties).map((name) => name.replace("nevermiss.", ""));
  expect(names.filter((name) => !page.includes(`| \`${name}\``))).toEqual([]);
});
