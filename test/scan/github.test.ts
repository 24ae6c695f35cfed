import { describe, expect, test } from "@jest/globals";
import { relatedThread } from "../../src/github/threads.js";
import { loadDiff } from "../../src/runtime/facts/diff.js";
import { configOf } from "../config/loading.js";
import { adapterWorld } from "../github/local.js";

let libraries = 0;

/** A workspace of 30 packages, 12 files each. Its texts are its own, so no other test has them cached. */
function workspace() {
  const tag = `// library ${++libraries}\n`;
  const files = { "package.json": '{"private": true}' };
  for (let index = 0; index < 30; index++) {
    const folder = `packages/p${index}`;
    files[`${folder}/package.json`] = JSON.stringify({ name: `p${index}`, main: "dist/index.js", tag });
    const chain = ["index", ...Array.from({ length: 10 }, (_, level) => `level${level}`), "oven"];
    chain.slice(1).forEach((next, level) => {
      files[`${folder}/src/${chain[level]}.ts`] = `${tag}export * from "./${next}.js"; // ${index}\n`;
    });
    files[`${folder}/src/oven.ts`] =
      `${tag}export function bake() {\n  return ${index};\n}\n/** @deprecated */\nexport function boil() {}\nexport function grill() {}\n`;
  }
  return files;
}

const OVEN = "packages/p7/src/oven.ts";
const DROP_GRILL = { [OVEN]: " export function boil() {}\n-export function grill() {}" };

async function library(files = workspace(), settings = "preset: semver") {
  const { world, zoe, remote } = await adapterWorld({ files });
  const config = await configOf(`teams: {core: [alice]}\n${settings}`);
  /** `extra` counts the requests beyond the list of the pull request's files. */
  async function read(diff, releaseTag) {
    const thread = await relatedThread(remote, zoe.opensPr({ title: "Tidy", files: diff }).number);
    const sent = world.traffic.requests.length;
    const digest = await loadDiff(remote, config, thread, { releaseTag });
    const found = digest.findings.map(({ kind, feature }) => `${kind} ${feature}`);
    return { ...digest, found, extra: world.traffic.requests.length - sent - 1 };
  }
  return { world, read };
}

describe("requests", () => {
  test("a change that removes no declaration, export or mark costs no further one", async () => {
    const { read } = await library();
    for (const diff of [
      { [OVEN]: " export function bake() {\n-  return 7;\n+  return 8;\n }" },
      { [OVEN]: " export function grill() {}\n+export function fry() {}" },
      { [OVEN]: "-export function grill() {}\n+export function grill(heat: number) {}" },
      { "packages/p7/src/new.ts": "+export const fry = 1;", "README.md": "-export function grill() {}" },
      { "packages/p7/test/oven.test.ts": "-export function helper() {}" },
    ])
      expect(await read(diff)).toMatchObject({ found: [], extra: 0 });
  });

  test("a removal costs at most 10 more, the release included, and fewer once its files are known", async () => {
    const { world, read } = await library();
    world.admin.releases(world.repo, "v1.0.0");
    const first = await read(DROP_GRILL, "v1.0.0");
    expect(first.findings).toMatchObject([
      { feature: "grill", deprecated: false, deprecatedInRelease: false },
    ]);
    expect(first.extra).toBeLessThanOrEqual(10);
    // The merge base, and the lists of three commits' files.
    expect(await read(DROP_GRILL, "v1.0.0")).toMatchObject({ found: ["removed grill"], extra: 4 });
  });

  test.each(["breaking: {}\nfeatures: {}", "breaking: {policy: semver, api: false}"])(
    "nothing is compared under %j",
    async (settings) => {
      const { read } = await library(workspace(), settings);
      expect(await read(DROP_GRILL)).toMatchObject({ found: [], extra: 0 });
    },
  );
});

test("without GraphQL, only the files that are needed are read, one by one", async () => {
  const { world, read } = await library(workspace(), "breaking: {api: true}");
  world.traffic.fail({ on: ({ path }) => path === "/graphql", times: Number.POSITIVE_INFINITY, status: 404 });
  expect((await read(DROP_GRILL)).found).toEqual(["removed grill"]);
  expect(
    world.traffic.requests.filter(({ path }) => path.includes("/git/blobs/")).length,
  ).toBeLessThanOrEqual(44);
});

test("a file that GraphQL cuts short is read whole", async () => {
  const files = workspace();
  files[OVEN] = `/*${" ".repeat(600_000)}*/\n${files[OVEN]}`;
  expect((await (await library(files)).read(DROP_GRILL)).found).toEqual(["removed grill"]);
});

test("a release that is gone says nothing, and the removal stands", async () => {
  const { findings, apiNotCompared } = await (await library()).read(DROP_GRILL, "v9.9.9");
  expect([findings.length, findings[0].deprecatedInRelease, apiNotCompared]).toEqual([
    1,
    undefined,
    undefined,
  ]);
});

test("files that GitHub refuses leave the API not compared, and an outage is tried again", async () => {
  const { world, read } = await library();
  const onTrees = ({ path }) => path.includes("/git/trees/");
  world.traffic.fail({ on: onTrees, status: 404 });
  expect(await read(DROP_GRILL)).toMatchObject({ found: [], apiNotCompared: "unreadable", unlisted: 0 });
  world.traffic.fail({ on: onTrees, status: 502 });
  await expect(read(DROP_GRILL)).rejects.toThrow("502");
});
