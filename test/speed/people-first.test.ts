import { describe, expect, test } from "@jest/globals";
import { phaseOf, running, start } from "../faults/worlds.js";

const teams = { lang: ["alice", "bob", "carol"] };
const SCANNING = { teams, features: {}, check: {} };

function openPulls({ zoe }, count) {
  return Array.from({ length: count }, (_, index) =>
    zoe.opensPr({ title: `Change ${index}`, files: { [`src/f${index}.rs`]: "+pub fn f() {}" } }),
  );
}

/** Has `story` happen in the middle of the bot's work. Gives the requests from then on. */
function interrupt(world, after, story) {
  const later = [];
  let seen = 0;
  world.traffic.intercept(async (request) => {
    if (seen > after) later.push(request);
    if (seen++ !== after) return;
    story();
    await world.webhooks.deliver();
  });
  return later;
}

const checksBefore = (requests, isAnswer) =>
  requests.slice(0, requests.findIndex(isAnswer)).filter(({ path }) => path.endsWith("/check-runs")).length;

describe("during the scan of a backlog", () => {
  test.each([
    ["a command", ({ alice, issue }) => alice.says(issue, "@bot help")],
    ["a tick", ({ carol, issue }) => carol.ticks(issue)],
  ])("%s waits for at most the pull request under way", async (_, act) => {
    const cast = await running({ config: { teams } });
    const { world } = cast;
    const pulls = openPulls(cast, 15);
    await world.settle();
    const later = interrupt(world, 12, () => act(cast));
    world.configure(SCANNING);
    await world.settle();

    const isAnswer = ({ method, path }) => method !== "GET" && path.includes("/comments");
    expect(later.some(isAnswer)).toBe(true);
    expect(checksBefore(later, isAnswer)).toBeLessThanOrEqual(1);
    expect(later.at(-1).path).toMatch(/check-runs/);
    expect(pulls.every((pull) => world.check(pull))).toBe(true);
  });
});

test("after downtime, commands come first, then deadlines, then the rest", async () => {
  const cast = await running({ config: { teams } });
  const { world, alice, zoe, issue } = cast;
  const question = zoe.opensIssue({ title: "A question" });
  openPulls(cast, 3);
  await world.wait("239h");
  let from;
  await world.offline(async () => {
    world.configure(SCANNING);
    await world.wait("2h");
    alice.says(question, "@bot help");
    from = world.writes.length;
  });
  const kinds = { [question.number]: "command", [issue.number]: "deadline" };
  const order = world.writes
    .slice(from)
    .filter(({ path }) => /\/issues\/\d+\/comments$|\/check-runs$/.test(path))
    .map(({ path }) => kinds[path.split("/").at(-2)] ?? "scan");
  expect(order).toEqual(["command", "deadline", "scan", "scan", "scan"]);
  expect(phaseOf(world, issue)).toBe("finished");
});

test("a scan leaves the last fifth of the quota to people, and goes on when it is renewed", async () => {
  const cast = await start({ config: { teams } });
  const { world, alice } = cast;
  const pulls = openPulls(cast, 30);
  await world.settle();
  const { conditions } = world.traffic;
  conditions.quota = 60;
  world.configure(SCANNING);
  await world.wait("1m");
  const unscanned = pulls.filter((pull) => !world.check(pull));
  expect(unscanned.length).toBeGreaterThan(5);
  expect(conditions.lowestRemaining).toBeGreaterThanOrEqual(12);

  // On a pull request that still waits for the scan, too.
  alice.says(unscanned[0], "@bot help");
  await world.settle();
  expect(world.botComments(unscanned[0])).toHaveLength(1);

  await world.wait("4h");
  expect(pulls.filter((pull) => !world.check(pull))).toEqual([]);
  expect(world.traffic.requests.filter(({ status }) => status === 403)).toEqual([]);
});

test("a first scan reads each pull request and its files once, and no tracking issue by itself", async () => {
  const cast = await start({ config: { teams } });
  const { world, zoe } = cast;
  const pulls = openPulls(cast, 3);
  const issue = zoe.opensIssue({ title: "Tracking issue", labels: ["C-tracking-issue"] });
  await world.restart();
  await world.wait("1h");
  const from = world.traffic.requests.length;
  world.configure({ ...SCANNING, features: { bake: "1d" } });
  await world.settle();
  const ofThreads = world.traffic.requests
    .slice(from)
    .filter(({ path }) => /\/(?:issues|pulls)\/\d/.test(path));
  expect(ofThreads.map(({ path }) => path.replace("/repos/acme/widgets/", "")).sort()).toEqual(
    pulls.flatMap(({ number }) => [`pulls/${number}`, `pulls/${number}/files`]),
  );

  await world.wait("1d");
  expect(world.botComments(issue)).toHaveLength(1);
});
