import { LRUCache } from "lru-cache";
import { moreUrgent, PRIORITY } from "../rules/priority.js";
import { LANE, parseLane } from "../store/lanes.js";
import { readNote } from "../store/notes.js";
import { nextWork, type ReadyLane, readyLanes } from "../store/ready.js";
import { readRepo } from "../store/repos.js";
import type { JobQueue } from "../store/store.js";
import { SECOND } from "../text/duration.js";
import { startDispatcher } from "./dispatch.js";
import { COMMANDS_AT_ONCE, LaneQueue, type Turn } from "./lane-queue.js";
import { drain } from "./lanes/drain.js";
import { describeError, type Services, save } from "./services.js";

export interface Scheduler {
  notify(lanes: string[]): void;
  /** Lets the lanes that are running finish their step. */
  stop(): Promise<void>;
}

type IfNoRoom = "keep" | "hand over";

/** How soon work is found that nobody announced: left by a crash, or added by another process. */
const POLL_EVERY = 5 * SECOND;
/** How long a lane that another replica has is left alone. */
const HELD_DELAY = SECOND / 4;

/**
 * Runs lanes as they get work or fall due, in the order of `LaneQueue`. While deliveries are answered late, only one
 * runs. With `jobs`, a command that cannot start at once is left to whichever replica has room first. Other work
 * stays out of that queue, so that no command stands behind it: every replica's poll finds it.
 */
export function startScheduler(services: Services, jobs?: JobQueue): Scheduler {
  const { store, clock, log } = services;
  const installations = new LRUCache<number, number>({
    max: 10_000,
    fetchMethod: async (repoId) => (await readRepo(store, repoId))?.repo.installationId,
  });
  const queue = new LaneQueue();
  /** What `stop` has to wait for. */
  const underWay = new Set<Promise<void>>();
  let timer: { at: number; handle: NodeJS.Timeout } | undefined;
  let pollFailed = false;
  const report = (error: unknown) => log.error(`The store failed: ${describeError(error)}`);
  const mayStart = () => !services.stopping && !(services.answersLate?.() && queue.running.size > 0);
  const dispatcher =
    jobs &&
    startDispatcher(jobs, {
      // Few wait here, where no other replica can get at them.
      room: () =>
        mayStart()
          ? Math.min(queue.room(PRIORITY.command), COMMANDS_AT_ONCE - queue.countWaiting(PRIORITY.command))
          : 0,
      accept: (lanes) => lookUp(lanes, "keep"),
      report,
    });

  function track(work: Promise<void>): void {
    const tracked: Promise<void> = work.catch(report).finally(() => underWay.delete(tracked));
    underWay.add(tracked);
  }

  async function groupOf(name: string): Promise<string> {
    const lane = parseLane(name);
    return "repoId" in lane
      ? `installation:${await installations.fetch(lane.repoId).catch(() => undefined)}`
      : name;
  }

  async function enqueue(ready: ReadyLane[], ifNoRoom: IfNoRoom): Promise<void> {
    for (const { lane, priority } of ready) {
      if ((queue.waiting.get(lane)?.priority ?? Infinity) <= priority) continue;
      const group = await groupOf(lane);
      const running = queue.running.get(lane);
      const isForOthers = () =>
        ifNoRoom === "hand over" &&
        priority === PRIORITY.command &&
        (!mayStart() || queue.room(priority, group) <= 0);
      // Every lane in mid-run looks like news, so only what is more urgent than that hurries one.
      if (running)
        running.priority = moreUrgent(running.priority, priority < PRIORITY.news ? priority : undefined);
      else if (dispatcher && isForOthers()) dispatcher.handOver(lane, group);
      else {
        queue.add({ lane, group, priority });
        pump();
      }
    }
  }

  /** The store says whether a lane has work, and how urgent: a job may be stale, and must not cut a backoff short. */
  const lookUp = async (lanes: string[], ifNoRoom: IfNoRoom): Promise<void> =>
    enqueue(await readyLanes(store, clock(), lanes), ifNoRoom);

  function notify(lanes: string[]): void {
    const unsure = [...new Set(lanes)].filter(
      (lane) => (queue.running.get(lane) ?? queue.waiting.get(lane))?.priority !== PRIORITY.command,
    );
    if (unsure.length > 0 && !services.stopping) track(lookUp(unsure, "hand over"));
  }

  async function run(turn: Turn): Promise<void> {
    const { lane, group } = turn;
    try {
      const { ran, dueAt } = await drain(services, lane, turn).finally(() => queue.finish(turn));
      // More may have come in during the run.
      if (ran) notify([lane]);
      // Another process has the lane, and may have finished with its inbox just too early.
      else if (turn.priority === PRIORITY.command) dispatcher?.handOver(lane, group, HELD_DELAY);
      if (dueAt !== undefined && dueAt > clock()) pollBy(dueAt);
    } finally {
      pump();
      dispatcher?.roomOpened();
    }
  }

  function pump(): void {
    for (let turn = mayStart() && queue.start(); turn; turn = mayStart() && queue.start()) track(run(turn));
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
    await enqueue(await readyLanes(store, now), "hand over");
    pollBy((await nextWork(store, now, now)) ?? Infinity);
    pump();
  }

  function pollBy(time: number): void {
    if (services.stopping || time >= (timer?.at ?? Infinity)) return;
    clearTimeout(timer?.handle);
    const at = Math.min(time, clock() + POLL_EVERY);
    const failed = (error: unknown) => {
      pollFailed = true;
      throw error;
    };
    timer = { at, handle: setTimeout(() => track(poll().catch(failed)), Math.max(0, at - clock())) };
  }

  pollBy(clock());
  return {
    notify,
    async stop() {
      clearTimeout(timer?.handle);
      await Promise.all(underWay);
      for (const { lane, group, priority } of queue.waiting.values())
        if (priority === PRIORITY.command) dispatcher?.handOver(lane, group);
      await dispatcher?.stop();
    },
  };
}
