import { confinedTo } from "../../github/one-repo.js";
import { type Seals, SLUG } from "../../github/seals.js";
import { answerOf, clientWith, isWriting, type Layer } from "../../github/token-client.js";
import { countOpenEvents } from "../../store/inbox.js";
import { failingLanes, LANE, parseLane } from "../../store/lanes.js";
import { nextWork, readyLanes } from "../../store/ready.js";
import { readRepo } from "../../store/repos.js";
import type { Store } from "../../store/store.js";
import { MINUTE, SECOND } from "../../text/duration.js";
import { createServices } from "../bot.js";
import { drain } from "../lanes/drain.js";
import type { Services } from "../services.js";
import { passOverOldPosts } from "./passed-over.js";
import { pause, type Session } from "./session.js";

/** Why a round left work for the next one. */
export type Cut = "quota" | "time" | "signal";

/** The bot, at work on a round's store. */
export interface Work {
  services: Services;
  /** Does what is ready, and throws if the round must end without saving. */
  finish(): Promise<Cut | undefined>;
}

export interface WorkOptions {
  seals: Seals;
  log: Services["log"];
  /** Awaited before every write. */
  holdLease(): Promise<void>;
  signal?: AbortSignal;
}

/** Left for renewing the lease and saving, with their retries. */
const KEPT_FOR_SAVING = 15;
/** Where GitHub states no quota, a workflow's is assumed. */
const MOST_REQUESTS = 1000;
/** Other runs wait behind this one, and they may carry a command. */
const LONGEST_ROUND = 5 * MINUTE;
/** A retry that is this near is waited for, since the next run may be an hour away. */
const NEAR = 20 * SECOND;
const MOST_WAITING = 45 * SECOND;

/** The server's lanes and publisher, with one token and one repository. */
export async function startWork(session: Session, store: Store, options: WorkOptions): Promise<Work> {
  const { settings, repo, token, app, meter, remote } = session;
  const { seals, log, holdLease, signal } = options;
  let fatal: { error: unknown } | undefined;
  let cut: Cut | undefined;

  function abandon(error: unknown): never {
    fatal ??= { error };
    services.stopping = true;
    throw error;
  }

  const guard: Layer = async (request, send) => {
    if (fatal) throw fatal.error;
    if (Math.min(meter.quota?.remaining ?? Infinity, MOST_REQUESTS - meter.requests) <= KEPT_FOR_SAVING) {
      cut = "quota";
      services.stopping = true;
      const reset = (meter.quota?.resetAt ?? 0) / SECOND;
      throw answerOf(429, "The quota is spent", { "x-ratelimit-remaining": "0", "x-ratelimit-reset": reset });
    }
    if (isWriting(request)) await holdLease().catch(abandon);
    // No other token will come, and without one nothing can be saved.
    return send().catch((error) => (error.status === 401 ? abandon(error) : Promise.reject(error)));
  };
  // An App's login is its own, so its posts need no seal.
  const layers = [meter.layer, ...(app ? [] : [seals.layer]), confinedTo(repo, remote.api), guard];
  const client = { ...clientWith(settings.apiUrl, layers), log };
  const services = await createServices(store, client, { ...settings, token });
  services.slug = app?.slug ?? SLUG;
  services.withoutWebhooks = true;
  // No push is sure to be heard of, so no stored config is recent enough.
  services.startedAt += 1;

  /** It goes first, so that what a cancelled run was to bring is taken in its order. */
  async function catchUp(): Promise<void> {
    const earlier = (await readRepo(store, repo.id))?.config?.config;
    await drain(services, LANE.repo(repo.id));
    if (earlier) await passOverOldPosts(session, services, earlier);
  }

  /** A refusal has an installation's lane ask what became of the repository, which signing in has told. */
  const nextLane = async (): Promise<string | undefined> =>
    (await readyLanes(store, services.clock())).find(({ lane }) => parseLane(lane).kind !== "installation")
      ?.lane;

  async function nearRetry(): Promise<number | undefined> {
    const isWaiting = (await failingLanes(store)).length + (await countOpenEvents(store)).pending > 0;
    const now = services.clock();
    const wait = ((await nextWork(store, now, now)) ?? Infinity) - now;
    return isWaiting && wait <= NEAR && !settings.clock ? wait : undefined;
  }

  async function finish(): Promise<Cut | undefined> {
    const end = services.clock() + LONGEST_ROUND;
    await catchUp();
    for (let waited = 0; !services.stopping; ) {
      const lane = await nextLane();
      const wait = lane ? 0 : await nearRetry();
      if (wait === undefined || waited + wait > MOST_WAITING) break;
      if (signal?.aborted) return "signal";
      if (services.clock() > end) return "time";
      // A chat service is not reached through the guard.
      if (lane && parseLane(lane).kind === "chat") await holdLease();
      await (lane ? drain(services, lane) : pause(settings, Math.min(wait, SECOND)));
      waited += Math.min(wait, SECOND);
    }
    if (fatal) throw fatal.error;
    return cut;
  }

  return { services, finish };
}
