import type { ThreadEvent } from "../model/events.js";
import type { Landing, Thread } from "../model/thread.js";
import { isBreaking } from "../policy/breaking.js";
import { SUBJECT, TAG } from "../tags.js";
import { isCurrent, type Turn, tellTagged, tellThread } from "../turn.js";
import { readReverts, tellReverted } from "./reverts.js";
import { countedReleases, highest } from "./versions.js";

// When a merge reaches the default branch, and so begins to count towards a release.

const STACK_LIMIT = 10;

/** Whether anything depends on when this one ships. */
const awaitsLanding = (turn: Turn): boolean =>
  isCurrent(turn) &&
  (turn.state.reverts !== undefined ||
    isBreaking(turn.state.procedure) ||
    (turn.state.diff?.findings.length ?? 0) > 0);

/** Follows a stack of pull requests down to the default branch. */
function throughParents(turn: Turn, pull: NonNullable<Thread["pull"]>): Landing | undefined {
  const { lookup, repo } = turn;
  let { baseBranch, mergedAt = 0 } = pull;
  for (let depth = 0; depth < STACK_LIMIT; depth++) {
    turn.watches.add(SUBJECT.branch(baseBranch));
    const parents = lookup
      .tagged(TAG.mergedFrom(baseBranch))
      .flatMap((number) => lookup.thread(number)?.pull ?? []);
    const parent = parents.find((other) => (other.mergedAt ?? 0) >= mergedAt);
    if (parent?.mergedAt === undefined) return undefined;
    if (parent.baseBranch === repo.defaultBranch) return { at: parent.mergedAt, commit: parent.mergeCommit };
    [baseBranch, mergedAt] = [parent.baseBranch, parent.mergedAt];
  }
  return undefined;
}

/** A branch may be merged with no pull request. The next release then shows that it was. */
function throughRelease(
  { state, config, lookup }: Turn,
  { mergeCommit: commit, mergedAt = 0 }: NonNullable<Thread["pull"]>,
): Landing | undefined {
  if (!commit || !state.procedure?.declared) return undefined;
  const latest = highest(countedReleases(config, lookup.releases()));
  return latest && latest.at > mergedAt && lookup.contains(latest.tag, commit)
    ? { at: latest.at - 1, commit }
    : undefined;
}

function findLanding(turn: Turn, pull: NonNullable<Thread["pull"]>): Landing | undefined {
  const isDefault = pull.baseBranch === turn.repo.defaultBranch;
  if (isDefault && turn.state.landing === undefined)
    return { at: pull.mergedAt ?? turn.now, commit: pull.mergeCommit };
  const found = awaitsLanding(turn) ? (throughParents(turn, pull) ?? throughRelease(turn, pull)) : undefined;
  // Its branch has become the default one since.
  return found ?? (isDefault ? { at: turn.now, commit: pull.mergeCommit } : undefined);
}

/** Tells the pull requests whose changes this one has brought along. */
function tellStacked(turn: Turn, landing: Landing): void {
  const { state, repo, lookup } = turn;
  const changes = state.diff?.changes ?? [];
  if (state.backportOf !== undefined)
    tellThread(turn, { repoId: repo.id, number: state.backportOf }, { type: "changes-landed", landing });
  if (changes.length === 0 || lookup.tagged(TAG.stacked).length === 0) return;
  for (const change of changes)
    tellTagged(turn, TAG.carries(change), { type: "changes-landed", changes, landing });
}

/** It is noted once, so what has shipped stays shipped if the default branch changes. */
export function noteLanding(turn: Turn): void {
  const { state } = turn;
  const { status, pull } = state.thread;
  if (status !== "merged" || !pull || state.landing) return;
  const isFirstTime = state.landing === undefined;
  state.landing = findLanding(turn, pull) ?? null;
  if (!isCurrent(turn)) return;
  if (state.landing) tellStacked(turn, state.landing);
  if (isFirstTime) readReverts(turn);
  if (isFirstTime || state.landing) tellReverted(turn, state.landing?.at ?? pull.mergedAt);
}

export function landWith(
  { state }: Turn,
  { changes, landing }: Extract<ThreadEvent, { type: "changes-landed" }>,
): void {
  const isIncluded = !changes || state.diff?.changes?.every((change) => changes.includes(change));
  if (state.landing === null && isIncluded) state.landing = landing;
}

/** How the pull requests below and above this one in a stack find it. */
export function landingTags(turn: Turn): (string | false | undefined)[] {
  const { landing, diff, procedure, thread } = turn.state;
  if (thread.status !== "merged" || !thread.pull) return [];
  const { headBranch, mergeCommit } = thread.pull;
  const waits = landing === null && awaitsLanding(turn);
  return [
    headBranch && TAG.mergedFrom(headBranch),
    awaitsLanding(turn) && mergeCommit && TAG.mergedAs(mergeCommit),
    waits && TAG.stacked,
    waits && diff?.changes?.[0] && TAG.carries(diff.changes[0]),
    waits && procedure?.declared && TAG.calendar,
  ];
}
