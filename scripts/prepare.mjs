// npm's `prepare`: the build. It runs in a clone and in an install from git, never in an install from a tarball.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";

const { npm_command, npm_config_global, npm_config_install_links, npm_execpath } = process.env;
const isFromGit = Boolean(process.env._PACOTE_NO_PREPARE_);

// npm leaves the build tools out when it installs globally from source.
if (npm_config_global === "true" && !existsSync("node_modules/esbuild")) {
  if (isFromGit && npm_config_install_links !== "true") {
    // npm would link the command to its temporary clone, and then delete the clone.
    console.error("nevermiss: to install globally from a git URL, add --install-links.");
    process.exit(1);
  }
  const flags = ["--global=false", "--prefix=.", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"];
  execFileSync(process.execPath, [npm_execpath, "ci", ...flags], { stdio: ["ignore", 2, 2] });
}

await import("./build.mjs");

// Only a clone that is used where it lies has a use for the native binding: a package does not hold it.
if (npm_command === "ci" || (npm_command === "install" && !isFromGit && !existsSync("grammar/build"))) {
  const { status } = spawnSync(process.execPath, ["grammar/scripts/build-native.js"], { stdio: "ignore" });
  if (status !== 0) console.log("nevermiss will parse with WebAssembly. `npm run build:native` tells why.");
}
