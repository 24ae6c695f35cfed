import type { Probot } from "probot";
import { connect } from "../github/api.js";
import type { ApiOptions } from "../github/request.js";
import type { Webhook } from "../github/webhooks.js";
import { commit } from "../store/commit.js";
import { LANE } from "../store/lanes.js";
import { readNote } from "../store/notes.js";
import { openStore } from "../store/open.js";
import { nextWork } from "../store/ready.js";
import type { Store } from "../store/store.js";
import { createMetrics } from "./metrics.js";
import { currentWork } from "./priority.js";
import { createReceiver } from "./receive.js";
import { startScheduler } from "./scheduler.js";
import { describeError, type Services } from "./services.js";
import type { BotSettings } from "./settings.js";
import { settle } from "./settle.js";

type BotOptions = BotSettings & Pick<ApiOptions, "token" | "throttle">;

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

/** All that lanes need in order to run. It sets no timer, and tells nobody of new work. */
export async function createServices(
  store: Store,
  probot: Pick<Probot, "auth"> & Pick<Services, "log">,
  settings: BotOptions,
): Promise<Services> {
  const clock = settings.clock ?? Date.now;
  const metrics = createMetrics(store, !settings.clock);
  return {
    settings,
    store,
    clock,
    metrics,
    log: probot.log,
    api: connect({
      probot,
      apiUrl: settings.apiUrl,
      clock,
      token: settings.token,
      throttle: settings.throttle ?? true,
      currentWork,
      writeGuard: store.laneGuard,
      onRequest: (method, status) => metrics.requests.inc({ method, status }),
    }),
    slug: await readNote(store, "slug"),
    startedAt: clock(),
    stopping: false,
    notify() {},
  };
}

async function startOn(store: Store, probot: Probot, settings: BotOptions): Promise<Bot> {
  const services = await createServices(store, probot, settings);
  const { clock } = services;
  const receiver = createReceiver(services);
  services.answersLate = receiver.answersLate;
  // Nothing that can fail comes after the first timer is set. The scheduler's first poll finds this.
  await commit(store, { laneEvents: [{ lane: LANE.app, event: { type: "catch-up" } }] }, clock());
  const jobs = settings.clock
    ? undefined
    : await store.join?.((error) => probot.log.error(`pg-boss failed: ${describeError(error)}`));
  const scheduler = settings.clock ? undefined : startScheduler(services, jobs);
  if (scheduler) services.notify = scheduler.notify;

  return {
    services,
    receive: receiver.receive,
    settle: () => settle(services),
    nextDue: () => nextWork(store, clock()),
    async stop() {
      services.stopping = true;
      await scheduler?.stop();
      await store.close();
    },
  };
}

/** Opens the store, starts working, and catches up on what was missed. */
export async function startBot(probot: Probot, settings: BotOptions): Promise<Bot> {
  const store = await openStore(settings.databaseUrl, settings.temporaryStore ? "simulate" : "serve");
  return startOn(store, probot, settings).catch(async (error) => {
    await store.close();
    throw error;
  });
}
