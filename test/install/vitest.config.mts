import { defineConfig } from "vitest/config";

// Each install compiles the binding.
export default defineConfig({
  test: { globalSetup: "test/support/private-cache.ts", include: ["test/install/*.test.ts"], testTimeout: 1_200_000 },
});
