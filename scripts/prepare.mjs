// npm's `prepare`: the build, and before it what npm leaves undone when it installs globally from source.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";

const { npm_config_global, npm_config_install_links, npm_execpath, _PACOTE_NO_PREPARE_: gitSource } = process.env;

if (npm_config_global === "true" && !existsSync("node_modules/esbuild")) {
  if (gitSource && npm_config_install_links !== "true") {
    // npm would link the command to its temporary clone, and then delete the clone.
    console.error("nevermiss: to install globally from a git URL, add --install-links.");
    process.exit(1);
  }
  const flags = ["--global=false", "--prefix=.", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"];
  execFileSync(process.execPath, [npm_execpath, "ci", ...flags], { stdio: ["ignore", 2, 2] });
}

await import("./build.mjs");
