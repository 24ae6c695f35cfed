import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { scanRange } from "../../src/cli/scan/range.js";

const folder = mkdtempSync(join(tmpdir(), "fcpbot-git-"));
afterAll(() => rmSync(folder, { recursive: true }));

const git = (...args) =>
  execFileSync(
    "git",
    ["-c", "user.name=A", "-c", "user.email=a@example.com", "-c", "commit.gpgSign=false", ...args],
    {
      cwd: folder,
      stdio: "pipe",
    },
  );

function write(files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    if (content === null) rmSync(join(folder, path));
    else writeFileSync(join(folder, path), content);
  }
}

function commit(tag, files) {
  write(files);
  git("add", "--all");
  git("commit", "--message", tag);
  git("tag", tag);
}

const OVEN = "\uFEFFexport const bake = 1;\r\n/** @deprecated */\r\nexport const grill = 2;\r\n";

beforeAll(() => {
  git("init");
  git("config", "diff.noprefix", "true");
  git("config", "core.autocrlf", "false");
  commit("v1", {
    "package.json": '\uFEFF{"name": "widgets", "main": "dist/index.js"}',
    "src/index.ts": 'export * from "./big öven.js";\nexport * from "./fan.js";\n',
    "src/big öven.ts": OVEN,
    "src/fan.ts": "export const blow = 1;\n",
  });
  commit("later", { "src/fan.ts": "export const blow = 1;\nexport const spin = 1;\n" });
  git("checkout", "--detach", "v1");
  commit("dropped", { "src/big öven.ts": OVEN.split("\n")[0] });
  commit("renamed", {
    "src/index.ts": 'export * from "./big öven.js";\nexport * from "./blower.js";\n',
    "src/fan.ts": null,
    "src/blower.ts": "export const blow = 1;\n",
  });
});

const scan = async (range, release, from = folder) => (await scanRange(from, range, release)).findings;

test("compares from where the histories parted, from any folder of the checkout", async () => {
  const grill = { kind: "removed", feature: "grill", file: "src/big öven.ts", line: 3, deprecated: true };
  expect(await scan("later..dropped")).toMatchObject([grill]);
  expect(await scan("later...", "v1", join(folder, "src"))).toMatchObject([
    { ...grill, deprecatedInRelease: true },
  ]);
  expect(await scan("dropped..renamed")).toEqual([]);
});

test("follows the checkout's config", async () => {
  write({ ".github/fcpbot.yml": "features: {ignore: [src/big]}" });
  expect(await scan("v1..dropped")).toEqual([]);
  write({ ".github/fcpbot.yml": null });
});

test.each([
  ["main", '"main" is not a range'],
  ["v0..HEAD", 'there is no commit "v0"'],
  ["--output=x..HEAD", 'there is no commit "--output=x"'],
])("refuses %s", (range, message) => expect(scan(range)).rejects.toThrow(message));
