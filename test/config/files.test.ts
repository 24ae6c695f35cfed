import { expect, test } from "@jest/globals";
import fc from "fast-check";
import picomatch from "picomatch";
import { labelsForFiles } from "../../src/text/paths.js";

const matches = (files: string[], paths: string[]) =>
  labelsForFiles({ hit: { files, labels: [], title: [], on: [], unless: [] } }, paths).includes("hit");

test.each([
  [["library/"], ["library/a/b.rs"], true],
  [["library/"], ["src/library/a.rs", "library.md"], false],
  [["crates/xtask-"], ["crates/xtask-lint/a.rs"], true],
  [["**/*.yml"], [".github/workflows/ci.yml"], true],
  [["**/*.yml"], ["app.yml"], true],
  [["*.md"], ["docs/a.md"], false],
  [["crates/*/tests/"], ["crates/a/tests/b/c.rs"], true],
  [["src/*.{js,ts}"], ["src/a.ts"], true],
  [["app/[id]/"], ["app/[id]/page.tsx"], true],
  [["app/(shop)/*.tsx"], ["app/(shop)/page.tsx"], true],
  [["src/", "!**/*.md"], ["src/a.md"], false],
  [["!src/gen/", "src/"], ["src/gen/a.ts", "src/b.ts"], true],
  [[], ["a"], false],
])("%j against %j is %s", (files, paths, expected) => expect(matches(files, paths)).toBe(expected));

test("the shortcuts never change what a glob matches", () => {
  const joined = (...parts: string[]) =>
    fc.array(fc.constantFrom(...parts), { minLength: 1, maxLength: 4 }).map((names) => names.join("/"));
  const globs = joined("a", "ab", "*", "**", "*.x", "a*", "{a,b}", "[ab]", "?b", "{a/b,ab}").filter((glob) =>
    /[*?[{]/.test(glob),
  );
  const paths = fc.array(joined("a", "b", "ab", ".x", "a.x"), { maxLength: 8 });
  fc.assert(
    fc.property(globs, paths, (glob, changed) => {
      const expected = changed.some((path) => picomatch(glob, { dot: true })(path));
      expect(matches([glob], changed)).toBe(expected);
    }),
    { seed: 1, numRuns: 2000 },
  );
});
