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
[transfer]
`;

  test("carries over what has an equivalent, with either spelling of a key", async () => {
    const config = await load(importTriagebot(TOML));
    expect(config).toMatchObject({
      labels: {
        anyone: ["kind/*", "!kind/secret"],
        aliases: { parked: ["+on hold", "-active"] },
        auto: { urgent: { on: ["new_issue", "new_draft"], unless: ["P-*"], until_closed: true } },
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
      "transfer",
      "autolabel.idle: it has no trigger.",
    ]);
  });

  const labelled = async (entry: string, paths: string[]) => {
    const { auto } = (
      await load(importTriagebot(`[autolabel.hit]\ntrigger_files = [${JSON.stringify(entry)}]`))
    ).labels;
    return paths.filter((path) => labelsForFiles(auto, [path]).length > 0);
  };

  test.each([
    ["src/oven", ["src/oven", "src/oven/lib.rs"], ["src/ovenproof/lib.rs", "x/src/oven"]],
    ["tools/cargo/", ["tools/cargo", "tools/cargo/a"], ["tools/cargo-x"]],
    ["Cargo.toml", ["Cargo.toml"], ["Cargo.toml.orig", "a/Cargo.toml"]],
    ["*gas*", ["gas", "src/hob/gas/mod.rs", "src/a_gasket.rs"], ["src/ga/s"]],
    ["src/{a,b}/*.rs", ["src/a/x.rs", "src/b/deep/x.rs"], ["src/c/x.rs", "src/a/x.rst"]],
    ["src/**/mod.rs", ["src/mod.rs", "src/a/b/mod.rs"], ["src/amod.rs"]],
    ["!(a)+/[*]", ["!(a)+/*"], ["!(a)+/b"]],
  ])("the trigger %s matches whole names", async (entry, hits, misses) =>
    expect(await labelled(entry, [...hits, ...misses])).toEqual(hits),
  );

  test("a trigger's star matches any text, across folders too", async () => {
    const name = fc.string({ unit: fc.constantFrom("a", "b", ".a"), minLength: 1, maxLength: 2 });
    const path = fc.array(name, { minLength: 1, maxLength: 4 }).map((names) => names.join("/"));
    const entry = fc
      .string({ unit: fc.constantFrom("a", "b", "a/", "*", "*/"), minLength: 1, maxLength: 5 })
      .filter((text) => !text.includes("**") && text.split("*").length <= 3);
    await fc.assert(
      fc.asyncProperty(entry, fc.array(path, { minLength: 30, maxLength: 30 }), async (entry, paths) => {
        const meaning = new RegExp(`^${entry.replace(/\/$/, "").replaceAll("*", ".*")}(/.*)?$`);
        expect(await labelled(entry, paths)).toEqual(paths.filter((path) => meaning.test(path)));
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  test("carries over reviewers, with groups written out and nobody who is on vacation", async () => {
    const imported = importTriagebot(`
[assign]
users_on_vacation = ["carol"]
contributing_url = "https://example.com"
[assign.adhoc_groups]
core = ["@alice", "@carol", "helpers"]
helpers = ["@bob", "core"]
[assign.owners]
"*" = ["core"]
"/src/oven" = ["@acme/libs", "@dave"]
"*.md" = ["@erin"]
`);
    const { assign, teams } = await load(imported);
    expect(assign.owners).toEqual({
      "**": ["alice", "bob"],
      "src/oven/**": ["libs", "dave"],
      "**/*.md": ["erin"],
    });
    expect(teams).toEqual({ libs: expect.objectContaining({ github: "acme/libs" }) });
    expect(imported.dropped).toEqual(["assign.contributing_url"]);
  });

  test("carries over mentions, shortcuts and the labels that follow reviews", async () => {
    const imported = importTriagebot(`
[shortcut]
[mentions."src/oven"]
cc = ["@alice", "@acme/libs"]
[mentions."unsafe"]
type = "content"
cc = ["@bob"]
[review-submitted]
reviewed_label = "waiting"
review_labels = ["ready"]
[review-requested]
remove_labels = ["waiting"]
add_labels = ["ready"]
`);
    const { mentions, labels } = await load(imported);
    expect(mentions).toEqual({
      "src/oven/**": { cc: ["alice", "acme/libs"], message: "Some changes occurred in `src/oven`." },
    });
    expect(labels).toMatchObject({
      shortcuts: true,
      anyone: expect.arrayContaining(["S-blocked"]),
      aliases: { author: ["+S-waiting-on-author", "-S-waiting-on-review", "-S-blocked", "-S-inactive"] },
      on: { changes_requested: ["+waiting", "-ready"], review_requested: ["+ready", "-waiting"] },
    });
    expect(imported.dropped).toEqual([expect.stringMatching(/^mentions.unsafe: it matches content/)]);
  });

  test("turns on only what the file had a section for", () => {
    expect(importTriagebot("[relabel]").settings).toEqual({ handles: ["rustbot"] });
    expect(importTriagebot("[assign]").settings).toEqual({ handles: ["rustbot"], assign: {} });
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
