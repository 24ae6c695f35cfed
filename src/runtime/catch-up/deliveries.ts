import { inParallel } from "../../github/api.js";
import { failedDeliveries, readDelivery, redeliver } from "../../github/app.js";
import { absentOn } from "../../github/errors.js";
import { readNote, writeNote } from "../../store/notes.js";
import { DAY, MINUTE, SECOND } from "../../text/duration.js";
import { combine, intakeOf } from "../intake.js";
import { describeError, type Services, save } from "../services.js";

/** Enterprise Server keeps deliveries for a week, github.com for three days. */
const KEPT_FOR = 7 * DAY;
/** A delivery may be listed some time after it was tried. */
const OVERLAP = 5 * MINUTE;
/** Many threads may wake at once, and one look serves them all. */
const FRESH_FOR = 5 * SECOND;
const PATIENCE = 3;

async function recover(services: Services, now: number): Promise<void> {
  const api = services.api();
  const since = Math.max(now - KEPT_FOR, ((await readNote(services.store, "recoveredAt")) ?? 0) - OVERLAP);
  const failed = (await failedDeliveries(api, since).catch(absentOn())) ?? [];
  const intakes = await inParallel(failed, async (delivery) => {
    const webhook = await readDelivery(api, delivery).catch(absentOn());
    if (!webhook) await redeliver(api, delivery).catch(absentOn());
    // One that cannot be read must not hold back the rest.
    return (
      webhook &&
      intakeOf(services, webhook).catch((error) => {
        if (!(error instanceof TypeError)) throw error;
        return undefined;
      })
    );
  });
  const found = intakes.filter((intake) => intake !== undefined);
  if (found.length > 0) await save(services, combine(found));
  await writeNote(services.store, "recoveredAt", now);
}

/**
 * Takes in the deliveries that failed. They come first, because only they say who made an edit.
 * After `failures` reaches the limit the work goes on without them, and approvals are asked to be confirmed.
 */
export async function recoverDeliveries(services: Services, failures: number): Promise<void> {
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
