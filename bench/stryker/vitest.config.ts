import { defineConfig } from "vitest/config";

/** The tests that use no search, and so are quick enough to run for each mutant. */
export default defineConfig({
  test: { include: ["test/prover/check/**/*.test.ts"], isolate: false, testTimeout: 60_000 },
});
