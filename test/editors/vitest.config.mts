import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/editors/*.test.ts"],
    // Each file packs the extension in one folder, and runs a browser of its own.
    fileParallelism: false,
    globalSetup: ["test/support/build.ts", "test/support/private-cache.ts"],
    testTimeout: 180_000,
    // The first run installs code-server.
    hookTimeout: 1_200_000,
    expect: { poll: { timeout: 60_000, interval: 100 } },
  },
});
