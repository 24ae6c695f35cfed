import { LRUCache } from "lru-cache";
import { LANE, lanesDue, nextDue, parseLane } from "../store/lanes.js";
import { readNote } from "../store/notes.js";
import { readRepo } from "../store/repos.js";
import type { JobQueue } from "../store/store.js";
import { SECOND } from "../text/duration.js";
import { readyLanes, startDispatcher } from "./dispatch.js";
import { drain } from "./lanes/drain.js";
import { describeError, type Services, save } from "./services.js";

export interface Scheduler {
  notify(lanes: string[]): void;
  /** Lets the lanes that are running finish their step. */
  stop(): Promise<void>;
}

type IfNoRoom = "keep" | "hand over";

const LANES_AT_ONCE = 64;
const LANES_PER_INSTALLATION = 8;
/** How soon work is found that nobody announced: left by a crash, or added by another process. */
const POLL_EVERY = 5 * SECOND;
/** How long a lane that another replica has is left alone. */
const HELD_DELAY = SECOND / 4;

/**
 * Runs lanes as they get work or fall due. Installations take turns, so a busy one delays no other.
 * During a burst of deliveries, only one lane runs.
 * With `jobs`, a lane that cannot start at once is left to whichever replica has room first.
 */
export function startScheduler(services: Services, jobs?: JobQueue): Scheduler {
  const { store, clock, log } = services;
  const installations = new LRUCache<number, number>({
    max: 10_000,
    fetchMethod: async (repoId) => (await readRepo(store, repoId))?.repo.installationId,
  });
  /** In the order of their next turn. */
  const groups = new Map<string, { waiting: Set<string>; running: number }>();
  const queued = new Set<string>();
  const running = new Map<string, { again: boolean; done?: Promise<void> }>();
  let timer: { at: number; handle: NodeJS.Timeout } | undefined;
  let polling: Promise<void> | undefined;
  let pollFailed = false;
  const report = (error: unknown) => log.error(`The store failed: ${describeError(error)}`);
  const freeSlots = () => (services.stopping ? 0 : (services.isBusy?.() ? 1 : LANES_AT_ONCE) - running.size);
  const dispatcher =
    jobs &&
    startDispatcher(services, jobs, {
      // Few wait here, where no other replica can get at them.
      room: () => Math.min(freeSlots(), LANES_PER_INSTALLATION - queued.size),
      accept: (lanes) => notify(lanes, "keep"),
      report,
    });

  async function groupOf(name: string): Promise<string> {
    const lane = parseLane(name);
    return "repoId" in lane
      ? `installation:${await installations.fetch(lane.repoId).catch(() => undefined)}`
      : name;
  }

  async function enqueue(lane: string, ifNoRoom: IfNoRoom): Promise<void> {
    queued.add(lane);
    const name = await groupOf(lane);
    const group = groups.get(name) ?? { waiting: new Set(), running: 0 };
    if (
      dispatcher &&
      ifNoRoom === "hand over" &&
      (freeSlots() <= 0 || group.running >= LANES_PER_INSTALLATION)
    ) {
      queued.delete(lane);
      return dispatcher.handOver(lane, name);
    }
    groups.set(name, group);
    group.waiting.add(lane);
    pump();
  }

  function notify(lanes: string[], ifNoRoom: IfNoRoom = "hand over"): void {
    for (const lane of lanes) {
      const run = running.get(lane);
      if (run) run.again = true;
      else if (!queued.has(lane)) void enqueue(lane, ifNoRoom);
    }
  }

  function start(name: string, group: { waiting: Set<string>; running: number }, lane: string): void {
    group.waiting.delete(lane);
    queued.delete(lane);
    group.running++;
    groups.delete(name);
    groups.set(name, group);
    const run: { again: boolean; done?: Promise<void> } = { again: false };
    running.set(lane, run);
    run.done = drain(services, lane)
      .then(({ ran, dueAt }) => {
        // Another process has the lane, and may have finished with its inbox just too early.
        if (!ran) dispatcher?.handOver(lane, name, HELD_DELAY);
        else if (dueAt !== undefined && dueAt <= clock()) run.again = true;
        else if (dueAt !== undefined) pollBy(dueAt);
      }, report)
      .finally(() => {
        running.delete(lane);
        if (--group.running + group.waiting.size === 0) groups.delete(name);
        if (run.again) notify([lane]);
        pump();
        dispatcher?.roomOpened();
      });
  }

  function pump(): void {
    while (freeSlots() > 0) {
      const next = [...groups].find(
        ([, group]) => group.waiting.size > 0 && group.running < LANES_PER_INSTALLATION,
      );
      const [lane] = next?.[1].waiting ?? [];
      if (!next || lane === undefined) return;
      start(...next, lane);
    }
  }

  async function poll(): Promise<void> {
    timer = undefined;
    const now = clock();
    pollBy(now + POLL_EVERY);
    // Deliveries were refused while the store was down.
    if (pollFailed) await save(services, { laneEvents: [{ lane: LANE.app, event: { type: "catch-up" } }] });
    pollFailed = false;
    // Another replica may have learnt that the App was renamed.
    if (dispatcher) services.slug = (await readNote(store, "slug")) ?? services.slug;
    // Under a burst the queue is full already, and reading it all again would only slow the answers.
    const lanes = services.isBusy?.() ? await lanesDue(store, now) : await readyLanes(services);
    notify(lanes.filter((lane) => !running.has(lane)));
    pollBy((await nextDue(store, now)) ?? Infinity);
    pump();
  }

  function pollBy(time: number): void {
    if (services.stopping || time >= (timer?.at ?? Infinity)) return;
    clearTimeout(timer?.handle);
    const at = Math.min(time, clock() + POLL_EVERY);
    const handle = setTimeout(() => {
      polling = poll().catch((error) => {
        pollFailed = true;
        report(error);
      });
    }, at - clock());
    timer = { at, handle };
  }

  pollBy(clock());
  return {
    notify,
    async stop() {
      clearTimeout(timer?.handle);
      await Promise.all([polling, ...[...running.values()].map(({ done }) => done)]);
      for (const [name, { waiting }] of groups) for (const lane of waiting) dispatcher?.handOver(lane, name);
      await dispatcher?.stop();
    },
  };
}
