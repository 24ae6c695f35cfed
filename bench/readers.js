import { once } from "node:events";
import { get } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { isMainThread, Worker, workerData } from "node:worker_threads";
import { median, row, timings } from "./figures.js";
import { stageWith } from "./scale.js";
import { metric } from "./stage.js";

const PROPOSALS = 10_000;
const READERS = 50;

async function readWhole(url) {
  const [response] = await once(get(url), "response");
  let bytes = 0;
  for await (const chunk of response) bytes += chunk.length;
  if (response.statusCode !== 200 || bytes < PROPOSALS * 1000)
    throw new Error(`${url} answered ${response.statusCode} with ${bytes} bytes.`);
}

// The readers have a thread of their own, so that their work does not count as the server's delay.
if (!isMainThread) await Promise.all(Array.from({ length: READERS }, () => readWhole(workerData)));

/** Votes keep coming while the readers read. The server has just started, so it has drawn no proposal yet. */
export async function readers() {
  const { world, issues } = await stageWith(PROPOSALS);
  try {
    let isReading = true;
    const worker = new Worker(new URL(import.meta.url), { workerData: `${world.server.url}/api/all` });
    const read = once(worker, "exit").finally(() => {
      isReading = false;
    });
    const [delays, resident] = [[], []];
    async function vote() {
      for (let votes = 0; isReading; votes++) {
        world.webhooks.drop();
        const approves = Math.floor(votes / issues.length) % 2 === 0;
        world.as("bob").says(issues[votes % issues.length], approves ? "@bot reviewed" : "@bot unreviewed");
        delays.push(...(await timings(1, () => world.webhooks.deliver())));
        resident.push((await metric(world, "process_resident_memory_bytes")) / 1e6);
        await sleep(50);
      }
    }
    await Promise.all([read, vote()]);
    const beside = `beside ${READERS} readers of /api/all`;
    return [
      row(`A webhook's answer ${beside}, median`, median(delays), "ms"),
      row(`A webhook's answer ${beside}, slowest`, Math.max(...delays), "ms", { atMost: 500 }),
      row(`Resident memory ${beside}, highest`, Math.max(...resident), "MB", { atMost: 300 }),
    ];
  } finally {
    await world.stop();
  }
}
