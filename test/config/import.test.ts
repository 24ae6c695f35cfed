import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import Mustache from "mustache";
import { formatSettings } from "../../src/config/import/report.js";
import { importRfcbot } from "../../src/config/import/rfcbot.js";
import { importTriagebot } from "../../src/config/import/triagebot.js";
import { parseRoster } from "../../src/config/roster.js";
import { DAY } from "../../src/text/duration.js";
import { matchesLabel } from "../../src/text/glob.js";
import { labelsForFiles } from "../../src/text/paths.js";
import { configOf } from "./loading.js";

const load = ({ settings }) => configOf(formatSettings(settings));

describe("triagebot", () => {
  const TOML = `
[relabel]
allow-unauthenticated = ["kind/*", "!kind/secret"]
[relabel.parked]
add-labels = ["on hold"]
rem_labels = ["active"]
[autolabel.urgent]
trigger-labels = ["crash?"]
exclude_labels = ["P-*"]
new_issue = true
new-draft = true
colour = "red"
[autolabel.idle]
new_pr = false
[concern]
labels = ["objection", "paused"]
[major_change]
enabling_label = "big"
waiting-period = 3
auto_closing = true
zulip_stream = 1
[major_change.tracking_issue_template]
repository = "engine"
title = "Do #\${mcp_number}"
body = "{{kept}} \${mcp_title} by @\${mcp_author}"
[no-merges]
[assign]
`;

  test("carries over what has an equivalent, with either spelling of a key", async () => {
    const config = await load(importTriagebot(TOML));
    expect(config).toMatchObject({
      labels: {
        anyone: ["kind/*", "!kind/secret"],
        aliases: { parked: ["+on hold", "-active"] },
        auto: { urgent: { on: ["new_issue", "new_draft"], unless: ["P-*"] } },
        names: { "has-concerns": "objection", "major-change": "big" },
        concerns: ["paused"],
      },
      mcp: { length: 3 * DAY, close: true, tracking: { repo: "engine", title: "Do #{{number}}" } },
      check: { no_merges: true },
    });
    const triggers = config.labels.auto.urgent.labels;
    expect(["crash?", "crashy"].map((label) => matchesLabel(triggers, label))).toEqual([true, false]);
    const body = Mustache.render(config.mcp.tracking.body, { title: "Frob", author_mention: "@zoe" });
    expect(body).toBe("{{kept}} Frob by @zoe");
  });

  test("lists all the rest", () => {
    expect(importTriagebot(TOML).dropped).toEqual([
      "autolabel.urgent.colour",
      "major_change.zulip_stream",
      "assign",
      "autolabel.idle: it has no trigger.",
    ]);
  });

  test("labels exactly the paths that start with a trigger", async () => {
    const unit = fc.constantFrom("a", "b", "a/", ".b", "[a]", "*", "{a,b}", "!", "(a)", "?", ",", "+");
    const text = fc.string({ unit, minLength: 1, maxLength: 3 });
    await fc.assert(
      fc.asyncProperty(text, text, text, async (prefix, suffix, other) => {
        const toml = `[autolabel.hit]\ntrigger_files = [${JSON.stringify(prefix)}]`;
        const { auto } = (await load(importTriagebot(toml))).labels;
        for (const path of [`${prefix}${suffix}x`, `${other}x`]) {
          expect(labelsForFiles(auto, [path])).toEqual(path.startsWith(prefix) ? ["hit"] : []);
        }
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  test("a value that no config may hold is listed, and the rest kept", async () => {
    const imported = importTriagebot('[relabel]\nallow-unauthenticated = ["*a*a*a*a*a*", "A-*"]');
    expect((await load(imported)).labels.anyone).toEqual(["A-*"]);
    expect(imported.dropped).toEqual([expect.stringMatching(/^relabel.allow-unauthenticated: .* stall/)]);
  });

  test.each([
    ["\n[relabel", /line 2/],
    ["[autolabel.a]\nnew_pr = 1", /autolabel.a.new_pr must be true or false/],
  ])("refuses %j", (toml, cause) => expect(() => importTriagebot(toml)).toThrow(cause));
});

describe("rfcbot", () => {
  const TOML = `
[fcp_behaviors."acme/ideas"]
postpone = true
[fcp_behaviors."acme/widgets"]
close = true
postpone = true
[teams]
url = "https://example.com/teams.json"
`;
  const ROSTER = JSON.stringify({
    teams: { "T-lang": { name: "Language", members: ["alice", "Alice"] }, "WG-io": { members: ["bob"] } },
  });

  test.each([
    ["acme/ideas", ["postpone"]],
    ["widgets", ["close", "postpone"]],
    ["acme/other", []],
    [undefined, []],
  ])("for %s, closes after %j", async (repo, close) => {
    expect(await load(importRfcbot(TOML, repo))).toMatchObject({
      handles: ["rfcbot"],
      fcp: { close, count: "pooled" },
    });
  });

  test("says how to keep the roster and each repository's behaviour", () => {
    expect(importRfcbot(TOML).dropped.join("\n")).toMatch(
      /TEAMS_URL=https:\/\/example.com\/teams.json\n.*--repo acme\/ideas\n.*--repo acme\/widgets/,
    );
  });

  test("refuses a file that is not rfcbot's", () =>
    expect(() => importRfcbot("[relabel]")).toThrow(/neither/));

  test("takes teams from a roster or from the TOML", async () => {
    const toml = '[teams.T-lang]\nname = "Language"\nmembers = ["alice"]\n[teams.WG-io]\nmembers = ["bob"]';
    const teams = { lang: { members: ["alice"] }, "WG-io": { members: ["bob"], label: "WG-io" } };
    expect(parseRoster(ROSTER)).toMatchObject(teams);
    for (const imported of [importRfcbot(ROSTER), importRfcbot(toml)]) {
      expect((await load(imported)).teams).toMatchObject(teams);
      expect(imported.dropped).toEqual(["teams.T-lang.name"]);
    }
  });

  test.each([
    ["<html>", /not valid JSON/],
    ["{}", /at "teams"/],
    ['{"teams": {"T-a": {"members": ["a b"]}}}', /teams.T-a.members.0.*not a GitHub login/],
  ])("refuses the roster %s", (text, cause) => expect(() => parseRoster(text)).toThrow(cause));
});
