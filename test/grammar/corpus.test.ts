import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { referenceTree } from "./reference";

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
    const root = referenceTree(source).rootNode;
    expect(root.hasError).toBe(isError);
    if (!isError) expect(normalised(root.toString())).toBe(normalised(tree));
  });
});
