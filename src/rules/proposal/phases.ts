import type { Notice } from "../model/effects.js";
import type { Member, Team } from "../model/people.js";
import type { Contents, Disposition, Phase, Proposal } from "../model/proposal.js";
import type { ThreadState } from "../model/state.js";
import { type Act, isBefore, stampOf } from "../model/thread.js";
import { contentsOf } from "../policy/coverage.js";
import { deadlineOf, liveProposal } from "../policy/standing.js";
import { listLabel, setBotLabel, setLabel, unspendLabels } from "../thread-labels.js";
import { record, type Turn } from "../turn.js";
import { applyPhaseExtras, labelsFor, showPhase } from "./phase-labels.js";
import { type Terms, usualTerms } from "./profiles.js";

export function enterPhase(turn: Turn, proposal: Proposal, phase: Phase): void {
  proposal.phase = phase;
  proposal.since = turn.now;
  proposal.quietSince = undefined;
  applyPhaseExtras(turn, proposal);
}

type Announcement = "started" | "shortened";

/** The notice that the period has started, or was shortened, for as long as it has not been posted. */
export function unsent<Kind extends Announcement>({ outbox }: ThreadState, kind: Kind) {
  return outbox
    .flatMap((effect) => (effect.type === "comment" ? [effect.notice] : []))
    .find((notice): notice is Extract<Notice, { kind: Kind }> => notice.kind === kind);
}

/** Takes that notice back, and tells whether there was one. */
export function retract({ state }: Turn, kind: Announcement): boolean {
  const notice = unsent(state, kind);
  state.outbox = state.outbox.filter((effect) => effect.type !== "comment" || effect.notice !== notice);
  return notice !== undefined;
}

/** The period is not running any more. Tells whether anyone had heard that it started. */
export function leavePeriod(turn: Turn, proposal: Proposal): boolean {
  proposal.shortenedTo = undefined;
  retract(turn, "shortened");
  return !retract(turn, "started");
}

/** What was held at the announced end, or else what is held now. */
function contentsAtEnd(turn: Turn, { held }: Proposal): Contents {
  return held ? { head: held.head, retargetedAt: held.retargetedAt, items: held.items } : contentsOf(turn);
}

export function endProposal(
  turn: Turn,
  proposal: Proposal,
  phase: Exclude<Phase, "proposed" | "running">,
  by?: string,
): void {
  const { state, now, onGitHub } = turn;
  const ranOut = phase === "finished" && proposal.phase === "running";
  const ending = ranOut
    ? { ...contentsAtEnd(turn, proposal), at: Math.max(deadlineOf(proposal), proposal.since) }
    : { ...contentsOf(turn), at: Math.max(now, onGitHub.updatedAt) };
  proposal.ended = { by, concerns: structuredClone(state.concerns), ...ending };
  if (!ranOut) leavePeriod(turn, proposal);
  if (phase === "cancelled" || phase === "expired") unspendLabels(turn, "breaking-change");
  enterPhase(turn, proposal, phase);
  proposal.suspended = proposal.held = undefined;
  showPhase(turn, proposal);
}

/** Starts a proposal afresh, fixing its rosters and settings. It replaces a live second. */
export function openProposal(
  turn: Turn,
  act: Act,
  disposition: Disposition,
  teams: Team[],
  { proposer = act.by, terms = usualTerms(turn.config) }: { proposer?: Member; terms?: Terms } = {},
): Proposal {
  const { state, config } = turn;
  const second = liveProposal(state);
  if (second) {
    endProposal(turn, second, "replaced", act.by.login);
    record(turn, "replaced", act);
  }
  // Concerns resolved under an earlier proposal stay in its status comment and in the log.
  if (state.proposals.length > 0) state.concerns = state.concerns.filter(({ resolved }) => !resolved);

  const { settings, profile } = terms;
  const proposal: Proposal = {
    id: state.proposals.length + 1,
    disposition,
    proposer: { id: proposer.id, login: proposer.login },
    proposed: { ...stampOf(act), url: act.source?.url ?? state.thread.url },
    head: state.thread.pull?.head,
    teams: structuredClone(teams),
    settings: { ...settings, shownAs: labelsFor(config, disposition, settings.close) },
    profile,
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
    if (disposition !== "exempt") setBotLabel(turn, "needs-fcp", false);
    labelTeams(turn, teams);
  }
  return proposal;
}

export function labelTeams(turn: Turn, teams: Team[]): void {
  for (const label of teams.flatMap((team) => team.label ?? [])) {
    setLabel(turn, label, true);
    // It now says who decides, so it stays when the files that first brought it are gone.
    listLabel(turn, "added", label, false);
  }
}
