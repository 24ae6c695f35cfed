import { LANE, writeSchedule } from "../dist/store/lanes.js";
import { openStore } from "../dist/store/open.js";
import { readThread, writeThread } from "../dist/store/threads.js";
import { WEEK } from "../dist/text/duration.js";
import { median, percentile, row, timings } from "./figures.js";
import { metric, propose, startStage, untilQuiet } from "./stage.js";

const THREADS = 100;
const ROUNDS = 3;
const EVENTS_PER_ROUND = 200;
const PAGE_RUNS = 50;

/** Copies a real proposal, with its timer and its place on the dashboard, until the store holds `total`. */
async function fillStore(world, total) {
  const store = await openStore(world.settings.databaseUrl);
  const repoId = world.repo.id;
  const { state } = await readThread(store, { repoId, number: 1 });
  const wakeAt = Date.now() + WEEK;
  await store.db.transaction().execute(async (trx) => {
    for (let number = THREADS + 1; number <= total; number++) {
      const key = { repoId, number };
      const copy = {
        ...state,
        thread: { ...state.thread, id: number, number, title: `Stabilize feature ${number}` },
      };
      const entries = [
        { kind: "stalled", number, title: copy.thread.title, from: wakeAt, disposition: "merge", since: 0 },
      ];
      await writeThread(trx, {
        key,
        state: copy,
        version: 0,
        entries,
        log: [{ at: Date.now(), action: "proposed" }],
      });
      await writeSchedule(trx, LANE.thread(key), { wakeAt, dueAt: wakeAt, failures: 0 });
    }
  });
  await store.close();
}

export async function stageWith(total) {
  const world = await startStage();
  const issues = await propose(world, THREADS);
  await world.stopBot();
  await fillStore(world, total);
  await world.startBot();
  await untilQuiet(world);
  return { world, issues, votes: 0, cpu: [], latencies: [], resident: [] };
}

/** One vote, from its webhook to the 👍 that ends it. Gives the time until the bot's first request. */
async function vote(stage) {
  const { world, issues } = stage;
  const approves = Math.floor(stage.votes / THREADS) % 2 === 0;
  world.webhooks.drop();
  world.as("bob").says(issues[stage.votes++ % THREADS], approves ? "@bot reviewed" : "@bot unreviewed");
  let firstRequest;
  let stopWatching;
  const reacted = new Promise((resolve) => {
    stopWatching = world.traffic.intercept(({ path }) => {
      firstRequest ??= performance.now();
      if (path.endsWith("/reactions")) setTimeout(resolve, 5);
    });
  });
  const sent = performance.now();
  await Promise.all([world.webhooks.deliver(), reacted]);
  stopWatching();
  return firstRequest - sent;
}

const residentOf = async ({ world }) => (await metric(world, "process_resident_memory_bytes")) / 1e6;

async function playRound(stage) {
  const before = await metric(stage.world, "process_cpu_seconds_total");
  for (let event = 0; event < EVENTS_PER_ROUND; event++) stage.latencies.push(await vote(stage));
  stage.resident.push(await residentOf(stage));
  stage.cpu.push(
    (((await metric(stage.world, "process_cpu_seconds_total")) - before) * 1000) / EVENTS_PER_ROUND,
  );
}

async function pageTimes({ world }, path, runs) {
  return timings(runs, async () => {
    const response = await fetch(world.server.url + path);
    await response.arrayBuffer();
    if (!response.ok) throw new Error(`${path} answered ${response.status}.`);
  });
}

const PAGES = [
  "/",
  "/?team=lang&repo=acme/widgets",
  "/fcp/bob",
  "/repos/acme/widgets",
  "/repos/acme/widgets/5000",
  "/api/v1/proposals",
];

export async function scale() {
  const [small, large] = [await stageWith(1000), await stageWith(10_000)];
  try {
    for (const stage of [small, large]) {
      await playRound(stage);
      Object.assign(stage, { cpu: [], latencies: [] });
    }
    // Turn about, so that a noisy neighbour slows both alike.
    for (let round = 0; round < ROUNDS; round++) for (const stage of [small, large]) await playRound(stage);

    const pages = [];
    for (const path of PAGES)
      pages.push(
        row(`GET ${path}, p95`, percentile(await pageTimes(large, path, PAGE_RUNS), 0.95), "ms", {
          atMost: 50,
        }),
      );
    const resident = Math.max(...large.resident, await residentOf(large));
    const everything = median(await pageTimes(large, "/api/all", 5));
    return [
      row("Webhook to first request, median", median(large.latencies), "ms"),
      row("Webhook to first request, p99", percentile(large.latencies, 0.99), "ms", { atMost: 50 }),
      row("CPU per vote, 1,000 open proposals", median(small.cpu), "ms"),
      row("CPU per vote, 10,000 open proposals", median(large.cpu), "ms"),
      row("CPU per vote, 10,000 against 1,000", median(large.cpu) / median(small.cpu), "×", { atMost: 1.2 }),
      row("Resident memory, 10,000 open proposals", resident, "MB", { atMost: 200 }),
      ...pages,
      row("GET /api/all, all 10,000 in one answer, median", everything, "ms"),
      row("Resident memory after that, with the answer cached", await residentOf(large), "MB"),
    ];
  } finally {
    await Promise.all([small.world.stop(), large.world.stop()]);
  }
}
