import { listInstallations } from "../../github/app.js";
import { absentOn } from "../../github/errors.js";
import { isPending, type LaneEvent, prune } from "../../store/inbox.js";
import { LANE } from "../../store/lanes.js";
import { knownInstallations } from "../../store/repos.js";
import { WEEK } from "../../text/duration.js";
import { recoverDeliveries } from "../catch-up/deliveries.js";
import { operatorRoster } from "../facts/roster.js";
import { commitStep, isWakeDue, type LaneRun, type Worker } from "../lane-run.js";
import { refreshSlug } from "../services.js";

/** Twice as long as any GitHub keeps a delivery. */
const KEYS_KEPT_FOR = 2 * WEEK;

/** Catches up with everything: failed deliveries first, and then each installation in its own lane. */
async function catchUp(laneRun: LaneRun): Promise<void> {
  const { services } = laneRun;
  const { store, settings } = services;
  await refreshSlug(services);
  await recoverDeliveries(services, laneRun.schedule.failures);
  await operatorRoster(services, true);
  const listed = (await listInstallations(services.api()).catch(absentOn(404))) ?? [];
  const laneEvents: LaneEvent[] = [];
  for (const lane of [...new Set([...listed, ...(await knownInstallations(store))])].map(LANE.installation)) {
    if (!(await isPending(store, lane, "catch-up")))
      laneEvents.push({ lane, event: { type: "catch-up" }, priority: "sweep" });
  }
  await prune(store, services.clock() - KEYS_KEPT_FOR);
  await commitStep(laneRun, { laneEvents }, { wakeAt: services.clock() + settings.catchUpEvery });
}

/** An event only rings the timer early, so a catch-up that keeps failing is retried and never parked. */
export const appWorker = (laneRun: LaneRun): Worker<unknown> => ({
  handle: (_, ready) =>
    commitStep(laneRun, { done: ready.map(({ id }) => id) }, { wakeAt: laneRun.services.clock() }),
  async idle() {
    if (!isWakeDue(laneRun)) return false;
    await catchUp(laneRun);
    return true;
  },
});
