import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterEach, beforeEach, expect, jest, test } from "@jest/globals";
import { command as init } from "../../src/cli/init.js";
import { checkLocalConfig, readLocalConfig } from "../../src/cli/local-config.js";
import { command as validate } from "../../src/cli/validate.js";
import { DEFAULT_CONFIG } from "../../src/config/schema.js";
import { DAY, WEEK } from "../../src/text/duration.js";
import { labelsForFiles } from "../../src/text/paths.js";

let root: string;
let printed: string[];

beforeEach(() => {
  root = mkdtempSync(join(tmpdir(), "fcpbot-"));
  printed = [];
  for (const method of ["log", "error"] as const) {
    jest.spyOn(console, method).mockImplementation((line) => void printed.push(line));
  }
});

afterEach(() => {
  rmSync(root, { recursive: true });
  jest.restoreAllMocks();
  process.exitCode = undefined;
});

function write(path: string, text = ""): string {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), text);
  return join(root, path);
}

function tagReleases(dates: Record<string, string>): void {
  const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.com"];
  const git = (args: string[], date = "2027-01-01") =>
    execFileSync("git", [...identity, ...args], {
      cwd: root,
      env: { PATH: process.env.PATH, GIT_COMMITTER_DATE: `${date}T12:00:00Z` },
    });
  git(["init", "--quiet"]);
  for (const [tag, date] of Object.entries(dates)) {
    git(["commit", "--allow-empty", "-m", tag], date);
    git(["tag", tag]);
  }
}

async function starter() {
  await init.parseAsync([root], { from: "user" });
  return readLocalConfig(join(root, ".github/fcpbot.yml"));
}

test("validate gives file, line, cause and suggestion, and fails", async () => {
  const [good, bad] = [write("good.yml", "check:"), write("bad.yml", "\nchekc:")];
  await validate.parseAsync([good, bad], { from: "user" });
  expect(printed).toEqual([`${good} is valid.`, `${bad}:2: Unknown key "chekc". Did you mean "check"?`]);
  expect(process.exitCode).toBe(1);
});

test("teams are checked only when what the file extends is at hand", async () => {
  const file = write("own.yml", "_extends: base\nmcp: {team: lang}");
  expect((await checkLocalConfig(file)).faults).toEqual([]);
  expect(printed).toEqual([expect.stringContaining("from base was not read")]);
  expect((await checkLocalConfig(file, [write("base.yml", "teams: {lang: alice}")])).faults).toEqual([]);
  expect((await checkLocalConfig(file, [write("base.yml", "teams: {libs: alice}")])).faults).toHaveLength(1);
});

test("a local config that cannot be used says why", async () => {
  await expect(readLocalConfig(join(root, "none.yml"))).rejects.toThrow(/no such file/);
  await expect(readLocalConfig(write("big.yml", "#".repeat(300_000)))).rejects.toThrow(/big.yml:1: .*256 KB/);
});

test.each([
  ["fcp: {length: 1m}", /:1: Warning: fcp.length: "1m" is 1 minute. If you mean 1 month/],
  ["features:\n  bake: 3M", /:2: Warning: features.bake: "3M" is 3 minutes/],
  ["fcp: {length: 0d}", /fcp.length is zero/],
  [
    "teams: {a: {members: [x, y, z], away: z}}\nfcp: {quorum: 3}",
    /:2: .*3 approvals, but only 2 on the team "a"/,
  ],
  ["preset: node\nteams: {a: [x]}", /:2: .*2 approvals/],
  ["teams: {libs: [x]}\nassign: {owners: {src/: lbis}}", /"lbis" is no team.*"libs"/],
])("validate accepts %j with a warning", async (text, warning) => {
  const file = write("own.yml", text);
  await validate.parseAsync([file], { from: "user" });
  expect(printed).toEqual([expect.stringMatching(warning), `${file} is valid.`]);
  expect(process.exitCode).toBeUndefined();
});

test.each([
  "fcp: {length: 1 month, remind: 90min}",
  "preset: node\nteams: {a: [x, y]}",
  "teams: {a: {github: acme/a}, b: {members: [x], quorum: 1}}\nfcp: {quorum: 3}",
  "labels: {aliases: {slow: 1m}}",
])("validate has no warning for %j", async (text) =>
  expect(await checkLocalConfig(write("own.yml", text))).toEqual({ config: expect.anything(), faults: [] }),
);

test.each([
  ["assign: {owners: {src/: acme/libs}}", /Unknown team "acme\/libs" in assign.owners/],
  ["fcp: {profiles: {fast: {}, Fast: {}}}", /Duplicate key "Fast"/],
  ["fcp: {profiles: {very fast: {}}}", /could not be named/],
  ['releases: {tags: "!v0*"}', /only excludes/],
  ['mentions: {"!docs/": {cc: a}}', /only excludes/],
])("validate refuses %j", async (text, cause) =>
  expect((await checkLocalConfig(write("own.yml", text))).faults[0].message).toMatch(cause),
);

test("an owner is a team however that is spelt, or else a login", async () => {
  const file = write(
    "own.yml",
    'teams: {libs: [x]}\nassign: {owners: {src/: [T-libs, "@acme/libs", "@bob"]}}',
  );
  expect((await readLocalConfig(file)).assign.owners).toEqual({ "src/": ["libs", "libs", "bob"] });
});

test("init in an empty folder only adds reminders for blockers", async () =>
  expect(await starter()).toEqual({
    ...DEFAULT_CONFIG,
    fcp: { ...DEFAULT_CONFIG.fcp, remind_blockers: 4 * WEEK },
  }));

test.each([
  [{ "package.json": '{"name": "oven", "exports": "./index.js"}' }, "semver"],
  [{ "package.json": '{"name": "oven", "main": "index.js", "private": true}' }, undefined],
  [{ "package.json": '{"name": "oven", "exports": "./a.js", "files": ["**"], "private": true}' }, "semver"],
  [{ "package.json": '{"name": "oven", "bin": "cli.js"}' }, undefined],
  [
    {
      "package.json": '{"name": "all", "workspaces": ["p/*"]}',
      "p/a/package.json": '{"name": "a", "main": "a"}',
    },
    "semver",
  ],
  [{ "Cargo.toml": '[package]\nname = "oven"', "src/lib.rs": "" }, "semver"],
  [{ "Cargo.toml": '[package]\nname = "oven"', "src/main.rs": "" }, undefined],
  [
    {
      "Cargo.toml": '[workspace]\nmembers = ["a"]\npackage.publish = false',
      "a/Cargo.toml": '[package]\nname = "a"\npublish.workspace = true',
      "a/src/lib.rs": "",
    },
    undefined,
  ],
])("init gives %j the policy %s", async (files, policy) => {
  for (const [path, text] of Object.entries(files)) write(path, text);
  const { breaking, fcp } = await starter();
  expect(breaking?.policy).toBe(policy);
  expect(fcp).toMatchObject({ length: (policy ? 3 : 10) * DAY, remind_blockers: 4 * WEEK });
});

test("init follows the main package's newest kind of tag, and labels no samples", async () => {
  write(
    "package.json",
    '{"private": true, "workspaces": ["packages/*", "examples/*", "packages/oven/test/*"]}',
  );
  for (const name of ["oven", "oven-mitt", "sample-rate"])
    write(`packages/${name}/package.json`, `{"name": "@acme/${name}", "main": "index.js"}`);
  for (const folder of [
    "examples/a",
    "playground",
    "test-fixtures",
    "packages/demo-app",
    "packages/oven/test/app",
  ])
    write(`${folder}/package.json`, '{"private": true}');
  tagReleases({
    "v1.0.0": "2027-01-01",
    "@acme/oven@1.1.0": "2027-02-01",
    "@acme/oven@1.2.0": "2027-03-01",
    "@acme/oven-mitt@7.0.0": "2027-04-01",
  });
  const { releases, labels } = await starter();
  expect(releases.tags).toEqual(["@acme/oven@[0-9]*"]);
  expect(Object.keys(labels.auto)).toEqual(["A-oven", "A-oven-mitt", "A-sample-rate"]);
});

test("init gives the owners of * what no other team owns", async () => {
  write("CODEOWNERS", "* @acme/core\n/docs @acme/docs\n/src/gpu/ @alice\n");
  const { auto } = (await starter()).labels;
  expect(["docs/a.md", "docsify.js", "src/gpu/a.rs"].map((path) => labelsForFiles(auto, [path]))).toEqual([
    ["T-docs"],
    ["T-core"],
    ["T-core"],
  ]);
});

test("init reads CODEOWNERS, workspaces, folders and tags", async () => {
  write(
    ".github/CODEOWNERS",
    "# @nobody\r\n* @alice a@example.com\r\n/crates/ @acme/core @Alice\r\n*.md @acme/docs\r\n",
  );
  write("package.json", '{"workspaces": ["./packages/*", "!packages/old"]}');
  write("Cargo.toml", '[workspace]\nmembers = ["crates/engine", "."]');
  write(".gitignore", "out/");
  for (const folder of ["packages/ui", "packages/old", "crates/engine", "docs", "out", "node_modules"]) {
    write(`${folder}/file`);
  }
  tagReleases({
    "v1.0.0": "2027-01-07",
    "v1.1.0": "2027-02-04",
    "v1.1.1": "2027-02-09",
    "v1.2.0": "2027-03-04",
    "v1.3.0-rc.1": "2027-03-20",
  });
  const { teams, labels, releases } = await starter();
  expect(teams).toMatchObject({ core: { github: "acme/core" }, maintainers: { members: ["alice"] } });
  expect(Object.entries(labels.auto).map(([label, { files }]) => `${label} ${files}`)).toEqual([
    "A-engine crates/engine/",
    "A-docs docs/",
    "A-ui packages/ui/",
    "T-core crates/",
    "T-docs **/*.md",
    "T-maintainers **,!crates/,!**/*.md",
  ]);
  expect(releases).toMatchObject({
    anchor: { version: "1.2.0", date: Date.UTC(2027, 2, 4) },
    every: 4 * WEEK,
  });
});

test("init makes no train out of irregular releases", async () => {
  tagReleases({ "1.0.0": "2027-01-01", "1.1.0": "2027-01-15", "2.0.0": "2027-06-01" });
  const { releases } = await starter();
  expect(releases).toBeDefined();
  expect(releases?.anchor).toBeUndefined();
});

test.each(["yml", "yaml"])("init leaves an existing .%s file alone", async (extension) => {
  const path = write(`.github/fcpbot.${extension}`, "# mine");
  await expect(starter()).rejects.toThrow(/already exists/);
  expect(readFileSync(path, "utf8")).toBe("# mine");
});
