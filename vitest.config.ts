import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

// These replace modules, so each needs a process of its own.
const MOCKING = "tests/**/*.mocked.test.ts";
// These start processes. An --exclude on the command line would not reach a project, so they are one of their own.
const SLOW = "tests/**/*.slow.test.ts";

// Reading more certificates would treble the start of every Node. Only the test that installs needs them.
process.env.CERTIFICATES_FOR_INSTALLS ??= process.env.NODE_EXTRA_CA_CERTS ?? "";
Reflect.deleteProperty(process.env, "NODE_EXTRA_CA_CERTS");

const common = {
  setupFiles: ["tests/support/seed.ts"],
  // Little here runs long enough to repay the compiler, and V8's threads would only take the CPU from other tests.
  execArgv: ["--interrupt-budget=1000000", "--single-threaded-gc", "--max-semi-space-size=16"],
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
    // Many tests wait for a timer or a process.
    maxWorkers: availableParallelism() + 1,
    projects: [
      { test: { ...common, name: "slow", include: [SLOW], isolate: false } },
      {
        test: { ...common, name: "shared", include: ["tests/**/*.test.ts"], exclude: [MOCKING, SLOW], isolate: false },
      },
      { test: { ...common, name: "alone", include: [MOCKING] } },
    ],
  },
});
