import { proseLines } from "../../text/prose.js";
import type { ThreadEvent } from "../model/events.js";
import { isThisRepo, refTo, type ThreadStatus } from "../model/thread.js";
import { determination } from "../policy/decisions.js";
import { TAG } from "../tags.js";
import { isCurrent, type Turn, tellThread, watchThread } from "../turn.js";
import { isDecided } from "./change.js";

// A pull request that carries out a decision to convert or revert starts no procedure of its own.

const CLOSES =
  /\b(?:close[sd]?|fix(?:e[sd])?|resolve[sd]?):? +(?:https:\/\/[\w.:-]+\/([\w.-]+\/[\w.-]+)\/issues\/|([\w.-]+\/[\w.-]+)?#)(\d{1,9})\b/gi;

function closedIssues({ onGitHub, repo }: Turn): number[] {
  if (!/close|fix|resolve/i.test(onGitHub.body)) return [];
  return proseLines(onGitHub.body)
    .flatMap(({ bare }) => [...bare.matchAll(CLOSES)])
    .flatMap(([, linked, written, number]) => (isThisRepo(repo, linked ?? written) ? [Number(number)] : []));
}

function decidedIssue(turn: Turn): number | undefined {
  const named = closedIssues(turn);
  const changes = named.length > 0 ? turn.lookup.tagged(TAG.change) : [];
  return named
    .filter((number) => changes.includes(number))
    .find((number) => isDecided({ outcome: determination(watchThread(turn, number)) }));
}

export function noteFollowUp(turn: Turn): void {
  const { state, repo } = turn;
  const { pull, status, number } = state.thread;
  if (!pull || (!isCurrent(turn, "breaking") && status !== "closed")) return;
  const before = state.followsUp;
  // The merge closes the issue, and what the description says afterwards no longer counts.
  const isFixed = status === "merged" && (before !== undefined || state.landing !== undefined);
  const issue = isFixed ? before?.issue : status === "closed" ? undefined : decidedIssue(turn);
  const tell = (to: number, standing: ThreadStatus) =>
    tellThread(
      turn,
      { repoId: repo.id, number: to },
      { type: "followed-up", pull: refTo(repo, number), standing },
    );
  if (before && before.issue !== issue) tell(before.issue, "closed");
  if (issue !== undefined && (before?.issue !== issue || before.told !== status)) tell(issue, status);
  state.followsUp = issue === undefined ? undefined : { issue, told: status };
}

export function listFollowUp(
  { state: { change } }: Turn,
  { pull, standing }: Extract<ThreadEvent, { type: "followed-up" }>,
): void {
  if (!change) return;
  const others = (change.followUps ?? []).filter((other) => other.pull.number !== pull.number);
  change.followUps = standing === "closed" ? others : [...others, { pull, merged: standing === "merged" }];
}
