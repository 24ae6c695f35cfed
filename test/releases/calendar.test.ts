import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runInThisContext } from "node:vm";
import { afterEach, expect, jest, test } from "@jest/globals";
import { command } from "../../src/cli/calendar.js";
import { calendarOf } from "../../src/rules/releases/calendar.js";
import { cycleStarts } from "../../src/rules/releases/versions.js";
import { DAY, WEEK } from "../../src/text/duration.js";
import { configOf } from "../config/loading.js";

const rustOn = async (time: string) => calendarOf(await configOf("preset: rust"), Date.parse(time), () => []);

test.each([
  ["2018-12-06", "1.31.0"],
  ["2021-10-21", "1.56.0"],
  ["2025-01-09", "1.84.0"],
  ["2025-04-03", "1.86.0"],
])("on %s at 00:00 UTC Rust's cycle %s starts", async (date, version) => {
  const start = Date.parse(date);
  expect((await rustOn(date)).current?.cycle).toEqual({ version, start, end: start + 6 * WEEK });
  expect((await rustOn(new Date(start - 1).toISOString())).current?.cycle.end).toBe(start);
});

test.each([
  ["2025-01-15T12:00:00Z", "1.86.0"],
  ["2025-02-13T23:59:59Z", "1.86.0"],
  ["2025-02-14T00:00:00Z", "1.87.0"],
  ["2025-02-14T12:00:00+13:00", "1.86.0"],
  ["2025-02-13T17:00:00-08:00", "1.87.0"],
])("a merge at %s ships in %s", async (time, version) => {
  expect((await rustOn(time)).releaseFor(Date.parse(time))).toMatchObject({ version });
});

test("before its anchor a train has no cycle, and everything ships in the anchor", async () => {
  const calendar = await rustOn("2015-01-01");
  expect(calendar.current).toBeUndefined();
  expect(calendar.releaseFor(Date.parse("2015-01-01"))).toMatchObject({ version: "1.5.0" });
});

const daily = (tags: string) => tags.split(" ").map((tag, index) => ({ tag, at: index * DAY }));

test("only a release that raises the major or minor version starts a cycle", async () => {
  const config = await configOf('releases: {tags: "*"}');
  const tags =
    "v1.9.0 v1.9.1 v1.10.0-rc.1 nightly pkg@1.10.0 v1.10.0 @acme/pkg@2.0.0 v1.11.0 pkg-v2.1 2.2.1+build.5";
  expect(cycleStarts(config, daily(tags).reverse()).map(({ version }) => version)).toEqual([
    "1.9.0",
    "1.10.0",
    "2.0.0",
    "2.1.0",
    "2.2.1",
  ]);
});

test("a published release ships what was merged before it, and is expected to last `every`", async () => {
  const calendar = calendarOf(await configOf("releases: {every: 4w}"), 9 * DAY, () => daily("v1.0.0 v1.1.0"));
  expect(calendar.current?.cycle).toEqual({ version: "1.1.0", start: DAY, end: 29 * DAY });
  expect(calendar.releaseFor(DAY - 1)).toEqual({ kind: "dated", version: "1.1.0", date: DAY });
  expect(calendar.releaseFor(DAY + 1)).toEqual({ kind: "coming", ahead: 1, earliest: "1.2.0" });
});

afterEach(() => void jest.restoreAllMocks());

async function printed(config: string, ...options: string[]) {
  const folder = mkdtempSync(join(tmpdir(), "fcpbot-"));
  const log = jest.spyOn(console, "log").mockImplementation(() => {});
  try {
    writeFileSync(join(folder, "fcpbot.yml"), config);
    await command.parseAsync([join(folder, "fcpbot.yml"), ...options], { from: "user" });
    return log.mock.calls.join("\n");
  } finally {
    rmSync(folder, { recursive: true });
  }
}

test("fcpbot calendar prints the coming releases and cutoffs", async () => {
  expect(await printed("preset: rust", "--from", "2025-01-09", "--count", "3")).toMatchInlineSnapshot(`
"Release     Date        Cutoff
1.84.0      2025-01-09  2024-11-22
1.85.0      2025-02-20  2025-01-03
1.86.0      2025-04-03  2025-02-14

A change ships in the first release whose cutoff is after its merge. Dates mean 00:00 UTC."
`);
});

test("fcpbot calendar explains a config without a train, and names the fault in a bad one", async () => {
  expect(await printed("releases: {every: 4w}")).toContain("is expected to last 4 weeks");
  await expect(printed("releases: {evry: 4w}")).rejects.toThrow(/:1: .*"every"/);
});

test.each(["Pacific/Kiritimati", "America/Los_Angeles", "Asia/Kathmandu"])(
  "the calendar is the same in %s",
  async (zone) => {
    // Jest's `process.env` is a copy, through which the time zone cannot be changed.
    const { env } = runInThisContext("process");
    const before = env.TZ;
    env.TZ = zone;
    try {
      expect(new Date("2025-04-03").getTimezoneOffset()).not.toBe(0);
      expect(await printed("preset: rust", "--from", "2025-01-09")).toMatch(
        /Cutoff\n1\.84\.0 +2025-01-09.*\n.*\n1\.86\.0 +2025-04-03 +2025-02-14\n/,
      );
    } finally {
      if (before === undefined) delete env.TZ;
      else env.TZ = before;
    }
  },
);

test.each([
  ["v1.0.0 macros-9.0.0 v1.1.0", "1.0.0 1.1.0"],
  ["kit-macros-2.0.0 kit-1.4.0 kit-v1.5.0", "1.4.0 1.5.0"],
  ["2026.12.0 2027.01.0 2027.01.1 2027.02.0", "2026.12.0 2027.01.0 2027.02.0"],
])("without `tags`, the cycles of %s are those of one package", async (tags, expected) => {
  const starts = cycleStarts(await configOf("releases: {}"), daily(tags));
  expect(starts.map(({ version }) => version).join(" ")).toBe(expected);
});
