import { expect, test } from "@jest/globals";
import { lint, stabilize, story } from "./story.js";

const FEATURES = { features: {}, check: {} };
const BREAKING = { breaking: {}, check: {} };

test.each(["restart", "pause", "run"])(
  "a push that adds an item starts the period over, under clock: %s",
  async (clock) => {
    const { world, alice, zoe, said, passes } = await story({ ...FEATURES, fcp: { clock } });
    const pull = await zoe.opensPr({ title: "Stabilize", files: stabilize("a") });
    await alice.says(pull, "@bot fcp merge");
    await world.wait("5d");
    await zoe.pushes(pull, { ...stabilize("a"), "README.md": "+typo" });
    expect(said(pull)).toHaveLength(2);
    await zoe.pushes(pull, stabilize("a", "b"));
    expect(said(pull).at(-1)).toMatch(/A push has added `.*b`.* starts over\. It now ends on \*\*2027-01-19/);
    await world.wait("9d");
    expect(passes(pull)).toBe(false);
    await world.wait("1d");
    expect(passes(pull)).toBe(true);
  },
);

test("an item that is pushed while a concern has stopped the clock gets the whole period", async () => {
  const { world, alice, zoe, passes } = await story({ ...FEATURES, fcp: { clock: "run" } });
  const pull = await zoe.opensPr({ title: "Stabilize", files: stabilize("a") });
  await alice.says(pull, "@bot fcp merge");
  await alice.says(pull, "@bot concern more");
  await world.wait("11d");
  await zoe.pushes(pull, stabilize("a", "b"));
  await alice.says(pull, "@bot resolve more");
  expect(passes(pull)).toBe(false);
  await world.wait("10d");
  expect(passes(pull)).toBe(true);
});

test("a push in the period that the bot hears of only after its end starts it over", async () => {
  const { world, alice, zoe, passes } = await story(FEATURES);
  const pull = await zoe.opensPr({ title: "Stabilize", files: stabilize("a") });
  await alice.says(pull, "@bot fcp merge");
  await world.offline(async () => {
    await world.wait("1d");
    await zoe.pushes(pull, stabilize("a", "b"));
    await world.wait("10d");
  });
  expect(world.labels(pull)).toContain("final-comment-period");
  await world.wait("10d");
  expect(passes(pull)).toBe(true);
});

test("a concern may be raised about what the finished FCP does not cover", async () => {
  const { world, alice, zoe, summary } = await story(FEATURES);
  const pull = await zoe.opensPr({ title: "Stabilize", files: stabilize("a") });
  await alice.says(pull, "@bot fcp merge");
  await world.wait("10d");
  await zoe.pushes(pull, stabilize("a", "b"));
  expect(summary(pull)).toMatch(/does not cover `.*b`, which came later/);
  await alice.says(pull, "@bot concern b is new");
  expect(world.labels(pull)).toContain("has-concerns");
});

test.each(["1h", "5d"])(
  "`not breaking` does not dismiss what is pushed after it, in %s of downtime",
  async (downtime) => {
    const { world, alice, zoe, passes, said } = await story(BREAKING);
    const pull = await zoe.opensPr({ title: "Lint", files: lint("ONE") });
    await world.offline(async () => {
      await alice.says(pull, "@bot not breaking");
      await zoe.pushes(pull, { ...lint("ONE"), ...lint("TWO") });
      await world.wait(downtime);
    });
    expect(passes(pull)).toBe(false);
    expect(said(pull).at(-1)).toContain("may have changed after you wrote that");
    await alice.says(pull, "@bot not breaking");
    expect(passes(pull)).toBe(true);
  },
);

test("`not breaking` after a push holds, though more was said before the bot came back", async () => {
  const { world, alice, zoe, passes } = await story(BREAKING);
  const pull = await zoe.opensPr({ title: "Lint" });
  await world.offline(async () => {
    await zoe.pushes(pull, lint("ONE"));
    await alice.says(pull, "@bot not breaking");
    await zoe.says(pull, "Thanks!");
  });
  expect(passes(pull)).toBe(true);
});

test("an impact report keeps its commit through every re-read, and does not cover a new lint", async () => {
  const { world, alice, zoe, said, passes, summary } = await story({
    ...BREAKING,
    teams: { lang: ["alice", "bob"] },
  });
  const pull = await zoe.opensPr({ title: "feat!: drop frob" });
  await alice.says(pull, "@bot fcp merge\n@bot breaking");
  world.as("craterbot").says(pull, "3 regressed and 0 fixed (1000 total)");
  const measured = pull.pull.head.sha.slice(0, 7);
  await zoe.pushes(pull, { "b.txt": "+much more" });
  await world.wait("4w");
  expect(said(pull)[0]).toContain(`for commit ${measured}. There have been pushes since`);
  await alice.says(pull, "@bot fcp cancel");
  expect(passes(pull)).toBe(true);
  await zoe.pushes(pull, lint("ONE"));
  expect(summary(pull)).toContain("❌ More breaks now");
});

test("a member of the deciding team may bring another feature under a finished FCP", async () => {
  const { world, alice, zoe, passes } = await story(FEATURES);
  const issue = await zoe.opensIssue({ title: "Tracking issue", labels: ["C-tracking-issue"] });
  await alice.says(issue, "@bot fcp merge");
  const pull = await zoe.opensPr({ title: "Stabilize", files: stabilize("a") });
  await world.offline(async () => {
    await world.wait("11d");
    await zoe.labels(issue, "F-frob");
  });
  expect(passes(pull)).toBe(false);
  await zoe.unlabels(issue, "F-frob");
  await alice.labels(issue, "F-frob");
  expect(passes(pull)).toBe(true);
});

test("a backport gets what was granted, once the original is merged, and nothing more", async () => {
  const { world, alice, zoe, admin, passes } = await story(FEATURES);
  await admin.commits(world.repo, { VERSION: "beta" }, "beta");
  const pull = await zoe.opensPr({ title: "Stabilize", files: stabilize("a") });
  await alice.says(pull, "@bot fcp merge");
  await world.wait("10d");
  const backport = await zoe.opensPr({ title: "[beta] Stabilize", base: "beta", files: stabilize("a") });
  expect(passes(backport)).toBe(false);
  await alice.merges(pull);
  expect(passes(backport)).toBe(true);
  await zoe.pushes(backport, stabilize("a", "b"));
  expect(passes(backport)).toBe(false);
});

test("a title alone borrows nothing: the changes must be the same", async () => {
  const { world, alice, zoe, admin, passes, issues } = await story({ preset: "semver" });
  await admin.commits(world.repo, { VERSION: "beta" }, "beta");
  const opening = { title: "feat!: drop frob", files: { "a.txt": "+gone" } };
  const pull = await zoe.opensPr(opening);
  await alice.says(pull, "@bot fcp merge");
  await world.wait("3d");
  await alice.merges(pull);
  expect(passes(await zoe.opensPr({ ...opening, base: "beta", files: { "a.txt": "+other" } }))).toBe(false);
  const backport = await zoe.opensPr({ ...opening, base: "beta" });
  expect(passes(backport)).toBe(true);
  await alice.merges(backport);
  expect(issues()).toHaveLength(1);
});

test("a stabilization that was merged without its FCP grants nothing", async () => {
  const { world, alice, zoe, admin, passes } = await story(FEATURES);
  await admin.commits(world.repo, { VERSION: "beta" }, "beta");
  await alice.merges(await zoe.opensPr({ title: "Stabilize", base: "beta", files: stabilize("a") }));
  expect(passes(await zoe.opensPr({ title: "Stabilize", files: stabilize("a") }))).toBe(false);
});

test("a base that is rewritten under the same head brings items that the FCP does not cover", async () => {
  const { world, alice, zoe, admin, passes } = await story(FEATURES);
  const pull = await zoe.opensPr({ title: "Tidy", files: { "a.txt": "+a" } });
  await alice.says(pull, "@bot fcp merge");
  await world.wait("10d");
  await admin.commits(world.repo, { "b.txt": "b" });
  // The local GitHub cannot rewrite a branch, so the diff and its base are taken from another pull request.
  const other = await zoe.opensPr({ title: "Stabilize", files: stabilize("a") });
  pull.pull.head.proposed = other.pull.head.proposed;
  await zoe.editsThread(pull, { title: "Tidy up" });
  expect(passes(pull)).toBe(false);
});
