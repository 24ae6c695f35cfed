import { setTimeout as sleep } from "node:timers/promises";
import { type Item, pendingEvents } from "../../store/inbox.js";
import { INDEFINITELY, parseLane, readSchedule } from "../../store/lanes.js";
import { readRepo } from "../../store/repos.js";
import { type Services, save } from "../services.js";
import { appWorker } from "./app.js";
import { chatWorker } from "./chat.js";
import { installationWorker } from "./installation.js";
import { repoWorker } from "./repo.js";
import { retryLater } from "./retry.js";
import { isWakeDue, type Shift, type Worker } from "./shift.js";
import { threadWorker } from "./thread/worker.js";

/** A busy lane publishes, and lets others have a turn, after this many steps. */
const STEPS_PER_SHIFT = 50;
/** Leaves the processor to the deliveries, and still outpaces what GitHub lets the bot write. */
const PAUSE_IN_A_BURST = 200;

async function work<Event>(shift: Shift, worker: Worker<Event>, installationId?: number): Promise<void> {
  const { services, lane } = shift;
  let item: Item<Event> | undefined;
  try {
    let comeBackAt: number | undefined = services.clock();
    for (let step = 0; step < STEPS_PER_SHIFT && !services.stopping; step++) {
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

    const { wakeAt } = shift.schedule;
    const timer = isWakeDue(shift) && (await worker.timerWaits?.()) ? undefined : wakeAt;
    const times = [timer, comeBackAt].filter((time) => time !== undefined);
    const dueAt = times.length > 0 ? Math.min(...times) : undefined;
    if (dueAt === shift.schedule.dueAt && shift.schedule.failures === 0) return;
    shift.schedule = { wakeAt, dueAt, failures: 0 };
    await save(services, { schedule: { lane, ...shift.schedule } });
  } catch (error) {
    await retryLater(shift, error, item, installationId);
  }
}

async function run(shift: Shift): Promise<void> {
  const { services } = shift;
  const lane = parseLane(shift.lane);
  if (lane.kind === "app") return work(shift, appWorker(shift));
  if (lane.kind === "chat") return work(shift, chatWorker(shift, lane.service));
  if (lane.kind === "installation") return work(shift, installationWorker(shift, lane.installationId));

  const record = await readRepo(services.store, lane.repoId);
  if (record?.status !== "active") {
    // Nothing is lost: the lane goes on if the repository comes into use again.
    shift.schedule = { wakeAt: shift.schedule.wakeAt, blockedUntil: INDEFINITELY, failures: 0 };
    await save(services, { schedule: { lane: shift.lane, ...shift.schedule } });
    // If that happened just now, it did not find this lane blocked.
    return (await readRepo(services.store, lane.repoId))?.status === "active" ? run(shift) : undefined;
  }
  const { installationId } = record.repo;
  return lane.kind === "repo"
    ? work(shift, repoWorker(shift, record), installationId)
    : work(shift, await threadWorker(shift, record, lane), installationId);
}

/** Does what a lane has to do now. Tells whether this process got the lane, and when it is next due. */
export async function drain(services: Services, lane: string): Promise<{ ran: boolean; dueAt?: number }> {
  let dueAt: number | undefined;
  const ran = await services.store.withLane(lane, async () => {
    const shift: Shift = { services, lane, schedule: await readSchedule(services.store, lane) };
    const { blockedUntil = 0 } = shift.schedule;
    const stopTimer = services.metrics.work.startTimer({ lane: parseLane(lane).kind });
    if (blockedUntil <= services.clock() || blockedUntil === INDEFINITELY) await run(shift);
    stopTimer();
    dueAt = shift.schedule.dueAt;
  });
  return { ran, dueAt };
}
