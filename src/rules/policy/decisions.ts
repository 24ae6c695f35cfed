import type { Config } from "../../config/schema.js";
import type { Outcome } from "../model/change.js";
import type { Disposition, Proposal, Requirement } from "../model/proposal.js";
import type { Turn } from "../turn.js";
import { isMcp, liveProposal } from "./standing.js";
import { includesTeam, teamsNamed } from "./teams.js";

// What is decided on a thread, and by which teams. What an FCP covers is in coverage.ts.

interface Decided {
  proposals: Proposal[];
}

/** Tells whether a team is still in the config. Without it, all are taken to be. */
type TeamExists = (name: string) => boolean;

export const teamExists =
  (turn: Turn): TeamExists =>
  (name) =>
    includesTeam({ teams: turn.lookup.teams() }, name);

export const isRecorded = ({ origin }: Proposal): boolean => origin?.kind === "recorded";

export const endedAt = ({ ended, since }: Proposal): number => ended?.at ?? since;

export const countsFor = ({ profile }: Pick<Proposal, "profile">, requirement: Requirement): boolean =>
  profile === undefined || profile.countsFor.includes(requirement);

export const isRejection = ({ disposition }: Proposal): boolean =>
  disposition === "close" || disposition === "postpone";

/** Oldest first. One that was recorded is older than any that the bot ran. */
function finished({ proposals }: Decided): Proposal[] {
  const all = proposals.filter(({ phase }) => phase === "finished");
  return [...all.filter(isRecorded), ...all.filter((proposal) => !isRecorded(proposal))];
}

export const finishedTo = (thread: Decided, disposition: Disposition): Proposal[] =>
  finished(thread).filter((proposal) => proposal.disposition === disposition);

/** A pull request's decisions and its tracking issue's, as one history. */
export const together = (...threads: Decided[]): Decided => ({
  proposals: threads.flatMap(finished).sort((a, b) => endedAt(a) - endedAt(b)),
});

/** A lighter way of deciding overturns only what was decided that same way. */
export const mayOverturn = (later: Pick<Proposal, "profile">, rejection: Proposal): boolean =>
  countsFor(later, "needs-fcp") || later.profile?.name === rejection.profile?.name;

export interface Rejection {
  proposal: Proposal;
  /** Those of its teams that have not decided to merge since. */
  teams: string[];
}

/** A team's decision to close or postpone stands until a later FCP to merge that includes that team. */
export function rejections(thread: Decided, exists: TeamExists = () => true): Rejection[] {
  const history = finished(thread);
  return history.flatMap((proposal, index) => {
    if (!isRejection(proposal)) return [];
    const later = history
      .slice(index + 1)
      .filter((other) => other.disposition === "merge" && mayOverturn(other, proposal));
    const teams = proposal.teams
      .map(({ name }) => name)
      // A team that no longer exists could never change its mind, so any team may do it in its place.
      .filter(
        (name) => !later.some((merge) => includesTeam(merge, name)) && (later.length === 0 || exists(name)),
      );
    return teams.length > 0 ? [{ proposal, teams }] : [];
  });
}

/** The FCPs to merge, and the seconds, that are in force: none while a rejection stands, and none that its own teams took back. */
export function acceptances(thread: Decided, exists?: TeamExists): Proposal[] {
  if (rejections(thread, exists).length > 0) return [];
  const history = finished(thread);
  const isTakenBack = (proposal: Proposal, index: number) =>
    history
      .slice(index + 1)
      .some((later) => isRejection(later) && later.teams.some(({ name }) => includesTeam(proposal, name)));
  return history.filter(
    (proposal, index) =>
      (proposal.disposition === "merge" || isMcp(proposal)) && !isTakenBack(proposal, index),
  );
}

/** What an FCP must be to count. No `teams` means any team. */
export interface Standard {
  requirement: Requirement;
  teams: string[];
}

export const meets = (
  proposal: Pick<Proposal, "profile" | "teams">,
  { requirement, teams }: Standard,
): boolean =>
  countsFor(proposal, requirement) &&
  (teams.length === 0 || teams.some((name) => includesTeam(proposal, name)));

/** The teams as the config writes them. */
export function configuredStandard({ features, breaking, mcp }: Config, requirement: Requirement): Standard {
  const teams: Record<Requirement, (string | undefined)[]> = {
    features: features?.teams ?? [],
    breaking: [breaking?.team],
    mcp: [mcp?.team],
    "needs-fcp": [],
  };
  return { requirement, teams: teams[requirement].filter((name) => name !== undefined) };
}

export const standardFor = (turn: Turn, requirement: Requirement): Standard => ({
  requirement,
  teams: teamsNamed(turn, configuredStandard(turn.config, requirement).teams),
});

/** The FCPs to merge that are in force and meet a standard. */
export const approvals = (thread: Decided, standard: Standard, exists?: TeamExists): Proposal[] =>
  acceptances(thread, exists).filter((proposal) => !isMcp(proposal) && meets(proposal, standard));

/** The FCPs on a tracking issue by which its feature may be stabilized. */
export const featureApprovals = (turn: Turn, issue: Decided): Proposal[] =>
  finishedTo(issue, "merge").length > 0
    ? approvals(issue, standardFor(turn, "features"), teamExists(turn))
    : [];

/** Where the decision on a tracked feature stands, for readers who cannot ask for today's teams. */
export function featureDecision(
  config: Config,
  issue: Decided,
): "deciding" | "approved" | "declined" | undefined {
  if (liveProposal(issue)) return "deciding";
  if (rejections(issue).length > 0) return "declined";
  return approvals(issue, configuredStandard(config, "features")).length > 0 ? "approved" : undefined;
}

/** Whether the question of stabilizing has been put here: it is being decided, was approved, or was turned down. */
export function hasFcp(turn: Turn): boolean {
  const { state } = turn;
  const live = liveProposal(state);
  return (
    (live !== undefined && !isMcp(live)) ||
    rejections(state, teamExists(turn)).length > 0 ||
    featureApprovals(turn, state).length > 0
  );
}

/** Whether a major change stands accepted: by a second, or by an FCP of the team that seconds. */
export const isAccepted = (thread: Decided, standard: Standard, exists?: TeamExists): boolean =>
  acceptances(thread, exists).some((proposal) => isMcp(proposal) || meets(proposal, standard));

export const isDetermination = (disposition: Disposition): disposition is Outcome =>
  disposition === "convert" || disposition === "revert" || disposition === "defer";

/** What was last decided about a warning, on its tracking issue. */
export const determination = (issue: Decided | undefined): Outcome | undefined =>
  issue &&
  finished(issue)
    .map(({ disposition }) => disposition)
    .findLast(isDetermination);
