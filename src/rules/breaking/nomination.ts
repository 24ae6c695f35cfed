import { SECTION_DEFAULTS } from "../../config/schema.js";
import type { BreakingChange, Cycle, Schedule } from "../model/change.js";
import type { Refusal } from "../model/command.js";
import { loginsOf } from "../model/people.js";
import type { Act } from "../model/thread.js";
import { isDetermination } from "../policy/decisions.js";
import { liveProposal, reviewersOf } from "../policy/standing.js";
import { chooseTeams } from "../policy/teams.js";
import { calendarOf } from "../releases/calendar.js";
import { setBotLabel } from "../thread-labels.js";
import { announce, hasCome, isOpen, record, type Turn, wakeAt } from "../turn.js";
import { endNomination, followSchedule, isDecided, isPending, notAChange } from "./change.js";

const currentCycle = (turn: Turn): Cycle | undefined =>
  calendarOf(turn.config, turn.now, turn.lookup.releases).current?.cycle;

/** After a transfer, the releases that count are those of the pull request's repository, which keeps it informed. */
const scheduleHere = (turn: Turn, change: BreakingChange): Schedule | undefined =>
  change.source.repoId === turn.repo.id ? followSchedule(turn, change.mergedAt) : change.schedule;

function deciders(turn: Turn): string[] {
  const team = turn.config.breaking?.team;
  const teams = chooseTeams(turn, team ? [team] : []);
  return Array.isArray(teams) ? loginsOf(reviewersOf(teams)) : [];
}

const isTimeToDecide = (turn: Turn, cycle: Cycle): boolean =>
  hasCome(turn, cycle.end - (turn.config.breaking ?? SECTION_DEFAULTS.breaking).call_before);

function putUp(turn: Turn, change: BreakingChange, act?: Act): void {
  const cycle = currentCycle(turn);
  // Late in the cycle, one comment both nominates and calls for the decision.
  const called = cycle && isTimeToDecide(turn, cycle) ? true : undefined;
  change.nomination = { cycle, called };
  setBotLabel(turn, "nominated-for-decision", true);
  announce(turn, { kind: "nominated", by: act?.by.login, cycle, team: called && deciders(turn) });
  record(turn, "nominated", act, cycle?.version);
}

export function nominate(turn: Turn, act: Act): Refusal | undefined {
  const { change } = turn.state;
  if (!change) return notAChange(turn);
  if (!isOpen(turn)) return { reason: "thread-closed" };
  if (isDecided(change)) return { reason: "already-decided" };
  if (!isPending(change)) return { reason: change.mode === "major" ? "needs-no-decision" : "no-warning" };
  lapseWhenOver(turn, change);
  if (change.nomination) return { reason: "already-nominated" };
  const schedule = scheduleHere(turn, change);
  if (!change.milestone && !schedule?.ripe) return { reason: "not-ripe", ripens: schedule?.ripens };
  putUp(turn, change, act);
  return undefined;
}

/** A decision on a nominated change ends no earlier than the cycle, which an early release cuts short. */
export function holdDecisionToCycle(turn: Turn): void {
  const proposal = liveProposal(turn.state);
  const cycle = turn.state.change?.nomination?.cycle;
  if (!proposal || !cycle || !isDetermination(proposal.disposition)) return;
  const current = currentCycle(turn);
  const isOver = current !== undefined && current.version !== cycle.version;
  proposal.notBefore = isOver ? Math.min(cycle.end, current.start, turn.now) : (current ?? cycle).end;
}

function lapseWhenOver(turn: Turn, change: BreakingChange): void {
  const { nomination } = change;
  if (!nomination) return;
  const current = currentCycle(turn);
  // The config may have moved the cycle's end.
  if (!nomination.cycle || nomination.cycle.version === current?.version) nomination.cycle = current;
  const isOver = nomination.cycle?.version !== current?.version && !liveProposal(turn.state);
  if (!isOver && isOpen(turn) && isPending(change)) return;
  endNomination(turn);
  record(turn, "nomination-lapsed");
}

function callWhenDue(turn: Turn, nomination: NonNullable<BreakingChange["nomination"]>): void {
  const { cycle } = nomination;
  if (!cycle || nomination.called || liveProposal(turn.state) || !isTimeToDecide(turn, cycle)) return;
  nomination.called = true;
  announce(turn, { kind: "decision-call", cycle, team: deciders(turn) });
}

/** The tracking issue's side of the procedure: ripening, nomination, the call, and the end of the cycle. */
export function followChange(turn: Turn): void {
  const { change } = turn.state;
  if (!change) return;
  if (change.mode !== "major") change.schedule = scheduleHere(turn, change);
  lapseWhenOver(turn, change);
  if (!isOpen(turn) || !isPending(change) || !(change.nomination || change.schedule?.ripe)) return;

  const cycle = currentCycle(turn);
  const isDue = !change.nomination && !change.milestone && change.restingIn !== cycle?.version;
  if (turn.config.breaking?.auto_nominate && isDue) {
    putUp(turn, change);
    holdDecisionToCycle(turn);
  }
  if (change.nomination) callWhenDue(turn, change.nomination);
  if (cycle && cycle.end > turn.now) wakeAt(turn, cycle.end);
}
