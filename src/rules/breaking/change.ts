import type { BreakingChange, ChangeSummary, Outcome, Schedule } from "../model/change.js";
import type { Refusal } from "../model/command.js";
import type { Disposition, FcpDisposition } from "../model/proposal.js";
import { calendarOf } from "../releases/calendar.js";
import { scheduleOf } from "../releases/schedule.js";
import { hasBotLabel, setBotLabel } from "../thread-labels.js";
import { isOpen, perform, type Turn, wakeAt } from "../turn.js";
import { isBreaking } from "./signals.js";

export const isDetermination = (disposition: Disposition): disposition is Outcome =>
  disposition === "convert" || disposition === "revert" || disposition === "defer";

const isAbandoned = ({ standing }: ChangeSummary): boolean =>
  standing === "closed" || standing === "withdrawn";

export const isDecided = ({ outcome }: Pick<BreakingChange, "outcome">): boolean =>
  outcome === "convert" || outcome === "revert";

/** Whether a decision is still to be made. An error that waits for no milestone never needed one. */
export const isPending = (change: BreakingChange): boolean =>
  !isAbandoned(change) && !isDecided(change) && (change.mode === "warning" || change.milestone !== undefined);

/** When a merge ships and ripens. On a train, the thread wakes on the day. */
export function followSchedule(turn: Turn, mergedAt: number | undefined): Schedule | undefined {
  if (mergedAt === undefined) return undefined;
  const schedule = scheduleOf(turn.config, calendarOf(turn.config, turn.now, turn.lookup.releases), mergedAt);
  if (!schedule.ripe && schedule.ripens.kind === "dated") wakeAt(turn, schedule.ripens.date);
  return schedule;
}

/** Takes in what the pull request says. The issue closes with it, and reopens with it. */
export function updateChange(turn: Turn, summary: ChangeSummary): void {
  const { state } = turn;
  const { nomination, restingIn, outcome } = state.change ?? {};
  const wasAbandoned = state.change !== undefined && isAbandoned(state.change);
  state.change = { ...summary, nomination, restingIn, outcome };
  if (isAbandoned(summary) !== wasAbandoned)
    perform(turn, wasAbandoned ? { type: "reopen" } : { type: "close", completed: false });
}

export function endNomination(turn: Turn, periodEnd = 0): void {
  const { change } = turn.state;
  setBotLabel(turn, "nominated-for-decision", false);
  if (!change) return;
  const current = calendarOf(turn.config, turn.now, turn.lookup.releases).current?.cycle;
  // A period that ran on into this cycle has settled this one too.
  const ranOn = current && periodEnd > current.start;
  const cycle = ranOn ? current : (change.nomination?.cycle ?? current);
  change.restingIn = cycle?.version;
  change.nomination = undefined;
}

export function settleChange(turn: Turn, outcome: Outcome): void {
  endNomination(turn, turn.state.proposals.at(-1)?.periodEndsAt);
  setBotLabel(turn, "breaking-convert", outcome === "convert");
  setBotLabel(turn, "breaking-revert", outcome === "revert");
  if (turn.state.change) turn.state.change.outcome = outcome;
}

export const notAChange = ({ state }: Turn): Refusal => ({
  reason: "not-a-change",
  trackingIssue: state.issues.breaking ?? undefined,
});

/** An exemption belongs on the change's pull request or issue; a determination, on its issue. */
export function checkBreakingProposal(turn: Turn, disposition: FcpDisposition): Refusal | undefined {
  const { change, procedure, thread } = turn.state;
  if (disposition === "exempt")
    return change || isBreaking(procedure) ? undefined : { reason: "not-breaking" };
  // A tracking issue that is older than the installation can be decided too.
  const tracksChange =
    change || (!thread.pull && isOpen(turn) && hasBotLabel(turn, "C-future-incompatibility"));
  return tracksChange ? undefined : notAChange(turn);
}
