import { inParallel } from "../../github/api.js";
import { listComments, listReviewComments, listReviews } from "../../github/comments.js";
import { isOwn } from "../../rules/commands/fresh.js";
import type { Moment, Past } from "../../rules/model/recovery.js";
import type { Comment } from "../../rules/model/thread.js";
import { stickyKeyOf } from "../../rules/proposal/ticks.js";
import { causeOfLink, causeOfSource } from "../../rules/recovery/causes.js";
import { MINUTE } from "../../text/duration.js";
import { hasName } from "../../text/names.js";
import { shownVerdicts } from "../facts/shown-check.js";
import {
  asWriting,
  commandMoments,
  type Known,
  knownUntil,
  outlineOf,
  postMoments,
  saysSomething,
  threadMoments,
} from "./moments.js";
import { type OwnPost, readOwnPost } from "./own-posts.js";

export interface FoundPast extends Past {
  /** When the bot came to this thread, which a new store may think was later. */
  installedAt: number;
  own: Comment[];
  posts: OwnPost[];
}

/** What the bot first did on a thread, it did in answer to something a little earlier. */
export const ANSWER_TIME = 10 * MINUTE;

/** Within one second, people's comments go first, and the bot's notices after all that may have caused them. */
function rankOf(moment: Moment): number {
  const event = moment.kind === "event" ? moment.event : undefined;
  if (event) return event.type === "board-edited" ? 3 : event.type === "status-changed" ? 6 : 1;
  return moment.kind === "sticky" ? 2 : moment.kind === "notice" ? 5 : moment.kind.startsWith("own") ? 6 : 4;
}

/** The bot's first verdict on a head shows that the head was there. Without a check, nothing hangs on it. */
async function firstVerdictAt({ remote, appSlug, config, state, thread: { pull } }: Known) {
  if (!pull || !config.check || state?.thread.pull?.head === pull.head) return 0;
  return (await shownVerdicts(remote, pull.head, appSlug))[0]?.at;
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

/** When the first command was written that one of the bot's comments names as its cause. */
function firstAnswered(commands: Comment[], fromPosts: Moment[]): number {
  const causes = fromPosts.map((moment) =>
    moment.kind === "notice"
      ? moment.notice.cause
      : moment.kind === "sticky"
        ? moment.sticky.cause
        : undefined,
  );
  const answered = commands.filter(
    ({ source }) => causes.includes(causeOfSource(source)) || causes.includes(causeOfLink(source.url)),
  );
  return Math.min(...answered.map(({ createdAt }) => createdAt));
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
    ...[...fromPosts, ...fromThread].flatMap(({ kind, at }) =>
      kind === "event" || kind === "retargeted" ? [] : [at],
    ),
    ...commands.flatMap(({ thumbAt }) => thumbAt ?? []),
  ];
  const isBehind =
    known.hasUnknownCheck ||
    own.some(known.isUnknown) ||
    commands.some(({ thumbAt }) => thumbAt) ||
    hasUnknownLabelling(known, fromThread);
  if (!isBehind) return undefined;
  const lastActiveAt = Math.max(0, ...signs);
  const installedAt = known.state
    ? known.installedAt
    : Math.min(
        known.installedAt,
        Math.min(...signs) - ANSWER_TIME,
        firstAnswered(
          commands.map(({ comment }) => comment),
          fromPosts,
        ),
      );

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
  const { thread } = known;
  const verdictAt = await firstVerdictAt(known);
  const glimpse = { ...outlineOf(thread), head: thread.pull?.head };
  const push: Moment[] = verdictAt
    ? [{ kind: "event", at: verdictAt, event: { type: "pushed", at: verdictAt, glimpse } }]
    : [];
  const moments = [
    ...push,
    ...commands.flatMap((command) =>
      command.moments.filter(({ at }) => at >= installedAt || command.thumbAt),
    ),
    ...[...others, ...fromThread].filter(({ at }) => at >= installedAt),
    ...fromPosts,
  ].sort((a, b) => a.at - b.at || rankOf(a) - rankOf(b));
  return {
    moments,
    lastActiveAt,
    headSince: verdictAt ?? thread.updatedAt,
    retargetedAt: fromThread.findLast(({ kind }) => kind === "retargeted")?.at ?? 0,
    installedAt,
    own,
    posts,
  };
}
