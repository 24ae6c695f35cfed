import type { ThreadState } from "./model/state.js";
import type { Turn } from "./turn.js";

const HEADS_KEPT = 20;

/** Notes the head that GitHub shows. It came with the thread's last update at the latest. */
export function noteHead({ state, onGitHub }: Turn): void {
  const commit = onGitHub.pull?.head;
  const heads = state.heads ?? [];
  if (commit && heads.at(-1)?.commit !== commit)
    state.heads = [...heads, { commit, since: onGitHub.updatedAt }].slice(-HEADS_KEPT);
}

/** A webhook proves that a head was there earlier than the bot first saw it. */
export function dateHead({ state }: Turn, commit: string | undefined, at: number): void {
  const heads = state.heads ?? [];
  const index = heads.findLastIndex((head) => head.commit === commit);
  const head = heads[index];
  if (head && at >= (heads[index - 1]?.since ?? 0)) head.since = Math.min(head.since, at);
}

/** By when a commit was the head. One that is no longer listed is old. */
export const headSince = (state: ThreadState, commit = state.thread.pull?.head): number =>
  state.heads?.findLast((head) => head.commit === commit)?.since ?? 0;

/** The newest head that was surely there at that time. */
export const headAt = ({ heads }: ThreadState, time: number): string | undefined =>
  heads?.findLast(({ since }) => since <= time)?.commit;

/** By when the diff was what it is now. */
export const diffSince = (state: ThreadState): number =>
  Math.max(headSince(state), state.diff?.retargetedAt ?? 0);
