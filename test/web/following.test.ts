import { expect, test } from "@jest/globals";
import { breakingChange, browse, CONFIG, DEPRECATION, discuss, wordsOf } from "./project.js";
import { copyThreads } from "./seed.js";
import { worldForTest } from "./worlds.js";

const propose = (world, title = "Add frob") =>
  discuss(world, world.as("zoe").opensPr({ title }), "frank: fcp merge libs");

test("every list follows a proposal through its life", async () => {
  const world = await worldForTest();
  const visitor = browse(world);
  const standing = async () => {
    const { items } = await visitor.json("/api/v1/proposals");
    const { needs_review, blocking } = await visitor.json("/api/v1/people/bob");
    const concerns = (await visitor.json("/api/all")).map((fcp) => fcp.concerns.length);
    return [items.map(({ state }) => state).join(), needs_review.total, blocking.total, concerns];
  };
  const pull = await propose(world);
  expect(await standing()).toEqual(["proposed", 1, 0, [0]]);
  await discuss(world, pull, "bob: concern naming");
  expect(await standing()).toEqual(["proposed", 1, 1, [1]]);
  await world.together(() => world.as("zoe").closes(pull));
  expect(await standing()).toEqual(["suspended", 0, 0, []]);
  await world.together(() => world.as("zoe").reopens(pull));
  await discuss(world, pull, "bob: fcp cancel");
  expect(await standing()).toEqual(["ended", 0, 1, []]);
  await discuss(world, pull, "bob: resolve naming", "frank: fcp merge libs", "grace: reviewed");
  expect(await standing()).toEqual(["ended,running", 1, 0, []]);
  await world.wait("10d");
  expect(await standing()).toEqual(["decided,ended", 0, 0, []]);
});

test("a second runs without asking anyone for a review", async () => {
  const world = await worldForTest();
  await discuss(
    world,
    world.as("zoe").opensIssue({ title: "New solver", labels: ["major-change"] }),
    "alice: second",
  );
  expect(wordsOf(await browse(world).text("/"), "running")).toMatch(/accept New solver.*seconded by alice/);
  expect((await browse(world).json("/api/v1/people/bob")).needs_review.total).toBe(0);
});

test("pages hold each proposal once, and /api/all holds them all", async () => {
  const world = await worldForTest();
  await copyThreads(world, [await propose(world)], 119);
  const visitor = browse(world);
  expect(wordsOf(await visitor.text("/"), "proposed")).toContain("See all 120");
  const seen = [];
  for (let path = "/?group=proposed"; path; ) {
    const page = await visitor.text(path);
    seen.push(...wordsOf(page).match(/widgets#\d+/g));
    path = /rel="next" href="(.*?)"/.exec(page)?.[1].replace("&amp;", "&");
  }
  expect([seen.length, new Set(seen).size]).toEqual([120, 120]);
  expect(await visitor.text("/?group=proposed&page=9")).toContain(
    'rel="prev" href="/?group=proposed&amp;page=3"',
  );
  expect(await visitor.json("/api/all")).toHaveLength(120);
});

test("links follow PUBLIC_URL and a renamed repository", async () => {
  const publicUrl = "https://example.org/bot";
  const world = await worldForTest({ settings: { publicUrl } });
  const pull = await propose(world);
  const visitor = browse(world);
  const link = /\[Audit trail\]\((.*?)\)/.exec(world.statusComment(pull).body)[1];
  expect(await visitor.text(link.replace(publicUrl, ""))).toContain('href="/bot/repos/acme/widgets"');
  expect(await visitor.text("/api/all")).toContain(link);
  await world.together(() => world.admin.renamesRepo(world.repo, "gizmos"));
  for (const path of ["/", "/api/all", "/repos/acme/gizmos/1"]) {
    expect(await visitor.text(path)).toContain("https://github.com/acme/gizmos/pull/1#issuecomment-");
    expect(await visitor.text(path)).not.toContain("widgets");
  }
});

test("users' text stays text", async () => {
  const world = await worldForTest();
  const text = "<img src=x>&\u0001\u0000\u000b\ud800\uffff;,\rEND:VEVENT ]]>";
  const pull = await propose(world, text);
  await discuss(world, pull, 'bob: concern "><img src=x>', "bob: poll libs <img src=x>?");
  const visitor = browse(world);
  for (const path of [
    "/",
    "/fcp/bob",
    "/repos/acme/widgets/1",
    "/fcp/%3Cimg%20src=x%3E",
    "/?team=%22%3E%3Cimg%20src=x%3E%00",
  ]) {
    const page = await visitor.text(path);
    expect([page.includes("&lt;img src=x&gt;"), page.includes("<img src=x")]).toEqual([true, false]);
  }
  await discuss(world, pull, 'bob: resolve "><img src=x>', "bob: reviewed");
  expect((await visitor.text("/calendar.ics")).replaceAll("\r\n ", "")).toContain(
    "ends: <img src=x>& \\;\\, END:VEVENT ]]>\r\n",
  );
  await world.wait("10d");
  expect(await visitor.text("/feed.atom")).toContain(
    "merge: &lt;img src=x&gt;&amp; ;, END:VEVENT ]]&gt;</title>",
  );
});

test("without a train, releases that are to come have no date", async () => {
  const world = await worldForTest({ config: { ...CONFIG, releases: {} } });
  const timeline = async () => wordsOf(await browse(world).text("/repos/acme/widgets"), "timeline");
  const release = async (tag) => {
    await world.wait("1d");
    await world.together(() => world.admin.releases(world.repo, tag));
  };
  await release("v1.0.0");
  await world.wait("1d");
  const issue = await breakingChange(world, "stray_bounds", "3");
  expect(await timeline()).toContain(
    "Warns from the next release (1.1.0 or later). May become an error, in the release after next (1.2.0 or later)",
  );
  await release("v2.0.0");
  expect(await timeline()).toContain(
    "Warns from 2.0.0 (2027-01-07). May become an error, in the next release (2.1.0",
  );
  await discuss(world, issue, "alice: fcp revert", "bob: reviewed", "carol: reviewed");
  await world.wait("10d");
  expect(await timeline()).toContain("The team decided to remove the warning, in the next release");
});

test("only a deprecation that reached the default branch is on the timeline", async () => {
  const world = await worldForTest();
  const zoe = world.as("zoe");
  zoe.opensPr({ title: "Unmerged", files: DEPRECATION });
  zoe.merges(
    zoe.opensPr({
      title: "Elsewhere",
      files: { "src/old.ts": DEPRECATION["src/twiddle.ts"] },
      base: "stable",
    }),
  );
  zoe.merges(zoe.opensPr({ title: "Landed", files: DEPRECATION }));
  await world.settle();
  const { deprecations } = await browse(world).json("/api/v1/repos/acme/widgets");
  expect(deprecations.items).toMatchObject([
    { thread: { title: "Landed" }, ships: { version: "2.1.0", ahead: 1 } },
  ]);
});
