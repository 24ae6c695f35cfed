// Nothing tells a store that it is behind. So before a decision, GitHub is asked for work of the bot's that the
// thread's state does not know of.
import { listComments } from "../../../github/comments.js";
import { absentOn } from "../../../github/errors.js";
import { freshCommands, isOwn } from "../../../rules/commands/fresh.js";
import type { ThreadEvent } from "../../../rules/model/events.js";
import type { ThreadState } from "../../../rules/model/state.js";
import type { Comment, Thread } from "../../../rules/model/thread.js";
import { pendingNotices } from "../../../rules/recovery/causes.js";
import { notePosted } from "../../../rules/recovery/claims.js";
import { stickyKeys } from "../../../rules/thread/sticky-comments.js";
import { HOUR, MINUTE, SECOND } from "../../../text/duration.js";
import { asEvents, foundAs, sweptUpTo } from "../../catch-up/missed.js";
import { shownVerdicts } from "../../facts/shown-check.js";
import { acknowledgedAt } from "../../recovery/moments.js";
import { isUnknown } from "../../recovery/own-posts.js";
import { githubTime, remoteOf, type Services, save, slugOf } from "../../services.js";
import { claimPosts } from "./claim.js";
import { configOf, historyRemote, saveState, type ThreadRun, viewOf } from "./run.js";

/** Allows for GitHub's replicas lagging. */
const OVERLAP = 5 * MINUTE;

/** A store goes back in time only while the bot is stopped. GitHub's times are good to the second. */
const startOf = (services: Services): number => githubTime(services, services.startedAt) + SECOND;

const lacksSticky = (state: ThreadState): boolean => stickyKeys(state).some((key) => !state.boards[key]);

export const hasUnsent = (state: ThreadState): boolean =>
  pendingNotices(state).length > 0 || lacksSticky(state);

export const hasChanged = ({ thread: known }: ThreadState, { updatedAt, commentCount }: Thread): boolean =>
  updatedAt !== known.updatedAt || commentCount !== known.commentCount;

/** A round may know that its store is in step, and then saves its quota. */
const isBeyondDoubt = ({ laneRun: { services, schedule }, record, stored }: ThreadRun): boolean =>
  services.isCaughtUp === true &&
  schedule.failures === 0 &&
  (stored ? !hasUnsent(stored.state) : !record.state.lostUntil);

/** Whether the store was lost after this thread was opened. */
export const predatesStore = ({ record: { state } }: ThreadRun, { createdAt }: Thread): boolean =>
  state.lostUntil !== undefined && createdAt <= state.lostUntil + SECOND;

/** Whether the thread may have a comment of the bot's that the store does not know of. */
export function mayHaveUnknownPosts(run: ThreadRun, thread: Thread): boolean {
  const state = run.stored?.state;
  if (thread.commentCount === 0) return false;
  if (state) return hasUnsent(state) || hasChanged(state, thread);
  const { sweptAt, installedAt } = run.record;
  // Before its first sweep, a store cannot know that it was lost.
  return sweptAt === undefined || predatesStore(run, thread) || thread.updatedAt >= installedAt - OVERLAP;
}

export async function commentsSince({ laneRun, record }: ThreadRun, number: number, time: number) {
  // The same URL for an hour lets GitHub answer 304.
  const since = Math.floor((time - OVERLAP) / HOUR) * HOUR;
  return (
    (await listComments(remoteOf(laneRun.services, record.repo), number, since).catch(absentOn(404, 410))) ??
    []
  );
}

/** The comments that were written or edited since the thread's state last saw it. */
export async function recentComments(run: ThreadRun): Promise<Comment[]> {
  if (isBeyondDoubt(run)) return [];
  const { record, stored, key } = run;
  const isNew = record.sweptAt !== undefined && record.state.lostUntil === undefined;
  if (!stored) return commentsSince(run, key.number, isNew ? record.installedAt : 0);
  return commentsSince(run, key.number, lacksSticky(stored.state) ? 0 : stored.state.thread.updatedAt);
}

export async function ownAmong({ laneRun }: ThreadRun, comments: Comment[]): Promise<Comment[]> {
  const appSlug = await slugOf(laneRun.services);
  return comments.filter(({ author }) => isOwn(author, appSlug));
}

/** Notes the comments that were posted unawares. Tells whether the bot has any other that the state does not know. */
export async function hasUnknownPosts(run: ThreadRun, comments: Comment[]): Promise<boolean> {
  const { services } = run.laneRun;
  const view = run.stored && viewOf(run, run.stored.state);
  const unknown = (await ownAmong(run, comments)).filter((comment) => isUnknown(view, comment));
  if (!view || !hasUnsent(view.state)) return unknown.length > 0;
  const rest = await claimPosts(view, historyRemote(run), unknown, await slugOf(services));
  if (rest.length < unknown.length) await saveState(run);
  return rest.length > 0;
}

/** Notes the bot's comments that came along with a transferred issue, perhaps under new ids. */
export async function noteArrivedPosts(run: ThreadRun, state: ThreadState): Promise<void> {
  const { services } = run.laneRun;
  const view = viewOf(run, state);
  const own = await ownAmong(run, await commentsSince(run, run.key.number, 0));
  const unknown = own.filter((comment) => isUnknown(view, comment));
  const remote = remoteOf(services, run.record.repo);
  for (const comment of await claimPosts(view, remote, unknown, await slugOf(services), true))
    notePosted(state, comment);
}

/** Whether the bot's last verdict on GitHub is another than the one in the state. If so, it is published again. */
export async function hasUnknownCheck(run: ThreadRun, thread: Thread, event: ThreadEvent): Promise<boolean> {
  if (isBeyondDoubt(run)) return false;
  const { services } = run.laneRun;
  const state = run.stored?.state;
  const known = state?.gate && state.checks[state.gate.head];
  if (!known?.hash || !state?.gate || state.thread.updatedAt > startOf(services)) return false;
  const blocks = state.gate.verdicts.some(({ ok }) => !ok);
  if (!hasChanged(state, thread) && !(blocks && event.type === "changed")) return false;
  const shown = await shownVerdicts(
    remoteOf(services, run.record.repo),
    state.gate.head,
    await slugOf(services),
  );
  if ((shown.at(-1)?.id ?? known.id) === known.id) return false;
  known.hash = undefined;
  return true;
}

/** Whether a command from before the bot's start, which the state has not seen, already has its 👍. */
export async function wasAcknowledged(run: ThreadRun, event: ThreadEvent) {
  const { laneRun, record, key, stored } = run;
  const { services } = laneRun;
  if (isBeyondDoubt(run) || (event.type !== "commented" && event.type !== "opened")) return false;
  const { comment } = event;
  if (comment.createdAt > startOf(services)) return false;
  const appSlug = await slugOf(services);
  const { commands, seen } = freshCommands(stored?.state, event, { ...configOf(record), appSlug });
  if (commands.length === 0 || seen.length > commands.length) return false;
  return Boolean(await acknowledgedAt(remoteOf(services, record.repo), key.number, comment.source, appSlug));
}

/** Puts the commands among these comments that have not run into the lane. Tells whether any was new there. */
export async function takeMissed(run: ThreadRun, comments: Comment[], event: ThreadEvent): Promise<boolean> {
  const { record, stored, key, laneRun } = run;
  const { services } = laneRun;
  const addressing = { ...configOf(record), appSlug: await slugOf(services) };
  const missed = comments.filter(
    (comment) =>
      foundAs(comment) === "intact" &&
      comment.createdAt >= sweptUpTo(record) &&
      !("comment" in event && event.comment.source.id === comment.source.id) &&
      freshCommands(stored?.state, { type: "commented", comment, found: "intact" }, addressing).commands
        .length > 0,
  );
  if (missed.length === 0) return false;
  const placed = missed.map((comment) => ({ number: key.number, comment }));
  return (await save(services, { events: await asEvents(services, record, placed) })) > 0;
}
