import { GitHubError } from "../../github/errors.js";
import { type Item, noteFailure } from "../../store/inbox.js";
import { LANE } from "../../store/lanes.js";
import { HOUR, MINUTE, SECOND } from "../../text/duration.js";
import type { LaneRun } from "../lane-run.js";
import { OutsideError } from "../outside.js";
import { describeError, save } from "../services.js";
import { parkedNotices } from "./parked.js";

/** An event is parked after about a day of outage, or half an hour of any other failure. */
const OUTAGE_ATTEMPTS = 100;
const OTHER_ATTEMPTS = 8;
/** GitHub may finish a write after it has answered 5xx, but ends every request within ten seconds. */
const UNCLEAR_FOR = 15 * SECOND;

/** 2 s, 6 s, 18 s and so on up to 15 minutes; after a day of that, every 6 hours. */
const backoff = (failures: number): number =>
  failures > OUTAGE_ATTEMPTS ? 6 * HOUR : Math.min(2 * SECOND * 3 ** (failures - 1), 15 * MINUTE);

/** Schedules the next attempt. While an event is being retried, those behind it wait; a parked one lets them pass. */
export async function retryLater(
  laneRun: LaneRun,
  error: unknown,
  item?: Item<unknown>,
  installationId?: number,
): Promise<void> {
  const { services, lane, schedule } = laneRun;
  const now = services.clock();
  const remote = error instanceof GitHubError || error instanceof OutsideError ? error : undefined;
  const message = describeError(error);
  // Waiting out a rate limit is no fault of the event's.
  const counted = remote?.kind === "limited" ? 0 : 1;
  const failures = schedule.failures + 1;
  const attempts = (item?.attempts ?? 0) + counted;
  const parked =
    item !== undefined &&
    !(error instanceof GitHubError && error.details.mayLast) &&
    attempts >= (remote?.kind === "outage" || remote?.kind === "limited" ? OUTAGE_ATTEMPTS : OTHER_ATTEMPTS);
  const settledAt =
    error instanceof GitHubError && error.details.mayYetAppear ? now + UNCLEAR_FOR : undefined;
  const retryAt = Math.max(
    remote?.details.retryAt ?? 0,
    settledAt ?? 0,
    now + backoff(Math.max(1, item ? attempts : counted * failures)),
  );

  services.metrics.failures.inc({ kind: remote?.kind ?? "internal" });
  services.log[parked || !remote ? "error" : "warn"](
    { lane, ...(!remote && error instanceof Error && { stack: error.stack }) },
    `${message}. ${parked ? `Event ${item.id} is parked: see \`fcpbot queue\`` : `Trying again in ${Math.round((retryAt - now) / SECOND)} s`}.`,
  );
  if (item) await noteFailure(services.store, item.id, attempts, message, parked);
  const { wakeAt } = schedule;
  const blockedUntil = item && !parked ? retryAt : settledAt;
  // A write that keeps failing must not make a deadline late.
  const next = parked ? now : Math.min(retryAt, wakeAt !== undefined && wakeAt > now ? wakeAt : Infinity);
  laneRun.schedule = {
    wakeAt,
    dueAt: Math.max(next, blockedUntil ?? 0),
    blockedUntil,
    failures,
    error: message,
  };
  // A refusal may mean that the repository was archived, or the App suspended or removed.
  const doubt = remote?.kind === "refused" && installationId !== undefined && schedule.error !== message;
  await save(services, {
    schedule: { lane, ...laneRun.schedule },
    laneEvents: [
      ...(parked ? parkedNotices(lane, item) : []),
      ...(doubt ? [{ lane: LANE.installation(installationId), event: { type: "changed" } }] : []),
    ],
  });
}
