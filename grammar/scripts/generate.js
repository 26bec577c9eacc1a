/** Regenerates src/ from grammar.js. The generator is pinned, since its output and its ABI change between versions. */
const { spawnSync } = require("node:child_process");
const { GRAMMAR, installDependencies } = require("./sources");

const VERSION = "0.25.10";

const installed = spawnSync("tree-sitter", ["--version"], { encoding: "utf8" }).stdout?.trim().split(" ")[1];
if (installed !== VERSION) {
  console.error(`This needs tree-sitter ${VERSION}: cargo install tree-sitter-cli --locked --version ${VERSION}`);
  process.exit(1);
}
installDependencies();
const { status } = spawnSync("tree-sitter", ["generate"], { cwd: GRAMMAR, stdio: "inherit" });
process.exit(status ?? 1);
