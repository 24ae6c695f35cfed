import { freshCommands } from "../../../rules/commands/fresh.js";
import type { ThreadEvent } from "../../../rules/model/events.js";
import type { ThreadState } from "../../../rules/model/state.js";
import { refTo, type ThreadKey } from "../../../rules/model/thread.js";
import { mayShowLostWork, RECOVER } from "../../../rules/recovery/signs.js";
import { SUBJECT, TAG } from "../../../rules/tags.js";
import { matters } from "../../../rules/thread/relevance.js";
import { hasOpenEvent, type Item, isPending, postpone } from "../../../store/inbox.js";
import { LANE } from "../../../store/lanes.js";
import { type RepoRecord, readRepo } from "../../../store/repos.js";
import { readThread, taggedThreads } from "../../../store/threads.js";
import { SECOND } from "../../../text/duration.js";
import { isWakeDue, type LaneRun, type Worker } from "../../lane-run.js";
import { publishThread } from "../../publish/publish.js";
import { save, slugOf } from "../../services.js";
import { decideOn, forwarded, leave } from "./decide.js";
import { awaitsWebhook, followSticky, readTicks, wasRead } from "./edits.js";
import { hasUnsent } from "./look.js";
import { chooseEvent, isAnonymous } from "./order.js";
import { publisherOf } from "./publisher.js";
import { currentConfig, reread, type ThreadRun } from "./run.js";
import { settlingLeft } from "./withhold.js";

const ARRIVAL_PATIENCE = 2 * SECOND;

/** Events that only say "look again", so that one look serves all that wait. */
const isNudge = (event: ThreadEvent): boolean =>
  (event.type === "changed" && !event.recover) || event.type === "wake";

/** What is said on a transferred issue waits for its proposal, which the old lane is asked to send. */
async function awaitsArrival(run: ThreadRun, from: ThreadKey, ready: Item<ThreadEvent>[]): Promise<boolean> {
  const { services } = run.laneRun;
  const { store } = services;
  const old = await readThread(store, from);
  if (!old || old.state.gone || (await readRepo(store, from.repoId))?.status !== "active") return false;
  const event = { type: "transferred", to: refTo(run.record.repo, run.key.number) } as const;
  await save(services, {
    events: [{ to: "thread", ...from, event, key: `${from.repoId}:left:${from.number}` }],
  });
  if (!(await isPending(store, LANE.thread(from), "transferred"))) return false;
  for (const { id } of ready) await postpone(store, id, services.clock() + ARRIVAL_PATIENCE);
  return true;
}

async function handle(run: ThreadRun, item: Item<ThreadEvent>, ready: Item<ThreadEvent>[]): Promise<void> {
  const { services } = run.laneRun;
  const { event } = item;
  const state = run.stored?.state;
  const skip = async () =>
    void (await save(services, { done: [item.id], events: forwarded(event, state?.gone?.movedTo) }));
  if (state?.gone) return skip();
  if (event.type === "transferred") return leave(run, event.to, event, [item.id]);
  if (event.type === "deleted") return leave(run, undefined, event, [item.id]);
  if (event.type === "transferred-in" && event.from && (await awaitsArrival(run, event.from, ready))) return;

  // A pull request that is yet to be recovered may make the reminder needless.
  if (event.type === "reminder-granted" && settlingLeft(run) > 0)
    return postpone(services.store, item.id, Math.ceil(services.clock() + settlingLeft(run)));

  const [appSlug, inForce] = [await slugOf(services), await currentConfig(run)];
  // The comment may be one that the store has yet to learn of.
  if (!run.did.has("look") && mayShowLostWork(event, state, inForce.config, appSlug)) {
    run.did.add("look");
    return decideOn(run, RECOVER, []);
  }
  if (event.type === "board-edited") {
    followSticky(run, event, appSlug);
    if (await wasRead(run, item.id, event)) return;
    if (!event.editor && (await readTicks(run, item.id, event, appSlug))) return;
  }
  const watchers = state
    ? []
    : await taggedThreads(services.store.db, run.key.repoId, TAG.watches(SUBJECT.thread(run.key.number)));
  if (!matters(event, { state, config: inForce.config, appSlug, watched: watchers.length > 0 }))
    return skip();

  const isWriting = event.type === "opened" || event.type === "commented" || event.type === "edited";
  const commands = isWriting ? freshCommands(state, event, { ...inForce.config, appSlug }).commands : [];
  const hasStake = event.type !== "opened" || commands.length > 0;
  if (isAnonymous(event) && hasStake && (await awaitsWebhook(run, item, event))) return;

  const readsConfigAnew = commands.some(({ row }) => inForce.fault || row?.readsConfigAnew);
  const done = (isNudge(event) ? ready.filter((other) => isNudge(other.event)) : [item]).map(({ id }) => id);
  await decideOn(run, event, done, { readsConfigAnew });
}

/** Nothing is decided by the clock while an event is parked or postponed, since it may be a concern. */
const timerWaits = ({ laneRun }: ThreadRun): Promise<boolean> =>
  hasOpenEvent(laneRun.services.store, laneRun.lane);

const owesWrites = (state: ThreadState): boolean =>
  hasUnsent(state) || state.outbox.length + state.labels.pending.length > 0;

async function idle(run: ThreadRun): Promise<boolean> {
  const { laneRun, did } = run;
  const state = run.stored?.state;
  if (!state || state.gone || did.has("give way")) return false;
  if (isWakeDue(laneRun) && !did.has("wake") && !(await timerWaits(run))) {
    if (did.has("reread")) await decideOn(run, { type: "wake" }, [], { upToDate: true });
    else await reread(run, state.thread);
    return true;
  }
  // Before an earlier run's writes are tried again, the thread is looked at: it may have moved, and a period
  // starts only when it is announced.
  const { dueAt, wakeAt, failures } = laneRun.schedule;
  if (did.has("decide") || (dueAt === wakeAt && failures === 0 && !owesWrites(state))) return false;
  await decideOn(run, { type: "wake" }, []);
  return true;
}

/** Decides and publishes for one issue or pull request. */
export async function threadWorker(
  laneRun: LaneRun,
  record: RepoRecord,
  { repoId, number }: ThreadKey,
): Promise<Worker<ThreadEvent>> {
  const key = { repoId, number };
  const run: ThreadRun = {
    laneRun,
    record,
    key,
    stored: await readThread(laneRun.services.store, key),
    did: new Set(),
  };
  return {
    choose: chooseEvent,
    handle: (item, ready) => handle(run, item, ready),
    idle: () => idle(run),
    timerWaits: () => timerWaits(run),
    async publish() {
      const state = run.stored?.state;
      // A state that has not been held against GitHub may be behind.
      if (state && !state.gone && run.did.has("decide") && !run.did.has("give way"))
        await publishThread(publisherOf(run, state));
    },
  };
}
