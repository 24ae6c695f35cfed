import { expect, test } from "@jest/globals";
import { loadConfig } from "../../src/config/load.js";
import { DEFAULT_CONFIG } from "../../src/config/schema.js";
import { DAY } from "../../src/text/duration.js";
import { loadFiles, OWN } from "./loading.js";

const BASE = "base:.github/fcpbot.yml";

test("no file gives the defaults, and names every place it looked", async () => {
  const { config, sources } = await loadFiles({});
  expect(config).toEqual(DEFAULT_CONFIG);
  expect(sources.map(({ repo, path }) => `${repo}:${path}`)).toEqual([
    OWN,
    "widgets:.github/fcpbot.yaml",
    ".github:.github/fcpbot.yml",
    ".github:.github/fcpbot.yaml",
  ]);
});

test("the owner's file serves only a repository that has none, not even an empty one", async () => {
  const shared = { ".github:.github/fcpbot.yaml": "handles: shared" };
  expect((await loadFiles(shared)).config?.handles).toEqual(["shared"]);
  expect((await loadFiles({ ...shared, [OWN]: "" })).config?.handles).toEqual([]);
});

test("along a chain, mappings merge, lists replace and the nearest file wins", async () => {
  const { config } = await loadFiles({
    [OWN]: "_extends: ACME/base\nteams: {lang: {members: [carol]}}\nmcp:\ncheck: false\nfcp: {count: pooled}",
    [BASE]: "_extends: root:shared.yml\nteams: {lang: {members: [alice], leads: [alice]}}\nfcp: {length: 2d}",
    "root:.github/shared.yml":
      "preset: matrix\nmcp: {team: lang}\ncheck: {}\nfcp: {length: 3d, count: per-team}",
  });
  expect(config).toMatchObject({
    teams: { lang: { members: ["carol"], leads: ["alice"] } },
    fcp: { length: 2 * DAY, count: "pooled", clock: "run" },
    mcp: { team: "lang" },
  });
  expect(config?.check).toBeUndefined();
});

test("an inherited fault is placed in the file that has it", async () => {
  const { faults } = await loadFiles({
    [OWN]: "_extends: base\nfcp: {clock: run}",
    [BASE]: "\nfcp:\n  length: x",
  });
  expect(faults).toMatchObject([{ repo: "acme/base", file: ".github/fcpbot.yml", line: 3 }]);
});

test.each([
  ["missing", /acme\/missing has no file/],
  ["other/base", /another owner/],
  ["base:../x.yml", /does not name a config/],
  ["https://example.com/a.yml", /does not name a config/],
  ["Widgets", /loop/],
  ["base", /loop/],
])("_extends: %s is a fault", async (target, cause) => {
  const own = `_extends: ${target}`;
  const { config, faults } = await loadFiles({
    [OWN]: own,
    "Widgets:.github/fcpbot.yml": own,
    [BASE]: "_extends: widgets",
  });
  expect(config).toBeUndefined();
  expect(faults).toMatchObject([{ line: 1, message: expect.stringMatching(cause) }]);
});

test("an endless chain is cut off", async () => {
  const { faults } = await loadConfig({ owner: "acme", name: "a" }, async (repo) =>
    Buffer.from(`_extends: ${repo}a`),
  );
  expect(faults[0]?.message).toMatch(/over 10 files/);
});

test("a team of the operator's roster may be named", async () => {
  const files = { [OWN]: "mcp: {team: T-compiler}" };
  expect((await loadFiles(files)).faults).toHaveLength(1);
  expect((await loadFiles(files, ["compiler"])).config?.mcp?.team).toBe("compiler");
});

test("a failure to read is not a fault of the file", async () => {
  const failing = () => Promise.reject(new Error("502"));
  await expect(loadConfig({ owner: "acme", name: "widgets" }, failing)).rejects.toThrow("502");
});
