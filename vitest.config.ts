import { defineConfig } from "vitest/config";

// These replace modules, so each needs a process of its own.
const MOCKING = "tests/**/*.mocked.test.ts";

const common = {
  setupFiles: ["tests/support/seed.ts"],
  unstubEnvs: true,
  env: { NO_COLOR: "1" },
  // Node loads the build itself, as it does for users.
  server: { deps: { external: [/\/dist\//] } },
  // No test asserts on time. These only have to outlast a busy machine.
  testTimeout: 180_000,
  hookTimeout: 180_000,
};

export default defineConfig({
  test: {
    maxWorkers: "100%",
    projects: [
      { test: { ...common, name: "shared", include: ["tests/**/*.test.ts"], exclude: [MOCKING], isolate: false } },
      { test: { ...common, name: "alone", include: [MOCKING] } },
    ],
  },
});
