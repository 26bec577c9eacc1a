import { defineConfig } from "vitest/config";
import { FLAGS_AT_START } from "./scripts/engine-flags.mjs";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // These need rustc, an editor or the registry, and have scripts of their own.
    exclude: ["test/rustc/**", "test/editors/**", "test/install/**"],
    globalSetup: ["test/support/build.ts", "test/support/private-cache.ts"],
    // Nothing here is timed: the limit only ends a hang, and must not trip on a busy machine.
    testTimeout: 120_000,
    isolate: false,
    // The workers leave no core idle, and with V8's own settings its optimiser takes a quarter of their time.
    execArgv: FLAGS_AT_START,
    maxWorkers: "100%",
  },
});
