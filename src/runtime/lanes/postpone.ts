import { GitHubError } from "../../github/errors.js";
import { QuotaReserved } from "../../github/quota.js";
import { postponeBackground } from "../../store/inbox.js";
import type { Schedule } from "../../store/lanes.js";
import { formatTime, MINUTE } from "../../text/duration.js";
import type { LaneRun } from "../lane-run.js";
import { isBackgroundWork } from "../priority.js";
import { type Services, save } from "../services.js";

/** Thousands of lanes may stop for one reason, and one line in the log says it for all. */
const lastTold = new WeakMap<Services, number>();

/** When background work that met a limit can go on. Any other error gives nothing. */
export function quotaReturnsAt(error: unknown): number | undefined {
  if (!(error instanceof GitHubError) || error.kind !== "limited") return undefined;
  // A command may have reached the lane since the request was turned down.
  return error instanceof QuotaReserved || isBackgroundWork() ? error.details.retryAt : undefined;
}

/** Leaves a lane's background work until then. That is no failure, and commands and timers do not wait for it. */
export async function postponeRun(laneRun: LaneRun, atStart: Schedule, until: number): Promise<void> {
  const { services, lane, schedule } = laneRun;
  const now = services.clock();
  if (until > (lastTold.get(services) ?? 0) + MINUTE) {
    lastTold.set(services, until);
    services.log.info(
      { lane },
      `Background work waits until ${formatTime(until)}, to leave GitHub's quota to commands and deadlines.`,
    );
  }
  await postponeBackground(services.store, lane, until);
  if ((schedule.dueAt ?? Infinity) > now) return;
  const planned = atStart.dueAt !== undefined && atStart.dueAt > now ? atStart.dueAt : Infinity;
  laneRun.schedule = { ...schedule, dueAt: Math.min(until, planned, schedule.wakeAt ?? Infinity) };
  await save(services, { schedule: { lane, ...laneRun.schedule } });
}
