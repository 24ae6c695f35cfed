import { readFileSync } from "node:fs";
import { describe, expect, test } from "@jest/globals";
import { cases, summary } from "./findings.js";

describe.each([
  ["rust.cases", "src/lib.rs"],
  ["javascript.cases", "src/index.tsx"],
])("%s", (name, path) => {
  test.each(cases(path, readFileSync(new URL(name, import.meta.url), "utf8")))(
    "$title",
    ({ files, expected }) => {
      expect(summary(files)).toEqual(expected);
    },
  );
});
