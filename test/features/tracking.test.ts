import { expect, test } from "@jest/globals";
import { stage, steady } from "../gate/stage.js";

const ELSEWHERE = { fcp: { tracking: { repo: "acme/work" } } };

async function acceptRfc({ world, alice, bob, zoe }) {
  const pr = zoe.opensPr({ title: "Named arguments" });
  alice.says(pr, "@bot fcp merge");
  bob.says(pr, "@bot reviewed");
  await world.wait("10d");
  alice.merges(pr);
  await world.wait("10m");
}

test("a tracking issue goes to the configured repository once, and leads back", async () => {
  const scene = await stage(ELSEWHERE);
  const work = scene.world.admin.createsRepo("acme/work");
  scene.world.traffic.fail({ on: "issue", status: 502, applied: true });
  await acceptRfc(scene);
  expect(work.threads.map(({ title }) => title)).toEqual(["Tracking issue for Named arguments"]);
  expect(work.threads[0].body).toContain("acme/widgets#1");
  expect(scene.world.repo.threads).toHaveLength(1);
});

test.each([
  ["is public while this one is private", { private: true }, {}, "that repository is public"],
  ["has no issues", {}, { hasIssues: false }, "I cannot open issues"],
])("it stays here if that repository %s", async (_, here, there, reason) => {
  const scene = await stage(ELSEWHERE, here);
  const work = scene.world.admin.createsRepo("acme/work", there);
  await acceptRfc(scene);
  expect(work.threads).toEqual([]);
  expect(scene.world.thread(2).body).toContain(reason);
});

test("a tracked feature's issue, and its reminder", async () => {
  const { world, alice, zoe } = await stage({ features: {} });
  const pr = zoe.opensPr({ title: "Add frob", body: "Frobs a widget in place." });
  alice.says(pr, "@bot track frob");
  await world.wait("1w");
  alice.merges(pr);
  const issue = world.thread(2);
  expect(steady(issue.body)).toMatchInlineSnapshot(`
"This issue follows frob from #1 until it is stable. Please report bugs in issues of their own, and link them here.

> Frobs a widget in place.

## Steps

- [ ] Implement it as an unstable feature
- [ ] Write the documentation
- [ ] Settle the open questions
- [ ] Post a stabilization report, and propose it with \`@bot fcp merge\`
- [ ] Merge the pull request that stabilizes it

## Open questions

None recorded yet."
`);

  alice.editsThread(issue, { body: issue.body.replace("[ ]", "[x]") });
  await world.wait("12w");
  expect(world.botComments(issue).map(({ body }) => steady(body))).toMatchInlineSnapshot(`
[
  "@zoe: This feature has baked for 12 weeks since its first pull request was merged. Is it ready to stabilize?

Progress: 1 of 5 items are checked. Still unchecked:

- Write the documentation
- Settle the open questions
- Post a stabilization report, and propose it with \`@bot fcp merge\`
- Merge the pull request that stabilizes it

If it is ready, post a stabilization report here; a team member then proposes it with \`@bot fcp merge\`. If it needs more time, comment \`@bot snooze 8w\`.

<details><summary>Outline for the stabilization report</summary>

1. **Summary:** what becomes stable, with an example, and what stays unstable.
2. **Experience:** who uses it, and what changed because of them.
3. **Tests and documentation:** where they are, and what they leave out.
4. **Open questions:** how each was settled, or why it can wait.
5. **Compatibility:** what this commits the project to, and what it rules out.

</details>",
]
`);
});

test("old tracking issues are reminded ten a day, through restarts, and each once", async () => {
  const { world, zoe } = await stage({});
  const issues = Array.from({ length: 45 }, (_, index) =>
    zoe.opensIssue({ title: `Tracking issue for f${index}`, labels: ["C-tracking-issue"] }),
  );
  world.webhooks.drop();
  await world.wait("13w");
  const reminders = () => issues.flatMap((issue) => world.botComments(issue));

  world.configure({ features: {} });
  await world.wait("23h");
  await world.restart();
  expect(reminders()).toHaveLength(10);
  expect(world.writes).toHaveLength(10);

  await world.offline(() => world.wait("5d"));
  expect(reminders()).toHaveLength(20);
  await world.wait("3d");
  expect(issues.map((issue) => world.botComments(issue).length)).toEqual(issues.map(() => 1));
});
