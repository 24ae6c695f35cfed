import { availableParallelism } from "node:os";

/** Files that start other programs, or play long stories of faults, quotas and pages. */
const LONG_FILES = [
  "/test/(cli|postgres|faults)/",
  "/test/playground/(browser|cli|library|pages|seed)",
  "/test/recovery/store",
  "/test/runtime/(emulate|health|outside|server)",
  "/test/speed/(catch-up|clock|people-first)",
  "/test/store/(backup|cli)",
  "/test/web/(following|privacy|reports|site|waiting)",
  "/test/workflow/(chaos|emulate|files|run|trust)",
];

// They run with LONG_TESTS, as in CI, or when the command names a path.
const runsLongFiles =
  Boolean(process.env.LONG_TESTS) || process.argv.some((argument) => /^(?:\.\/)?test\b/.test(argument));

const everywhere = {
  testPathIgnorePatterns: runsLongFiles ? [] : LONG_FILES,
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
  // Some long tests mostly wait, for a lease to end or for another process, so they get a worker to spare.
  maxWorkers: availableParallelism() + Number(runsLongFiles),
  testSequencer: "<rootDir>/test/runner/sequencer.js",
  testTimeout: 120_000,
};
