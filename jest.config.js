const everywhere = {
  roots: ["<rootDir>/test"],
  extensionsToTreatAsEsm: [".ts", ".tsx"],
  moduleNameMapper: { "^(\\.{1,2}/.*)\\.js$": "$1" },
  transform: {
    // Types are tsc's job; here the source is only transpiled.
    "\\.tsx?$": [
      "ts-jest",
      { useESM: true, tsconfig: { module: "esnext", moduleResolution: "bundler", rootDir: "." } },
    ],
  },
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
  // ES modules are never unloaded, and a worker that has run many files slows to a crawl.
  workerIdleMemoryLimit: "400MB",
  testTimeout: 120_000,
};
