import { getComment } from "../../../github/comments.js";
import { absentOn } from "../../../github/errors.js";
import { requireSameRepo } from "../../../github/repo.js";
import { findThread } from "../../../github/threads.js";
import type { RoutedEvent, ThreadEvent } from "../../../rules/model/events.js";
import type { ConfigInForce, Lookups } from "../../../rules/model/facts.js";
import { statusKey } from "../../../rules/model/state.js";
import { type Comment, refTo, type Thread, type ThreadRef } from "../../../rules/model/thread.js";
import { liveProposal } from "../../../rules/policy/standing.js";
import { noteCauses } from "../../../rules/recovery/causes.js";
import { dropUnclaimed } from "../../../rules/recovery/claims.js";
import { noteEditRead } from "../../../rules/recovery/edits.js";
import { hasUnknownLabel, RECOVER } from "../../../rules/recovery/signs.js";
import { decide } from "../../../rules/thread/decide.js";
import { depart } from "../../../rules/thread/moves.js";
import { isPending } from "../../../store/inbox.js";
import { takeListed } from "../../catch-up/listed.js";
import { withLookups } from "../../facts/lookups.js";
import { threadLoaders } from "../../facts/thread.js";
import { commitStep } from "../../lane-run.js";
import { remoteOf, save, slugOf } from "../../services.js";
import {
  hasUnknownCheck,
  hasUnknownPosts,
  mayHaveUnknownPosts,
  noteArrivedPosts,
  predatesStore,
  recentComments,
  takeMissed,
  wasAcknowledged,
} from "./look.js";
import { recoverThread } from "./recover.js";
import { commitDecision, currentConfig, type Gathered, reread, type ThreadRun } from "./run.js";

/** What was written on a thread just before its transfer still counts, at its new place. */
export const forwarded = (event: ThreadEvent, to: ThreadRef | undefined): RoutedEvent[] =>
  to && ("comment" in event || ["implemented", "introduced", "change-updated"].includes(event.type))
    ? [{ to: "thread", repoId: to.repoId, number: to.number, event }]
    : [];

/** The thread has been transferred, or with nowhere to go, deleted. `event` is how that came to light. */
export async function leave(
  run: ThreadRun,
  movedTo: ThreadRef | undefined,
  event: ThreadEvent,
  done: number[],
): Promise<void> {
  const { laneRun, key, stored } = run;
  if (!stored) {
    await save(laneRun.services, { done, events: forwarded(event, movedTo) });
    return;
  }
  const { events, ...left } = depart(
    stored.state,
    refTo(run.record.repo, key.number),
    movedTo,
    laneRun.services.clock(),
  );
  const thread = { key, version: stored.version, movedTo, ...left };
  await commitStep(laneRun, { thread, events: [...events, ...forwarded(event, movedTo)], done }, {});
  run.stored = { state: left.state, version: stored.version + 1 };
}

/** Knowing this beforehand saves a request. */
const isOnPull = (event: ThreadEvent): boolean | undefined =>
  "glimpse" in event
    ? event.glimpse?.isPull
    : "comment" in event && /\/pull\/\d+#/.test(event.comment.source.url);

/** What is read side by side with the thread, since someone is waiting for the answer. */
interface ReadAhead {
  comments?: Comment[];
  acknowledged: boolean;
}

/** As `Promise.all`, but no request outlives the run that made it. */
async function sideBySide<const Work extends readonly unknown[]>(work: Work) {
  await Promise.allSettled(work);
  return Promise.all(work);
}

async function readAhead(run: ThreadRun, event: ThreadEvent): Promise<ReadAhead> {
  const { services } = run.laneRun;
  const state = run.stored?.state;
  const isAwaited = event.type === "commented" || event.type === "edited" || event.type === "board-edited";
  const proposal = isAwaited && state ? liveProposal(state) : undefined;
  const sticky = proposal && state?.boards[statusKey(proposal)];
  const [comments, acknowledged, status] = await sideBySide([
    isAwaited && !run.did.has("look") ? recentComments(run) : undefined,
    !run.did.has("replay") && wasAcknowledged(run, event),
    sticky && getComment(remoteOf(services, run.record.repo), sticky.commentId).catch(absentOn()),
  ]);
  run.status = status && { comment: status, readAt: services.clock() };
  return { comments, acknowledged };
}

/** Makes sure that the state is not behind GitHub. Tells whether the lane's events must be looked at again. */
async function catchUp(
  run: ThreadRun,
  event: ThreadEvent,
  gathered: Gathered,
  ahead: ReadAhead,
): Promise<boolean> {
  const { onGitHub: thread, config } = gathered.facts;
  const isAsked = event.type === "changed" && event.recover === true;
  if (run.did.has("look") && !isAsked) return ahead.acknowledged && recoverThread(run, gathered);
  run.did.add("look");
  const comments =
    ahead.comments ?? (isAsked || mayHaveUnknownPosts(run, thread) ? await recentComments(run) : []);
  const hasPosts = await hasUnknownPosts(run, comments);
  const hasCheck = await hasUnknownCheck(run, thread, event);
  const isOlderThanStore = !run.stored && (isAsked || predatesStore(run, thread));
  const isInDoubt =
    hasPosts ||
    hasCheck ||
    ahead.acknowledged ||
    isOlderThanStore ||
    hasUnknownLabel(config, run.stored?.state, thread);
  return (isInDoubt && (await recoverThread(run, gathered, hasCheck))) || takeMissed(run, comments, event);
}

async function gather(
  run: ThreadRun,
  thread: Thread,
  inForce: ConfigInForce,
  eventId: number | undefined,
  upToDate: boolean,
): Promise<Gathered> {
  const { services, lane } = run.laneRun;
  const { repo, installedAt } = run.record;
  const { config, fault, neverValid, turnedOnAt } = inForce;
  const statusQueued = await isPending(services.store, lane, "status-changed", eventId);
  const appSlug = await slugOf(services);
  const now = services.clock();
  return {
    facts: {
      config,
      fault,
      neverValid,
      turnedOnAt,
      repo,
      installedAt,
      appSlug,
      onGitHub: thread,
      statusQueued,
      upToDate,
    },
    loaders: threadLoaders(services, run.record, config, thread, now),
    now,
  };
}

/**
 * Gathers the facts, lets the rules decide, and commits the decision together with the end of the events `done`.
 * If something turns up that must go first, the events are left to be chosen again.
 */
export async function decideOn(
  run: ThreadRun,
  event: ThreadEvent,
  done: number[],
  { upToDate = false, readsConfigAnew = false } = {},
): Promise<void> {
  const { laneRun, key, record, did } = run;
  const remote = remoteOf(laneRun.services, record.repo);
  const known = run.stored?.state.thread;
  const isPull = known ? known.pull !== undefined : isOnPull(event);
  const listed = takeListed(laneRun.services, key);
  const search = listed && !known ? Promise.resolve(listed) : findThread(remote, key.number, isPull);
  const [found, ahead, inForce] = await sideBySide([
    // A pull request may name a tracking issue that never existed.
    event.type === "implemented" && !known ? search.catch(absentOn(404)) : search,
    readAhead(run, event),
    currentConfig(run, readsConfigAnew),
    known ? undefined : requireSameRepo(remote),
  ]);
  if (found?.kind !== "here") return leave(run, found?.kind === "moved" ? found.to : undefined, event, done);

  const { thread } = found;
  if (known && thread.id !== known.id) await requireSameRepo(remote);
  const gathered = await gather(run, thread, inForce, done[0], upToDate);
  if (event.type !== "arrived" && (await catchUp(run, event, gathered, ahead))) return;

  // A transferred issue that was recovered before its state arrived is recovered again, from that state.
  const startsOver = event.type === "arrived" && run.stored?.state.recovery !== undefined;
  const stored = startsOver ? undefined : run.stored?.state;
  const { facts, loaders, now } = gathered;
  const decision = await withLookups(loaders, (lookup: Lookups) =>
    decide(stored, event, { ...facts, lookup }, now),
  );
  // The decision is thrown away: the event comes again, after whatever the re-read finds before it.
  if (decision.mayBeEarly && !did.has("reread")) return reread(run, thread);

  noteCauses(stored, decision.state, event);
  noteEditRead(decision.state, event);
  dropUnclaimed(decision.state, now);
  if (startsOver) {
    did.delete("replay");
    decision.events.push({ to: "thread", ...key, event: RECOVER });
  } else if (event.type === "arrived") await noteArrivedPosts(run, decision.state);
  if (upToDate) did.add("wake");
  await commitDecision(run, decision, done);
}
