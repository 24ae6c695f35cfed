import { expect, test } from "@jest/globals";
import { lastWord, phaseOf, proposed, running } from "../faults/worlds.js";

/** The bot never hears of the story, and finds it in its next catch-up. */
async function unheard(world, story) {
  story();
  const webhooks = world.webhooks.drop();
  await world.restart();
  await world.wait("1m");
  return webhooks;
}

test("the edit history counts a tick by the box's owner, once", async () => {
  const { world, bob, issue } = await proposed();
  const late = await unheard(world, () => bob.ticks(issue));
  expect([phaseOf(world, issue), world.botComments(issue).length]).toEqual(["running", 2]);
  bob.says(issue, "@bot unreviewed");
  await world.settle();
  world.webhooks.pending.push(...late);
  await world.wait("1m");
  expect(world.boxes(issue).ticked).toEqual(["alice"]);
});

test("it counts an untick", async () => {
  const { world, bob, issue } = await running();
  await unheard(world, () => bob.unticks(issue));
  expect(phaseOf(world, issue)).toBe("proposed");
});

test("a tick by someone else is drawn over", async () => {
  const { world, carol, issue } = await proposed();
  await unheard(world, () => carol.ticks(issue, "bob"));
  expect([world.boxes(issue).ticked, world.botComments(issue).length]).toEqual([["alice"], 1]);
});

test("an owner's edit does not vouch for a tick in a revision that was deleted", async () => {
  const { world, bob, carol, issue } = await proposed();
  await unheard(world, () => {
    const status = world.statusComment(issue);
    carol.ticks(issue, "bob");
    bob.edits(status, `${status.body}\nA typo.`);
    carol.deletesRevision(status, 1);
  });
  expect(world.boxes(issue).ticked).toEqual(["alice"]);
  expect(lastWord(world, issue)).toMatch(/@bob .*confirm/s);
});

test("a tick that the bot drew over before it knew is not lost", async () => {
  const { world, bob, carol, issue } = await proposed();
  let hasTicked = false;
  world.traffic.intercept(({ method }) => {
    if (method !== "PATCH" || hasTicked) return;
    hasTicked = true;
    bob.ticks(issue);
    world.webhooks.drop();
  });
  carol.says(issue, "@bot concern docs");
  await world.settle();
  expect(world.boxes(issue).ticked).toEqual(["alice"]);
  await unheard(world, () => {});
  expect(world.boxes(issue).ticked).toEqual(["alice", "bob"]);
});

test("an FCP finishes though the edit history keeps failing", async () => {
  const { world, issue } = await running();
  world.traffic.fail({ on: ({ path }) => path === "/graphql", status: 500, times: Infinity });
  await world.wait("241h");
  expect(phaseOf(world, issue)).toBe("finished");
});
