import { HOUR } from "../../text/duration.js";
import { sameName } from "../../text/names.js";
import type { PostedNotice, PostedSticky } from "../model/recovery.js";
import { PROCEDURE_KEY, type StickyComment, type ThreadState } from "../model/state.js";
import type { Comment } from "../model/thread.js";
import { type CommentEffect, noticeMarker, pendingNotices, stickyCauses } from "./causes.js";

/** How long after a recovery another thread's news may still be a repeat. */
const ECHOES_FOR = HOUR;

/** The first release named a notice by its place in the outbox. */
export const exactEffect = (state: ThreadState, { marker }: PostedNotice): CommentEffect | undefined =>
  pendingNotices(state).find((effect) => effect.id === marker || noticeMarker(state, effect) === marker);

/** A reply answers one comment. Any other notice is the same news, whichever event brought it about. */
function isSameNews({ notice, cause }: CommentEffect, posted: PostedNotice): boolean {
  if (posted.kind === undefined) return notice.kind !== "reply" && !("proposal" in notice);
  if (notice.kind !== posted.kind) return false;
  if (notice.kind === "reply")
    return posted.cause ? posted.cause === cause : sameName(notice.to, posted.to ?? "");
  return !("proposal" in notice) || (posted.proposal ?? notice.proposal) === notice.proposal;
}

/** The notice in the outbox that this comment is. */
export function effectOf(state: ThreadState, posted: PostedNotice): CommentEffect | undefined {
  const alike = pendingNotices(state).filter((effect) => isSameNews(effect, posted));
  return exactEffect(state, posted) ?? alike.find(({ cause }) => cause === posted.cause) ?? alike[0];
}

export function notePosted(state: ThreadState, { source }: Comment): void {
  state.posted = [...(state.posted ?? []), source.id];
}

export function dropEffects(state: ThreadState, effects: { id: string }[]): void {
  state.outbox = state.outbox.filter(({ id }) => !effects.some((effect) => effect.id === id));
}

/** Takes out of the outbox what a recent recovery found on GitHub, but could not explain then. */
export function dropUnclaimed(state: ThreadState, now: number): void {
  const { recovery } = state;
  if (!recovery?.unclaimed) return;
  for (const effect of now > recovery.at + ECHOES_FOR ? [] : pendingNotices(state)) {
    const index = recovery.unclaimed.findIndex(
      ({ kind, cause }) => kind === effect.notice.kind && (effect.cause ?? cause) === cause,
    );
    if (index < 0) continue;
    recovery.unclaimed.splice(index, 1);
    dropEffects(state, [effect]);
  }
  if (now > recovery.at + ECHOES_FOR) recovery.unclaimed = undefined;
}

/** The key of what a sticky comment shows, if the state has it. */
export function keyFor(state: ThreadState, { key, cause }: PostedSticky): string | undefined {
  if (key === PROCEDURE_KEY) return key;
  const causes = stickyCauses(state);
  if (cause === undefined) return causes.has(key) ? key : undefined;
  const fitting = [...causes].flatMap(([other, otherCause]) => (otherCause === cause ? [other] : []));
  return fitting.includes(key) ? key : (fitting.find((other) => !state.boards[other]) ?? fitting[0]);
}

/** It is noted as it was when new, so that every change since is looked into, and then it is drawn again. */
export function adoptSticky(state: ThreadState, key: string, { comment }: PostedSticky): StickyComment {
  const { source, createdAt } = comment;
  state.boards[key] = { commentId: source.id, url: source.url, createdAt, updatedAt: createdAt, boxes: {} };
  return state.boards[key];
}
