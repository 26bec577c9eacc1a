import { spawnSync } from "node:child_process";

/** Vitest's global set-up: tests of the built command must not see an old build. */
export default function build() {
  const { status } = spawnSync(process.execPath, ["scripts/build.mjs"], { stdio: "inherit" });
  // The tests that need no build still run, and those that do are told by `command.ts`.
  process.env.NEVERMISS_BUILD = status === 0 ? "fresh" : "failed";
}
