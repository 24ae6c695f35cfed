import { findingKey } from "../findings.js";
import type { Notice } from "../model/effects.js";
import type { Member, Team } from "../model/people.js";
import type { Disposition, Phase, Proposal } from "../model/proposal.js";
import type { ThreadState } from "../model/state.js";
import { type Act, isBefore, stampOf } from "../model/thread.js";
import { liveProposal } from "../policy/standing.js";
import { setBotLabel, setLabel } from "../thread-labels.js";
import { record, type Turn } from "../turn.js";
import { applyPhaseExtras, labelsFor, showPhase } from "./phase-labels.js";

export function enterPhase(turn: Turn, proposal: Proposal, phase: Phase): void {
  proposal.phase = phase;
  proposal.since = turn.now;
  proposal.quietSince = undefined;
  applyPhaseExtras(turn, proposal);
}

/** The notice that the period has started, for as long as it has not been posted. */
export function unsentStart({ outbox }: ThreadState): Extract<Notice, { kind: "started" }> | undefined {
  return outbox
    .flatMap((effect) => (effect.type === "comment" ? [effect.notice] : []))
    .find((notice) => notice.kind === "started");
}

/** Takes that notice back, and tells whether there was one. */
export function retractStart({ state }: Turn): boolean {
  const notice = unsentStart(state);
  state.outbox = state.outbox.filter((effect) => effect.type !== "comment" || effect.notice !== notice);
  return notice !== undefined;
}

export function endProposal(
  turn: Turn,
  proposal: Proposal,
  phase: Exclude<Phase, "proposed" | "running">,
  by?: string,
): void {
  const { state } = turn;
  retractStart(turn);
  enterPhase(turn, proposal, phase);
  proposal.suspended = undefined;
  proposal.ended = {
    by,
    head: state.thread.pull?.head,
    concerns: structuredClone(state.concerns),
    findings: (state.diff?.findings ?? []).map(findingKey),
  };
  showPhase(turn, proposal);
}

/** Starts a proposal afresh, fixing its rosters and settings. It replaces a live second. */
export function openProposal(
  turn: Turn,
  act: Act,
  disposition: Disposition,
  teams: Team[],
  proposer: Member = act.by,
): Proposal {
  const { state, config } = turn;
  const second = liveProposal(state);
  if (second) {
    endProposal(turn, second, "replaced", act.by.login);
    record(turn, "replaced", act);
  }
  // Concerns resolved under an earlier proposal stay in its status comment and in the log.
  if (state.proposals.length > 0) state.concerns = state.concerns.filter(({ resolved }) => !resolved);

  const { tracking: _, ...settings } = config.fcp;
  const proposal: Proposal = {
    id: state.proposals.length + 1,
    disposition,
    proposer: { id: proposer.id, login: proposer.login },
    proposed: { ...stampOf(act), url: act.source?.url ?? state.thread.url },
    head: state.thread.pull?.head,
    teams: structuredClone(teams),
    settings: { ...settings, shownAs: labelsFor(config, disposition) },
    // A vote by comment that overtook this command was meant for this proposal, not for the one before.
    votes: (state.proposals.at(-1)?.votes ?? []).filter(
      (vote) => vote.commentId && isBefore(stampOf(act), vote),
    ),
    phase: "proposed",
    since: turn.now,
    reminders: 0,
  };
  state.proposals.push(proposal);
  applyPhaseExtras(turn, proposal);
  if (disposition !== "accept") {
    setBotLabel(turn, "needs-fcp", false);
    labelTeams(turn, teams);
  }
  return proposal;
}

export function labelTeams(turn: Turn, teams: Team[]): void {
  for (const { label } of teams) if (label) setLabel(turn, label, true);
}
