import { defineConfig } from "vitest/config";

export default defineConfig({
  test: { globalSetup: "test/support/private-cache.ts", include: ["test/rustc/**/*.test.ts"], testTimeout: 3_600_000 },
});
