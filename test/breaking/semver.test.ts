import { expect, test } from "@jest/globals";
import { story } from "../gate/story.js";

const SEMVER = { preset: "semver" };

test.each([
  ["v0.4.2", "0.5.0", "v0.4.3"],
  ["v1.4.2", "2.0.0", "v1.4.3"],
])("after %s a break needs %s, and %s is pointed out", async (latest, needed, early) => {
  const { world, alice, zoe, said } = await story(SEMVER);
  await alice.releases(world.repo, latest);
  const pull = await zoe.opensPr({ title: "feat!: drop frob" });
  expect(said(pull)[0]).toContain(`may carry it is ${needed}`);
  await alice.merges(pull);
  await alice.releases(world.repo, early);
  await alice.releases(world.repo, `v${needed}`);
  expect(said(world.thread(2))).toEqual([
    expect.stringContaining(`went out in **${early.slice(1)}**`),
    expect.stringContaining(`released in **${needed}**`),
  ]);
  expect(world.thread(2).closed).toBeTruthy();
  expect([world.thread(2).body, ...said(pull), ...said(world.thread(2))].join()).not.toMatch(/warn/i);
});

test("a fix on an older branch does not carry the change", async () => {
  const { world, alice, zoe, admin, said } = await story(SEMVER);
  await alice.releases(world.repo, "v1.4.0");
  await admin.commits(world.repo, { "fix.txt": "fix" }, "1.x");
  await alice.merges(await zoe.opensPr({ title: "feat!: drop frob" }));
  await alice.tags(world.repo, "v1.4.1", { target: "1.x" });
  await alice.releases(world.repo, "v1.4.1");
  expect(said(world.thread(2))).toEqual([]);
});

test("with `releases.tags`, a pushed tag is a release, and deleting it takes that back", async () => {
  const { world, alice, zoe } = await story({ ...SEMVER, releases: { tags: "widgets@*" } });
  await alice.tags(world.repo, "widgets@1.4.0");
  await world.wait("1d");
  await alice.merges(await zoe.opensPr({ title: "feat!: drop frob" }));
  await alice.releases(world.repo, "v9.0.0");
  expect(world.thread(2).closed).toBeFalsy();
  await alice.tags(world.repo, "widgets@2.0.0");
  expect(world.thread(2).closed).toBeTruthy();
  await alice.deletesTag(world.repo, "widgets@2.0.0");
  expect(world.thread(2).closed).toBeFalsy();
});

test("a deprecation is due in every review until it is removed", async () => {
  const files = {
    "package.json": '{"name": "w", "main": "index.js"}',
    "index.js": "export const a = 1;\nexport const b = 2;\n",
  };
  const { world, alice, zoe, issues } = await story(
    { ...SEMVER, features: { deprecation_cycles: 0 } },
    { files },
  );
  const review = () => issues().findLast(({ title }) => title.startsWith("Release-cycle")).body;
  await alice.releases(world.repo, "v1.0.0");
  await alice.merges(
    await zoe.opensPr({
      title: "Deprecate b",
      files: { "index.js": " export const a = 1;\n+/** @deprecated */\n export const b = 2;" },
    }),
  );
  for (const tag of ["v1.1.0", "v1.2.0"]) {
    await world.wait("1d");
    await alice.releases(world.repo, tag);
    expect(review()).toMatch(new RegExp(`began with ${tag.slice(1)}[^]*Deprecations that are due[^]*\`b\``));
  }
  await alice.merges(
    await zoe.opensPr({
      title: "Drop b",
      files: { "index.js": " export const a = 1;\n-/** @deprecated */\n-export const b = 2;" },
    }),
  );
  expect(review()).toContain("must be **2.0.0** or higher");
  expect(review()).not.toContain("Deprecations");
});

test("a failed check blocks across a push until it passes, and its dismissal is for one head", async () => {
  const { world, alice, zoe, passes } = await story({ ...SEMVER, breaking: { checks: ["api"] } });
  const pull = await zoe.opensPr({ title: "Tighten a bound" });
  world.ci(pull, "api", "failure");
  await alice.says(pull, "@bot not breaking");
  expect(passes(pull)).toBe(true);
  await zoe.pushes(pull, { "a.txt": "+more" });
  expect(passes(pull)).toBe(false);
  world.ci(pull, "api", "success");
  await world.settle();
  expect(passes(pull)).toBe(true);
});

test("only `breaking.team` can agree, and one change may warn first instead", async () => {
  const teams = { lang: ["alice"], docs: ["dave"] };
  const { world, alice, dave, zoe, passes, summary } = await story({
    ...SEMVER,
    teams,
    breaking: { team: "lang" },
  });
  const pull = await zoe.opensPr({ title: "feat!: drop frob" });
  await dave.says(pull, "@bot fcp merge docs");
  await world.wait("3d");
  expect(summary(pull)).toContain("needs an FCP to merge by lang");
  await alice.says(pull, "@bot breaking as warning\n@bot impact 0");
  expect(passes(pull)).toBe(true);
  expect(world.labels(world.thread(2))).toContain("C-future-incompatibility");
});

test("with `fcp: false` the change is tracked, and nothing blocks", async () => {
  const { alice, zoe, passes, issues } = await story({ ...SEMVER, breaking: { fcp: false } });
  const pull = await zoe.opensPr({ title: "feat!: drop frob" });
  expect(passes(pull)).toBe(true);
  await alice.merges(pull);
  expect(issues()).toHaveLength(1);
});

const library = (name) => ({
  [`packages/${name}/package.json`]: `{"name": "${name}", "main": "index.js"}`,
  [`packages/${name}/index.js`]: "export const keep = 1;\nexport const create = 2;\n",
});
const drop = (name) => ({
  [`packages/${name}/index.js`]: " export const keep = 1;\n-export const create = 2;",
});

test.each(["fcp merge", "not breaking"])(
  "`%s` does not cover a namesake in another package",
  async (command) => {
    const { world, alice, zoe, passes } = await story(SEMVER, {
      files: { ...library("a"), ...library("b") },
    });
    const pull = await zoe.opensPr({ title: "Tidy", files: drop("a") });
    await alice.says(pull, `@bot ${command}`);
    await world.wait("3d");
    expect(passes(pull)).toBe(true);
    await zoe.pushes(pull, { ...drop("a"), ...drop("b") });
    expect(passes(pull)).toBe(false);
  },
);

test("what was granted once is not granted again on a new default branch that has that merge", async () => {
  const { world, alice, zoe, admin, passes } = await story(SEMVER, { files: library("a") });
  const pull = await zoe.opensPr({ title: "Tidy", files: drop("a") });
  await alice.says(pull, "@bot fcp merge");
  await world.wait("3d");
  await alice.merges(pull);
  await admin.commits(world.repo, library("a"), "next");
  await admin.setsDefaultBranch(world.repo, "next");
  expect(passes(await zoe.opensPr({ title: "Tidy", base: "next", files: drop("a") }))).toBe(false);
});

test("a tag with the date of a merge queue's commit carries the change", async () => {
  const { world, alice, zoe } = await story({ ...SEMVER, releases: { tags: "v*" } });
  await alice.tags(world.repo, "v1.4.0");
  await world.wait("1d");
  const pull = await zoe.opensPr({ title: "feat!: drop frob" });
  await alice.merges(pull);
  pull.pull.merged.commit.at -= 20 * 60_000;
  await alice.tags(world.repo, "v2.0.0");
  expect(world.thread(2).closed).toBeTruthy();
});
