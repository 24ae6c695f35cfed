import { once } from "node:events";
import { connect, createServer } from "node:net";
import { pipeline } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { afterEach, expect } from "@jest/globals";
import { sql } from "kysely";
import { checkStore } from "../../src/cli/doctor/store.js";
import { withStore } from "../../src/store/open.js";
import { eventually, liveWorld, serve } from "../serving.js";
import { cutLockConnections, newDatabase, query, test } from "./database.js";

const config = { teams: { lang: { members: ["alice", "bob", "carol"] } } };

const cleanups = [];
afterEach(async () => {
  for (const cleanup of cleanups.splice(0).reverse()) await cleanup();
});

const count = async (url, rows) => Number((await query(url, `select count(*) from ${rows}`))[0].count);

const WORK = `(select lane from inbox where status <> 'done' union all select lane from leases
  union all select lane from lanes where error is not null or due_at < extract(epoch from now()) * 1000) as work`;

const idle = (url) => eventually(async () => expect(await count(url, WORK)).toBe(0));

/** Real servers, started at once on an empty database. */
async function cluster(size, route = async (url) => url) {
  const url = await newDatabase();
  const world = await liveWorld({ config, databaseUrl: await route(url) });
  cleanups.push(world.stop);
  const start = async () => {
    const server = await serve(world.env);
    cleanups.push(() => server.kill("SIGKILL"));
    return server;
  };
  const starts = Array.from({ length: size }, start);
  // If one fails, the others must still be there to be killed.
  await Promise.allSettled(starts);
  const servers = await Promise.all(starts);
  await idle(url);
  return { url, world, servers };
}

/** Sends the waiting webhooks at once, to each server in turn, and gives their answers. */
const deliver = ({ webhooks }, ...servers) =>
  Promise.all(
    webhooks.drop().map(async (webhook, n) => {
      const request = { method: "POST", headers: webhooks.headersOf(webhook), body: webhook.json };
      const response = await fetch(servers[n % servers.length].webhookUrl, request);
      await response.text();
      return response.status;
    }),
  );

/** Each has the approvals to start its final comment period. */
const propose = (world, threads) =>
  Array.from({ length: threads }, (_, n) => {
    const issue = world.as("zoe").opensIssue({ title: `Proposal ${n}` });
    world.as("alice").says(issue, "@fcpbot fcp merge");
    return issue;
  });

/** Keeps the bot's comments on their way to GitHub until `release`. */
function holdComments({ traffic }) {
  const hold = { count: 0 };
  const released = new Promise((resolve) => {
    hold.release = resolve;
  });
  cleanups.push(hold.release);
  traffic.intercept(({ method, path }) => {
    if (method !== "POST" || !path.endsWith("/comments")) return undefined;
    hold.count++;
    return released;
  });
  return hold;
}

async function expectComments(url, world, issues, comments) {
  const counts = () => issues.map((issue) => world.botComments(issue).length);
  await eventually(() => expect(Math.min(...counts())).toBeGreaterThanOrEqual(comments));
  await idle(url);
  expect(counts()).toEqual(issues.map(() => comments));
}

test("when one of two servers is killed in mid-request, nothing is lost and nothing is said twice", async () => {
  const { url, world, servers } = await cluster(2);
  const [doomed, survivor] = servers;
  const issues = propose(world, 24);
  world.webhooks.repeat();
  await deliver(world, ...servers);
  await expectComments(url, world, issues, 1);

  const hold = holdComments(world);
  for (const issue of issues) world.as("bob").says(issue, "@fcpbot reviewed");
  expect(new Set(await deliver(world, doomed))).toEqual(new Set([200]));
  // A server runs eight lanes of an installation at once, so both are at work.
  await eventually(() => expect(hold.count).toBe(16));
  await doomed.kill("SIGKILL");
  hold.release();

  await expectComments(url, world, issues, 2);
  for (const issue of issues) expect(world.labels(issue)).toContain("final-comment-period");
  expect(await survivor.kill()).toBe(0);
});

test("what a server has no room for waits in pg-boss, and losing those jobs loses nothing", async () => {
  const { url, world, servers } = await cluster(1);
  const hold = holdComments(world);
  const issues = propose(world, 24);
  await deliver(world, ...servers);
  await eventually(async () => expect(await count(url, "fcpbot_jobs.job")).toBeGreaterThanOrEqual(8));

  await query(url, "delete from fcpbot_jobs.job");
  hold.release();
  await expectComments(url, world, issues, 1);
});

test("a server that loses its locks with a comment on its way is not doubled by the other", async () => {
  const { url, world, servers } = await cluster(2);
  const hold = holdComments(world);
  const [issue] = propose(world, 1);
  await deliver(world, servers[0]);
  await eventually(() => expect(hold.count).toBe(1));

  expect(await cutLockConnections(url)).not.toEqual([]);
  world.as("bob").says(issue, "@fcpbot reviewed");
  await deliver(world, servers[1]);
  // Time for the other to make the mistake.
  await sleep(2000);
  hold.release();
  await expectComments(url, world, [issue], 2);
});

/** A way to the database that can be cut. */
function cable() {
  const sockets = new Set();
  let isUp = true;
  return {
    async route(url) {
      const target = new URL(url);
      const port = Number(target.port);
      const proxy = createServer((socket) => {
        if (!isUp) return socket.destroy();
        sockets.add(socket);
        pipeline(socket, connect(port, "127.0.0.1"), socket, () => sockets.delete(socket));
      }).listen(0, "127.0.0.1");
      await once(proxy, "listening");
      cleanups.push(() => proxy.close());
      target.port = proxy.address().port;
      return target.href;
    },
    setUp(up) {
      isUp = up;
      if (!up) for (const socket of sockets) socket.destroy();
    },
  };
}

test("while the database is down a server answers 5xx, and afterwards it goes on by itself", async () => {
  const { route, setUp } = cable();
  const { url, world, servers } = await cluster(1, route);
  const health = async () => (await fetch(`${servers[0].url}/healthz`)).status;
  const hold = holdComments(world);
  const [issue] = propose(world, 1);
  await deliver(world, ...servers);
  await eventually(() => expect(hold.count).toBe(1));

  // The comment is posted, and that cannot be noted.
  setUp(false);
  hold.release();
  world.as("bob").says(issue, "@fcpbot reviewed");
  world.webhooks.url = servers[0].webhookUrl;
  await world.webhooks.deliver();
  expect(world.webhooks.attempts.map(({ status }) => status)).toContain(500);
  expect(await health()).toBe(503);
  // Long enough for a poll to fail.
  await sleep(6000);

  setUp(true);
  await expectComments(url, world, [issue], 2);
  await eventually(async () => expect(await health()).toBe(200));
});

test("/healthz answers while the database does not, and the doctor sees whether a server runs", async () => {
  const { url, servers } = await cluster(1);
  const examined = async () => (await checkStore(url)).findings.map(({ text }) => text);
  expect(await examined()).toEqual([expect.stringContaining("is whole"), "A server is running on it."]);

  const health = await withStore(url, "visit", ({ db }) =>
    db.transaction().execute(async (trx) => {
      await sql`lock table notes`.execute(trx);
      return (await fetch(`${servers[0].url}/healthz`)).text();
    }),
  );
  expect(health).toBe("The store does not answer.\n");

  await servers[0].kill();
  await eventually(async () => expect((await examined())[1]).toMatch(/^No server is running/));
});
