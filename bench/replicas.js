// SQLite against PostgreSQL, and one replica against two.
import { randomUUID } from "node:crypto";
import pg from "pg";
import startCluster from "../test/postgres/start-cluster.js";
import stopCluster from "../test/postgres/stop-cluster.js";
import { storedRate } from "./acknowledgements.js";
import { answerTimes } from "./answers.js";
import { row } from "./figures.js";
import { deliverInTurn, propose, startStage, until } from "./stage.js";

const THREADS = 100;
const ROUNDS = 2;

async function newDatabase(cluster) {
  const name = `bench_${randomUUID().replaceAll("-", "")}`;
  const client = new pg.Client(cluster);
  await client.connect();
  await client.query(`create database ${name}`).finally(() => client.end());
  return new URL(name, cluster).href;
}

/** One vote on each proposal, until the last has its 👍. */
async function voteOnAll(world, issues, text) {
  const votes = [];
  for (const issue of issues) {
    world.webhooks.drop();
    votes.push(world.as("bob").says(issue, text));
    await deliverInTurn(world);
  }
  await until("Every vote has its 👍", () => votes.every(({ reactions }) => reactions.length > 0));
}

async function throughput(stage) {
  const world = await startStage(stage);
  try {
    const issues = await propose(world, THREADS);
    await voteOnAll(world, issues, "@bot reviewed");
    const start = performance.now();
    for (let round = 0; round < ROUNDS; round++)
      await voteOnAll(world, issues, round % 2 === 0 ? "@bot unreviewed" : "@bot reviewed");
    const votes = (ROUNDS * THREADS * 1000) / (performance.now() - start);
    return { votes, stored: stage.databaseUrl && (await storedRate(world, issues)) };
  } finally {
    await world.stop();
  }
}

async function onPostgres(cluster, replicas) {
  const name = `PostgreSQL, ${replicas === 1 ? "one replica" : "two replicas"}`;
  const { scan, sweep } = await answerTimes({ replicas, databaseUrl: await newDatabase(cluster) });
  const { votes, stored } = await throughput({ replicas, databaseUrl: await newDatabase(cluster) });
  return [
    row(`${name}: slowest first answer during the scan and the sweep`, Math.max(scan, sweep), "ms", {
      atMost: 2000,
    }),
    row(`${name}: votes carried out`, votes, "/s"),
    row(`${name}: commands stored`, stored, "/s"),
  ];
}

export async function replicas() {
  const rows = [row("SQLite: votes carried out", (await throughput({})).votes, "/s")];
  await startCluster({ fsync: true });
  const cluster = process.env.TEST_POSTGRES_URL;
  try {
    for (const count of cluster ? [1, 2] : []) rows.push(...(await onPostgres(cluster, count)));
    return rows;
  } finally {
    await stopCluster();
  }
}
