export default {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.ts"],
  extensionsToTreatAsEsm: [".ts", ".tsx"],
  moduleNameMapper: { "^(\\.{1,2}/.*)\\.js$": "$1" },
  transform: {
    // Types are tsc's job; here the source is only transpiled.
    "\\.tsx?$": [
      "ts-jest",
      { useESM: true, tsconfig: { module: "esnext", moduleResolution: "bundler", rootDir: "." } },
    ],
  },
  testTimeout: 120_000,
};
