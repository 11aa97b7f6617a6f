import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["tests/**/*.test.ts"],
    setupFiles: ["tests/support/seed.ts"],
    maxWorkers: "100%",
    // No test asserts on time. These only have to outlast a busy machine.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
