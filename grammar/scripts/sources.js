/** What the two builds of the parser are made from. */
const { execFileSync } = require("node:child_process");
const { createHash } = require("node:crypto");
const { existsSync, readdirSync, readFileSync } = require("node:fs");
const { join } = require("node:path");

const GRAMMAR = join(__dirname, "..");
const RUNTIME = "node_modules/tree-sitter/vendor/tree-sitter/lib";
const { dependencies } = require("../package.json");

/** These are relative to GRAMMAR, and lack the file that faces JavaScript: binding/node.c or binding/wasm.c. */
const SOURCES = ["binding/flatten.c", "binding/parse.c", "binding/runtime.c", "src/parser.c", "src/scanner.c"];
const INCLUDES = ["src", `${RUNTIME}/include`, `${RUNTIME}/src`];

/** Installs tree-sitter's runtime and the base grammar, for their source alone, unless they are there. */
function installDependencies() {
  const isInstalled = ([name, version]) => {
    const manifest = join(GRAMMAR, "node_modules", name, "package.json");
    return existsSync(manifest) && JSON.parse(readFileSync(manifest, "utf8")).version === version;
  };
  if (Object.entries(dependencies).every(isInstalled)) return;
  const npm = process.env.npm_execpath;
  if (!npm) throw new Error("Start this with `npm run`.");
  const flags = ["--global=false", "--prefix=.", "--ignore-scripts", "--prefer-offline", "--no-audit", "--no-fund"];
  execFileSync(process.execPath, [npm, "ci", ...flags], { cwd: GRAMMAR, stdio: ["ignore", "ignore", "inherit"] });
}

/** A number that changes with the C. It tells whether parser.wasm is current, and whether a native build is. */
function fingerprint() {
  const hash = createHash("sha256").update(dependencies["tree-sitter"]);
  for (const folder of ["binding", "src"]) {
    const names = readdirSync(join(GRAMMAR, folder)).filter((name) => /\.[ch]$/.test(name));
    // Git may check text out with either line ending.
    for (const name of names.sort())
      hash.update(readFileSync(join(GRAMMAR, folder, name), "utf8").replaceAll("\r", ""));
  }
  return hash.digest().readUInt32BE();
}

module.exports = { GRAMMAR, SOURCES, INCLUDES, dependencies, installDependencies, fingerprint };

// binding.gyp asks this way. It gets relative paths, since its makefiles cannot hold a space.
if (require.main === module) console.log([{ SOURCES, INCLUDES }[process.argv[2]] ?? fingerprint()].flat().join(" "));
