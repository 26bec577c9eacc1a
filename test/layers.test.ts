import { readdirSync, readFileSync } from "node:fs";
import { join, posix, resolve, sep } from "node:path";
import { expect, test } from "vitest";

const source = resolve(__dirname, "../server/src");

/** Lowest first. A folder imports only from those before it; the table in docs/architecture.md says why. */
const LAYERS = [
  "support",
  "query",
  "numeric",
  "usefulness",
  "syntax",
  "project",
  "sources",
  "expand",
  "names",
  "types",
  "body",
  "references",
  "infer",
  "availability",
  "naming",
  "values",
  "matches",
  "outputs",
  "history",
  "checks",
  "configurations",
  "stable",
  "ide",
  "cache",
  "git",
  "lsp",
  "cli",
];

/** These know less than their place would allow. */
const ONLY = {
  query: ["support"],
  numeric: ["support"],
  usefulness: ["support", "numeric"],
  syntax: ["support"],
  git: ["support", "project"],
  lsp: ["support", "project", "checks", "ide", "git"],
  cache: ["support", "project", "ide"],
  cli: ["support", "project", "checks", "stable", "ide", "git", "cache"],
};

const files = readdirSync(source, { recursive: true, encoding: "utf8" })
  .map((file) => file.replaceAll(sep, "/"))
  .filter((file) => file.endsWith(".ts") && file.includes("/"));

const imports = files.flatMap((file) =>
  [...readFileSync(join(source, file), "utf8").matchAll(/(?:from |import\()"([^"]+)"/g)].map(([, name]) => {
    const path = posix.join(posix.dirname(file), name);
    return { file, name, target: [`${path}.ts`, `${path}/index.ts`].find((found) => files.includes(found)) };
  }),
);

const layerOf = (file) => file.split("/")[0];

/** Each import as a step between the two neighbouring folders, at whatever depth, in which its paths part. */
function stepsBetweenFolders() {
  const steps = new Map();
  for (const { file, target } of imports.filter(({ target }) => target)) {
    const [from, to] = [file, target].map((path) => path.split("/").slice(0, -1));
    const depth = from.findIndex((name, index) => name !== to[index]);
    if (depth < 0 || depth >= to.length) continue;
    const [a, b] = [from, to].map((folders) => folders.slice(0, depth + 1).join("/"));
    steps.set(a, new Set(steps.get(a)).add(b));
  }
  return steps;
}

test("every folder has its place among the layers", () => {
  expect([...new Set(files.map(layerOf))].sort()).toEqual(LAYERS.toSorted());
});

test("each layer imports only from those below it", () => {
  const steps = stepsBetweenFolders();
  const forbidden = LAYERS.flatMap((layer, index) =>
    [...(steps.get(layer) ?? [])]
      .filter((target) => !(ONLY[layer] ?? LAYERS.slice(0, index)).includes(target))
      .map((target) => `${layer} → ${target}`),
  );
  expect(steps.size).toBeGreaterThan(15);
  expect(forbidden).toEqual([]);
});

test("no folder, at any depth, imports another that leads back to it", () => {
  const steps = stepsBetweenFolders();
  const isOnCycle = (start) => {
    const reached = new Set(steps.get(start));
    for (const folder of reached) for (const next of steps.get(folder) ?? []) reached.add(next);
    return reached.has(start);
  };
  expect([...steps.keys()].filter(isOnCycle)).toEqual([]);
});

test("only the language server speaks the protocol", () => {
  const speakers = imports.filter(({ name }) => name.startsWith("vscode")).map(({ file }) => layerOf(file));
  expect([...new Set(speakers)]).toEqual(["lsp"]);
});
