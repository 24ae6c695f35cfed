import { listInstallations } from "../../github/app.js";
import { absentOn } from "../../github/errors.js";
import { isPending, type Letter, prune } from "../../store/inbox.js";
import { LANE } from "../../store/lanes.js";
import { knownInstallations } from "../../store/repos.js";
import { WEEK } from "../../text/duration.js";
import { recoverDeliveries } from "../catch-up/deliveries.js";
import { operatorRoster } from "../facts/roster.js";
import { refreshSlug } from "../services.js";
import { commitStep, isWakeDue, type Shift, type Worker } from "./shift.js";

/** Twice as long as any GitHub keeps a delivery. */
const KEYS_KEPT_FOR = 2 * WEEK;

/** Catches up with everything: failed deliveries first, and then each installation in its own lane. */
async function catchUp(shift: Shift): Promise<void> {
  const { services } = shift;
  const { store, settings } = services;
  await refreshSlug(services);
  await recoverDeliveries(services, shift.schedule.failures);
  await operatorRoster(services, true);
  const listed = (await listInstallations(services.api()).catch(absentOn(404))) ?? [];
  const letters: Letter[] = [];
  for (const lane of [...new Set([...listed, ...(await knownInstallations(store))])].map(LANE.installation)) {
    if (!(await isPending(store, lane, "catch-up"))) letters.push({ lane, event: { type: "catch-up" } });
  }
  await prune(store, services.clock() - KEYS_KEPT_FOR);
  await commitStep(shift, { letters }, { wakeAt: services.clock() + settings.catchUpEvery });
}

/** An event only rings the timer early, so a catch-up that keeps failing is retried and never parked. */
export const appWorker = (shift: Shift): Worker<unknown> => ({
  handle: (_, ready) =>
    commitStep(shift, { done: ready.map(({ id }) => id) }, { wakeAt: shift.services.clock() }),
  async idle() {
    if (!isWakeDue(shift)) return false;
    await catchUp(shift);
    return true;
  },
});
