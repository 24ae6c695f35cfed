import { expect, test } from "@jest/globals";
import { stage, steady, TRAIN } from "../gate/stage.js";

const DESCRIPTION = `Bounds on type aliases now give a warning.

## Why
They were never enforced, which misleads readers.

## How to migrate
1. Delete the bound.
2. Put it on each use instead.

\`\`\`rust
type Pair<T> = (T, T);
\`\`\`

## Checklist
- [x] Tests`;

test("the procedure comment and the tracking issue follow a change from detection to decision", async () => {
  const { world, alice, bob, zoe } = await stage({ ...TRAIN, breaking: { team: "compiler" } });
  const pr = zoe.opensPr({ title: "feat!: warn on stray bounds", body: DESCRIPTION });
  const procedure = () => steady(world.botComments(pr)[0].body);
  await world.settle();
  expect(procedure()).toMatchInlineSnapshot(`
"### This looks like a breaking change

I think so because its title marks it as one. If that is wrong, a team member can comment \`@bot not breaking\`.

1. ⬜ **Measure the impact**: find out how many projects break, and comment \`@bot impact N [LINK]\` as a team member.
2. ⬜ **Open a tracking issue**: comment \`@bot breaking [NAME]\` as a team member, and I will open it.
3. ⬜ **Ship a warning**: merge this pull request.
4. ⬜ **Decide**: on the tracking issue, once the warning has been released.

**Next step:** measure the impact."
`);

  alice.says(pr, "@bot breaking stray_bounds");
  world.as("craterbot").says(pr, "42 regressed and 3 fixed (9000 total)\n7 spurious results");
  await world.settle();
  zoe.pushes(pr, { "README.md": "+More" });
  alice.merges(pr);
  await world.wait("39d");
  const issue = world.thread(2);
  expect(steady(issue.body)).toMatchInlineSnapshot(`
"If a warning or an error sent you here, your code relies on something that is changing: **stray_bounds**. This issue says what changes, how to adapt, and how long you have. Questions are welcome below.

## What changes

> Bounds on type aliases now give a warning.

zoe makes the change in #1, "feat!: warn on stray bounds".

## Why

> They were never enforced, which misleads readers.

## How to fix affected code

> 1. Delete the bound.
> 2. Put it on each use instead.
>
> \`\`\`rust
> type Pair<T> = (T, T);
> \`\`\`

## When the warning may become an error

As a rule, affected code keeps working, with a warning, for at least one whole release. The team then decides here, in the open, whether to make it an error, remove it, or wait longer. The status below says what holds for this change. If you cannot adapt in time, say so: it counts.

## Status

- **Stage:** Ripe for a decision. A team member may put it up with \`@bot nominate\`.
- **Pull request:** #1, as a warning first
- **Impact:** 42 regressed and 3 fixed (9000 total), 7 spurious results; [reported](https://github.com/acme/widgets/pull/1#comment) by \`@craterbot\` for commit HEAD
- **Release:** 2.1.0 (2027-02-12)
- **Becomes an error:** In a release after 2.1.0 (2027-02-12), if the team so decides

<sub>I keep this section current. Edit anything outside it.</sub>"
`);
  expect(procedure()).toContain("comment `@bot nominate` on #2");

  alice.says(issue, "@bot nominate\n@bot fcp convert");
  bob.says(issue, "@bot reviewed");
  await world.wait("6w");
  expect(procedure()).toMatchInlineSnapshot(`
"### Breaking change: stray_bounds

It comes as a warning first.

1. ✅ **Measure the impact**: 42 regressed and 3 fixed (9000 total), 7 spurious results; [reported](https://github.com/acme/widgets/pull/1#comment) by \`@craterbot\` for commit HEAD. There have been pushes since.
2. ✅ **Open a tracking issue**: #2.
3. ✅ **Ship a warning**: merged, for 2.1.0 (2027-02-12).
4. ✅ **Decide**: the team decided in #2 to convert the warning into an error.

Nothing is left to do. Thank you!"
`);
  expect(world.botComments(pr)).toHaveLength(1);

  // The decision finished before the next review was written, so its notification is right too.
  expect(world.thread(4).history[0].body).toContain("decided to convert");
});

test("people's edits around the marked section stay, and those inside it are drawn over", async () => {
  const { world, alice, zoe } = await stage({});
  const pr = zoe.opensPr({ title: "Warn on frob" });
  alice.says(pr, "@bot breaking frob");
  await world.settle();
  const issue = world.thread(2);
  const edited = `Read this first.\n${issue.body}\n\nAnd this last.`.replaceAll("\n", "\r\n");
  alice.editsThread(issue, { body: edited });
  await world.settle();
  expect(issue.body).toBe(edited);

  alice.editsThread(issue, { body: edited.replace("Not measured yet", "Nobody") });
  await world.settle();
  expect(issue.body.replaceAll("\r", "")).toBe(edited.replaceAll("\r", ""));

  alice.editsThread(issue, { body: "All my own words." });
  alice.says(pr, "@bot impact 5");
  await world.settle();
  expect(issue.body).toMatch(/^All my own words\.\n[\s\S]*5 projects affected/);
  expect(issue.body.match(/## Status/g)).toHaveLength(1);
});

test("a merge to another branch ships nothing", async () => {
  const { world, alice, zoe } = await stage({ ...TRAIN, breaking: { auto_nominate: true } });
  alice.merges(zoe.opensPr({ title: "feat!: backport", base: "beta" }));
  const declared = zoe.opensPr({ title: "Warn on frob", base: "next" });
  alice.says(declared, "@bot breaking frob");
  await world.settle();
  alice.merges(declared);
  await world.wait("39d");
  const issue = world.thread(3);
  expect(issue.title).toBe("Tracking issue for breaking change: frob");
  expect(issue.body).toContain("not to the default branch");
  expect(world.labels(issue)).not.toContain("nominated-for-decision");
});

test("a footer that is edited in is detected, and one edited out lets go", async () => {
  const { world, zoe } = await stage({ breaking: {} });
  const pr = zoe.opensPr({ title: "Tidy up" });
  await world.settle();
  zoe.editsThread(pr, { body: "BREAKING-CHANGE: frob is gone" });
  await world.settle();
  expect(world.labels(pr)).toEqual(["breaking-change"]);

  zoe.editsThread(pr, { body: "Nothing breaks." });
  await world.settle();
  expect(world.labels(pr)).toEqual([]);
  expect(world.botComments(pr).map(({ body }) => body)).toEqual([expect.stringContaining("Not a breaking")]);
});

test("drafts and prereleases ripen nothing, whatever their tags", async () => {
  const { world, alice, zoe } = await stage({ releases: {}, breaking: { auto_nominate: true } });
  alice.releases(world.repo, "v1.0.0");
  alice.merges(zoe.opensPr({ title: "feat!: drop frob" }));
  alice.releases(world.repo, "v1.1.0", { draft: true });
  alice.releases(world.repo, "v1.2.0", { prerelease: true });
  await world.wait("1d");
  expect(world.thread(2).body).toContain("not yet ripe");
  expect(world.repo.threads).toHaveLength(2);
});
