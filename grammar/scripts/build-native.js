/** Builds the native binding, grammar/build/Release/nevermiss.node, with npm's own node-gyp. */
const { spawnSync } = require("node:child_process");
const { existsSync } = require("node:fs");
const { dirname, join } = require("node:path");
const { GRAMMAR, installDependencies } = require("./sources");

installDependencies();

const env = { ...process.env };
// With the headers that came with Node, the build needs no network.
const prefix = dirname(dirname(process.execPath));
if (existsSync(join(prefix, "include", "node", "node_api.h"))) env.npm_config_nodedir ||= prefix;

const args = ["rebuild", "--jobs", "max", "--loglevel", "error"];
const options = { cwd: GRAMMAR, env, stdio: "inherit" };
const { status } = env.npm_config_node_gyp
  ? spawnSync(process.execPath, [env.npm_config_node_gyp, ...args], options)
  : spawnSync(`node-gyp ${args.join(" ")}`, { ...options, shell: true });

if (status !== 0) {
  console.error("The native binding could not be built. It needs a C compiler, make and Python, as node-gyp does.");
  process.exit(1);
}
