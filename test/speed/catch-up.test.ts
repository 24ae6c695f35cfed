import { describe, expect, test } from "@jest/globals";
import { isPaid } from "../../src/sandbox/github/api/traffic.js";
import { readRepo } from "../../src/store/repos.js";
import { HOUR, MINUTE } from "../../src/text/duration.js";
import { otherRepo, phaseOf, proposed, start } from "../faults/worlds.js";

const OFTEN = { settings: { catchUpEvery: 10 * MINUTE } };

async function requestsDuring(world, duration) {
  const from = world.traffic.requests.length;
  await world.wait(duration);
  return world.traffic.requests.slice(from);
}

const sweptIn = (requests) => [
  ...new Set(requests.flatMap(({ path }) => /^\/repos\/acme\/([^/]+)\/issues$/.exec(path)?.[1] ?? [])),
];

/** An installation whose repositories have each one issue, and have been quiet for a while. */
async function quiet(count, options = OFTEN) {
  const cast = await start(options);
  const repos = Array.from({ length: count }, (_, index) => otherRepo(cast.world, `acme/quiet-${index}`));
  const [issue] = repos.map((repo) => cast.zoe.opensIssue({ title: "Add frob" }, repo));
  await cast.world.wait("25m");
  return { ...cast, repo: repos[0], issue };
}

describe("quiet repositories", () => {
  test("cost under half a paid request an hour each, though ETags expire", async () => {
    const { world } = await quiet(11, { settings: { catchUpEvery: HOUR } });
    world.traffic.conditions.etagsExpire = true;
    await world.wait("2h");
    const paid = (await requestsDuring(world, "24h")).filter(isPaid);
    expect(paid.length / 12 / 24).toBeLessThan(0.5);
    // Each had its daily sweep.
    expect(sweptIn(paid).length).toBe(12);
  });

  test("have a command without a webhook found by the next catch-up, which sweeps no other", async () => {
    const { world, alice, issue } = await quiet(5);
    alice.says(issue, "@bot fcp merge");
    world.webhooks.drop();
    const swept = sweptIn(await requestsDuring(world, "10m"));
    expect(phaseOf(world, issue)).toBe("proposed");
    expect(swept).toEqual(["quiet-0"]);
  });

  test.each([
    ["is refused", { status: 422 }],
    ["is down", { status: 503 }],
  ])("are all swept if the search %s", async (_, failure) => {
    const { world, alice, issue } = await quiet(5);
    world.traffic.fail({ on: ({ path }) => path.startsWith("/search/"), times: Infinity, ...failure });
    alice.says(issue, "@bot fcp merge");
    world.webhooks.drop();
    await world.wait("10m");
    expect(phaseOf(world, issue)).toBe("proposed");
  });

  test("have a config without a webhook read by the next catch-up", async () => {
    const { world, zoe, repo } = await quiet(5);
    const pull = zoe.opensPr({ title: "Add frob" }, repo);
    await world.wait("25m");
    world.configure({ check: {} }, repo);
    world.webhooks.drop();
    await world.wait("10m");
    expect(world.check(pull)?.conclusion).toBe("success");
  });

  test("do not include one that takes votes, where a tick may leave no other sign", async () => {
    const { world, alice, issue } = await quiet(5);
    alice.says(issue, "@bot fcp merge");
    await world.wait("2h");
    alice.unticks(issue);
    world.webhooks.drop();
    await world.wait("11m");
    expect(world.boxes(issue).ticked).toEqual([]);
  });
});

test("a pull request's reviews are not read again until it changes", async () => {
  const { world, bob, zoe } = await start({ settings: { catchUpEvery: MINUTE } });
  const pull = zoe.opensPr({ title: "Add frob" });
  const reads = async () =>
    (await requestsDuring(world, "3m")).filter(({ path }) => path.endsWith("/reviews")).length;
  expect(await reads()).toBe(1);
  bob.reviews(pull, "@bot fcp merge");
  world.webhooks.drop();
  await reads();
  expect(phaseOf(world, pull)).toBe("proposed");
});

test("a tick counts though a proxy answered its delivery with a redirect", async () => {
  const { world, bob, issue } = await proposed(OFTEN);
  bob.ticks(issue);
  world.webhooks.fail(undefined, 302);
  const requests = await requestsDuring(world, "10m");
  expect(phaseOf(world, issue)).toBe("running");
  expect(requests.filter(({ path }) => /deliveries\/\d+$/.test(path))).toHaveLength(1);
});

test.each([
  [{}, 0],
  [{ breaking: { checks: ["semver"] } }, 1],
])("failed deliveries about other Apps' checks are read only if they count: %j", async (config, count) => {
  const { world, zoe } = await start({ ...OFTEN, config });
  const pull = zoe.opensPr({ title: "Add frob" });
  await world.settle();
  world.ci(pull, "build");
  world.ci(pull, "semver", "failure");
  world.webhooks.fail();
  const requests = await requestsDuring(world, "10m");
  expect(requests.filter(({ path }) => /deliveries\/\d+$/.test(path))).toHaveLength(count);
});

describe("without any webhook", () => {
  const teams = { lang: ["alice", "bob", "carol"] };
  const releasesOf = async ({ server }, { id }) =>
    (await readRepo(server.bot.services.store, id)).state.releases.map(({ tag }) => tag);

  test("an approving review counts", async () => {
    const { world, alice, bob, zoe } = await start({ ...OFTEN, config: { teams, fcp: { reviews: true } } });
    const pull = zoe.opensPr({ title: "Add frob" });
    alice.says(pull, "@bot fcp merge");
    await world.wait("15m");
    bob.reviews(pull, "", "approved");
    world.webhooks.drop();
    await world.wait("10m");
    expect(phaseOf(world, pull)).toBe("running");
  });

  test("a quiet repository's pushed tag is seen by the next catch-up, and a deleted release within a day", async () => {
    const { world, admin, repo } = await quiet(4, { settings: { catchUpEvery: 4 * HOUR } });
    world.configure({ releases: { tags: "v*" } }, repo);
    admin.releases(repo, "v1.0.0");
    await world.wait("4h");
    admin.commits(repo, { "README.md": "New." });
    admin.tags(repo, "v1.1.0");
    world.webhooks.drop();
    await world.wait("4h");
    expect(await releasesOf(world, repo)).toEqual(["v1.0.0", "v1.1.0"]);

    world.configure({ releases: {} }, repo);
    await world.wait("4h");
    admin.deletesRelease(repo, "v1.0.0");
    world.webhooks.drop();
    await world.wait("24h");
    expect(await releasesOf(world, repo)).toEqual([]);
  });
});
