import type { Probot } from "probot";
import { connect } from "../github/api.js";
import type { Webhook } from "../github/webhooks.js";
import { commit } from "../store/commit.js";
import { LANE, nextDue } from "../store/lanes.js";
import { readNote } from "../store/notes.js";
import { openStore } from "../store/open.js";
import type { Store } from "../store/store.js";
import { readyLanes } from "./dispatch.js";
import { drain } from "./lanes/drain.js";
import { createMetrics } from "./metrics.js";
import { createReceiver } from "./receive.js";
import { startScheduler } from "./scheduler.js";
import { describeError, type Services } from "./services.js";
import type { BotSettings } from "./settings.js";

export interface Bot {
  services: Services;
  /** Resolves once whatever matters in the webhook is on disk. */
  receive(webhook: Webhook): Promise<void>;
  /** For a bot with a clock of its own: does everything that is due, one lane at a time. */
  settle(): Promise<void>;
  /** When its next timer or retry is due. */
  nextDue(): Promise<number | undefined>;
  stop(): Promise<void>;
}

async function startOn(store: Store, probot: Probot, settings: BotSettings): Promise<Bot> {
  const clock = settings.clock ?? Date.now;
  const metrics = createMetrics(store, !settings.clock);
  const services: Services = {
    settings,
    store,
    clock,
    metrics,
    log: probot.log,
    api: connect({
      probot,
      apiUrl: settings.apiUrl,
      clock,
      writeGuard: store.laneGuard,
      onRequest: (method, status) => metrics.requests.inc({ method, status }),
    }),
    slug: await readNote(store, "slug"),
    startedAt: clock(),
    stopping: false,
    notify: (lanes) => scheduler?.notify(lanes),
  };
  const receiver = createReceiver(services);
  if (!settings.clock) services.isBusy = receiver.isBusy;
  // Nothing that can fail comes after the first timer is set. The scheduler's first poll finds this.
  await commit(store, { laneEvents: [{ lane: LANE.app, event: { type: "catch-up" } }] }, clock());
  const jobs = settings.clock
    ? undefined
    : await store.join?.((error) => probot.log.error(`pg-boss failed: ${describeError(error)}`));
  const scheduler = settings.clock ? undefined : startScheduler(services, jobs);

  return {
    services,
    receive: receiver.receive,
    async settle() {
      for (let lanes = await readyLanes(services); lanes.length > 0; lanes = await readyLanes(services)) {
        for (const lane of lanes) if (!services.stopping) await drain(services, lane);
        if (services.stopping) return;
      }
    },
    nextDue: () => nextDue(store),
    async stop() {
      services.stopping = true;
      await scheduler?.stop();
      await store.close();
    },
  };
}

/** Opens the store, starts working, and catches up on what was missed. */
export async function startBot(probot: Probot, settings: BotSettings): Promise<Bot> {
  const store = await openStore(settings.databaseUrl, "serve");
  return startOn(store, probot, settings).catch(async (error) => {
    await store.close();
    throw error;
  });
}
