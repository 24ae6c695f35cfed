import type { Config } from "../../config/schema.js";
import { inParallel } from "../../github/api.js";
import { listComments, listReviewComments, listReviews, thumbsUpAt } from "../../github/comments.js";
import { readRevisions } from "../../github/history.js";
import type { Remote } from "../../github/repo.js";
import { listEvents } from "../../github/threads.js";
import { isImpactReport } from "../../rules/breaking/impact.js";
import { freshCommands, isOwn } from "../../rules/commands/fresh.js";
import type { WritingEvent } from "../../rules/model/events.js";
import type { Moment, Past } from "../../rules/model/recovery.js";
import type { ThreadState } from "../../rules/model/state.js";
import type { Comment, Thread } from "../../rules/model/thread.js";
import { stickyKeyOf } from "../../rules/proposal/ticks.js";
import { provenEdits } from "../../rules/recovery/edits.js";
import { MINUTE } from "../../text/duration.js";
import { hasName } from "../../text/names.js";
import { foundAs } from "../catch-up/missed.js";
import { shownVerdicts } from "../facts/shown-check.js";
import { asNotice, asSticky, type OwnPost, readOwnPost, statusMoments } from "./own-posts.js";

/** What is known before a thread's past is read. */
export interface Known {
  remote: Remote;
  appSlug: string;
  config: Config;
  installedAt: number;
  thread: Thread;
  state?: ThreadState;
  isUnknown(comment: Comment): boolean;
  /** GitHub shows a later verdict of the bot's than the state has. */
  hasUnknownCheck: boolean;
}

export interface FoundPast extends Past {
  /** When the bot came to this thread, which a new store may think was later. */
  installedAt: number;
  own: Comment[];
  posts: OwnPost[];
}

/** What the bot first did on a thread, it did in answer to something a little earlier. */
const ANSWER_TIME = 10 * MINUTE;

const outlineOf = ({ pull }: Thread) => ({ isPull: pull !== undefined, labels: [] });

function asWriting({ thread }: Known, comment: Comment, found = foundAs(comment)): WritingEvent {
  return comment.source.kind === "post"
    ? { type: "opened", comment, found, glimpse: outlineOf(thread) }
    : { type: "commented", comment, found };
}

function saysSomething(known: Known, comment: Comment): boolean {
  const { state, config, appSlug } = known;
  const { commands } = freshCommands(state, asWriting(known, comment), { appSlug, handles: config.handles });
  return commands.length > 0 || (isImpactReport(config, comment) && comment.updatedAt > knownUntil(known));
}

const knownUntil = ({ state }: Known): number => state?.thread.updatedAt ?? 0;

/** A comment as it was written and then edited. Unless the whole history is there, only its last text is known. */
async function versionsOf(known: Known, comment: Comment): Promise<WritingEvent[]> {
  const revisions = foundAs(comment) === "intact" ? [] : await readRevisions(known.remote, comment.source);
  const asFirst = (body: string) =>
    asWriting(known, { ...comment, body, updatedAt: comment.createdAt }, "intact");
  if (revisions?.length === 0) return [asFirst(comment.body)];
  const [original, edits] = [revisions?.[0]?.body, provenEdits(comment, revisions ?? [])];
  if (original === undefined || edits.length + 1 !== revisions?.length) return [asWriting(known, comment)];
  return [
    asFirst(original),
    ...edits.map(({ revision: _, ...edit }) => ({ type: "edited", ...edit }) as const),
  ];
}

/** `thumbAt` is when the bot gave the comment its 👍. */
async function commandMoments(known: Known, comment: Comment) {
  const thumbAt = await thumbsUpAt(
    known.remote,
    known.thread.number,
    comment.source,
    `${known.appSlug}[bot]`,
  );
  const moments = (await versionsOf(known, comment)).map((event): Moment => {
    const { createdAt, updatedAt } = event.comment;
    const at = event.type === "edited" ? updatedAt : createdAt;
    return { kind: "event", at, event, acknowledged: thumbAt !== undefined && updatedAt <= thumbAt };
  });
  return { comment, thumbAt, moments };
}

/** Labels, closing, reopening and the merge. */
async function threadMoments(known: Known): Promise<Moment[]> {
  const { remote, thread, appSlug } = known;
  const [glimpse, mergedAt = Infinity] = [outlineOf(thread), thread.pull?.mergedAt];
  const moments = (await listEvents(remote, thread.number)).flatMap(({ type, label, by, at }): Moment[] => {
    const isOurs = isOwn(by, appSlug);
    if (type === "labeled" || type === "unlabeled") {
      const on = type === "labeled";
      return isOurs
        ? [{ kind: "own-label", at, name: label, on }]
        : [{ kind: "event", at, event: { type: "labeled", label, on, by, at, glimpse } }];
    }
    // GitHub reports a merge as a close too.
    if ((type !== "closed" && type !== "reopened") || at >= mergedAt) return [];
    const status = type === "closed" ? "closed" : "open";
    const change: Moment = { kind: "event", at, event: { type: "status-changed", status, by, at, glimpse } };
    return isOurs ? [{ kind: "own-status", at, open: status === "open" }, change] : [change];
  });
  if (mergedAt !== Infinity) {
    const event = {
      type: "status-changed",
      status: "merged",
      by: thread.author,
      at: mergedAt,
      glimpse,
    } as const;
    moments.push({ kind: "event", at: mergedAt, event });
  }
  return moments.filter(({ at }) => at > knownUntil(known));
}

function postMoments({ state, appSlug }: Known, post: OwnPost): Moment[] {
  const { comment, revisions = [] } = post;
  const [notice, sticky] = [asNotice(post), asSticky(post)];
  if (notice) return [{ kind: "notice", at: comment.createdAt, notice }];
  if (!sticky) return [];
  const known = state?.boards[stickyKeyOf(state, comment.source.id) ?? ""];
  const ticks = provenEdits(comment, revisions)
    .filter((edit) => !isOwn(edit.editor, appSlug) && edit.comment.updatedAt >= (known?.updatedAt ?? 0))
    .map(
      (edit): Moment => ({
        kind: "event",
        at: edit.comment.updatedAt,
        event: { type: "board-edited", ...edit },
      }),
    );
  return [
    ...(known ? [] : [{ kind: "sticky", at: comment.createdAt, sticky } as const]),
    ...ticks,
    ...statusMoments(post, known),
  ];
}

/** Within one second, people's comments go first, and the bot's notices after all that may have caused them. */
function rankOf(moment: Moment): number {
  const event = moment.kind === "event" ? moment.event : undefined;
  if (event) return event.type === "board-edited" ? 3 : event.type === "status-changed" ? 6 : 1;
  return moment.kind === "sticky" ? 2 : moment.kind === "notice" ? 5 : moment.kind.startsWith("own") ? 6 : 4;
}

/** The bot's first verdict on a head shows that the head was there. Without a check, nothing hangs on it. */
async function headSince({ remote, appSlug, config, state, thread: { pull } }: Known, lastActiveAt: number) {
  if (!pull || !config.check || state?.thread.pull?.head === pull.head) return 0;
  return (await shownVerdicts(remote, pull.head, appSlug))[0]?.at ?? lastActiveAt + 1;
}

async function writingsOn({ remote, thread }: Known): Promise<Comment[]> {
  const { id, nodeId = "", number, url, pull, author, body, createdAt, updatedAt } = thread;
  return [
    { source: { kind: "post", id, nodeId, url }, author, body, createdAt, updatedAt },
    ...(await listComments(remote, number)),
    ...(pull
      ? [...(await listReviews(remote, number, 0)), ...(await listReviewComments(remote, number, 0))]
      : []),
  ];
}

/** Whether the bot has left a label otherwise than the state has it. */
function hasUnknownLabelling({ state }: Known, moments: Moment[]): boolean {
  const last = new Map(
    moments.flatMap((moment) => (moment.kind === "own-label" ? [[moment.name, moment.on]] : [])),
  );
  if (!state) return last.size > 0;
  const pending = state.labels.pending.map(({ name }) => name);
  return [...last].some(([name, on]) => hasName(state.thread.labels, name) !== on && !hasName(pending, name));
}

/** Reads all that happened on a thread beyond its state. Gives nothing if the bot did none of it. */
export async function readPast(known: Known): Promise<FoundPast | undefined> {
  const { remote, appSlug } = known;
  const writings = await writingsOn(known);
  const own = writings.filter(({ author, source }) => source.kind === "comment" && isOwn(author, appSlug));
  const theirs = writings.filter(({ author }) => !isOwn(author, appSlug));
  const toRead = own.filter(
    (comment) => known.isUnknown(comment) || (known.state && stickyKeyOf(known.state, comment.source.id)),
  );
  const posts = await inParallel(toRead, (comment) => readOwnPost(remote, comment, appSlug));
  const commands = await inParallel(
    theirs.filter((comment) => saysSomething(known, comment)),
    (comment) => commandMoments(known, comment),
  );
  const [fromPosts, fromThread] = [
    posts.flatMap((post) => postMoments(known, post)),
    await threadMoments(known),
  ];

  const signs = [
    ...[...fromPosts, ...fromThread].flatMap(({ kind, at }) => (kind === "event" ? [] : [at])),
    ...commands.flatMap(({ thumbAt }) => thumbAt ?? []),
  ];
  const isBehind =
    known.hasUnknownCheck ||
    own.some(known.isUnknown) ||
    commands.some(({ thumbAt }) => thumbAt) ||
    hasUnknownLabelling(known, fromThread);
  if (!isBehind) return undefined;
  const [firstSign, lastActiveAt] = [Math.min(...signs), Math.max(0, ...signs)];
  const firstCause = Math.max(
    0,
    ...commands.map(({ comment }) => comment.createdAt).filter((at) => at <= firstSign),
  );
  const installedAt = known.state
    ? known.installedAt
    : Math.min(known.installedAt, firstSign - ANSWER_TIME, firstCause || Infinity);

  // An ordinary comment may be the feedback that someone asked for, and the opening sets off labels.
  const awaitsFeedback =
    known.state?.feedback.length || commands.some(({ comment }) => comment.body.includes("f?"));
  const others = theirs
    .filter((comment) => awaitsFeedback || comment.source.kind === "post")
    .filter(
      (comment) =>
        comment.createdAt > knownUntil(known) && !commands.some((command) => command.comment === comment),
    )
    .map((comment): Moment => ({ kind: "event", at: comment.createdAt, event: asWriting(known, comment) }));
  const moments = [
    ...commands.flatMap((command) =>
      command.moments.filter(({ at }) => at >= installedAt || command.thumbAt),
    ),
    ...[...others, ...fromThread].filter(({ at }) => at >= installedAt),
    ...fromPosts,
  ].sort((a, b) => a.at - b.at || rankOf(a) - rankOf(b));
  return { moments, lastActiveAt, headSince: await headSince(known, lastActiveAt), installedAt, own, posts };
}
