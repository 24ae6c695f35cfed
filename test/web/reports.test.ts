import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { upgradeNote } from "../../src/web/reports/upgrade-note.js";
import { breakingChange, browse, busyProject, CONFIG, DEPRECATION, discuss, wordsOf } from "./project.js";
import { startOnAnyStore, worldForTest } from "./worlds.js";

let world;
const markdown = async (path, from = world) =>
  (await browse(from).text(`${path}${path.includes("?") ? "&" : "?"}format=markdown`)).replace(
    /\]\(https:.*?\)/g,
    "]",
  );

beforeAll(async () => {
  const teams = { ...CONFIG.teams, libs: { ...CONFIG.teams.libs, nominated: "libs-meeting" } };
  world = await startOnAnyStore({ config: { ...CONFIG, teams, goals: {} } });
  const { warning } = await busyProject(world);
  const zoe = world.as("zoe");
  const note =
    "## How to fix affected code\r\n\r\nWrite `as unknown` first.\r\n@bot fcp close\r\n\r\n## When";
  world.as("alice").editsThread(warning, { body: warning.body.replace(/## How to fix.*?## When/s, note) });
  zoe.opensIssue({ title: "<b>Shadow</b> @bot [x](y)", labels: ["I-lang-nominated"] });
  zoe.opensIssue({ title: "Slow retain", labels: ["libs-meeting"] });
  zoe.closes(zoe.opensIssue({ title: "Settled", labels: ["I-lang-nominated"] }));
  await discuss(world, zoe.opensIssue({ title: "Idea", labels: ["T-lang"] }), "bob: concern cost");
  const goal = zoe.opensIssue({
    title: "Faster builds",
    body: "- [x] a\n- [ ] b",
    labels: ["C-goal"],
    assignees: ["erin"],
  });
  await world.settle();
  world.as("erin").says(goal, "Half way there.");
  const stable =
    '-#[unstable(feature = "lazy", issue = "1")]\n+#[stable(feature = "lazy", since = "2.2.0")]\n pub fn lazy() {}';
  await world.together(() =>
    zoe.merges(zoe.opensPr({ title: "Stabilize lazy", files: { "src/a.rs": stable } })),
  );
});
afterAll(() => world.stop());

test("a team's agenda", async () => {
  expect(await markdown("/agenda/lang")).toMatchInlineSnapshot(`
"# Meeting agenda for lang, 2027-02-20

## Nominated

- \\<b\\>Shadow\\</b\\> \`@bot\` \\[x\\](y) ([acme/widgets#17])

## Proposals that wait for the team

- Postpone named arguments ([acme/widgets#15]): proposal to postpone, from 2027-02-19
  - Needs 1 more approval; waiting on \`@alice\`, \`@bob\` and \`@carol\`
- Allow trailing commas in bounds ([acme/widgets#14]): proposal to merge, from 2027-02-16
  - Needs 1 more approval; waiting on \`@carol\` and \`@dave\`
  - On hold by \`@grace\`

## Open concerns

- Allow trailing commas in bounds ([acme/widgets#14])
  - macro ambiguity, [raised] by \`@carol\` on 2027-02-16
- Idea ([acme/widgets#20])
  - cost, [raised] by \`@bob\` on 2027-02-20

## Final comment periods that end within a week

None is about to end.
"
`);
  expect(await markdown("/agenda/LIBS")).toMatch(
    /Nominated\n\n- Slow retain.*on `@frank`.*Widget::retain.*Ends 2027-02-24/s,
  );
});

test("a version's release notes", async () => {
  expect(await markdown("/repos/acme/widgets/notes/next")).toMatchInlineSnapshot(`
"# Release notes for 2.2.0

acme/widgets, due on 2027-03-26.

## Breaking changes

- Reject implicit_any_casts ([acme/widgets#8]). This is a warning for now, and may become an error. See [the tracking issue].
  > Write \`as unknown\` first.
  > @bot fcp close
- Reject unsound_transmute as error ([acme/widgets#10]). This is an error at once, with no warning period. See [the tracking issue].
  > No guide has been written yet. Follow what the message suggests; if that does not help, post the code that triggers it here.

## Stabilized

- \`lazy\`: Stabilize lazy ([acme/widgets#22])
"
`);
  expect(await markdown("/repos/acme/widgets/notes/v2.1.0")).toMatch(
    /released on 2027-02-12.*Reject stray_bounds.*## Deprecated\n\n- `twiddle`/s,
  );
  expect((await browse(world).get("/repos/acme/widgets/notes/9.9.9")).status).toBe(404);
});

test("a digest", async () => {
  expect(await markdown("/digest")).toMatchInlineSnapshot(`
"# Digest for 2027-01-24 to 2027-02-20

## Decided

- Stabilize pattern guards ([acme/widgets#5]): on 2027-02-03 the lang team decided to **merge**.
- Add a global registry ([acme/widgets#6]): on 2027-02-03 the libs team decided to **close**.

## In final comment period on 2027-02-20

- Add Widget::retain ([acme/widgets#13]): proposal to merge, before the libs team. Ends 2027-02-24 09:00 UTC.

## Goals on 2027-02-20

- Faster builds ([acme/widgets#21]): 1 of 2 done
  - Owned by \`@erin\`
  - [Latest update] by \`@erin\` on 2027-02-20
"
`);
  const decides = async (span) => (await markdown(`/digest?${span}`)).includes("pattern guards");
  const spans = ["from=2027-02-03&to=2027-02-03", "to=2027-02-02", "from=2027-02-04"];
  expect(await Promise.all(spans.map(decides))).toEqual([true, false, false]);
  expect(await browse(world).text("/digest?format=markdown")).toMatch(
    /Latest update\]\(https:.*#issuecomment-\d+\)/,
  );
});

test.each(["from=2027-02-30", "to=soon", "from=2027-02-04&to=2027-02-03", "format=pdf"])(
  "a digest refuses %s",
  async (query) => {
    expect((await browse(world).get(`/digest?${query}`)).status).toBe(400);
  },
);

test("a report's page has it rendered and as Markdown, and users' text stays text", async () => {
  const page = await browse(world).text("/agenda/lang");
  expect(page).toContain("<h2>Nominated</h2>");
  expect(page).toContain("&lt;b&gt;Shadow&lt;/b&gt; <code>@bot</code> [x](y)");
  expect(wordsOf(page, "markdown")).toContain("## Nominated");
});

test("a pasted report runs no command", async () => {
  const issue = world.as("zoe").opensIssue({ title: "Minutes" });
  for (const path of ["/agenda/lang", "/repos/acme/widgets/notes"])
    world.as("alice").says(issue, await markdown(path));
  await world.settle();
  expect(world.botComments(issue)).toEqual([]);
});

test("release notes do not quote a tracking issue that has moved out of sight", async () => {
  const other = await worldForTest();
  const issue = await breakingChange(other, "stray_bounds", "3");
  const notes = () => markdown("/repos/acme/widgets/notes", other);
  expect(await notes()).toMatch(/tracking issue.*\n {2}> /);
  const vault = other.admin.createsRepo("acme/vault", { private: true });
  await other.together(() => other.admin.transfersIssue(issue, vault));
  expect(await notes()).toMatch(/Reject stray_bounds.*may become an error\.\n$/);
});

test.each([
  ["## Why\nx\n## Upgrading\n> a\n> b\n## Later\ny", "> a\n> b"],
  [
    "## Migration\n<!-- hint -->\n### Step\n```html\n<!-- kept -->\n## x\n```",
    "> ### Step\n> ```html\n> <!-- kept -->\n> ## x\n> ```",
  ],
  [
    "<!-- fcpbot:1 -->\nAll of it.\n<!-- fcpbot:section -->\n## Status\n<!-- fcpbot:section-end -->",
    "> All of it.",
  ],
  ["## Migration\n\n## Why\nx", undefined],
])("the upgrade note of %j", (description, note) => {
  expect(upgradeNote(description)).toBe(note);
});

test("a change is in the notes of the release that it reached, and in none if it was reverted", async () => {
  const other = await worldForTest({ config: { preset: "semver", teams: CONFIG.teams } });
  const zoe = other.as("zoe");
  const then = async (deed) => {
    await other.wait("1d");
    await other.together(deed);
  };
  const notes = (version) => markdown(`/repos/acme/widgets/notes/${version}`, other);
  await then(() => other.admin.releases(other.repo, "v0.3.0"));
  await then(() => zoe.merges(zoe.opensPr({ title: "Deprecate twiddle", files: DEPRECATION })));
  await then(() => other.admin.releases(other.repo, "v0.3.1"));
  const [kept, undone] = ["feat!: drop Node 18", "feat!: drop Node 20"].map((title) =>
    zoe.opensPr({ title }),
  );
  await then(() => {});
  await then(() => [kept, undone].map((pull) => zoe.merges(pull)));
  await then(() => zoe.merges(zoe.opensPr({ title: "Keep Node 20", body: `Reverts #${undone.number}` })));
  expect((await notes("next")).match(/Node \d+|twiddle/g)).toEqual(["Node 18"]);
  expect(wordsOf(await browse(other).text("/repos/acme/widgets"), "timeline")).toMatch(
    /Node 18 merged Ships in 0.4.0 at the earliest/,
  );
  await then(() => other.admin.releases(other.repo, "v0.4.0"));
  expect([await notes("0.3.1"), await notes("0.4.0")]).toEqual([
    expect.stringContaining("twiddle"),
    expect.stringContaining("Node 18"),
  ]);
  expect(await notes("next")).toContain("Nothing that the bot saw");
  expect(wordsOf(await browse(other).text("/repos/acme/widgets"))).not.toMatch(/warn|Node 20/i);
});
