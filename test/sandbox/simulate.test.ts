import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, afterEach, expect, jest, test } from "@jest/globals";
import { command } from "../../src/cli/simulate.js";

const folder = mkdtempSync(join(tmpdir(), "fcpbot-simulate-"));
const story = (expectation) => `steps:\n  - zoe opens issue: {title: Frob}\n  - expect: {${expectation}}\n`;
const FILES = {
  "good.yml": story("open: true"),
  "bad.yml": story("open: false"),
  "typo.yml": `config: {teems: {}}\n${story("open: true")}`,
  "odd.yml": story("opne: true"),
};
for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);

afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => {
  jest.restoreAllMocks();
  process.exitCode = undefined;
  delete process.env.DATABASE_URL;
});

async function simulate(...names) {
  const lines = [];
  for (const stream of ["log", "error"])
    jest.spyOn(console, stream).mockImplementation((line) => lines.push(line));
  await command.parseAsync(
    names.map((name) => join(folder, name)),
    { from: "user" },
  );
  return lines.join("\n").replaceAll(join(folder, "/"), "");
}

test.each([
  [["good.yml"], 0, "#1 Frob (issue, open)", "1 passed, 0 failed"],
  [["bad.yml", "good.yml"], 1, "bad.yml:3: on #1, open: the thread is open", "1 passed, 1 failed"],
  [["."], 2, 'odd.yml:3: Unknown key "opne" in "expect". Did you mean "open"?', "2 passed, 2 failed"],
  [
    ["typo.yml"],
    0,
    'Note: the story ended with an invalid config. .github/fcpbot.yml:1: Unknown key "teems"',
    "1 passed, 0 failed",
  ],
  [["absent.yml"], 2, "absent.yml:1: There is no such file.", "0 passed, 1 failed"],
])("simulate %j exits %d", async (names, exitCode, said, lastLine) => {
  const output = await simulate(...names);

  expect(output).toContain(said);
  expect(output.split("\n").at(-1)).toBe(lastLine);
  expect(process.exitCode).toBe(exitCode);
});

test("the operator's database is left alone", async () => {
  process.env.DATABASE_URL = join(folder, "real.db");

  expect(await simulate("good.yml")).toContain("1 passed");
  expect(readdirSync(folder).sort()).toEqual(Object.keys(FILES).sort());
});
