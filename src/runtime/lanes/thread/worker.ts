import { wasEdited } from "../../../github/comments.js";
import { markersIn } from "../../../messages/markers.js";
import { freshCommands, isOwn } from "../../../rules/commands/fresh.js";
import type { ThreadEvent } from "../../../rules/model/events.js";
import { refTo, type ThreadKey } from "../../../rules/model/thread.js";
import { stickyKeyOf } from "../../../rules/proposal/ticks.js";
import { SUBJECT, TAG } from "../../../rules/tags.js";
import { matters } from "../../../rules/thread/relevance.js";
import { hasOpenEvent, type Item, isPending, postpone } from "../../../store/inbox.js";
import { LANE } from "../../../store/lanes.js";
import { type RepoRecord, readRepo } from "../../../store/repos.js";
import { readThread, taggedThreads } from "../../../store/threads.js";
import { SECOND } from "../../../text/duration.js";
import { recoverDeliveries } from "../../catch-up/deliveries.js";
import { isWakeDue, type LaneRun, type Worker } from "../../lane-run.js";
import { publishThread } from "../../publish/publish.js";
import { remoteOf, save, slugOf } from "../../services.js";
import { decideOn, forwarded, leave } from "./decide.js";
import { chooseEvent, isAnonymous } from "./order.js";
import { currentConfig, publisherOf, reread, type ThreadRun } from "./run.js";

/** How long the webhook for an edit is given to arrive. GitHub itself waits ten seconds for an answer. */
const WEBHOOK_GRACE = 15 * SECOND;

const ARRIVAL_PATIENCE = 2 * SECOND;

/** Events that only say "look again", so that one look serves all that wait. */
const isNudge = (event: ThreadEvent): boolean => event.type === "changed" || event.type === "wake";

/** Before an edit is treated as anonymous, the webhook that names its author gets every chance to turn up. */
async function awaitsWebhook(
  run: ThreadRun,
  { id, notBefore }: Item<ThreadEvent>,
  event: Extract<ThreadEvent, { comment: unknown }>,
): Promise<boolean> {
  const { services, schedule } = run.laneRun;
  if (run.did.has(`wait for ${id}`)) return false;
  if (notBefore > 0) {
    await recoverDeliveries(services, schedule.failures);
    run.did.add(`wait for ${id}`);
  } else if ("found" in event && !(await wasEdited(remoteOf(services, run.record.repo), event.comment))) {
    event.found = "intact";
    if (event.comment.source.kind === "review-comment") event.comment.createdAt = event.comment.updatedAt;
    return false;
  } else
    await postpone(services.store, id, Math.min(event.comment.updatedAt, services.clock()) + WEBHOOK_GRACE);
  return true;
}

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

/** A vote may be cast on a sticky comment whose posting was never noted, or that has since been posted again or transferred. */
async function findSticky(run: ThreadRun, event: ThreadEvent, appSlug: string): Promise<void> {
  const publisher = await publisherOf(run);
  if (!publisher || event.type !== "board-edited" || !event.previous || !isOwn(event.comment.author, appSlug))
    return;
  const { state } = publisher;
  const { source } = event.comment;
  const key =
    stickyKeyOf(state, source.id) ??
    markersIn(event.previous).find((marker) => Object.hasOwn(state.boards, marker));
  source.id = state.boards[key ?? ""]?.commentId ?? source.id;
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

  const [appSlug, inForce] = [await slugOf(services), await currentConfig(run)];
  if (event.type === "board-edited" || event.type === "board-deleted") await findSticky(run, event, appSlug);
  const watchers = state
    ? []
    : await taggedThreads(services.store.db, run.key.repoId, TAG.watches(SUBJECT.thread(run.key.number)));
  if (!matters(event, { state, config: inForce.config, appSlug, watched: watchers.length > 0 }))
    return skip();

  const isWriting = event.type === "opened" || event.type === "commented" || event.type === "edited";
  const commands = isWriting
    ? freshCommands(state, event, { appSlug, handles: inForce.config.handles }).commands
    : [];
  const hasStake = event.type !== "opened" || commands.length > 0;
  if (isAnonymous(event) && hasStake && (await awaitsWebhook(run, item, event))) return;

  const anew = commands.some(({ row }) => inForce.fault || row?.readsConfigAnew);
  const done = (isNudge(event) ? ready.filter((other) => isNudge(other.event)) : [item]).map(({ id }) => id);
  await decideOn(run, event, anew ? await currentConfig(run, true) : inForce, done);
}

/** Nothing is decided by the clock while an event is parked or postponed, since it may be a concern. */
const timerWaits = ({ laneRun }: ThreadRun): Promise<boolean> =>
  hasOpenEvent(laneRun.services.store, laneRun.lane);

async function idle(run: ThreadRun): Promise<boolean> {
  const { laneRun, did } = run;
  const state = run.stored?.state;
  if (!state || state.gone) return false;
  if (isWakeDue(laneRun) && !did.has("wake") && !(await timerWaits(run))) {
    if (!did.has("reread")) await reread(run, state.thread);
    else {
      did.add("wake");
      await decideOn(run, { type: "wake" }, await currentConfig(run), [], true);
    }
    return true;
  }
  // Before an earlier run's writes are tried again, the thread is looked at: it may have moved, and a period
  // starts only when it is announced.
  if (did.has("decide") || laneRun.schedule.dueAt === laneRun.schedule.wakeAt) return false;
  await decideOn(run, { type: "wake" }, await currentConfig(run), []);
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
      const publisher = await publisherOf(run);
      if (publisher) await publishThread(publisher);
    },
  };
}
