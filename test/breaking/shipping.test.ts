import { expect, test } from "@jest/globals";
import { lint, story } from "../gate/story.js";

const WARN_FIRST = { breaking: {}, releases: {} };

test("a warning that has shipped stays ripe when the default branch changes", async () => {
  const { world, alice, zoe, admin } = await story(WARN_FIRST);
  const pull = await zoe.opensPr({ title: "feat!: warn on frob" });
  await alice.merges(pull);
  await world.wait("1d");
  await alice.releases(world.repo, "v1.1.0");
  await admin.commits(world.repo, { VERSION: "2" }, "v2");
  await admin.setsDefaultBranch(world.repo, "v2");
  await alice.says(pull, "@bot status");
  await alice.says(world.thread(2), "@bot nominate");
  expect(world.labels(world.thread(2))).toContain("nominated-for-decision");
});

test.each([
  ["its branch", { branch: "parent", files: { "b.txt": "+more" } }],
  ["its changes", { files: { "src/a.txt": "+warn" } }],
])("a stacked change ships once a pull request brings %s to the default branch", async (_, parent) => {
  const { world, alice, zoe } = await story(WARN_FIRST);
  const child = await zoe.opensPr({
    title: "feat!: warn on frob",
    base: "parent",
    files: { "src/a.txt": "+warn" },
  });
  await alice.says(child, "@bot breaking");
  await alice.merges(child);
  await alice.merges(await zoe.opensPr({ title: "Something else" }));
  expect(world.thread(2).body).toContain("not to the default branch");
  await alice.merges(await zoe.opensPr({ title: "Parser rework", ...parent }));
  await world.wait("1d");
  await alice.releases(world.repo, "v1.1.0");
  expect(world.thread(2).body).toContain("Ripe for a decision");
});

test("a release that was mistyped and deleted does not stop the later ones", async () => {
  const { world, alice, zoe } = await story(WARN_FIRST);
  await alice.releases(world.repo, "v2.0.0");
  await alice.releases(world.repo, "v21.0");
  await alice.deletesRelease(world.repo, "v21.0");
  await alice.merges(await zoe.opensPr({ title: "feat!: warn on frob" }));
  await world.wait("1d");
  await alice.releases(world.repo, "v2.1.0");
  expect(world.thread(2).body).toContain("**Release:** 2.1.0");
});

test("reverting the revert brings the change back", async () => {
  const { world, alice, zoe } = await story({ preset: "semver" });
  await alice.merges(await zoe.opensPr({ title: "feat!: drop frob" }));
  const revert = await zoe.opensPr({ title: 'Revert "feat!: drop frob"', body: "Reverts acme/widgets#1" });
  await alice.merges(revert);
  expect(world.thread(2)).toMatchObject({
    closed: expect.anything(),
    body: expect.stringContaining("never ships"),
  });
  await alice.merges(await zoe.opensPr({ title: "Try again", body: `Reverts #${revert.number}` }));
  expect(world.thread(2).closed).toBeFalsy();
});

test("a revert after the release changes nothing", async () => {
  const { world, alice, zoe } = await story(WARN_FIRST);
  await alice.merges(await zoe.opensPr({ title: "feat!: warn on frob" }));
  await world.wait("1d");
  await alice.releases(world.repo, "v1.1.0");
  await world.wait("1d");
  await alice.merges(await zoe.opensPr({ title: "Revert", body: "Reverts #1" }));
  expect(world.thread(2).closed).toBeFalsy();
});

test("the pull request that carries out a decision is shown on the issue, and starts no procedure", async () => {
  const { world, alice, zoe, passes, issues } = await story({ breaking: {}, check: {} });
  await alice.merges(await zoe.opensPr({ title: "Warn", files: lint("ONE") }));
  const opening = { title: "feat!: make it an error", body: "Closes #2" };
  expect(passes(await zoe.opensPr(opening))).toBe(false);
  await alice.says(world.thread(2), "@bot fcp convert");
  await world.wait("10d");
  expect(passes(world.thread(3))).toBe(true);
  await alice.merges(world.thread(3));
  expect(world.thread(2).body).toContain("**Carried out by:** #3 (merged)");
  expect(issues()).toHaveLength(1);
});
