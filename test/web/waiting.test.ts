import { expect, test } from "@jest/globals";
import { relistOutdated } from "../../src/store/listing.js";
import { tell } from "../../src/web/trail.js";
import { ago } from "../../src/web/wording.js";
import { browse, CONFIG, discuss, wordsOf } from "./project.js";
import { worldForTest } from "./worlds.js";

const open = (world, title, ...lines) => discuss(world, world.as("zoe").opensPr({ title }), ...lines);

test("search finds a thread by any of its words, in a store of an earlier version too", async () => {
  const world = await worldForTest();
  await open(world, "Café: 100% of Widget::retain", "frank: fcp merge libs", "bob: concern naïve naming");
  await open(world, "Drop a_b", "alice: poll lang Move to Thursday?");
  await open(world, "Nothing was decided on retain");
  const { db } = world.server.bot.services.store;
  await db.deleteFrom("listings").where("list", "in", ["words", "thread"]).execute();
  await db.updateTable("threads").set({ listed: "older" }).execute();
  await relistOutdated(db);

  const found = async (q) =>
    (await browse(world).json(`/api/v1/search?${new URLSearchParams({ q })}`)).items.map(
      ({ thread }) => thread.number,
    );
  for (const q of ["RETAIN", "cafe naive", "frank", "#1", "%"]) expect([q, await found(q)]).toEqual([q, [1]]);
  for (const q of ["thursday", "_"]) expect([q, await found(q)]).toEqual([q, [2]]);
  for (const q of ["retain thursday", "#11", "'!\\"]) expect([q, await found(q)]).toEqual([q, []]);
  expect(wordsOf(await browse(world).text("/search?q=naming"), "found")).toMatch(/Café.* proposed /);
  expect((await browse(world).get(`/search?q=${"a+".repeat(11)}`)).status).toBe(400);
});

test("a proposal is marked as stalled from when the config says, until its period starts", async () => {
  const world = await worldForTest({ config: { ...CONFIG, releases: { stalled_after: "3d" } } });
  const pull = await open(world, "Add frob", "frank: fcp merge libs");
  const isMarked = async () => wordsOf(await browse(world).text("/")).includes("Stalled");
  await world.wait("2d");
  expect(await isMarked()).toBe(false);
  await world.wait("25h");
  expect(await isMarked()).toBe(true);
  await discuss(world, pull, "bob: reviewed");
  expect(await isMarked()).toBe(false);
});

test("a locked thread says why its period is not running, and has no deadline", async () => {
  const world = await worldForTest();
  const visitor = browse(world);
  const pull = await open(world, "Add frob", "frank: fcp merge libs");
  await world.together(() => world.admin.locks(pull));
  await world.together(() => world.as("bob").ticks(pull));
  for (const path of ["/", "/repos/acme/widgets/1"])
    expect(wordsOf(await visitor.text(path))).toContain("the period cannot start until it is unlocked");
  expect((await visitor.json("/api/v1/proposals")).items).toMatchObject([
    { state: "proposed", locked: true, ends_at: null },
  ]);
  expect(await visitor.text("/agenda/libs")).toContain("until it is unlocked");
  expect(await visitor.text("/calendar.ics")).not.toContain("Add frob");

  await world.together(() => world.admin.unlocks(pull));
  await world.wait("1d");
  await world.together(() => world.admin.locks(pull));
  expect(wordsOf(await visitor.text("/"), "running")).toMatch(/Add frob.*Ends in \d+ days/);
});

test("a repository shows each month's median time to quorum and to a decision", async () => {
  const world = await worldForTest();
  const [quick, slow] = [
    await open(world, "Quick", "frank: fcp merge libs"),
    await open(world, "Slow", "frank: fcp merge libs", "grace: concern naming"),
  ];
  await discuss(world, world.as("zoe").opensIssue({ title: "MCP", labels: ["major-change"] }), "bob: second");
  await world.wait("1d");
  await discuss(world, quick, "bob: reviewed");
  await world.wait("2d");
  await discuss(world, slow, "bob: reviewed");
  await world.wait("4d");
  await discuss(world, slow, "grace: reviewed", "grace: resolve naming");
  await world.wait("30d");
  expect((await browse(world).json("/api/v1/repos/acme/widgets")).pace.slice(-2)).toEqual([
    { month: "2027-01", decisions: 2, days_to_quorum: 2, days_to_decision: 14 },
    { month: "2027-02", decisions: 0, days_to_quorum: null, days_to_decision: null },
  ]);
  expect(wordsOf(await browse(world).text("/repos/acme/widgets"), "pace")).toContain(
    "January 2027 2 2 days 14 days",
  );
});

test("a rejection does not read as good news, and a bar agrees with its words", async () => {
  const world = await worldForTest();
  const pull = await open(world, "Add frob", "alice: fcp close lang");
  expect(await browse(world).text("/")).toMatch(
    /1 of 5 approved, 3 needed<.span><progress value="1" max="5"/,
  );
  await discuss(world, pull, "bob: reviewed", "carol: reviewed");
  await world.wait("10d");
  const page = await browse(world).text("/repos/acme/widgets/1");
  expect(wordsOf(page)).toContain("Decided to close rejected");
  expect(page).not.toMatch(/class="[^"]*good/);
});

test("an approval does not show as one while another team's rejection stands", async () => {
  const world = await worldForTest();
  const issue = world
    .as("zoe")
    .opensIssue({ title: "Tracking issue for frob", labels: ["C-tracking-issue"] });
  await discuss(world, issue, "frank: fcp postpone libs", "grace: reviewed");
  await world.wait("10d");
  await discuss(world, issue, "alice: fcp merge lang", "bob: reviewed", "carol: reviewed");
  await world.wait("10d");
  expect(await browse(world).json("/api/v1/repos/acme/widgets/1")).toMatchObject({
    feature: { stage: "declined" },
    proposals: [{ overruled: false }, { state: "decided", overruled: true }],
  });
});

test.each([
  ["refused", "fcp mrege (unknown-command)", "had a command refused, as there is no such command: fcp mrege"],
  ["refused", "concern a (b) (a-later-reason)", "had a command refused: concern a (b)"],
  ["proposed", "defer (lang)", "proposed to defer the decision by a cycle (lang)"],
  ["undeliverable", "mcp-intro", "could not post a comment"],
  ["poll-answered", "unticked: Why?", "took back their answer to the poll Why?"],
  ["breaking-detected", "footer, lint:x", "detected a breaking change from the description, the lint x"],
  ["impact-reported", "1", "reported 1 project affected"],
])("the audit trail has words for %s %s", (action, written, words) => {
  const { deed, detail = "" } = tell(action, written);
  expect(`${deed} ${detail}`.trim()).toBe(words);
});

test("what GitHub dates a little ahead of the bot's clock has just happened", () => {
  expect([500, 600_000].map((ahead) => ago(new Date(ahead), 0))).toEqual(["just now", "just now"]);
});
