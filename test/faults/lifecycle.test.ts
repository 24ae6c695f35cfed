import { describe, expect, test } from "@jest/globals";
import { readRepo } from "../../src/store/repos.js";
import { readLog } from "../../src/store/threads.js";
import { lastWord, otherRepo, phaseOf, proposed, running, start } from "./worlds.js";

const storeOf = (world) => world.server.bot.services.store;

/** The requests about threads, made while the story runs. */
async function threadRequests(world, story) {
  const before = world.traffic.requests.length;
  await story();
  return world.traffic.requests.slice(before).filter(({ path }) => /\/(issues|pulls)\/\d+/.test(path));
}

describe.each([
  ["its webhook", () => {}],
  ["no webhook", (world) => world.webhooks.drop()],
])("with %s", (_, afterChange) => {
  test("a renamed repository's proposal finishes", async () => {
    const { world, admin, issue } = await running();
    admin.renamesRepo(world.repo, "gadgets");
    afterChange(world);
    await world.wait("10d");
    expect(phaseOf(world, issue)).toBe("finished");
    expect(world.botComments(issue)).toHaveLength(3);
  });

  test("a repository that moves to another installation keeps its votes", async () => {
    const { world, admin, issue } = await running();
    otherRepo(world, "globex/site");
    admin.installs("globex");
    admin.transfersRepo(world.repo, "globex");
    afterChange(world);
    await world.wait("11d");
    expect([phaseOf(world, issue), world.boxes(issue).ticked]).toEqual(["finished", ["alice", "bob"]]);
  });

  test.each([
    ["an archived repository", (world, on) => world.admin.setsArchived(world.repo, on)],
    ["a suspended installation", (world, on) => world.admin.setsSuspended(world.installation, on)],
    ["a repository that the App was taken off", (world, on) => world.admin.setsAppAccess(world.repo, !on)],
    [
      "a removed installation",
      (world, on) => (on ? world.admin.uninstalls(world.installation) : world.admin.installs("acme")),
    ],
  ])("%s is left alone, and goes on once it is back", async (_, setAway) => {
    const { world, issue } = await running();
    setAway(world, true);
    afterChange(world);
    await world.wait("11d");
    expect(await threadRequests(world, () => world.wait("30d"))).toEqual([]);
    expect(phaseOf(world, issue)).toBe("running");

    setAway(world, false);
    afterChange(world);
    await world.wait("8d");
    expect(phaseOf(world, issue)).toBe("finished");
  });

  test("a deleted repository is given up", async () => {
    const { world, admin } = await running();
    admin.deletesRepo(world.repo);
    afterChange(world);
    await world.wait("11d");
    expect(await threadRequests(world, () => world.wait("30d"))).toEqual([]);
    expect((await readRepo(storeOf(world), world.repo.id)).status).toBe("removed");
  });

  test("a deleted issue ends its proposal, and keeps its log", async () => {
    const { world, admin, issue } = await running();
    admin.deletesIssue(issue);
    afterChange(world);
    await world.wait("11d");
    expect(await threadRequests(world, () => world.wait("30d"))).toEqual([]);
    const log = await readLog(storeOf(world), { repoId: world.repo.id, number: issue.number });
    expect(log.map(({ action }) => action)).toEqual([
      "proposed",
      "approved",
      "approved",
      "started",
      "deleted",
    ]);
  });

  test.each([false, true])(
    "a transferred issue takes its proposal along (new comment ids: %s)",
    async (newCommentIds) => {
      const { world, admin, issue } = await running();
      const gadgets = otherRepo(world, "acme/gadgets");
      await world.wait("8d");
      const moved = admin.transfersIssue(issue, gadgets, { newCommentIds });
      afterChange(world);
      await world.wait("2d");
      expect([phaseOf(world, moved), world.boxes(moved).ticked]).toEqual(["finished", ["alice", "bob"]]);
      expect(world.botComments(moved)).toHaveLength(3);
      const log = await readLog(storeOf(world), { repoId: gadgets.id, number: moved.number });
      expect(log.map(({ action }) => action)).toEqual([
        "proposed",
        "approved",
        "approved",
        "started",
        "transferred",
        "finished",
      ]);
    },
  );
});

test("what is said and ticked just before a transfer counts after it", async () => {
  const { world, admin, bob, carol, issue } = await proposed();
  const gadgets = otherRepo(world, "acme/gadgets");
  await world.settle();
  bob.ticks(issue);
  carol.says(issue, "@bot concern naming");
  const moved = admin.transfersIssue(issue, gadgets, { newCommentIds: true });
  await world.wait("8d");
  expect(world.boxes(moved).ticked).toEqual(["alice", "bob"]);
  expect(world.labels(moved)).toContain("has-concerns");
  expect(world.botComments(moved)).toHaveLength(1);
});

test("what is said just after a transfer waits for the proposal", async () => {
  const { world, admin, bob, carol, issue } = await proposed();
  const gadgets = otherRepo(world, "acme/gadgets");
  await world.settle();
  const moved = admin.transfersIssue(issue, gadgets);
  world.webhooks.drop(({ action }) => action === "transferred");
  bob.says(moved, "@bot reviewed");
  carol.says(moved, "@bot concern naming");
  await world.wait("11d");
  expect([phaseOf(world, moved), world.boxes(moved).ticked]).toEqual(["proposed", ["alice", "bob"]]);
  expect(lastWord(world, moved)).toContain("naming");
});

test("nothing is posted to a repository that has taken over the name", async () => {
  const { world, admin, alice, zoe, issue } = await proposed({ private: true });
  world.traffic.fail({ on: "comment", status: 503 });
  alice.says(issue, "@bot poll Do we tell the customer?");
  await world.settle();
  admin.renamesRepo(world.repo, "widgets-internal");
  const namesake = zoe.opensIssue({ title: "Public" }, otherRepo(world, "acme/widgets"));
  world.webhooks.drop();
  await world.wait("1h");
  expect(world.botComments(namesake)).toEqual([]);
  expect(lastWord(world, issue)).toContain("customer");
});

test("commands written while the App was long removed do not run when it is installed again", async () => {
  const { world, admin, alice, zoe } = await start();
  admin.uninstalls(world.installation);
  await world.wait("10d");
  const issue = zoe.opensIssue({ title: "Add frob" });
  alice.says(issue, "@bot fcp close");
  await world.wait("10d");
  admin.installs("acme");
  await world.wait("10d");
  expect(world.botComments(issue)).toEqual([]);
});

test("a locked thread gets its labels at once, and its notice when it is unlocked", async () => {
  const { world, admin, issue } = await running();
  admin.locks(issue);
  await world.wait("12d");
  expect([phaseOf(world, issue), world.botComments(issue).length]).toEqual(["finished", 2]);
  admin.unlocks(issue);
  await world.settle();
  expect(lastWord(world, issue)).toContain("complete");
  expect(world.botComments(issue)).toHaveLength(3);
});

describe("a renamed user", () => {
  test("keeps their box, and whoever takes their old login gets none of it", async () => {
    const { world, bob, issue } = await proposed();
    bob.changesLogin("robert");
    const squatter = world.as("bob");
    squatter.ticks(issue, "bob");
    squatter.says(issue, "@bot reviewed");
    await world.settle();
    expect(world.boxes(issue).ticked).toEqual(["alice"]);

    bob.ticks(issue, "bob");
    await world.settle();
    expect(phaseOf(world, issue)).toBe("running");
  });

  test("is shown under the new login after a refresh, though the config still has the old one", async () => {
    const { world, alice, bob, issue } = await running();
    bob.changesLogin("robert");
    alice.says(issue, "@bot refresh");
    await world.settle();
    expect(world.boxes(issue).ticked).toEqual(["alice", "robert"]);
  });
});

describe("the config", () => {
  const teamOf = (...members) => ({
    ".github/fcpbot.yml": JSON.stringify({
      teams: { lang: { members } },
      labels: { auto: { new: { on: "new_issue" } } },
    }),
  });

  test("of the owner serves a repository that has none, and a push to it reaches that repository", async () => {
    const { world, admin, zoe } = await start({ config: undefined });
    const shared = admin.createsRepo("acme/.github");
    await world.settle();
    admin.commits(shared, teamOf("alice"));
    await world.settle();
    const issue = zoe.opensIssue({ title: "Hello" });
    await world.settle();
    expect(world.labels(issue)).toEqual(["new"]);
  });

  test("of a private repository is never quoted in a public one", async () => {
    const { world, admin, alice, zoe } = await start({ config: { check: {}, teams: { lang: ["alice"] } } });
    admin.createsRepo("acme/infra", { private: true, files: { "values.yml": "moonshot: true\n" } });
    const extending = (name) =>
      zoe.opensPr({ title: "Tidy", files: { ".github/fcpbot.yml": `+_extends: ${name}:values.yml` } });
    const pulls = [extending("infra"), extending("other")];
    await world.settle();
    const [existing, missing] = pulls.map((pull) => world.check(pull).output.summary);
    expect(existing).toBe(missing.replaceAll("other", "infra"));

    world.configure({ _extends: "infra:values.yml" });
    alice.says(pulls[0], "@bot status");
    await world.settle();
    expect(lastWord(world, pulls[0])).toContain("private repository is invalid");
    expect(lastWord(world, pulls[0])).not.toContain("moonshot");
  });

  test("is read anew for a proposal, even if its push was never heard of", async () => {
    const { world, admin, alice, zoe } = await start();
    admin.commits(world.repo, teamOf("alice", "dave"));
    world.webhooks.drop();
    const issue = zoe.opensIssue({ title: "Add frob" });
    alice.says(issue, "@bot fcp merge");
    await world.settle();
    expect(world.boxes(issue).unticked).toEqual(["dave"]);
  });

  test("that was last valid is still in force after a restart", async () => {
    const { world, alice, zoe } = await start();
    world.configure("teams: [");
    await world.restart();
    const issue = zoe.opensIssue({ title: "Add frob" });
    alice.says(issue, "@bot fcp merge");
    await world.settle();
    expect(world.boxes(issue).unticked).toEqual(["bob", "carol"]);
  });
});

test("a late webhook cannot make a private repository public again", async () => {
  const { world, admin, alice, issue } = await proposed();
  alice.says(issue, "@bot status");
  const late = world.webhooks.drop();
  admin.setsPrivate(world.repo, true);
  await world.settle();
  world.webhooks.pending.push(...late);
  await world.webhooks.deliver();
  expect((await readRepo(storeOf(world), world.repo.id)).repo.private).toBe(true);

  admin.setsPrivate(world.repo, false);
  await world.settle();
  expect((await readRepo(storeOf(world), world.repo.id)).repo.private).toBe(false);
});
