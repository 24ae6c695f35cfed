import { GitHubError } from "../../github/errors.js";
import type { RoundReport } from "../../messages/round.js";
import { PRIORITY } from "../../rules/priority.js";
import { countOpenEvents } from "../../store/inbox.js";
import { failingLanes, LANE, parseLane } from "../../store/lanes.js";
import { nextWork, readyLanes } from "../../store/ready.js";
import { readRepo } from "../../store/repos.js";
import type { Store } from "../../store/store.js";
import { MINUTE, SECOND } from "../../text/duration.js";
import { sweepRepo } from "../catch-up/sweep.js";
import { drain } from "../lanes/drain.js";
import { asWork } from "../priority.js";
import type { Services } from "../services.js";
import type { Equipment } from "./equip.js";
import { passOverOldPosts } from "./passed-over.js";
import { pause } from "./session.js";

type Cut = RoundReport["cut"];

/** Other runs wait behind this one, and they may carry a command. */
const LONGEST_ROUND = 5 * MINUTE;
/** A retry that is this near is waited for, since the next run may be an hour away. */
const NEAR = 20 * SECOND;
const MOST_WAITING = 45 * SECOND;
/** What a vote may cost, and what a second look at its thread and the saving add. */
const VOTE_REQUESTS = 25;
const LOOK_AND_SAVE = 7;

export const hasUnfinished = async (store: Store): Promise<boolean> =>
  (await failingLanes(store)).length + (await countOpenEvents(store)).pending > 0;

/** It goes first, so that what a cancelled run was to bring is taken in its order. */
async function catchUp({ session, services }: Equipment, isInStep: boolean): Promise<void> {
  const { store } = services;
  const earlier = (await readRepo(store, session.repo.id))?.config?.config;
  await drain(services, LANE.repo(session.repo.id));
  if (earlier) await passOverOldPosts(session, services, earlier);
  services.isCaughtUp = isInStep && (await failingLanes(store)).length === 0;
}

/** Finds a tick that the bot drew over. Otherwise the next run would, and be no idle one. */
async function lookAgain({ session: { repo, meter }, services, guard }: Equipment): Promise<void> {
  const record = await readRepo(services.store, repo.id);
  const wouldExceed = meter.requests < VOTE_REQUESTS && meter.requests + LOOK_AND_SAVE > VOTE_REQUESTS;
  if (!record?.sweptAt || !guard.hasWritten || wouldExceed) return;
  await asWork({ priority: PRIORITY.sweep }, () => sweepRepo(services, record)).catch((error) => {
    if (!(error instanceof GitHubError)) throw error;
  });
}

/** A refusal has an installation's lane ask what became of the repository, which signing in has told. */
const nextLane = async ({ store, clock }: Services): Promise<string | undefined> =>
  (await readyLanes(store, clock())).find(({ lane }) => parseLane(lane).kind !== "installation")?.lane;

async function nearRetry({ store, clock, settings }: Services): Promise<number | undefined> {
  const wait = ((await nextWork(store, clock(), clock())) ?? Infinity) - clock();
  return wait <= NEAR && !settings.clock && (await hasUnfinished(store)) ? wait : undefined;
}

async function runLanes({ session, services, holdLease }: Equipment, mustStop: () => Cut): Promise<Cut> {
  for (let waited = 0; !services.stopping; ) {
    const lane = await nextLane(services);
    const wait = lane ? 0 : await nearRetry(services);
    if (wait === undefined || waited + wait > MOST_WAITING) break;
    if (mustStop()) return mustStop();
    // A chat service is not reached through the guard.
    if (lane && parseLane(lane).kind === "chat") await holdLease();
    await (lane ? drain(services, lane) : pause(session.settings, Math.min(wait, SECOND)));
    waited += Math.min(wait, SECOND);
  }
  return undefined;
}

/**
 * Does what is ready, and tells why it left any of it. Throws if the round must end without saving. `isInStep` says
 * that the bot has done nothing that the state does not know.
 */
export async function work(equipment: Equipment, isInStep: boolean, signal?: AbortSignal): Promise<Cut> {
  const { services, guard } = equipment;
  const end = services.clock() + LONGEST_ROUND;
  const mustStop = (): Cut => (signal?.aborted ? "signal" : services.clock() > end ? "time" : undefined);
  await catchUp(equipment, isInStep);
  let cut = await runLanes(equipment, mustStop);
  if (!services.stopping && !mustStop()) {
    await lookAgain(equipment);
    cut = await runLanes(equipment, mustStop);
  }
  if (guard.fatal) throw guard.fatal.error;
  return guard.isQuotaSpent ? "quota" : cut;
}
