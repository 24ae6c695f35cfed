import { digest } from "../../text/digest.js";
import type { Effect, Notice } from "../model/effects.js";
import type { ThreadEvent } from "../model/events.js";
import type { Poll, Proposal } from "../model/proposal.js";
import { pollKey, statusKey, type ThreadState } from "../model/state.js";
import type { Source } from "../model/thread.js";

export type CommentEffect = Extract<Effect, { type: "comment" }>;

export const pendingNotices = ({ outbox }: ThreadState): CommentEffect[] =>
  outbox.filter((effect) => effect.type === "comment");

export const causeOfSource = ({ kind, id }: Source): string => (kind === "post" ? "post" : `${kind}-${id}`);

/** Files what an event has added to the outbox under the comment that caused it. */
export function noteCauses(before: ThreadState | undefined, after: ThreadState, event: ThreadEvent): void {
  if (!("comment" in event)) return;
  const { source, updatedAt } = event.comment;
  const cause = event.type === "board-edited" ? `edit-${source.id}-${updatedAt}` : causeOfSource(source);
  const known = new Set(before?.outbox.map(({ id }) => id));
  for (const effect of pendingNotices(after)) if (!known.has(effect.id)) effect.cause = cause;
}

/** Tells apart notices of one kind. Their numbers are left out, since times and durations come from our clock. */
const subjectOf = (notice: Notice): string =>
  digest(JSON.stringify(notice, (_, value) => (typeof value === "number" ? undefined : value))).slice(0, 6);

/** A notice that no comment caused, such as a timer's, goes by the bot's comment before it. */
export function noticeMarker(state: ThreadState, { notice, cause }: CommentEffect): string {
  const previous = state.posted?.at(-1);
  return [notice.kind, cause ?? (previous ? `after-${previous}` : "first"), subjectOf(notice)].join(":");
}

/** An adopted proposal goes by rfcbot's comment, which is the one that its status comment links to. */
export const causeOfProposal = ({ origin, proposed }: Pick<Proposal, "origin" | "proposed">): string =>
  causeOfLink(origin?.kind === "adopted" ? origin.url : proposed.url);

/** Only the fragment, which a renamed repository keeps. */
export const causeOfLink = (url: string): string => url.split("#")[1] ?? "post";

const causeOfPoll = ({ asker, question }: Poll): string => digest([asker.id, question]);

/** What each status comment and poll is about. Its key is only a position, which a recovery may not get back. */
export const stickyCauses = ({ proposals, polls }: ThreadState): Map<string, string> =>
  new Map([
    ...proposals.map((proposal) => [statusKey(proposal), causeOfProposal(proposal)] as const),
    ...polls.map((poll) => [pollKey(poll), causeOfPoll(poll)] as const),
  ]);

/** A thread opens one issue for each purpose. */
export const issueMarker = (repoId: number, number: number, purpose: string): string =>
  `issue-${repoId}-${number}-for:${digest(purpose)}`;
