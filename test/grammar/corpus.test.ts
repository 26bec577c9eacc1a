import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loadWasm } from "../../server/src/syntax/native/load";

const parser = loadWasm();
const CORPUS = join(__dirname, "..", "..", "grammar", "test", "corpus");

/** The format of `tree-sitter test`: a name between two rules, the source, a rule of dashes and the tree. */
function examplesIn(file: string) {
  const [, ...parts] = readFileSync(join(CORPUS, file), "utf8").split(/^=+\r?\n/m);
  return parts
    .filter((_, index) => index % 2 === 0)
    .map((header, index) => {
      const [name, ...flags] = header.trim().split(/\r?\n/);
      const [source, tree] = parts[2 * index + 1].split(/^-{3,}\r?$/m);
      return { name, isError: flags.includes(":error"), source: source.trim(), tree };
    });
}

const normalised = (tree: string) => tree.replace(/\w+: /g, "").replace(/\s+/g, " ").trim();

describe.each(readdirSync(CORPUS))("%s", (file) => {
  test.each(examplesIn(file))("$name", ({ isError, source, tree }) => {
    expect(parser.parseFlat(source, false, false) === undefined).toBe(isError);
    if (!isError) expect(normalised(parser.sExpression(source))).toBe(normalised(tree));
  });
});
