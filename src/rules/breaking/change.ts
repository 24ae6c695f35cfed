import type { BreakingChange, ChangeSummary, Outcome, Schedule } from "../model/change.js";
import type { Refusal } from "../model/command.js";
import type { FcpDisposition } from "../model/proposal.js";
import { isBreaking } from "../policy/breaking.js";
import { calendarOf } from "../releases/calendar.js";
import { scheduleOf } from "../releases/schedule.js";
import { hasBotLabel, setBotLabel } from "../thread-labels.js";
import { announce, isOpen, perform, type Turn, wakeAt } from "../turn.js";

export const isAbandoned = ({ standing }: ChangeSummary): boolean =>
  standing === "closed" || standing === "withdrawn" || standing === "reverted";

/** Under semver, whether it still waits for the release that carries it. */
export const awaitsMajor = (change: ChangeSummary): boolean =>
  change.mode === "major" && !isAbandoned(change) && !change.shipping?.carriedBy;

const isOver = (change: ChangeSummary): boolean =>
  isAbandoned(change) || change.shipping?.carriedBy !== undefined;

export const isDecided = ({ outcome }: Pick<BreakingChange, "outcome">): boolean =>
  outcome === "convert" || outcome === "revert";

/** Whether a decision is still to be made. An error that waits for no milestone never needed one. */
export const isPending = (change: BreakingChange): boolean =>
  !isAbandoned(change) &&
  !isDecided(change) &&
  (change.mode === "warning" || (change.mode === "error" && change.milestone !== undefined));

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
  const { nomination, restingIn, outcome, followUps, leakTold } = state.change ?? {};
  const wasOver = state.change !== undefined && isOver(state.change);
  state.change = { ...summary, nomination, restingIn, outcome, followUps, leakTold };
  const { lowest, leakedIn, carriedBy } = summary.shipping ?? {};
  if (leakedIn && lowest && !leakTold) {
    state.change.leakTold = true;
    announce(turn, { kind: "released-early", version: leakedIn, lowest });
  }
  if (isOver(summary) === wasOver) return;
  if (carriedBy && !wasOver) announce(turn, { kind: "released", version: carriedBy.version });
  perform(turn, wasOver ? { type: "reopen" } : { type: "close", completed: !isAbandoned(summary) });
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
  if (change?.mode === "major") return { reason: "needs-no-decision" };
  // A tracking issue that is older than the installation can be decided too.
  const tracksChange =
    change || (!thread.pull && isOpen(turn) && hasBotLabel(turn, "C-future-incompatibility"));
  return tracksChange ? undefined : notAChange(turn);
}
