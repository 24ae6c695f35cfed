import { inParallel } from "../../github/api.js";
import {
  type Attempt,
  failedDeliveries,
  isCiResult,
  readDelivery,
  redeliver,
} from "../../github/deliveries.js";
import { absentOn } from "../../github/errors.js";
import { readNote, writeNote } from "../../store/notes.js";
import { readRepo } from "../../store/repos.js";
import { DAY, MINUTE, SECOND } from "../../text/duration.js";
import { combine, type Intake, intakeOf } from "../intake.js";
import { describeError, githubTime, type Services, save } from "../services.js";

/** Enterprise Server keeps deliveries for a week, github.com for three days. */
const KEPT_FOR = 7 * DAY;
/** A delivery may be listed some time after it was tried. */
const OVERLAP = 5 * MINUTE;
/** Many threads may wake at once, and one look serves them all. */
const FRESH_FOR = 5 * SECOND;
const PATIENCE = 3;

/** Each delivery costs a request to read, and CI results count only where the config names some. */
const isWorthReading = async ({ store }: Services, delivery: Attempt): Promise<boolean> =>
  !isCiResult(delivery) ||
  ((await readRepo(store, delivery.repoId ?? 0))?.config?.config.breaking?.checks ?? []).length > 0;

async function intakeFrom(services: Services, delivery: Attempt): Promise<Intake | undefined> {
  if (!(await isWorthReading(services, delivery))) return undefined;
  const webhook = await readDelivery(services.api(), delivery).catch(absentOn());
  if (!webhook) return void (await redeliver(services.api(), delivery).catch(absentOn()));
  // A payload that cannot be understood will not be next time either.
  return intakeOf(services, webhook).catch((error) => {
    if (!(error instanceof TypeError)) throw error;
    services.log.error(`Delivery ${delivery.guid} is malformed: ${error.message}`);
    return undefined;
  });
}

async function recover(services: Services, startedAt: number): Promise<void> {
  const { store } = services;
  const before = await readNote(store, "recovered");
  const assumedStart = githubTime(services, startedAt);
  const since = Math.max(assumedStart - KEPT_FOR, Math.min(before?.until ?? 0, assumedStart) - OVERLAP);
  const failed = await failedDeliveries(services.api(), since).catch(absentOn());
  if (!failed) return;

  const known = new Set(before?.ids);
  const unread = new Map<Attempt, unknown>();
  const intakes = await inParallel(
    failed.filter(({ id }) => !known.has(id)),
    // One that cannot be fetched must not hold back the rest.
    (delivery) => intakeFrom(services, delivery).catch((error) => void unread.set(delivery, error)),
  );
  const found = intakes.filter((intake) => intake !== undefined);
  if (found.length > 0) await save(services, combine(found));
  const until =
    failed.find((delivery) => unread.has(delivery))?.at ??
    Math.min(assumedStart, githubTime(services, startedAt));
  const ids = failed
    .filter((delivery) => !unread.has(delivery) && delivery.at >= until - OVERLAP)
    .map(({ id }) => id);
  await writeNote(store, "recovered", { until, ids });
  if (unread.size > 0) throw [...unread.values()][0];
}

/**
 * Takes in the deliveries that failed. They come first, because only they say who made an edit.
 * After `failures` reaches the limit the work goes on without them, and approvals are asked to be confirmed.
 */
export async function recoverDeliveries(services: Services, failures: number): Promise<void> {
  if (services.withoutWebhooks) return;
  const now = services.clock();
  if (!services.recovery || services.recovery.at + FRESH_FOR <= now)
    services.recovery = { at: now, done: recover(services, now) };
  try {
    await services.recovery.done;
  } catch (error) {
    services.recovery = undefined;
    if (failures < PATIENCE) throw error;
    services.log.warn(`Going on without the failed deliveries: ${describeError(error)}`);
  }
}
