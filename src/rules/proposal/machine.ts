import type { Blockers } from "../model/effects.js";
import type { Proposal } from "../model/proposal.js";
import {
  blockersOf,
  deadlineOf,
  isLive,
  isMcp,
  isObjectedTo,
  liveProposal,
  openConcerns,
} from "../policy/standing.js";
import { setBotLabel } from "../thread-labels.js";
import { record, type Turn, wakeAt } from "../turn.js";
import { expireWhenDue } from "./expiry.js";
import { carryOut } from "./outcome.js";
import { addedItems, awaitsAnnouncement, followUnanimity, forgetPeriod, start, stop } from "./period.js";
import { showPhase } from "./phase-labels.js";
import { endProposal, unsent } from "./phases.js";
import { remindBlockers, remindWhenDue } from "./reminders.js";

function suspend(turn: Turn, proposal: Proposal): void {
  if (proposal.suspended) return;
  forgetPeriod(turn, proposal);
  proposal.suspended = true;
  proposal.quietSince = proposal.shortSince = undefined;
  record(turn, "suspended");
}

function resume(turn: Turn, proposal: Proposal): void {
  proposal.suspended = undefined;
  proposal.since = turn.now;
  record(turn, "resumed");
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

/** The thread was closed or merged only after the announced end, while the bot had not got round to the finish. */
function ranItsCourse({ state, onGitHub }: Turn, proposal: Proposal): boolean {
  const { status } = state.thread;
  const closedAt = status === onGitHub.status ? onGitHub.closedAt : state.statusAt;
  return (
    status !== "open" &&
    proposal.phase === "running" &&
    !unsent(state, "started") &&
    !unsent(state, "shortened") &&
    deadlineOf(proposal) <= (closedAt ?? 0)
  );
}

function run(turn: Turn, proposal: Proposal, blockers: Blockers, added: string[], at: number): void {
  const blocked = blockers.shortOfQuorum || isObjectedTo(blockers);
  if (proposal.suspended) resume(turn, proposal);
  if (proposal.phase === "running" && blocked) stop(turn, proposal, blockers, at);
  const startsOver = added.length > 0 && (proposal.periodEndsAt ?? proposal.timeLeft) !== undefined;
  if (startsOver) forgetPeriod(turn, proposal);
  if (proposal.phase === "proposed" && !blocked) start(turn, proposal, startsOver ? added : undefined);
  if (expireWhenDue(turn, proposal, blockers)) return;
  if (proposal.phase === "running") {
    followUnanimity(turn, proposal);
    finishWhenDue(turn, proposal);
  } else {
    if (!isMcp(proposal)) remindWhenDue(turn, proposal, blockers);
    remindBlockers(turn, proposal);
  }
}

function step(turn: Turn, proposal: Proposal, at: number): void {
  const { status } = turn.state.thread;
  const blockers = blockersOf(proposal, turn.state.concerns);
  const blocked = blockers.shortOfQuorum || isObjectedTo(blockers);
  const added = addedItems(turn, proposal);
  if (!blocked && ranItsCourse(turn, proposal)) {
    finishWhenDue(turn, proposal);
  } else if (status === "merged") {
    endProposal(turn, proposal, "merged-early");
    record(turn, "merged-early");
  } else if (status === "closed") {
    suspend(turn, proposal);
  } else {
    run(turn, proposal, blockers, added, at);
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
