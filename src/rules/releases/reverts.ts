import { digest } from "../../text/digest.js";
import { proseLines } from "../../text/prose.js";
import type { ThreadEvent } from "../model/events.js";
import { isThisRepo } from "../model/thread.js";
import { TAG } from "../tags.js";
import { record, type Turn, tellThread } from "../turn.js";
import { calendarOf } from "./calendar.js";

// A change that is reverted before a release carries it never ships.

/** What GitHub's Revert button and `git revert` write. */
const BY_NUMBER =
  /^(?:this )?reverts (?:pull request |pr )?([\w.-]+\/[\w.-]+)?#(\d{1,9})(?:$|[.,:;]| [(-]| (?:because|since|as|which)\b)/i;
const BY_COMMIT = /^this reverts commit ([\da-f]{40})\b/i;
const IN_TITLE = /^revert ".*\(#(\d{1,9})\)"/i;
const REVERT_LIMIT = 20;

function revertedBy({ onGitHub: { title, body }, repo, lookup }: Turn): number[] {
  const lines = /revert/i.test(body) ? proseLines(body).map(({ bare }) => bare.trim()) : [];
  const named = lines
    .filter((line) => /revert/i.test(line))
    .slice(0, REVERT_LIMIT)
    .flatMap((line) => {
      const [, inRepo, number] = BY_NUMBER.exec(line) ?? [];
      const commit = BY_COMMIT.exec(line)?.[1];
      if (commit) return lookup.tagged(TAG.mergedAs(commit.toLowerCase()));
      return number && isThisRepo(repo, inRepo) ? [Number(number)] : [];
    });
  const inTitle = IN_TITLE.exec(title)?.[1];
  return [...new Set(inTitle ? [...named, Number(inTitle)] : named)];
}

export function tellReverted(turn: Turn, at: number | undefined): void {
  const { state, repo } = turn;
  for (const number of state.reverts ?? [])
    tellThread(
      turn,
      { repoId: repo.id, number },
      {
        type: "reverted",
        by: state.thread.number,
        at,
        branch: state.landing ? undefined : state.thread.pull?.baseBranch,
      },
    );
}

/** Read once, at the merge: its author may edit the description afterwards. */
export function readReverts(turn: Turn): void {
  const numbers = revertedBy(turn).filter((number) => number < turn.state.thread.number);
  if (numbers.length > 0) turn.state.reverts = numbers;
}

function hadShipped({ state, config, now, lookup }: Turn, landedAt: number, revertedAt: number): boolean {
  const summary = state.procedure?.summary;
  if (summary?.mode === "major") return (summary.shipping?.carriedBy?.date ?? Infinity) <= revertedAt;
  const calendar = calendarOf(config, now, lookup.releases);
  return digest(calendar.releaseFor(landedAt)) !== digest(calendar.releaseFor(revertedAt));
}

export function noteRevert(turn: Turn, { by, at, branch }: Extract<ThreadEvent, { type: "reverted" }>): void {
  const { state } = turn;
  if (at === undefined) {
    if (state.reverted?.by !== by) return;
    state.reverted = undefined;
    tellReverted(turn, state.landing?.at);
    return;
  }
  const { landing, thread } = state;
  const isSameBranch =
    branch === undefined
      ? landing && landing.at <= at
      : landing === null && thread.pull?.baseBranch === branch;
  if (state.reverted || !isSameBranch) return;
  tellReverted(turn, undefined);
  if (landing && hadShipped(turn, landing.at, at)) return;
  state.reverted = { by, at };
  record(turn, "reverted", undefined, `by #${by}`);
}
