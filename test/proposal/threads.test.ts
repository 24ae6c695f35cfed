import { expect, test } from "@jest/globals";
import { mentionsIn } from "../../src/sandbox/visible.js";
import { lastWord, otherRepo, phaseOf, proposed, running, start } from "../faults/worlds.js";

const crowd = (size) => Array.from({ length: size }, (_, index) => `member${index}`);

test("a five-person FCP with two ticks costs at most 12 writing requests", async () => {
  const { world, alice, bob, carol, zoe } = await start({
    config: { teams: { lang: ["alice", "bob", "carol", "dave", "erin"] } },
    labels: [
      "T-lang",
      "disposition-merge",
      "to-announce",
      ...["proposed-", "", "finished-"].map((phase) => `${phase}final-comment-period`),
    ],
  });
  const pr = zoe.opensPr({ title: "Add frob" });
  alice.says(pr, "@bot fcp merge");
  for (const reviewer of [bob, carol]) {
    await world.settle();
    reviewer.ticks(pr);
  }
  await world.wait("10d");
  expect(phaseOf(world, pr)).toBe("finished");
  expect(world.writes.length).toBeLessThanOrEqual(12);
});

test("an edit counts for the editor's own box alone, and the rest is drawn over", async () => {
  const { world, issue, bob } = await proposed();
  const status = world.statusComment(issue);
  const forged = `${status.body.replaceAll("[ ]", "[x]").replace("[x] @alice", "[ ] @alice")}\n- [x] @zoe\n@bot fcp cancel`;
  bob.edits(status, forged);
  await world.settle();
  expect(world.boxes(issue)).toEqual({ ticked: ["alice", "bob"], unticked: ["carol"] });
  expect(status.body).not.toContain("fcp cancel");
  expect(phaseOf(world, issue)).toBe("running");
});

test("removing one's own box withdraws nothing", async () => {
  const { world, issue, bob } = await running();
  const status = world.statusComment(issue);
  const drawn = status.body;
  bob.edits(status, drawn.replace("- [x] @bob\n", ""));
  await world.settle();
  expect(status.body).toBe(drawn);
  expect(world.botComments(issue)).toHaveLength(2);
});

test.each([false, true])(
  "a transferred issue takes its proposal along (new comment ids: %s)",
  async (newCommentIds) => {
    const { world, alice, bob, admin } = await start();
    const issue = alice.opensIssue({
      title: "Add frob",
      body: "@bot fcp merge\n@bot concern naming\n@bot help",
    });
    alice.says(issue, "@bot resolve naming");
    await world.settle();
    const moved = admin.transfersIssue(issue, otherRepo(world, "acme/gadgets"), { newCommentIds });
    await world.settle();
    expect(world.botComments(moved)).toHaveLength(2);

    bob.ticks(moved);
    await world.wait("10d");
    expect(phaseOf(world, moved)).toBe("finished");
    expect(world.botComments(moved)).toHaveLength(4);
  },
);

test("an accepted MCP's tracking issue may go to another repository", async () => {
  const config = { teams: { compiler: ["alice"] }, mcp: { tracking: { repo: "acme/gadgets" } } };
  const { world, alice, zoe } = await start({ config });
  const gadgets = otherRepo(world, "acme/gadgets");
  alice.says(zoe.opensIssue({ title: "Emit retags", labels: ["major-change"] }), "@bot second");
  await world.wait("10d");
  expect(gadgets.threads.map(({ title }) => title)).toEqual(["Tracking issue for Emit retags"]);
  expect(gadgets.threads[0].body).toContain("acme/widgets#1");
});

test("a refresh gives a poll its team's new members", async () => {
  const { world, alice } = await start();
  const issue = alice.opensIssue({ title: "Naming", body: "@bot poll Tabs?" });
  await world.settle();
  world.configure({ teams: { lang: ["alice", "dave"] } });
  alice.says(issue, "@bot refresh");
  await world.settle();
  expect(world.boxes(issue)).toEqual({ ticked: ["alice"], unticked: ["dave"] });
});

test("those past GitHub's 50 mentions are named, in the status comment and in a reminder", async () => {
  const { world, issue } = await proposed({ config: { teams: { all: ["alice", ...crowd(52)] } } });
  expect(world.boxes(issue).unticked).toHaveLength(52);
  expect(lastWord(world, issue)).toContain("please tell the last 3");
  await world.wait("7d");
  expect(mentionsIn(lastWord(world, issue))).toEqual([...crowd(52).slice(49), ...crowd(47)]);
  expect(lastWord(world, issue)).toContain("please tell `@member47` and `@member48`");
});

test("a hundred long concerns fit in the status comment, and one more is refused", async () => {
  const { world, issue, bob } = await proposed();
  bob.says(
    issue,
    crowd(100)
      .map((name) => `@bot concern ${name} ${"*".repeat(180)}`)
      .join("\n"),
  );
  bob.says(issue, "@bot concern one more");
  await world.settle();
  expect(world.statusComment(issue).body).toContain("100 concerns to be resolved");
  expect(lastWord(world, issue)).toContain("at most 100 open concerns");
});
