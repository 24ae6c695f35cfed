import { expect, test } from "@jest/globals";
import { story } from "./story.js";

const CONFIG = { teams: { lang: ["alice", "bob"] }, check: {} };

const twinOf = (world, { pull }) => world.as("zoe").opensPr({ title: "Second try", head: pull.head });

test.each([
  ["blocked", "first", false],
  ["passing", "twin", true],
])("a reopened pull request that was %s gets its own verdict back", async (_, proposedOn, expected) => {
  const { world, alice, zoe, passes } = await story(CONFIG);
  const pull = await zoe.opensPr({ title: "Add frob" });
  if (proposedOn === "first") await alice.says(pull, "@bot fcp merge");
  await zoe.closes(pull);
  const twin = twinOf(world, pull);
  await alice.says(twin, proposedOn === "twin" ? "@bot fcp merge" : "Again?");
  await zoe.closes(twin);
  await zoe.reopens(pull);
  expect(passes(pull)).toBe(expected);
});

test("two pull requests that reach one head at once do not pass it for a blocked one", async () => {
  const { world, zoe, passes } = await story(CONFIG);
  const pull = world.as("zoe").opensPr({ title: "Add frob", labels: ["needs-fcp"] });
  const twin = twinOf(world, pull);
  await world.settle();
  expect(passes(twin)).toBe(false);
  await zoe.closes(pull);
  expect(passes(twin)).toBe(true);
});

test("the check is written again before GitHub expires it", async () => {
  const { world, zoe } = await story(CONFIG);
  const pull = await zoe.opensPr({ title: "Add frob" });
  const first = world.check(pull).id;
  await world.wait("89d");
  expect(world.check(pull).id).not.toBe(first);
});

test("the check says why a locked thread's period is not running", async () => {
  const { alice, bob, zoe, admin, summary } = await story(CONFIG);
  const pull = await zoe.opensPr({ title: "Add frob" });
  await alice.says(pull, "@bot fcp merge");
  await admin.locks(pull);
  await bob.says(pull, "@bot reviewed");
  expect(summary(pull)).toContain("this conversation is locked");
});
