import { setTimeout as sleep } from "node:timers/promises";
import { type Item, pendingEvents } from "../../store/inbox.js";
import { INDEFINITELY, parseLane, readSchedule } from "../../store/lanes.js";
import { readRepo } from "../../store/repos.js";
import { isWakeDue, type LaneRun, type Worker } from "../lane-run.js";
import { type Services, save } from "../services.js";
import { appWorker } from "./app.js";
import { chatWorker } from "./chat.js";
import { installationWorker } from "./installation.js";
import { repoWorker } from "./repo.js";
import { retryLater } from "./retry.js";
import { threadWorker } from "./thread/worker.js";

/** A busy lane publishes, and lets others have a turn, after this many steps. */
const STEPS_PER_RUN = 50;
/** Leaves the processor to the deliveries, and still outpaces what GitHub lets the bot write. */
const PAUSE_IN_A_BURST = 200;

async function work<Event>(laneRun: LaneRun, worker: Worker<Event>, installationId?: number): Promise<void> {
  const { services, lane } = laneRun;
  let item: Item<Event> | undefined;
  try {
    let comeBackAt: number | undefined = services.clock();
    for (let step = 0; step < STEPS_PER_RUN && !services.stopping; step++) {
      if (services.isBusy?.()) await sleep(PAUSE_IN_A_BURST);
      const pending = await pendingEvents<Event>(services.store, lane);
      const [first, ...rest] = pending.filter(({ notBefore }) => notBefore <= services.clock());
      if (first) {
        item = worker.choose?.([first, ...rest]) ?? first;
        await worker.handle(item, [first, ...rest]);
        item = undefined;
      } else if (!(await worker.idle?.())) {
        comeBackAt = pending.length > 0 ? Math.min(...pending.map(({ notBefore }) => notBefore)) : undefined;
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
    await retryLater(laneRun, error, item, installationId);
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
    : work(laneRun, await threadWorker(laneRun, record, lane), installationId);
}

/** Does what a lane has to do now. Tells whether this process got the lane, and when it is next due. */
export async function drain(services: Services, lane: string): Promise<{ ran: boolean; dueAt?: number }> {
  let dueAt: number | undefined;
  const ran = await services.store.withLane(lane, async () => {
    const laneRun: LaneRun = { services, lane, schedule: await readSchedule(services.store, lane) };
    const { blockedUntil = 0 } = laneRun.schedule;
    const stopTimer = services.metrics.work.startTimer({ lane: parseLane(lane).kind });
    if (blockedUntil <= services.clock() || blockedUntil === INDEFINITELY) await run(laneRun);
    stopTimer();
    dueAt = laneRun.schedule.dueAt;
  });
  return { ran, dueAt };
}
