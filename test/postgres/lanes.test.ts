import { setTimeout as sleep } from "node:timers/promises";
import { afterEach, expect } from "@jest/globals";
import { connect } from "../../src/github/api.js";
import { createProbot } from "../../src/runtime/server.js";
import { readSettings } from "../../src/runtime/settings.js";
import { commit } from "../../src/store/commit.js";
import { openStore } from "../../src/store/open.js";
import { eventually, liveWorld } from "../serving.js";
import { cutLockConnections, endLeases, newDatabase, test } from "./database.js";

const cleanups = [];
afterEach(async () => {
  for (const cleanup of cleanups.splice(0).reverse()) await cleanup();
});

/** Stores that are opened at once on an empty database. */
async function replicas(count) {
  const url = await newDatabase();
  const stores = await Promise.all(Array.from({ length: count }, () => openStore(url, "serve")));
  cleanups.push(...stores.map((store) => store.close));
  return { url, stores };
}

const gets = (store, lane = "lane") => store.withLane(lane, async () => {});

test("a lane is in one pair of hands at a time, and is free again after a failure", async () => {
  const [a, b] = (await replicas(2)).stores;
  const work = async () => {
    expect([await gets(a), await gets(b), await gets(b, "other")]).toEqual([false, false, true]);
    throw new Error("The work failed.");
  };
  await expect(a.withLane("lane", work)).rejects.toThrow("The work failed.");
  expect(await gets(b)).toBe(true);
});

test("a replica that loses its locks keeps its lane while it goes on writing", async () => {
  const { url, stores } = await replicas(2);
  const [a, b] = stores;
  await a.withLane("lane", async () => {
    expect(await cutLockConnections(url)).toHaveLength(1);
    expect(await gets(b)).toBe(false);
    await sleep(1100);
    await endLeases(url);
    await a.laneGuard()();
    expect(await gets(b)).toBe(false);
  });
  expect([await gets(b), await gets(a)]).toEqual([true, true]);
});

test("a replica whose lane was taken over writes neither to the store nor to GitHub", async () => {
  const { url, stores } = await replicas(2);
  const [a, b] = stores;
  const world = await liveWorld({ config: {} });
  cleanups.push(world.stop);
  const issue = world.as("zoe").opensIssue({ title: "Frob" });
  const probot = await createProbot(readSettings({ ...world.env, LOG_LEVEL: "silent", THROTTLE: "on" }));
  const api = connect({ probot, apiUrl: world.github.apiUrl, clock: Date.now, writeGuard: a.laneGuard });
  const say = (body) =>
    api(world.github.installations[0].id).send("POST", "/repos/acme/widgets/issues/1/comments", { body });

  await a.withLane("lane", async () => {
    await say("in time");
    await cutLockConnections(url);
    await sleep(1100);
    await endLeases(url);
    expect(await gets(b)).toBe(true);
    await expect(say("too late")).rejects.toThrow("Another replica has taken over");
    await expect(commit(a, {}, 0)).rejects.toThrow("Another replica has taken over");
  });
  expect(world.botComments(issue).map(({ body }) => body)).toEqual(["in time"]);
});

test("replicas that start at once share a queue, which holds a lane once and gives it once", async () => {
  const { stores } = await replicas(4);
  const errors = [];
  const queues = await Promise.all(stores.map((store) => store.join((error) => errors.push(error))));
  cleanups.push(...queues.map((queue) => queue.close));
  const jobs = Array.from({ length: 20 }, (_, n) => ({ lane: `thread:1:${n}`, priority: -n, delay: 0 }));
  const later = { lane: "later", priority: 1, delay: 600_000 };
  await Promise.all(queues.map((queue, n) => queue.offer([later, ...(n % 2 ? jobs : jobs.toReversed())])));

  expect(await queues[0].take(1)).toEqual(["thread:1:0"]);
  const taken = (await Promise.all(queues.map((queue) => queue.take(20)))).flat();
  expect(taken.sort()).toEqual(
    jobs
      .slice(1)
      .map(({ lane }) => lane)
      .sort(),
  );

  await queues[1].offer([{ ...jobs[0], delay: 250 }]);
  await eventually(async () => expect(await queues[2].take(20)).toEqual(["thread:1:0"]));
  expect(errors).toEqual([]);
});
