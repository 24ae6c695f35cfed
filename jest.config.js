import { availableParallelism } from "node:os";

const everywhere = {
  roots: ["<rootDir>/test"],
  testRunner: "<rootDir>/test/runner/run-file.js",
  transform: {},
  setupFilesAfterEnv: ["<rootDir>/test/schemas/setup.ts"],
};

export default {
  projects: [
    { ...everywhere, testMatch: ["**/*.test.ts", "!**/test/postgres/**"] },
    // A project of its own, so that the cluster is started only when one of these tests is run.
    {
      ...everywhere,
      testMatch: ["**/test/postgres/**/*.test.ts"],
      globalSetup: "<rootDir>/test/postgres/start-cluster.js",
      globalTeardown: "<rootDir>/test/postgres/stop-cluster.js",
    },
  ],
  // Some tests mostly wait, for a lease to end or for another process, so there is one worker to spare.
  maxWorkers: availableParallelism() + 1,
  testSequencer: "<rootDir>/test/runner/sequencer.js",
  testTimeout: 120_000,
};
