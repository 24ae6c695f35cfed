import { formatTime, MINUTE } from "../../text/duration.js";
import { diffSince } from "../heads.js";
import type { Blockers } from "../model/effects.js";
import type { Proposal } from "../model/proposal.js";
import { isFromCi } from "../policy/breaking.js";
import { contentsOf, WHOLE } from "../policy/coverage.js";
import { itemsAtStake } from "../policy/needs.js";
import { deadlineOf, tallies } from "../policy/standing.js";
import { announce, isOpen, record, type Turn } from "../turn.js";
import { enterPhase, leavePeriod, retract, unsent } from "./phases.js";

// The clock of a final comment period.

/** Times are written to the minute, so a shorter delay in posting changes no deadline. */
const ANNOUNCEMENT_SLACK = MINUTE;

const isUnanimous = (proposal: Proposal): boolean =>
  tallies(proposal).every(({ approved, counted }) => approved === counted);

/** The end that agreement by all would bring, if it is any earlier. */
function earlierEnd({ now }: Turn, proposal: Proposal): number | undefined {
  const { unanimous } = proposal.settings;
  if (unanimous === undefined || !isUnanimous(proposal)) return undefined;
  return Math.max(now + unanimous, proposal.notBefore ?? 0) < deadlineOf(proposal)
    ? now + unanimous
    : undefined;
}

/** `added` are the items for which it starts over. */
export function start(turn: Turn, proposal: Proposal, added?: string[]): void {
  const { now } = turn;
  const again = proposal.periodEndsAt !== undefined || proposal.timeLeft !== undefined;
  const contents = contentsOf(turn);
  proposal.held = { ...contents, firstHead: (again && proposal.held?.firstHead) || contents.head };
  proposal.periodEndsAt ??= now + (proposal.timeLeft ?? proposal.settings.length);
  proposal.shortenedTo = earlierEnd(turn, proposal);
  enterPhase(turn, proposal, "running");
  const endsAt = deadlineOf(proposal);
  record(turn, "started", undefined, `until ${formatTime(endsAt)}`);
  // Under `clock: run` the deadline may have passed already; the finish is then the only news.
  if (endsAt > now) announce(turn, { kind: "started", proposal: proposal.id, at: now, endsAt, again, added });
}

export function stop(turn: Turn, proposal: Proposal, blockers: Blockers, at: number): void {
  const { clock } = proposal.settings;
  const notice = unsent(turn.state, "started");
  const neverRan = notice !== undefined && !notice.again;
  const stoppedAt = Math.max(proposal.since, Math.min(at, turn.now));
  if (clock === "pause" && !notice) proposal.timeLeft = Math.max(0, (proposal.periodEndsAt ?? 0) - stoppedAt);
  if (clock !== "run" || neverRan) proposal.periodEndsAt = undefined;
  enterPhase(turn, proposal, "proposed");
  record(turn, "stopped");
  // Nobody needs to hear that a period has stopped if they never heard that it started.
  if (leavePeriod(turn, proposal)) announce(turn, { kind: "stopped", proposal: proposal.id, blockers });
}

/** Whatever time has run no longer counts. */
export function forgetPeriod(turn: Turn, proposal: Proposal): void {
  leavePeriod(turn, proposal);
  proposal.phase = "proposed";
  proposal.periodEndsAt = proposal.timeLeft = proposal.held = undefined;
}

/** Agreement by all shortens the period for as long as it lasts. */
export function followUnanimity(turn: Turn, proposal: Proposal): void {
  const before = proposal.shortenedTo;
  proposal.shortenedTo = before !== undefined && isUnanimous(proposal) ? before : earlierEnd(turn, proposal);
  if (proposal.shortenedTo === before) return;
  const news = { proposal: proposal.id, endsAt: deadlineOf(proposal) };
  record(
    turn,
    before === undefined ? "shortened" : "lengthened",
    undefined,
    `until ${formatTime(news.endsAt)}`,
  );
  // A start that is still to be posted will give the new end itself.
  if (unsent(turn.state, "started") || retract(turn, "shortened")) return;
  announce(
    turn,
    before === undefined ? { kind: "shortened", at: turn.now, ...news } : { kind: "lengthened", ...news },
  );
}

/** An end counts from when it is announced, so it moves for as long as GitHub has not taken the notice. */
export function awaitsAnnouncement(turn: Turn, proposal: Proposal): boolean {
  const notice = unsent(turn.state, "started") ?? unsent(turn.state, "shortened");
  if (!notice) return false;
  const delay = turn.now - notice.at;
  if (delay >= Math.min(ANNOUNCEMENT_SLACK, proposal.settings.length / 10)) {
    const keepsFullEnd = notice.kind === "shortened" || (notice.again && proposal.settings.clock === "run");
    if (!keepsFullEnd && proposal.periodEndsAt !== undefined) {
      proposal.periodEndsAt += delay;
      proposal.since = turn.now;
    }
    if (proposal.shortenedTo !== undefined) proposal.shortenedTo += delay;
    notice.at = turn.now;
  }
  notice.endsAt = deadlineOf(proposal);
  return true;
}

/**
 * Keeps track of what the thread holds during the period, and gives the items that a push has added to what is being
 * decided. What may have come after the announced end is left out: the FCP finishes, and does not cover it.
 */
export function addedItems(turn: Turn, proposal: Proposal): string[] {
  const { state, now } = turn;
  const { held, phase } = proposal;
  if (!held || state.diff?.unavailable) return [];
  const changedAt = state.thread.pull ? diffSince(state) : now;
  const isOver = phase === "running" && !unsent(state, "started") && changedAt >= deadlineOf(proposal);
  if (isOver) return [];
  const contents = contentsOf(turn);
  const isPushed = contents.head !== held.head || state.diff?.retargetedAt !== held.retargetedAt;
  // CI gives its verdict a while after the push. A label that a person set is no part of one.
  const cameWithPush = (item: string) =>
    isFromCi(item)
      ? contents.head !== held.firstHead
      : isPushed && (item !== WHOLE.needsFcp || state.needsFcp === "rule");
  const known = new Set(held.items);
  const news = new Set(contents.items.filter((item) => !known.has(item) && cameWithPush(item)));
  const added = news.size > 0 ? itemsAtStake(turn, proposal).filter((item) => news.has(item)) : [];
  // A closed thread's period cannot start over, so it keeps what it held.
  if (added.length === 0 || isOpen(turn)) proposal.held = { ...contents, firstHead: held.firstHead };
  return added;
}
