import { setImmediate as nextTurn } from "node:timers/promises";
import { isBackground, moreUrgent, PRIORITY } from "../../rules/priority.js";
import { type Item, pendingEvents } from "../../store/inbox.js";
import { INDEFINITELY, parseLane, readSchedule } from "../../store/lanes.js";
import { readyLanes } from "../../store/ready.js";
import { readRepo } from "../../store/repos.js";
import { isWakeDue, type LaneRun, type Worker } from "../lane-run.js";
import { asWork, currentWork, type Work } from "../priority.js";
import { type Services, save } from "../services.js";
import { appWorker } from "./app.js";
import { chatWorker } from "./chat.js";
import { installationWorker } from "./installation.js";
import { tellingParked } from "./parked.js";
import { postponeRun, quotaReturnsAt } from "./postpone.js";
import { repoWorker } from "./repo.js";
import { retryLater } from "./retry.js";
import { threadWorker } from "./thread/worker.js";

/** A busy lane publishes, and lets others have a turn, after this many steps. */
const STEPS_PER_RUN = 50;

/** The events for this run. Once something else has come, background events are left for a run of their own. */
async function eventsFor<Event>({ services, lane }: LaneRun, work: Work) {
  const pending = await pendingEvents<Event>(services.store, lane);
  const isReady = ({ notBefore }: Item<Event>) => notBefore <= services.clock();
  work.priority = pending
    .filter(isReady)
    .reduce((most, { priority }) => moreUrgent(most, priority), work.priority);
  const urgent = pending.filter(({ priority }) => !isBackground(priority));
  return {
    ready: (isBackground(work.priority) ? pending : urgent).filter(isReady),
    postponed: urgent.filter((item) => !isReady(item)),
  };
}

async function work<Event>(laneRun: LaneRun, worker: Worker<Event>, installationId?: number): Promise<void> {
  const { services, lane, schedule: atStart } = laneRun;
  const self = currentWork() ?? { priority: PRIORITY.news };
  let item: Item<Event> | undefined;
  try {
    let comeBackAt: number | undefined = services.clock();
    for (let step = 0; step < STEPS_PER_RUN && !services.stopping; step++) {
      // SQLite never waits, so steps that make no request would keep deliveries from being answered.
      await nextTurn();
      const { ready, postponed } = await eventsFor<Event>(laneRun, self);
      const [first, ...rest] = ready;
      if (first) {
        item = worker.choose?.([first, ...rest]) ?? first;
        await worker.handle(item, [first, ...rest]);
        item = undefined;
      } else if (!(await worker.idle?.())) {
        comeBackAt =
          postponed.length > 0 ? Math.min(...postponed.map(({ notBefore }) => notBefore)) : undefined;
        break;
      }
    }
    await worker.publish?.();

    const { wakeAt } = laneRun.schedule;
    const timer = isWakeDue(laneRun) && (await worker.timerWaits?.()) ? undefined : wakeAt;
    const times = [timer, comeBackAt].filter((time) => time !== undefined);
    const dueAt = times.length > 0 ? Math.min(...times) : undefined;
    if (dueAt === laneRun.schedule.dueAt && laneRun.schedule.failures === 0) return;
    laneRun.schedule = { wakeAt, dueAt, failures: 0 };
    await save(services, { schedule: { lane, ...laneRun.schedule } });
  } catch (error) {
    const until = quotaReturnsAt(error);
    await (until === undefined
      ? retryLater(laneRun, error, item, installationId)
      : postponeRun(laneRun, atStart, until));
  }
}

async function run(laneRun: LaneRun): Promise<void> {
  const { services } = laneRun;
  const lane = parseLane(laneRun.lane);
  if (lane.kind === "app") return work(laneRun, appWorker(laneRun));
  if (lane.kind === "chat") return work(laneRun, chatWorker(laneRun, lane.service));
  if (lane.kind === "installation") return work(laneRun, installationWorker(laneRun, lane.installationId));

  const record = await readRepo(services.store, lane.repoId);
  if (record?.status !== "active") {
    // Nothing is lost: the lane goes on if the repository comes into use again.
    laneRun.schedule = { wakeAt: laneRun.schedule.wakeAt, blockedUntil: INDEFINITELY, failures: 0 };
    await save(services, { schedule: { lane: laneRun.lane, ...laneRun.schedule } });
    // If that happened just now, it did not find this lane blocked.
    return (await readRepo(services.store, lane.repoId))?.status === "active" ? run(laneRun) : undefined;
  }
  const { installationId } = record.repo;
  return lane.kind === "repo"
    ? work(laneRun, repoWorker(laneRun, record), installationId)
    : work(
        laneRun,
        tellingParked(laneRun, record.repo, lane.number, await threadWorker(laneRun, record, lane)),
        installationId,
      );
}

/**
 * Does what a lane has to do now. Tells whether this process got the lane, and when it is next due. The priority of
 * `self` is set to the lane's own, and the caller may raise it during the run.
 */
export async function drain(
  services: Services,
  lane: string,
  self: Work = { priority: PRIORITY.news },
): Promise<{ ran: boolean; dueAt?: number }> {
  const { store } = services;
  let dueAt: number | undefined;
  const ran = await store.withLane(lane, async () => {
    // Another replica may have done the work while the lane waited for its turn here.
    const [ready] = await readyLanes(store, services.clock(), [lane]);
    if (!ready) return;
    self.priority = ready.priority;
    const laneRun: LaneRun = { services, lane, schedule: await readSchedule(store, lane) };
    const stopTimer = services.metrics.work.startTimer({ lane: parseLane(lane).kind });
    await asWork(self, () => run(laneRun));
    stopTimer();
    dueAt = laneRun.schedule.dueAt;
  });
  return { ran, dueAt };
}
