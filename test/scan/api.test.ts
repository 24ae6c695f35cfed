import { readFileSync } from "node:fs";
import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { LIMITS } from "../../src/scan/api/limits.js";
import { cases } from "./findings.js";
import { scanVersions, versionsOf } from "./repository.js";

const NPM = { "package.json": ' {"name": "widgets", "exports": "./dist/index.js"}' };
const CARGO = { "Cargo.toml": ' [package]\n name = "widgets"' };

const brief = ({ findings }) =>
  findings.map(({ kind, feature, deprecated }) => `${kind} ${feature}${deprecated ? " (deprecated)" : ""}`);
const scan = (files, settings) => scanVersions(versionsOf(files), settings);

describe.each([
  ["javascript-api.cases", "src/index.ts", NPM],
  ["rust-api.cases", "src/lib.rs", CARGO],
])("%s", (name, path, manifest) => {
  test.each(cases(path, readFileSync(new URL(name, import.meta.url), "utf8")))(
    "$title",
    async ({ files, expected }) => {
      const result = await scan({ ...manifest, ...files });
      expect([brief(result), result.apiNotCompared]).toEqual([expected, undefined]);
    },
  );
});

test("a removal names its old declaration, and every path that is gone", async () => {
  const { findings } = await scan({
    ...CARGO,
    "src/lib.rs": " pub mod oven;\n pub use oven::*;",
    "src/oven.rs": " pub fn bake() {}\n-/// Grills.\n-pub fn grill() {}",
  });
  expect(findings).toEqual([
    {
      kind: "removed",
      feature: "grill",
      issue: null,
      since: null,
      file: "src/oven.rs",
      line: 3,
      items: ["widgets::grill", "widgets::oven::grill"],
      deprecated: false,
    },
  ]);
});

test("each removal says how the release had it", async () => {
  const lib = (text) => ({ "Cargo.toml": '[package]\nname = "widgets"', "src/lib.rs": text });
  const { findings } = await scanVersions({
    release: lib(
      "#[deprecated]\npub fn warned() {}\npub fn lately() {}\n#[cfg(x_unstable)]\npub fn trial() {}",
    ),
    base: lib(
      "#[deprecated]\npub fn warned() {}\n#[deprecated]\npub fn lately() {}\npub fn trial() {}\npub fn new() {}",
    ),
    head: lib("// Nothing is left."),
  });
  expect(
    findings.map((item) => [item.feature, item.deprecated, item.deprecatedInRelease, item.unreleased]),
  ).toEqual([
    ["warned", true, true, undefined],
    ["lately", true, false, undefined],
    ["trial", false, undefined, true],
    ["new", false, undefined, true],
  ]);
});

describe("features.entries and features.ignore", () => {
  const api = " export const bake = 1;\n-export const grill = 2;";

  test.each([
    ["a bundle of another name", { "package.json": ' {"name": "widgets", "main": "dist/all.js"}' }],
    ["a package that is published from its build folder", { "package.json": ' {"private": true}' }],
    ["no manifest", {}],
  ])("an entry is named for %s", async (_, manifest) => {
    const files = { ...manifest, "code/api.ts": api };
    expect(brief(await scan(files))).toEqual([]);
    expect(brief(await scan(files, { entries: ["./code/api.ts"] }))).toEqual(["removed grill"]);
  });

  test("a named entry replaces a guess, and leaves what was traced", async () => {
    const files = {
      "package.json": ' {"name": "w", "exports": {".": "./dist/all.js", "./fan": "./dist/fan.js"}}',
      "src/index.ts": " export {};\n-export const guessed = 1;",
      "src/fan.ts": " export {};\n-export const blow = 1;",
      "src/api.ts": api,
    };
    expect(brief(await scan(files, { entries: ["src/api.ts"] }))).toEqual(["removed blow", "removed grill"]);
  });

  test("an ignored path gives no finding, even when it is re-exported", async () => {
    const files = { ...NPM, "src/index.ts": ' export * from "./gen/api";', "src/gen/api.ts": api };
    expect(brief(await scan(files))).toEqual(["removed grill"]);
    for (const pattern of ["src/gen/", "**/api.ts"])
      expect(await scan(files, { ignore: [pattern] })).toMatchObject({ findings: [], asked: { lists: 0 } });
  });
});

describe("past the limits the API is not compared, and the patches' findings stand", () => {
  const change = " export {};\n-export const grill = 2;\n+/** @beta */\n+export const fry = 3;";
  const outcome = async (files) => {
    const result = await scan({ ...NPM, "src/index.ts": ` export * from "./all";\n${change}`, ...files });
    return [result.apiNotCompared, ...brief(result)];
  };

  test("a large file", async () => {
    const files = { "src/all.ts": ` //${"x".repeat(LIMITS.bytesInFile)}` };
    expect(await outcome(files)).toEqual(["too-large", "unstable fry"]);
  });

  test("many files", async () => {
    const names = Array.from({ length: LIMITS.files }, (_, index) => `part${index}`);
    const files = Object.fromEntries(names.map((name) => [`src/${name}.ts`, ` export const ${name} = 1;`]));
    files["src/all.ts"] = names.map((name) => ` export * from "./${name}";`).join("\n");
    expect(await outcome(files)).toEqual(["too-many-files", "unstable fry"]);
  });

  test("a syntax error that may hide an item", async () => {
    const files = { "src/all.ts": " const boil = 1;\n-export { boil };\n+export { bake ( boil ;" };
    expect((await outcome(files))[0]).toBe("unreadable");
  });

  test("a manifest that the change breaks", async () => {
    const files = { "package.json": '-{"name": "widgets", "main": "src/index.ts"}\n+{"name": "widgets",' };
    expect((await outcome(files))[0]).toBe("unreadable");
  });
});

test("mending a syntax error removes nothing", async () => {
  const lib = " pub struct Oven;\n impl Oven {\n     pub fn bake() {}\n+}\n pub struct Kettle;\n-fn own() {}";
  expect(brief(await scan({ ...CARGO, "src/lib.rs": lib }))).toEqual([]);
});

test("other work goes on while a large file is parsed", async () => {
  const functions = Array.from({ length: 6000 }, (_, index) => ` pub fn f${index}(a: u8) -> u8 { a + 1 }`);
  let turns = 0;
  const timer = setInterval(() => turns++, 0);
  const result = await scan({ ...CARGO, "src/lib.rs": `${functions.join("\n")}\n-pub fn grill() {}` });
  clearInterval(timer);
  expect(brief(result)).toEqual(["removed grill"]);
  expect(turns).toBeGreaterThan(3);
});

test.each([
  [
    "ts",
    NPM,
    "src/index.ts",
    (name) => `export function ${name}() {\n}`,
    (file) => `export * from "./${file}";`,
  ],
  [
    "rs",
    CARGO,
    "src/lib.rs",
    (name) => `pub fn ${name}() {\n}`,
    (file) => `mod ${file};\npub use ${file}::*;`,
  ],
])(
  "however .%s items move between files, just those that are gone are removed",
  async (type, manifest, entry, item, link) => {
    const names = ["bake", "boil", "fry", "grill", "stew"];
    const homes = fc.array(fc.constantFrom("a", "b", "c", "private", "gone"), { minLength: 5, maxLength: 5 });
    const library = (home) => ({
      ...versionsOf(manifest).base,
      [entry]: ["a", "b", "c"].map(link).join("\n"),
      ...Object.fromEntries(
        ["a", "b", "c", "private"].map((file) => [
          `src/${file}.${type}`,
          `// ${file}\n${names.flatMap((name, index) => (home[index] === file ? item(name) : [])).join("\n")}`,
        ]),
      ),
    });
    const property = fc.asyncProperty(homes, homes, async (before, after) => {
      const lost = names.filter((_, index) => before[index].length === 1 && after[index].length > 1);
      const found = brief(await scanVersions({ base: library(before), head: library(after) }));
      expect(found.sort()).toEqual(lost.map((name) => `removed ${name}`));
    });
    await fc.assert(property, { seed: 12, numRuns: 40 });
  },
);

test("re-exports that fork at every step end at a limit", async () => {
  const files = Object.fromEntries(
    Array.from({ length: 40 }, (_, at) => [`src/f${at}.ts`, ` export * from "./f${at + 1}";\n`.repeat(2)]),
  );
  const entry = { "src/index.ts": ' export * from "./f0";\n-export const grill = 1;' };
  expect((await scan({ ...NPM, ...files, ...entry })).apiNotCompared).toBe("too-large");
});
