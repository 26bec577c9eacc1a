import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { expect, test } from "vitest";

const source = resolve(__dirname, "../server/src");

/** What each folder may import. The table in docs/architecture.md says why. */
const MAY_IMPORT = {
  support: [],
  query: [],
  numeric: ["support"],
  patterns: ["support", "numeric"],
  syntax: ["support"],
  project: ["support", "query", "syntax"],
  semantics: ["support", "query", "numeric", "patterns", "syntax", "project"],
  checks: ["support", "query", "numeric", "patterns", "syntax", "project", "semantics"],
  ide: ["support", "query", "numeric", "patterns", "syntax", "project", "semantics", "checks"],
  lsp: ["support", "project", "checks", "ide"],
  cli: ["support", "project", "checks", "ide"],
};

const imports = readdirSync(source, { recursive: true, encoding: "utf8" })
  .filter((file) => file.endsWith(".ts") && file.includes(sep))
  .flatMap((file) =>
    [...readFileSync(join(source, file), "utf8").matchAll(/(?:from |import\()"([^"]+)"/g)].map(([, target]) => ({
      file,
      layer: file.split(sep)[0],
      target: target.startsWith(".") ? relative(source, resolve(source, dirname(file), target)).split(sep)[0] : target,
    })),
  );

test("each folder imports only from those below it", () => {
  const upwards = imports.filter(
    ({ layer, target }) => target in MAY_IMPORT && target !== layer && !MAY_IMPORT[layer].includes(target),
  );
  expect(imports.length).toBeGreaterThan(100);
  expect(upwards).toEqual([]);
});

test("only the language server speaks the protocol", () => {
  const speakers = imports.filter(({ target }) => target.startsWith("vscode")).map(({ layer }) => layer);
  expect([...new Set(speakers)]).toEqual(["lsp"]);
});
