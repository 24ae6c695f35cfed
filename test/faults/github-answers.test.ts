import { expect, test } from "@jest/globals";
import { parkedEvents } from "../../src/store/inbox.js";
import { phaseOf, running, start } from "./worlds.js";

// Answers that GitHub really gives must not freeze a thread.

const teams = { lang: ["alice", "bob", "carol"] };

test.each([422, 500, 503])(
  "a diff that GitHub answers with %i is unread, and commands go on",
  async (status) => {
    const { world, alice, bob, carol, zoe } = await start({ config: { teams, features: {}, check: {} } });
    const pr = zoe.opensPr({ title: "Add frob" });
    alice.says(pr, "@bot fcp merge");
    bob.says(pr, "@bot reviewed");
    await world.settle();
    pr.pull.diffFails = status;
    zoe.pushes(pr, { "big.rs": "+much" });
    await world.wait("1h");
    expect(world.check(pr).conclusion).toBe("action_required");

    carol.says(pr, "@bot concern too big");
    await world.settle();
    expect(world.labels(pr)).toContain("has-concerns");

    pr.pull.diffFails = undefined;
    zoe.pushes(pr, { "big.rs": "+less" });
    carol.says(pr, "@bot resolve too big");
    await world.wait("11d");
    expect(world.check(pr).conclusion).toBe("success");
  },
);

test("turning Issues off for a while deletes no proposal", async () => {
  const { world, issue } = await running();
  await world.wait("239h");
  world.repo.hasIssues = false;
  await world.wait("2h");
  world.repo.hasIssues = true;
  await world.wait("1h");
  expect(phaseOf(world, issue)).toBe("finished");
});

test("a command from just before Issues were turned off runs when they are back, with no operator", async () => {
  const { world, carol, issue } = await running();
  carol.says(issue, "@bot concern soundness");
  world.repo.hasIssues = false;
  await world.wait("2h");
  expect(await parkedEvents(world.server.bot.services.store)).toEqual([]);
  world.repo.hasIssues = true;
  await world.wait("1h");
  expect(world.labels(issue)).toContain("has-concerns");
});

test("a label named installation can be removed", async () => {
  const { world, alice, zoe } = await start();
  const issue = zoe.opensIssue({ title: "Cannot install", labels: ["installation"] });
  alice.says(issue, "@bot label -installation");
  await world.settle();
  expect(world.labels(issue)).toEqual([]);
});

test("an archived label keeps no other off", async () => {
  const { world, admin, alice, bob, zoe } = await start({ labels: ["A-old", "A-new"] });
  admin.archivesLabel("A-old");
  const issue = zoe.opensIssue({ title: "Add frob" });
  alice.says(issue, "@bot label +A-old +A-new\n@bot fcp merge");
  bob.says(issue, "@bot reviewed");
  await world.wait("11d");
  expect(world.labels(issue)).toEqual(expect.arrayContaining(["A-new", "finished-final-comment-period"]));
  expect(world.labels(issue)).not.toContain("A-old");
});

test("on an Enterprise Server, a command in a review gets its reaction through GraphQL", async () => {
  const { world, alice, bob, zoe } = await start({ enterprise: true });
  const pr = zoe.opensPr({ title: "Add frob" });
  alice.says(pr, "@bot fcp merge");
  const review = bob.reviews(pr, "@bot hold");
  await world.settle();
  expect([phaseOf(world, pr), review.reactions.length]).toEqual(["proposed", 1]);
});

test("a member who cannot tick for lack of write access votes by command", async () => {
  const { world, alice, bob, zoe } = await start({ strictAccess: true, writers: ["alice"] });
  const issue = zoe.opensIssue({ title: "Add frob" });
  alice.says(issue, "@bot fcp merge");
  await world.settle();
  expect(() => bob.ticks(issue)).toThrow("without write access");
  bob.says(issue, "@bot reviewed");
  await world.settle();
  expect([world.boxes(issue).ticked, phaseOf(world, issue)]).toEqual([["alice", "bob"], "running"]);
});

test("a tick whose delivery a proxy redirected is counted", async () => {
  const { world, alice, bob, zoe } = await start();
  const issue = zoe.opensIssue({ title: "Add frob" });
  alice.says(issue, "@bot fcp merge");
  await world.settle();
  world.traffic.fail({ on: ({ path }) => path === "/graphql", status: 404, times: Infinity });
  bob.ticks(issue);
  world.webhooks.fail(undefined, 302);
  await world.restart();
  await world.wait("1m");
  expect(phaseOf(world, issue)).toBe("running");
});

test.each(["checksExpire", "fixedConclusions"])("the check shows the verdict though %s", async (quirk) => {
  const { world, alice, zoe } = await start({ config: { teams, fcp: { remind: false }, check: {} } });
  world.github.quirks[quirk] = true;
  const pr = zoe.opensPr({ title: "Add frob" });
  await world.settle();
  alice.says(pr, "@bot fcp merge");
  await world.wait("100d");
  expect(world.check(pr)?.conclusion).toBe("action_required");
});
