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
  // Many tests wait for other processes, so even a small machine gains from a worker on every core.
  maxWorkers: "100%",
  testTimeout: 120_000,
};
