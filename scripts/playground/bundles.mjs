// The playground's two scripts, as esbuild's results.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

export const root = dirname(dirname(dirname(fileURLToPath(import.meta.url))));
const read = (path, encoding = "utf8") => readFileSync(join(root, path), encoding);

/** Our own modules that read the package's folder. */
const ON_DISK = ["server/src/support/package-root", "server/src/syntax/native/load"].map((path) => join(root, path));

const standInFor = (name) => join(root, "playground/worker/node", `${name}.ts`);

/** A module of Node's that has no stand-in can still be imported, since the analysis holds code that only tools call. */
const withoutNode = {
  name: "without-node",
  setup(bundler) {
    bundler.onResolve({ filter: /^node:/ }, ({ path }) => {
      const standIn = standInFor(path.slice("node:".length));
      return existsSync(standIn) ? { path: standIn } : { path, namespace: "absent" };
    });
    bundler.onResolve({ filter: /^\./ }, ({ path, resolveDir }) =>
      ON_DISK.includes(join(resolveDir, path)) ? { path: standInFor(basename(path)) } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "absent" }, async ({ path }) => {
      const names = Object.keys(await import(path)).filter((name) => name !== "default");
      const absent = (name) => `export function ${name}() { throw new Error("a browser has no ${name} of ${path}"); }`;
      return { contents: names.map(absent).join("\n") };
    });
  },
};

function bundle(entry, constants, options) {
  return build({
    absWorkingDir: root,
    entryPoints: [entry],
    bundle: true,
    minify: true,
    target: "es2022",
    define: Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)])),
    write: false,
    metafile: true,
    logLevel: "warning",
    ...options,
  });
}

/** An example is NAME.rs, with NAME.toml for its manifest or else Cargo.toml. */
export function examples() {
  return Object.entries(JSON.parse(read("playground/examples/index.json"))).map(
    ([name, { title, isDialect = false }]) => {
      const path = `playground/examples/${name}`;
      const manifest = existsSync(join(root, `${path}.toml`)) ? `${path}.toml` : "playground/examples/Cargo.toml";
      return { title, isDialect, crate: { "src/lib.rs": read(`${path}.rs`), "Cargo.toml": read(manifest) } };
    },
  );
}

export function pageBundle() {
  return bundle("playground/page/index.ts", { EXAMPLES: examples() });
}

export function workerBundle() {
  const paths = readdirSync(join(root, "server/std"), { recursive: true })
    .filter((name) => name.endsWith(".rs"))
    .map((name) => `server/std/${name.replaceAll("\\", "/")}`);
  const constants = {
    STANDARD_LIBRARY: Object.fromEntries(paths.map((path) => [path, read(path)])),
    PARSER_BASE64: read("grammar/wasm/parser.wasm", "base64"),
  };
  return bundle("playground/worker/index.ts", constants, { plugins: [withoutNode], inject: [standInFor("globals")] });
}
