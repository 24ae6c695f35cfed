import { connect } from "node:net";
import { fileURLToPath } from "node:url";
import { openStore } from "../dist/store/open.js";
import { median, row } from "./figures.js";
import { propose, startProcess, startStage } from "./stage.js";

const CONNECTIONS = 50;
const THREADS = 100;
const ROUNDS = 3;
const WARM_UP = 1000;
const MEASURED = 3000;
const FIRST_COMMENT_ID = 7_000_000_000;

/** Makes an endless supply of signed `@bot reviewed` comments, each with an id of its own. */
function commentsOn(world, issues) {
  // Echoes of the bot's own writes may be waiting, and those are never stored.
  world.webhooks.drop();
  const samples = issues.map((issue) => {
    const comment = world.as("bob").says(issue, "@bot reviewed");
    const [webhook] = world.webhooks.drop();
    return { webhook, parts: webhook.json.split(String(comment.id)) };
  });
  let count = 0;
  return () => {
    const { webhook, parts } = samples[++count % samples.length];
    const json = parts.join(String(FIRST_COMMENT_ID + count));
    const headers = {
      ...world.webhooks.headersOf({ ...webhook, guid: `bench-${count}`, json }),
      "Content-Length": Buffer.byteLength(json),
    };
    const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}\r\n`);
    return `POST /api/github/webhooks HTTP/1.1\r\nHost: localhost\r\n${lines.join("")}\r\n${json}`;
  };
}

/** Keeps each connection busy with one request at a time. Plain sockets leave the cores to the server. */
async function load(urls, nextRequest, duration) {
  const start = performance.now();
  let answered = 0;
  const converse =
    ({ hostname, port }) =>
    (resolve, reject) => {
      const socket = connect({ host: hostname, port, noDelay: true }, () => socket.write(nextRequest()));
      socket.on("error", reject).on("close", resolve);
      socket.on("data", (data) => {
        const status = data.toString("latin1", 0, 12);
        if (!status.startsWith("HTTP/")) return;
        if (status !== "HTTP/1.1 200") return reject(new Error(`A delivery got ${status}.`));
        answered++;
        return performance.now() - start < duration ? socket.write(nextRequest()) : socket.destroy();
      });
    };
  await Promise.all(
    Array.from(
      { length: CONNECTIONS },
      (_, index) => new Promise(converse(new URL(urls[index % urls.length]))),
    ),
  );
  return { answered, perSecond: answered / ((performance.now() - start) / 1000) };
}

async function rateOf(urls, nextRequest) {
  const warm = await load(urls, nextRequest, WARM_UP);
  const { answered, perSecond } = await load(urls, nextRequest, MEASURED);
  return { answered: warm.answered + answered, perSecond };
}

async function countStored(databaseUrl) {
  const store = await openStore(databaseUrl);
  const rows = await store.db
    .selectFrom("inbox")
    .select("key")
    .where("key", "like", "%:comment:7%")
    .execute();
  await store.close();
  return rows.length;
}

/** Commands acknowledged a second. It stops the bot, to count them in the store. */
export async function storedRate(world, issues, nextRequest = commentsOn(world, issues)) {
  // These comments exist only as webhooks, so there is nothing to react to.
  world.traffic.fail({ on: ({ path }) => path.endsWith("/reactions"), status: 404, times: Infinity });
  const { answered, perSecond } = await rateOf(world.server.webhookUrls, nextRequest);
  await world.stopBot();
  const stored = await countStored(world.settings.databaseUrl);
  if (stored !== answered) throw new Error(`${answered} were acknowledged, but ${stored} stored.`);
  return perSecond;
}

async function round() {
  const world = await startStage();
  try {
    const issues = await propose(world, THREADS);
    const nextRequest = commentsOn(world, issues);
    const ours = await storedRate(world, issues, nextRequest);
    const probot = await startProcess(
      [fileURLToPath(new URL("bare-probot.js", import.meta.url))],
      world.settings,
    );
    const bare = await rateOf([probot.url], nextRequest).finally(probot.stop);
    return { ours, bare: bare.perSecond };
  } finally {
    await world.stop();
  }
}

export async function acknowledgements() {
  const rounds = [];
  while (rounds.length < ROUNDS) rounds.push(await round());
  return [
    row("Durable acknowledgements of commands, 50 connections", median(rounds.map(({ ours }) => ours)), "/s"),
    row("Bare Probot with an empty handler", median(rounds.map(({ bare }) => bare)), "/s"),
    row("Acknowledgements against bare Probot", median(rounds.map(({ ours, bare }) => ours / bare)), "×"),
  ];
}
