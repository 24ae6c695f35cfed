import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterEach, beforeEach, expect, jest, test } from "@jest/globals";
import { command as init } from "../../src/cli/init.js";
import { checkLocalConfig, readLocalConfig } from "../../src/cli/local-config.js";
import { command as validate } from "../../src/cli/validate.js";
import { DEFAULT_CONFIG } from "../../src/config/schema.js";
import { WEEK } from "../../src/text/duration.js";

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

test("init in an empty folder changes no default", async () =>
  expect(await starter()).toEqual(DEFAULT_CONFIG));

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
