import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { escapeGlob, matchesLabel, whyGlobStalls } from "../../src/text/glob.js";

test.each([
  [["A-*"], "a-docs", true],
  [["A-*"], "C-bug", false],
  [["*"], "area/net/http", true],
  [["kind/*"], "Kind/bug/minor", true],
  [["*"], ".net", true],
  [["!A-security", "A-*"], "A-Security", false],
  [["!A-security"], "A-docs", false],
  [[], "A-docs", false],
  [["{A,C}-*"], "C-bug", true],
  [["P-[0-2]"], "P-1", true],
  [["P-[!0-2]"], "P-1", false],
  [["P-?"], "P-10", false],
  [["c++ (*)"], "C++ (old)", true],
  [["a|b*"], "b", false],
  [["[wip]"], "[WIP]", true],
])("%j against %s is %s", (patterns, label, expected) =>
  expect(matchesLabel(patterns, label)).toBe(expected),
);

const awkward = fc.string({ unit: fc.constantFrom(...'ab/.*?[]{},!\\()|+^$"@-: '), minLength: 1 });

test("an escaped name matches itself and nothing else", () => {
  fc.assert(
    fc.property(awkward, awkward, (name, other) => {
      const pattern = escapeGlob(name);
      expect(matchesLabel([pattern], name)).toBe(true);
      if (other !== name && other !== pattern) expect(matchesLabel([pattern], other)).toBe(false);
    }),
    { seed: 1, numRuns: 3000 },
  );
});

test("no pattern makes the matcher throw", () => {
  fc.assert(
    fc.property(awkward, awkward, (pattern, label) => typeof matchesLabel([pattern], label) === "boolean"),
    { seed: 1, numRuns: 3000 },
  );
});

test.each(["*a*a*a*a*a*a*a*a*b", "**/*a*/**/*a*b", "*a*a*/*a*b", "{a,a}".repeat(20), "a".repeat(300)])(
  "%s could stall",
  (pattern) => expect(whyGlobStalls(pattern)).toMatch(/too many|more than|longer than/),
);

test.each(["**/*.yml", "packages/*/src/**/*.test.*", "**/test/**/*.{js,ts}", "*-*-*", "**/a/**/b/**/c/**"])(
  "%s is fine",
  (pattern) => expect(whyGlobStalls(pattern)).toBeUndefined(),
);
