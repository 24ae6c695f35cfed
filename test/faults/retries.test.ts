import { expect, test } from "@jest/globals";
import { parkedEvents, unpark } from "../../src/store/inbox.js";
import { readLog } from "../../src/store/threads.js";
import { lastWord, otherRepo, phaseOf, proposed, running, start } from "./worlds.js";

const storeOf = (world) => world.server.bot.services.store;
const isCommentPost = ({ method, path }) => method === "POST" && path.endsWith("/comments");

test("retries back off, and the first three come within ten minutes", async () => {
  const { world, alice, issue } = await proposed();
  const [from, asked] = [world.traffic.requests.length, world.now];
  world.traffic.fail({ on: "comment", status: 503, times: 7 });
  alice.says(issue, "@bot status");
  await world.wait("1h");
  const seconds = world.traffic.requests
    .slice(from)
    .filter(isCommentPost)
    .map(({ at }) => (at - asked) / 1000);
  expect(seconds).toEqual([0, 15, 30, 48, 102, 264, 750, 1650]);
  expect(world.botComments(issue)).toHaveLength(2);
});

test("retry-after silences one installation for that long, and no other", async () => {
  const { world, admin, alice, zoe, issue } = await proposed();
  const site = otherRepo(world, "globex/site");
  admin.installs("globex");
  await world.settle();
  world.traffic.fail({ on: "comment", status: 429, headers: { "retry-after": "600" } });
  alice.says(issue, "@bot status");
  await world.settle();

  const from = world.traffic.requests.length;
  const [neighbour, stranger] = [zoe.opensIssue({ title: "Same" }), zoe.opensIssue({ title: "Other" }, site)];
  for (const thread of [neighbour, stranger]) alice.says(thread, "@bot fcp merge");
  await world.wait("599s");
  expect(phaseOf(world, stranger)).toBe("proposed");
  expect(world.traffic.requests.slice(from).filter(({ path }) => path.includes("acme"))).toEqual([]);

  await world.wait("1s");
  expect([phaseOf(world, neighbour), world.botComments(issue).length]).toEqual(["proposed", 2]);
});

test("revoked tokens are replaced", async () => {
  const { world, bob, issue } = await proposed();
  // Octokit takes a 401 in a token's first five seconds for replication lag, and sleeps on it.
  world.github.tokens.clear();
  bob.ticks(issue);
  await world.wait("1m");
  expect(phaseOf(world, issue)).toBe("running");
});

async function withParkedConcern() {
  const cast = await running();
  const { world, carol, issue } = cast;
  const mend = world.traffic.fail({
    on: ({ path }) => path.endsWith(`/issues/${issue.number}`),
    status: 400,
    times: Infinity,
  });
  carol.says(issue, "@bot concern soundness");
  await world.wait("1h");
  mend();
  const [parked] = await parkedEvents(storeOf(world));
  return { ...cast, parked };
}

test("an event that keeps failing is parked, and its thread finishes nothing until it is retried", async () => {
  const { world, alice, zoe, issue, parked } = await withParkedConcern();
  expect(parked).toMatchObject({ type: "commented", attempts: 8, error: expect.stringContaining("400") });

  const other = zoe.opensIssue({ title: "Other" });
  alice.says(other, "@bot fcp merge");
  alice.says(issue, "@bot status");
  await world.wait("20d");
  expect([phaseOf(world, other), phaseOf(world, issue)]).toEqual(["proposed", "running"]);
  expect(lastWord(world, issue)).toContain("@alice");

  await unpark(storeOf(world), parked.id, "retry", world.now);
  await world.settle();
  expect(phaseOf(world, issue)).toBe("proposed");
  expect(world.labels(issue)).toContain("has-concerns");
});

const parkedNotices = (world, thread) =>
  world.botComments(thread).filter(({ body }) => body.includes("set it aside"));

test("a thread is told once, however many of its events are parked and however often", async () => {
  const { world, alice, carol, issue } = await running();
  const isRead = ({ path }) => path.endsWith(`/issues/${issue.number}`);
  const mend = world.traffic.fail({ on: isRead, status: 400, times: Infinity });
  world.traffic.fail({ on: "comment", status: 503 });
  world.traffic.fail({ on: "comment", status: 502, applied: true });
  carol.says(issue, "@bot concern soundness");
  alice.says(issue, "@bot status");
  await world.wait("3h");
  const retryAll = async () => {
    for (const { id } of await parkedEvents(storeOf(world)))
      await unpark(storeOf(world), id, "retry", world.now);
    await world.wait("3h");
  };
  await retryAll();
  expect(await parkedEvents(storeOf(world))).toHaveLength(2);
  expect(parkedNotices(world, issue).map(({ body }) => body)).toEqual([
    expect.stringContaining("#issuecomment-"),
  ]);

  mend();
  await retryAll();
  expect(world.labels(issue)).toContain("has-concerns");
  world.traffic.fail({ on: isRead, status: 400, times: Infinity });
  carol.says(issue, "@bot resolve soundness");
  await world.wait("1h");
  expect(parkedNotices(world, issue)).toHaveLength(2);
});

test("a notice of parking that cannot be posted holds up nothing", async () => {
  const { world, alice, carol, issue } = await running();
  alice.locks(issue);
  await world.settle();
  world.traffic.fail({ on: ({ path }) => path.endsWith(`/issues/${issue.number}`), status: 400, times: 8 });
  carol.says(issue, "@bot concern soundness");
  await world.wait("1h");
  alice.says(issue, "@bot concern naming");
  await world.settle();
  expect(world.labels(issue)).toContain("has-concerns");
  expect(await parkedEvents(storeOf(world))).toMatchObject([{ type: "commented" }]);
});

test("giving up a parked event lets the proposal finish", async () => {
  const { world, issue, parked } = await withParkedConcern();
  await world.wait("20d");
  await unpark(storeOf(world), parked.id, "drop", world.now);
  await world.settle();
  expect(phaseOf(world, issue)).toBe("finished");
});

test("a period starts when it is announced, however long GitHub refuses the notice", async () => {
  const { world, bob, issue } = await proposed();
  const mend = world.traffic.fail({ on: "comment", status: 502, times: Infinity });
  bob.ticks(issue);
  await world.wait("5h");
  mend();
  await world.wait("1h");
  const announced = world.botComments(issue).at(-1);
  const ends = new Date(announced.createdAt + 10 * 86_400_000).toISOString();
  expect(announced.body).toContain(`${ends.slice(0, 10)} ${ends.slice(11, 16)} UTC`);

  await world.wait("238h");
  expect(phaseOf(world, issue)).toBe("running");
  await world.wait("2h");
  expect(phaseOf(world, issue)).toBe("finished");
});

test("a tick counts on a status comment whose posting seemed to fail", async () => {
  const { world, alice, bob, zoe } = await start();
  const issue = zoe.opensIssue({ title: "Add frob" });
  world.traffic.fail({ on: "comment", status: 502, applied: true });
  alice.says(issue, "@bot fcp merge");
  await world.settle();
  bob.ticks(issue);
  await world.wait("1m");
  expect([phaseOf(world, issue), world.botComments(issue).length]).toEqual(["running", 2]);
});

test("a comment that appears some seconds after its 504 is not posted again", async () => {
  const { world, bob, carol, issue } = await proposed();
  world.traffic.fail({ on: "comment", status: 504, applied: true });
  bob.ticks(issue);
  await world.settle();
  const slow = issue.comments.pop();
  carol.ticks(issue);
  await world.wait("9s");
  issue.comments.push(slow);
  await world.wait("1m");
  expect([world.botComments(issue).length, world.boxes(issue).unticked]).toEqual([2, []]);
});

test("one 422 after a long outage gives up nothing", async () => {
  const { world, alice, issue } = await proposed();
  world.traffic.fail({ on: "comment", status: 503, times: 12 });
  world.traffic.fail({ on: "comment", status: 422 });
  alice.says(issue, "@bot status");
  await world.wait("1d");
  expect(world.botComments(issue)).toHaveLength(2);
});

test("a write that keeps failing does not make the deadline late", async () => {
  const { world, carol, issue } = await running();
  world.traffic.fail({ on: ({ method }) => method === "PATCH", status: 403, times: Infinity });
  carol.says(issue, "@bot reviewed");
  await world.wait("10d");
  expect(phaseOf(world, issue)).toBe("finished");
});

test("a marker in someone else's comment does not stand in for the bot's", async () => {
  const { world, alice, zoe } = await start();
  const issue = zoe.opensIssue({ title: "Add frob" });
  zoe.says(issue, "<!-- fcpbot:status-1 -->\n- [x] @bob");
  world.traffic.fail({ on: "comment", status: 502 });
  alice.says(issue, "@bot fcp merge");
  await world.wait("1m");
  expect(world.boxes(issue)).toEqual({ ticked: ["alice"], unticked: ["bob", "carol"] });
});

test("a comment that GitHub will never take is given up in the log, and the next goes out", async () => {
  const { world, alice, issue } = await proposed();
  world.traffic.fail({
    on: (request) => isCommentPost(request) && request.body.includes("Command"),
    status: 422,
    times: Infinity,
  });
  alice.says(issue, "@bot help");
  alice.says(issue, "@bot status");
  await world.wait("2h");
  expect(world.botComments(issue)).toHaveLength(2);
  const log = await readLog(storeOf(world), { repoId: world.repo.id, number: issue.number });
  expect(log.at(-1)).toMatchObject({ action: "undeliverable", detail: expect.stringContaining("422") });
});

test.each([404, 500])(
  "an FCP finishes though reactions, deliveries and the list of repositories answer %i",
  async (status) => {
    const { world, bob, carol, issue } = await proposed();
    world.traffic.fail({
      on: ({ path }) => /reactions|deliveries|installation\/repositories/.test(path),
      status,
      times: Infinity,
    });
    bob.says(issue, "@bot reviewed");
    await world.settle();
    carol.says(issue, "@bot reviewed");
    await world.wait("241h");
    expect([phaseOf(world, issue), world.botComments(issue).length]).toEqual(["finished", 3]);
  },
);
