import { formatTime, MINUTE } from "../../text/duration.js";
import type { Blockers } from "../model/effects.js";
import type { Proposal } from "../model/proposal.js";
import {
  awaitedReviewers,
  blockersOf,
  deadlineOf,
  isLive,
  isMcp,
  isObjectedTo,
  liveProposal,
  openConcerns,
} from "../policy/standing.js";
import { setBotLabel } from "../thread-labels.js";
import { announce, hasCome, record, type Turn, wakeAt } from "../turn.js";
import { carryOut } from "./outcome.js";
import { showPhase } from "./phase-labels.js";
import { endProposal, enterPhase, retractStart, unsentStart } from "./phases.js";
import { remindBlockers, takeTurns } from "./reminders.js";

/** Times are written to the minute, so a shorter delay in posting changes no deadline. */
const ANNOUNCEMENT_SLACK = MINUTE;

function suspend(turn: Turn, proposal: Proposal): void {
  if (proposal.suspended) return;
  retractStart(turn);
  Object.assign(proposal, {
    suspended: true,
    phase: "proposed",
    periodEndsAt: undefined,
    timeLeft: undefined,
    quietSince: undefined,
  } satisfies Partial<Proposal>);
  record(turn, "suspended");
}

function resume(turn: Turn, proposal: Proposal): void {
  proposal.suspended = undefined;
  proposal.since = turn.now;
  record(turn, "resumed");
}

function start(turn: Turn, proposal: Proposal): void {
  const { now } = turn;
  const again = proposal.periodEndsAt !== undefined || proposal.timeLeft !== undefined;
  proposal.periodEndsAt ??= now + (proposal.timeLeft ?? proposal.settings.length);
  enterPhase(turn, proposal, "running");
  const endsAt = deadlineOf(proposal);
  record(turn, "started", undefined, `until ${formatTime(endsAt)}`);
  // Under `clock: run` the deadline may have passed already; the finish is then the only news.
  if (endsAt > now) announce(turn, { kind: "started", proposal: proposal.id, at: now, endsAt, again });
}

/** A period starts when it is announced, so the deadline moves for as long as GitHub has not taken the notice. */
function awaitsAnnouncement(turn: Turn, proposal: Proposal): boolean {
  const notice = unsentStart(turn.state);
  if (!notice) return false;
  const delay = turn.now - notice.at;
  const keepsFirstDeadline = notice.again && proposal.settings.clock === "run";
  const slack = Math.min(ANNOUNCEMENT_SLACK, proposal.settings.length / 10);
  if (delay >= slack && !keepsFirstDeadline && proposal.periodEndsAt !== undefined) {
    proposal.periodEndsAt += delay;
    proposal.since = notice.at = turn.now;
  }
  notice.endsAt = deadlineOf(proposal);
  return true;
}

function stop(turn: Turn, proposal: Proposal, blockers: Blockers, at: number): void {
  const { clock } = proposal.settings;
  const unsent = unsentStart(turn.state);
  const neverRan = unsent !== undefined && !unsent.again;
  const stoppedAt = Math.max(proposal.since, Math.min(at, turn.now));
  if (clock === "pause" && !unsent) proposal.timeLeft = Math.max(0, (proposal.periodEndsAt ?? 0) - stoppedAt);
  if (clock !== "run" || neverRan) proposal.periodEndsAt = undefined;
  enterPhase(turn, proposal, "proposed");
  record(turn, "stopped");
  // Nobody needs to hear that a period has stopped if they never heard that it started.
  if (!retractStart(turn)) announce(turn, { kind: "stopped", proposal: proposal.id, blockers });
}

function finishWhenDue(turn: Turn, proposal: Proposal): void {
  const announcing = awaitsAnnouncement(turn, proposal);
  if (announcing || !turn.upToDate || deadlineOf(proposal) > turn.now) {
    wakeAt(turn, deadlineOf(proposal));
    return;
  }
  endProposal(turn, proposal, "finished");
  record(turn, "finished", undefined, proposal.disposition);
  carryOut(turn, proposal);
}

function remindWhenDue(turn: Turn, proposal: Proposal, blockers: Blockers): void {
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

/** The thread was closed or merged only after the announced end, while the bot had not got round to the finish. */
function ranItsCourse({ state, onGitHub }: Turn, proposal: Proposal): boolean {
  const { status } = state.thread;
  const closedAt = status === onGitHub.status ? onGitHub.closedAt : state.statusAt;
  return (
    status !== "open" &&
    proposal.phase === "running" &&
    !unsentStart(state) &&
    deadlineOf(proposal) <= (closedAt ?? 0)
  );
}

function step(turn: Turn, proposal: Proposal, at: number): void {
  const { status } = turn.state.thread;
  const blockers = blockersOf(proposal, turn.state.concerns);
  const blocked = blockers.shortOfQuorum || isObjectedTo(blockers);
  if (!blocked && ranItsCourse(turn, proposal)) {
    finishWhenDue(turn, proposal);
  } else if (status === "merged") {
    endProposal(turn, proposal, "merged-early");
    record(turn, "merged-early");
  } else if (status === "closed") {
    suspend(turn, proposal);
  } else {
    if (proposal.suspended) resume(turn, proposal);
    if (proposal.phase === "running" && blocked) stop(turn, proposal, blockers, at);
    if (proposal.phase === "proposed" && !blocked) start(turn, proposal);
    if (proposal.phase === "running") finishWhenDue(turn, proposal);
    else if (!isMcp(proposal)) remindWhenDue(turn, proposal, blockers);
    remindBlockers(turn, proposal);
  }
}

/**
 * The one machine behind FCPs, seconds, exemptions and cycle decisions. Runs once, after all of an event's commands.
 * `at` is when they were given, so that a pause keeps what was left then, however late the bot hears of it.
 */
export function advanceProposal(turn: Turn, at = turn.now): void {
  const { state } = turn;
  const proposal = liveProposal(state);
  if (proposal) step(turn, proposal, at);
  if (proposal && isLive(proposal)) showPhase(turn, proposal);
  if (state.concerns.length > 0) setBotLabel(turn, "has-concerns", openConcerns(state.concerns).length > 0);
}
