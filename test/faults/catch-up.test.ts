import { describe, expect, test } from "@jest/globals";
import { lastWord, phaseOf, proposed, running, start, withoutHistory } from "./worlds.js";

/** The bot never hears of the story, and GitHub keeps no record of the deliveries. */
function unheard(world, story) {
  story();
  world.webhooks.drop();
}

describe.each([false, true])("when GitHub's times are whole seconds: %s", (wholeSeconds) => {
  test("commands in posts, comments, reviews and review comments are found, in order and once", async () => {
    const { world, alice, bob, carol } = await start({ wholeSeconds });
    let pull;
    await world.offline(async () => {
      pull = alice.opensPr({ title: "Add frob", body: "@bot fcp merge" });
      for (const step of [
        () => carol.commentsOnLine(pull, "@bot concern naming"),
        () => bob.reviews(pull, "@bot reviewed"),
        () => carol.says(pull, "@bot resolve naming"),
      ]) {
        await world.wait("1m");
        step();
      }
      await world.wait("4d");
    });
    await world.restart();
    expect([phaseOf(world, pull), world.boxes(pull).ticked]).toEqual(["running", ["alice", "bob"]]);
    expect(world.botComments(pull)).toHaveLength(2);
    expect(lastWord(world, pull)).toContain("2027-01-18");
  });

  test("comments that arrive in reverse are taken in the order they were written", async () => {
    const { world, alice, bob, zoe } = await start({ wholeSeconds });
    const issue = zoe.opensIssue({ title: "Add frob" });
    for (const [who, text] of [
      [alice, "fcp merge"],
      [bob, "concern speed"],
      [bob, "resolve speed"],
      [bob, "reviewed"],
    ])
      who.says(issue, `@bot ${text}`);
    for (const webhook of world.webhooks.drop().reverse()) {
      world.webhooks.pending.push(webhook);
      await world.settle();
    }
    expect([phaseOf(world, issue), world.botComments(issue).length]).toEqual(["running", 2]);
  });

  test("a late label command does not undo a later one", async () => {
    const { world, bob, issue } = await proposed({ wholeSeconds, labels: ["A-docs"] });
    bob.says(issue, "@bot label +A-docs");
    const late = world.webhooks.drop();
    bob.says(issue, "@bot label -A-docs");
    await world.settle();
    world.webhooks.pending.push(...late);
    await world.settle();
    expect(world.labels(issue)).not.toContain("A-docs");
  });

  test("a late vote does not undo a later one", async () => {
    const { world, bob, issue } = await proposed({ wholeSeconds });
    bob.says(issue, "@bot reviewed");
    const late = world.webhooks.drop();
    bob.says(issue, "@bot unreviewed");
    await world.settle();
    world.webhooks.pending.push(...late);
    await world.settle();
    expect(world.boxes(issue).ticked).toEqual(["alice"]);
  });
});

test.each([
  ["ticks", "unticks", "proposed"],
  ["unticks", "ticks", "running"],
])(
  "a double click (%s, %s) counts as it ended, though its halves arrive in reverse",
  async (first, second, phase) => {
    const { world, bob, issue } = await (first === "ticks" ? proposed : running)({ wholeSeconds: true });
    await world.wait("1m");
    bob[first](issue);
    bob[second](issue);
    world.webhooks.pending.reverse();
    await world.settle();
    expect(phaseOf(world, issue)).toBe(phase);
  },
);

test("a late hold is not lifted by the `unreviewed` that followed it", async () => {
  const { world, carol, issue } = await running();
  unheard(world, () => carol.says(issue, "@bot hold"));
  carol.says(issue, "@bot unreviewed");
  await world.wait("11d");
  expect(phaseOf(world, issue)).toBe("proposed");
});

test("a vote that overtakes a new proposal counts for that one", async () => {
  const { world, alice, bob, issue } = await proposed();
  unheard(world, () => alice.says(issue, "@bot fcp cancel\n@bot fcp close"));
  bob.says(issue, "@bot reviewed");
  await world.wait("8d");
  expect(world.labels(issue)).toEqual(expect.arrayContaining(["disposition-close", "final-comment-period"]));
});

test("a vote drafted in a pending review counts from when the review is submitted", async () => {
  const { world, alice, bob, zoe } = await start();
  const pull = zoe.opensPr({ title: "Add frob" });
  alice.says(pull, "@bot fcp merge");
  await world.wait("1h");
  const { createdAt } = bob.commentsOnLine(pull, "@bot reviewed");
  for (const webhook of world.webhooks.pending) {
    webhook.json = webhook.json.replace(
      `"created_at":"${new Date(createdAt).toISOString()}"`,
      '"created_at":"2027-01-01T00:00:00Z"',
    );
  }
  await world.settle();
  expect(phaseOf(world, pull)).toBe("running");
});

test("one delivery that cannot be fetched holds back no other, and is not forgotten", async () => {
  const { world, bob, carol, issue } = await proposed({ settings: { catchUpEvery: 600_000 } });
  withoutHistory(world);
  bob.ticks(issue);
  carol.ticks(issue);
  world.webhooks.fail();
  const { id } = world.webhooks.attempts.at(-1);
  const mend = world.traffic.fail({
    on: ({ path }) => path.endsWith(`/${id}`),
    status: 500,
    times: Infinity,
  });
  await world.wait("1h");
  expect(world.boxes(issue).ticked).toEqual(["alice", "bob"]);
  mend();
  await world.wait("1h");
  expect(world.boxes(issue).unticked).toEqual([]);
});

test("the periodic catch-up finds a command without a restart", async () => {
  const { world, bob, issue } = await proposed({ settings: { catchUpEvery: 600_000 } });
  unheard(world, () => bob.says(issue, "@bot reviewed"));
  await world.wait("10m");
  expect(phaseOf(world, issue)).toBe("running");
});

test("catching up on a quiet repository costs only 304s, and no write", async () => {
  const { world } = await running({ settings: { catchUpEvery: 600_000 } });
  await world.wait("25m");
  const from = world.traffic.requests.length;
  await world.wait("20m");
  const statuses = world.traffic.requests
    .slice(from)
    .filter(({ path }) => !path.startsWith("/app"))
    .map(({ status }) => status);
  expect(new Set(statuses)).toEqual(new Set([304]));
});

test("a concern written a moment before the end stops the finish, though its webhook never comes", async () => {
  const { world, carol, issue } = await running();
  await world.wait("239h");
  unheard(world, () => carol.says(issue, "@bot concern soundness"));
  await world.wait("1h");
  expect(phaseOf(world, issue)).toBe("proposed");
});

test("a status comment whose deletion was never heard of is posted again", async () => {
  const { world, alice, issue } = await proposed({ settings: { catchUpEvery: 600_000 } });
  unheard(world, () => alice.deletes(world.statusComment(issue)));
  await world.wait("10m");
  expect([world.botComments(issue).length, world.boxes(issue).ticked]).toEqual([1, ["alice"]]);
});

test("a close that was never heard of stops the finish", async () => {
  const { world, zoe, issue } = await running();
  await world.wait("239h");
  unheard(world, () => zoe.closes(issue));
  await world.wait("1h");
  expect([phaseOf(world, issue), world.botComments(issue).length]).toEqual([undefined, 2]);
});

test("what was written before the bot was installed is history", async () => {
  const { world, admin, alice, zoe } = await start();
  const site = admin.createsRepo("globex/site", { roles: { alice: "write" } });
  const issue = zoe.opensIssue({ title: "Old" }, site);
  alice.says(issue, "@bot fcp merge");
  await world.wait("1m");
  admin.installs("globex");
  await world.wait("8d");
  expect(world.botComments(issue)).toEqual([]);
});

test("redelivering everything changes nothing", async () => {
  const { world, bob, issue } = await running();
  bob.unticks(issue);
  await world.wait("1d");
  const writes = world.writes.length;
  world.webhooks.redeliverAll();
  await world.wait("1d");
  expect([world.writes.length, phaseOf(world, issue)]).toEqual([writes, "proposed"]);
});

test("the inbox forgets finished events", async () => {
  const { world } = await running();
  await world.wait("5w");
  const { db } = world.server.bot.services.store;
  expect(await db.selectFrom("inbox").select("type").where("lane", "like", "thread:%").execute()).toEqual([]);
});

describe("an approval whose author is unknown", () => {
  test.each([
    ["a tick", ({ carol, issue }) => carol.ticks(issue, "bob")],
    [
      "an edited comment",
      ({ bob, carol, issue }) => carol.edits(bob.says(issue, "Reading."), "@bot reviewed"),
    ],
    [
      "an edited review",
      ({ bob, carol, issue }) => carol.edits(bob.reviews(issue, "Reading."), "@bot reviewed"),
    ],
  ])("is not counted, and its owner is asked once: %s", async (_, forge) => {
    const cast = await start();
    const { world, alice, bob, zoe } = cast;
    const issue = zoe.opensPr({ title: "Add frob" });
    alice.says(issue, "@bot fcp merge");
    await world.settle();
    withoutHistory(world);
    unheard(world, () => forge({ ...cast, issue }));
    await world.wait("15d");
    expect([world.boxes(issue).ticked, world.botComments(issue).length]).toEqual([["alice"], 2]);
    expect(lastWord(world, issue)).toMatch(/@bob .*confirm/s);

    bob.ticks(issue);
    await world.settle();
    expect(phaseOf(world, issue)).toBe("running");
  });

  test("is not drawn over in silence when something else redraws the comment", async () => {
    const { world, bob, carol, issue } = await proposed();
    withoutHistory(world);
    unheard(world, () => bob.ticks(issue));
    carol.says(issue, "@bot concern docs");
    await world.wait("1m");
    expect(lastWord(world, issue)).toMatch(/@bob .*confirm/s);
  });

  test("is not hidden by a later edit that is heard of", async () => {
    const { world, alice, bob, issue } = await proposed();
    withoutHistory(world);
    unheard(world, () => bob.ticks(issue));
    alice.unticks(issue);
    await world.wait("1m");
    expect(lastWord(world, issue)).toMatch(/@bob.*confirm/s);
  });

  test("counts without a question if its webhook is only slow", async () => {
    const { world, bob, carol, issue } = await proposed();
    bob.ticks(issue);
    const slow = world.webhooks.drop();
    carol.says(issue, "@bot concern docs");
    await world.wait("5s");
    world.webhooks.pending.push(...slow);
    await world.wait("1m");
    expect([world.boxes(issue).ticked, world.botComments(issue).length]).toEqual([["alice", "bob"], 1]);
  });

  test("still blocks, if it is a concern", async () => {
    const { world, carol, issue } = await running();
    unheard(world, () => carol.edits(carol.says(issue, "Hm."), "@bot concern soundness"));
    await world.wait("11d");
    expect(phaseOf(world, issue)).toBe("proposed");
  });
});

test("a late tick counts, though the comment it was made on has been deleted and posted again", async () => {
  const { world, alice, bob, issue } = await proposed();
  bob.ticks(issue);
  const late = world.webhooks.drop();
  alice.deletes(world.statusComment(issue));
  await world.settle();
  world.webhooks.pending.push(...late);
  await world.settle();
  expect(world.boxes(issue).ticked).toEqual(["alice", "bob"]);
});
