import { expect, test } from "@jest/globals";
import { lastWord, otherRepo, start } from "../faults/worlds.js";

const withAuto = (auto, options = {}) =>
  start({ config: { teams: { lang: ["alice", "bob"] }, labels: { auto } }, ...options });

const numbered = (count, name) => Array.from({ length: count }, (_, index) => name(index));

test.each([
  ["read", []],
  ["triage", ["P-high"]],
  ["maintain", ["P-high"]],
])("someone with %s access sets %j", async (role, labels) => {
  const { world, zoe } = await start({ labels: ["P-high"], roles: { zoe: role } });
  const issue = zoe.opensIssue({ title: "Slow", body: "@bot label +p-high" });
  await world.settle();
  expect(world.labels(issue)).toEqual(labels);
});

test("opening a PR costs one label-adding request, and labels are never replaced as a set", async () => {
  const { world, alice } = await withAuto({
    "A-docs": { files: ["docs/"] },
    "A-guide": { labels: ["A-docs"] },
    "C-fix": { title: ["fix"] },
    "S-waiting-on-review": { on: ["new_pr"] },
    "S-voting": { labels: ["proposed-*"] },
  });
  const pr = alice.opensPr({
    title: "Fix it",
    body: "@bot fcp merge",
    labels: ["mine"],
    files: { "docs/a.md": "+a" },
  });
  await world.settle();
  expect(world.labels(pr)).toHaveLength(9);
  expect(
    world.writes.filter(({ path }) => path.includes("/issues/1/labels")).map(({ method }) => method),
  ).toEqual(["POST"]);
});

test("a label set while the bot is working on a new PR stays", async () => {
  const { world, alice, zoe } = await withAuto({ "A-docs": { files: ["docs/"] } });
  const pr = zoe.opensPr({ title: "Fix it", files: { "docs/a.md": "+a" } });
  world.traffic.intercept(({ method, path }) => {
    if (method === "POST" && path.endsWith("/issues/1/labels")) alice.labels(pr, "P-high");
  });
  await world.settle();
  expect(world.labels(pr)).toEqual(["P-high", "A-docs"]);
});

test("every page of a PR's files counts, and both names of a renamed file", async () => {
  const { world, zoe } = await withAuto(
    {
      last: { files: ["z/*.rs"] },
      old: { files: ["old/"] },
      new: { files: ["new/"] },
      deep: { files: ["*.rs"] },
    },
    { files: { "old/a.rs": "a\n" } },
  );
  const filler = Object.fromEntries(numbered(250, (index) => [`m/${index}.txt`, "+m"]));
  const files = { ...filler, "new/a.rs": { from: "old/a.rs", diff: "-a\n+b" }, "z/z.rs": "+z" };
  const pr = zoe.opensPr({ title: "Move", files });
  await world.settle();
  expect(world.labels(pr)).toEqual(["last", "old", "new"]);
});

test("a new title sets rules off, but brings back no label removed while the bot was down or before a transfer", async () => {
  const auto = { crash: { title: ["crash"] }, slow: { title: ["slow"] } };
  const { world, alice, zoe, admin } = await withAuto(auto);
  const issue = zoe.opensIssue({ title: "A crash" });
  await world.settle();
  await world.offline(() => alice.unlabels(issue, "crash"));
  zoe.editsThread(issue, { title: "A slow crash" });
  await world.settle();
  expect(world.labels(issue)).toEqual(["slow"]);

  const files = { ".github/fcpbot.yml": JSON.stringify({ labels: { auto } }) };
  const moved = admin.transfersIssue(issue, otherRepo(world, "acme/gadgets", { files }));
  await world.settle();
  expect(world.labels(moved)).toEqual(["slow"]);
});

test("a missing label is created with colour and description, and an existing one keeps its spelling", async () => {
  const { world, alice } = await withAuto({}, { labels: ["t-LANG"] });
  const issue = alice.opensIssue({ title: "Add frob", body: "@bot fcp merge" });
  await world.settle();
  expect(issue.labels).toMatchObject([
    { name: "t-LANG" },
    {
      name: "proposed-final-comment-period",
      color: "fbca04",
      description: "Proposed: waiting for the team's review",
    },
    { name: "disposition-merge", color: "c2e0c6", description: "The proposal is to merge" },
  ]);
});

test("GitHub's limits on labels are explained, once", async () => {
  const { world, alice } = await withAuto({ crash: { title: ["crash"] } }, { labels: ["extra"] });
  const issue = alice.opensIssue({ title: "A crash", labels: numbered(100, (index) => `L${index}`) });
  await world.settle();
  expect(lastWord(world, issue)).toContain(
    "GitHub allows 100 labels on a thread, so I could not add `crash`.",
  );

  alice.says(issue, `@bot label +extra\n@bot label +${"x".repeat(51)}`);
  await world.settle();
  expect(lastWord(world, issue)).toMatch(/100 labels on a thread.*\n.*at most 50 characters/);

  alice.says(issue, "@bot label -L0 -L1 +extra");
  await world.settle();
  expect(world.labels(issue).slice(-2)).toEqual(["extra", "crash"]);
  expect(world.botComments(issue)).toHaveLength(2);
});
