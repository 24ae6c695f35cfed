import { DAY } from "../../text/duration.js";
import { MENTION_LIMIT, uniqueNames } from "../../text/names.js";
import type { Blockers } from "../model/effects.js";
import { loginsOf } from "../model/people.js";
import type { Proposal } from "../model/proposal.js";
import {
  awaitedReviewers,
  holdersOf,
  isObjectedTo,
  openConcerns,
  reviewersOf,
  voteOf,
} from "../policy/standing.js";
import { announce, hasCome, record, type Turn, wakeAt } from "../turn.js";
import { concernKey } from "./concerns.js";

const MOST_BLOCKER_REMINDERS = 3;

/** The awaited reviewers, starting with those whom the status comment or the last reminder could not notify. */
function takeTurns(proposal: Proposal): string[] {
  const awaited = loginsOf(awaitedReviewers(proposal));
  if (awaited.length <= MENTION_LIMIT) return awaited;
  const roster = loginsOf(reviewersOf(proposal.teams));
  const next = proposal.lastReminded ? roster.indexOf(proposal.lastReminded) + 1 : MENTION_LIMIT;
  const isAwaited = new Set(awaited);
  const inTurn = [...roster.slice(next), ...roster.slice(0, next)].filter((login) => isAwaited.has(login));
  proposal.lastReminded = inTurn[MENTION_LIMIT - 1];
  return inTurn;
}

export function remindWhenDue(turn: Turn, proposal: Proposal, blockers: Blockers): void {
  const { remind, max_reminders } = proposal.settings;
  if (isObjectedTo(blockers) || awaitedReviewers(proposal).length === 0) {
    proposal.quietSince = undefined;
    return;
  }
  proposal.quietSince ??= turn.now;
  if (remind === false || proposal.reminders >= max_reminders || !hasCome(turn, proposal.quietSince + remind))
    return;
  if (!turn.upToDate) {
    wakeAt(turn, turn.now);
    return;
  }
  proposal.reminders += 1;
  proposal.quietSince = turn.now;
  const awaited = takeTurns(proposal);
  const last = proposal.reminders === max_reminders;
  announce(turn, { kind: "review-reminder", proposal: proposal.id, awaited, last });
  record(turn, "reminded", undefined, awaited.join(", "));
  if (!last) wakeAt(turn, turn.now + remind);
}

interface Block {
  key: string;
  since: number;
  login: string;
  concern?: string;
}

const blocksOn = ({ state }: Turn, proposal: Proposal): Block[] => [
  ...openConcerns(state.concerns).map(({ name, author, raised }) => ({
    key: `concern:${concernKey(name)}`,
    since: raised.at,
    login: author.login,
    concern: name,
  })),
  ...holdersOf(proposal).map((who) => ({
    key: `hold:${who.id}`,
    since: voteOf(proposal, who)?.at ?? 0,
    login: who.login,
  })),
];

/** Asks the owner of each concern and hold whether it still stands. Those that fall due together share a comment. */
export function remindBlockers(turn: Turn, proposal: Proposal): void {
  const every = proposal.settings.remind_blockers;
  if (!every) return;
  const blocks = blocksOn(turn, proposal).map((block) => {
    const { count = 0, at = 0 } = proposal.blockerReminders?.[block.key] ?? {};
    return { ...block, count, at };
  });
  const pending = () => blocks.filter(({ count }) => count < MOST_BLOCKER_REMINDERS);
  const dueAt = ({ since, at }: { since: number; at: number }) => Math.max(proposal.since, since, at) + every;

  // A thread that is not up to date may hold the `resolve`. It is read again when it wakes.
  if (turn.upToDate && pending().some((block) => dueAt(block) <= turn.now)) {
    const due = pending().filter((block) => dueAt(block) <= turn.now + Math.min(DAY, every / 10));
    for (const block of due) Object.assign(block, { count: block.count + 1, at: turn.now });
    announce(turn, {
      kind: "blocker-reminder",
      proposal: proposal.id,
      blocks: due.map(({ login, concern }) => ({ login, concern })),
      last: due.every(({ count }) => count === MOST_BLOCKER_REMINDERS),
    });
    record(turn, "reminded", undefined, uniqueNames(due.map(({ login }) => login)).join(", "));
  }
  const reminded = blocks.filter(({ count }) => count > 0).map(({ key, count, at }) => [key, { count, at }]);
  proposal.blockerReminders = reminded.length > 0 ? Object.fromEntries(reminded) : undefined;
  for (const block of pending()) wakeAt(turn, Math.max(turn.now, dueAt(block)));
}
