import { defineConfig } from "vitest/config";

// Packing builds dist/ again, which two files must not do at once.
export default defineConfig({
  test: { include: ["test/install/*.test.ts"], testTimeout: 600_000, hookTimeout: 600_000, fileParallelism: false },
});
