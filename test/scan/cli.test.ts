import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, jest, test } from "@jest/globals";
import { command } from "../../src/cli/scan.js";

const DIFF = '--- a/a.rs\n+++ b/a.rs\n@@ -0,0 +1 @@\n+#[unstable(feature = "frob", issue = "7")]\n';
const folder = mkdtempSync(join(tmpdir(), "fcpbot-scan-"));
const log = jest.spyOn(console, "log").mockImplementation(() => {});
afterAll(() => rmSync(folder, { recursive: true }));

async function scan(content, ...options) {
  writeFileSync(join(folder, "change.diff"), content);
  await command.parseAsync([join(folder, "change.diff"), ...options], { from: "user" });
  return log.mock.lastCall[0];
}

test("prints a line for each finding", async () => {
  expect(await scan(DIFF)).toBe("a.rs:1: unstable frob (issue #7)");
  expect(await scan("")).toBe("No findings.");
});

test("prints JSON, from UTF-16 too", async () => {
  expect(JSON.parse(await scan(Buffer.from(`\uFEFF${DIFF}`, "utf16le"), "--json"))).toEqual({
    findings: [{ kind: "unstable", feature: "frob", issue: 7, since: null, file: "a.rs", line: 1 }],
  });
});

test("an error names the file and the cause", async () => {
  await expect(scan("Dear all,")).rejects.toThrow("change.diff: not a diff");
  await expect(command.parseAsync([join(folder, "gone")], { from: "user" })).rejects.toThrow(
    "gone: no such file",
  );
});
