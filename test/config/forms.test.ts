import { expect, test } from "@jest/globals";
import { DEFAULT_CONFIG, SECTION_DEFAULTS } from "../../src/config/schema.js";
import { DAY, WEEK } from "../../src/text/duration.js";
import { configOf } from "./loading.js";

const CLEAN = "teams:\n  lang:\n    members: [alice]\n    leads: [alice]\n";

test.each([
  ["UTF-16 and CRLF", Buffer.from(`\ufeff${CLEAN.replaceAll("\n", "\r\n")}`, "utf16le")],
  ["a Windows-1252 comment", Buffer.from(`# caf\xe9\n${CLEAN}`, "latin1")],
  ["no-break spaces", CLEAN.replaceAll(" ", "\u00a0")],
  ["document markers", `%YAML 1.1\n---\n${CLEAN}...\n`],
  ["an anchor", "teams: {lang: {members: &all [alice], leads: *all}}"],
  ["a merge key", "teams: {lang: {<<: {members: [bob], leads: [alice]}, members: [alice]}}"],
  ["single values with @", 'teams: {lang: {members: "@alice", leads: alice}}'],
  ["empty values", `${CLEAN}    away:\n    quorum:\nfcp:\n  length:\nlabels:\n  auto:\n`],
  ["sections turned off", `${CLEAN}check: false\nmcp: off\n`],
])("%s give the clean file's result", async (_, content) => {
  expect(await configOf(content)).toEqual(await configOf(CLEAN));
});

test.each(["", "# nothing yet\n", "---\n", "{}"])("%j gives the defaults", async (text) => {
  expect(await configOf(text)).toEqual(DEFAULT_CONFIG);
});

test.each(["", "{}", "true"])("the value %j turns a section on", async (value) => {
  const config = await configOf(`goals: ${value}\nfcp:\n  tracking: ${value}\n`);
  expect(config.goals).toEqual(SECTION_DEFAULTS.goals);
  expect(config.fcp.tracking).toEqual({ labels: [] });
  expect(config.breaking).toBeUndefined();
});

const anchored = (version: string) => ({ releases: { anchor: { version, date: Date.UTC(2015, 11, 10) } } });

test.each([
  ["teams: {a: [123, 007, 1e3]}", { teams: { a: { members: ["123", "007", "1e3"] } } }],
  ["teams:\n  a:\n    members: alice, bob", { teams: { a: { members: ["alice", "bob"] } } }],
  ["teams: {T-a: {github: core}}", { teams: { "T-a": { github: "acme/core", label: "T-a" } } }],
  ["releases: {anchor: {version: 1.10, date: 2015-12-10}}", anchored("1.10.0")],
  ['releases: {anchor: {version: v1.5.0, date: "2015-12-10T00:00:00.000Z"}}', anchored("1.5.0")],
  ["releases: {anchor: {version: 2, date: !!timestamp 2015-12-10}}", anchored("2.0.0")],
  ["fcp: {quorum: 66.7%}", { fcp: { quorum: { rule: "percent", percent: 66.7 } } }],
  ["fcp: {quorum: 3}", { fcp: { quorum: { rule: "number", approvals: 3 } } }],
  [
    "fcp: {length: 2 weeks, remind: false, clock: Run}",
    { fcp: { length: 2 * WEEK, remind: false, clock: "run" } },
  ],
  ["fcp: {close: yes}", { fcp: { close: ["close", "postpone"] } }],
  ["fcp: {close: postpone}", { fcp: { close: ["postpone"] } }],
  [
    "fcp: {labels: {running: last-call, finished: {add: done}, has-concerns: blocked}}",
    {
      fcp: { labels: { running: { name: "last-call" }, finished: { add: ["done"] } } },
      labels: { names: { "has-concerns": "blocked" } },
    },
  ],
  ["labels: {aliases: {ready: [a, -b]}}", { labels: { aliases: { ready: ["+a", "-b"] } } }],
  [
    'labels: {auto: {a: {files: [/src/, "!./src/b"]}}}',
    { labels: { auto: { a: { files: ["src/", "!src/b"] } } } },
  ],
  [
    'teams: {lang: {}}\nmcp: {team: T-lang}\nfeatures: {teams: "@acme/Lang"}',
    { mcp: { team: "lang" }, features: { teams: ["lang"] } },
  ],
  [
    "preset: matrix\nfcp: {resolve: author}",
    { fcp: { length: 5 * DAY, quorum: { percent: 75 }, clock: "run", resolve: "author" } },
  ],
  [
    "preset: rust\nmcp: {team: compiler}",
    { handles: ["rfcbot", "rust-rfcbot", "rustbot"], fcp: { count: "pooled" }, ...anchored("1.5.0") },
  ],
])("reads %j", async (text, expected) => expect(await configOf(text)).toMatchObject(expected));

test("a preset's section or rule can be turned off", async () => {
  const config = await configOf(
    "preset: rust\nreleases: false\nlabels: {auto: {S-waiting-on-author: false}}",
  );
  expect(config.releases).toBeUndefined();
  expect(Object.keys(config.labels.auto)).toEqual(["S-waiting-on-review"]);
});

test("a config survives being stored as JSON", async () => {
  const config = await configOf("preset: rust\nmcp: {tracking: {}}\nbreaking:\nfeatures:\ngoals:\ncheck:\n");
  expect(JSON.parse(JSON.stringify(config))).toEqual(config);
});
