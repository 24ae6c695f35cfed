import { expect, test } from "@jest/globals";
import { stabilize, story } from "../gate/story.js";

const CONFIG = { breaking: {}, features: {}, check: {}, releases: {} };

test.each(["1m", "5d"])(
  "a deleted tracking issue stops counting after %s of downtime, and only a command opens another",
  async (downtime) => {
    const { world, alice, zoe, admin, passes, issues } = await story(CONFIG);
    const pull = await zoe.opensPr({ title: "feat!: drop frob" });
    await alice.says(pull, "@bot breaking\n@bot impact 3");
    await world.offline(async () => {
      await admin.deletesIssue(world.thread(2));
      await world.wait(downtime);
    });
    await alice.rerequestsCheck(pull);
    expect([passes(pull), issues().length]).toEqual([false, 0]);
    await alice.says(pull, "@bot breaking");
    expect([passes(pull), issues().length]).toEqual([true, 1]);
  },
);

test("`track` replaces a deleted issue", async () => {
  const { world, alice, zoe, admin, issues } = await story(CONFIG);
  const pull = await zoe.opensPr({ title: "Add frob" });
  await alice.says(pull, "@bot track frob");
  await admin.deletesIssue(world.thread(2));
  await alice.says(pull, "@bot track frob");
  expect(issues().map(({ number }) => number)).toEqual([3]);
});

async function withOtherRepo(isPrivate) {
  const told = await story(CONFIG);
  const { world, admin } = told;
  const other = await admin.createsRepo("acme/elsewhere", { private: isPrivate });
  world.configure({ teams: { lang: ["alice"] }, ...CONFIG }, other);
  return { ...told, moves: (number) => admin.transfersIssue(world.thread(number), other) };
}

test("a transferred issue hears of the merge, and of the release in the pull request's repository", async () => {
  const { world, alice, zoe, moves } = await withOtherRepo(false);
  const pull = await zoe.opensPr({ title: "feat!: drop frob" });
  await alice.says(pull, "@bot breaking");
  const issue = await moves(2);
  await alice.merges(pull);
  await world.wait("1d");
  await alice.releases(world.repo, "v1.1.0");
  expect(issue.body).toContain("Ripe for a decision");
});

test("nothing said on an issue that went private reaches the public pull request or its page", async () => {
  const { world, alice, zoe, moves, said, summary } = await withOtherRepo(true);
  const pull = await zoe.opensPr({ title: "feat!: drop frob" });
  await alice.says(pull, "@bot breaking");
  const issue = await moves(2);
  await world.wait("1m");
  await alice.says(issue, "@bot impact 4242 https://intranet.example/bigcorp");
  expect(said(issue).at(-1)).toContain("I pass nothing on");
  const page = await (await fetch(`${world.server.url}/api/v1/repos/acme/widgets/1`)).text();
  expect([page, summary(pull), ...said(pull)].join()).not.toMatch(/4242|bigcorp|elsewhere/);
});

test.each([
  [false, true],
  [true, false],
])(
  "an FCP on a feature's transferred issue (private: %s) lets the pull request pass: %s",
  async (isPrivate, expected) => {
    const { world, alice, zoe, moves, passes } = await withOtherRepo(isPrivate);
    await zoe.opensIssue({ title: "Tracking issue for frob", labels: ["C-tracking-issue"] });
    const files = { "src/a.rs": stabilize("a")["src/a.rs"].replace("none", "1") };
    const pull = await zoe.opensPr({ title: "Stabilize", files });
    await alice.says(await moves(1), "@bot fcp merge");
    await world.wait("11d");
    expect(passes(pull)).toBe(expected);
  },
);

test("an issue that GitHub keeps rejecting is given up, the thread is told once, and a command tries again", async () => {
  const { world, alice, zoe, said, issues } = await story(CONFIG);
  const pull = await zoe.opensPr({ title: "feat!: drop frob" });
  world.traffic.fail({ on: "issue", status: 422, times: 9 });
  await alice.says(pull, "@bot breaking");
  await world.wait("2d");
  expect(said(pull).filter((body) => body.includes("keeps rejecting"))).toHaveLength(1);
  expect(issues()).toEqual([]);
  await alice.says(pull, "@bot breaking");
  expect(issues()).toHaveLength(1);
});
