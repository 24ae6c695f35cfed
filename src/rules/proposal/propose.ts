import { checkBreakingProposal } from "../breaking/change.js";
import type { Command, Refusal } from "../model/command.js";
import { isAmong, type Team } from "../model/people.js";
import type { Proposal } from "../model/proposal.js";
import type { Act } from "../model/thread.js";
import { cancellersOf, checkRefresher, checkReviewer, mayStandIn, notReviewer } from "../policy/authority.js";
import { countsFor, meets, standardFor } from "../policy/decisions.js";
import { isMcp, liveProposal, reviewersOf, voteOf } from "../policy/standing.js";
import { checkRosters, chooseTeams, includesTeam, withCurrentRosters } from "../policy/teams.js";
import { announce, isOpen, record, type Turn } from "../turn.js";
import { asSeconders } from "./mcp.js";
import { endProposal, labelTeams, openProposal } from "./phases.js";
import { refreshPolls } from "./polls.js";
import { checkProfile, type Terms, termsFor } from "./profiles.js";
import { excusesHalf, noProposal } from "./votes.js";

/** Whether a full proposal may be made now. At most a second may be live. */
export function checkRoomForProposal(turn: Turn): Refusal | undefined {
  const live = liveProposal(turn.state);
  if (live && !isMcp(live)) return { reason: "already-live", disposition: live.disposition };
  return turn.neverValid ? { reason: "no-valid-config" } : undefined;
}

/** Only an FCP that could accept the major change replaces its second. */
export function checkReplacing(
  turn: Turn,
  teams: Team[],
  { profile }: Pick<Terms, "profile"> = {},
): Refusal | undefined {
  if (!liveProposal(turn.state)) return undefined;
  const standard = standardFor(turn, "mcp");
  if (meets({ teams, profile }, standard)) return undefined;
  return profile && !countsFor({ profile }, "mcp")
    ? { reason: "profile-too-light", profile: profile.name, requirement: "mcp" }
    : { reason: "not-mcp-team", team: standard.teams.join(", ") };
}

export const describeProposal = ({ disposition, teams, profile }: Proposal): string =>
  `${disposition} (${teams.map(({ name }) => name).join(", ")})${profile ? ` as ${profile.name}` : ""}`;

/** The proposer's box starts ticked, even if it only appears when their team is added. */
function tickProposer(turn: Turn, proposal: Proposal): void {
  const {
    proposer,
    proposed: { url, ...stamp },
    teams,
    origin,
  } = proposal;
  if (origin || voteOf(proposal, proposer) || !isAmong(reviewersOf(teams), proposer)) return;
  proposal.votes.push({ ...stamp, who: proposer, stance: "approved" });
  turn.log.push({ at: turn.now, action: "approved", actor: proposer, url });
}

export function propose(
  turn: Turn,
  act: Act,
  { disposition, teams: named, profile }: Extract<Command, { type: "propose" }>,
): Refusal | undefined {
  if (!isOpen(turn)) return { reason: "thread-closed" };
  const ordinary = disposition === "merge" || disposition === "close" || disposition === "postpone";
  const refusal =
    checkRoomForProposal(turn) ?? (ordinary ? undefined : checkBreakingProposal(turn, disposition));
  if (refusal) return refusal;
  const fixedTeam = ordinary ? undefined : turn.config.breaking?.team;
  const teams = chooseTeams(turn, fixedTeam ? [fixedTeam] : named, `fcp ${disposition} TEAMS`);
  if (!Array.isArray(teams)) return teams;
  const terms = termsFor(turn.config, profile);
  if ("reason" in terms) return terms;
  const unfit = checkReplacing(turn, teams, terms) ?? checkProfile(turn, terms, disposition);
  if (unfit) return unfit;

  const proposal = openProposal(turn, act, disposition, teams, { terms });
  record(turn, "proposed", act, describeProposal(proposal));
  tickProposer(turn, proposal);
  return undefined;
}

export function cancel(turn: Turn, act: Act): Refusal | undefined {
  const proposal = liveProposal(turn.state);
  if (!proposal || act.at < proposal.proposed.at) return noProposal(turn);
  if (!isAmong(cancellersOf(proposal), act.by)) {
    if (!mayStandIn(turn, act.by, cancellersOf(proposal))) return notReviewer(proposal.teams);
    record(turn, "stood-in", act, "fcp cancel");
  }
  endProposal(turn, proposal, "cancelled", act.by.login);
  announce(turn, { kind: "cancelled", proposal: proposal.id, by: act.by.login });
  record(turn, "cancelled", act, proposal.disposition);
  return undefined;
}

export function addTeams(turn: Turn, act: Act, names: string[]): Refusal | undefined {
  const proposal = liveProposal(turn.state);
  if (!proposal) return noProposal(turn);
  if (isMcp(proposal)) return { reason: "not-for-mcp" };
  const named = checkReviewer(proposal, act.by) ?? chooseTeams(turn, names);
  if (!Array.isArray(named)) return named;
  const teams = named.filter((team) => !includesTeam(proposal, team.name));
  if (teams.length === 0)
    return { reason: "team-decides-already", team: named.map(({ name }) => name).join(", ") };
  const refusal = checkRosters([...proposal.teams, ...teams]);
  if (refusal) return refusal;

  proposal.teams.push(...structuredClone(teams));
  recallExcused(proposal);
  labelTeams(turn, teams);
  record(turn, "team-added", act, teams.map(({ name }) => name).join(", "));
  tickProposer(turn, proposal);
  return undefined;
}

/** A changed roster must not leave half a team excused. */
function recallExcused(proposal: Proposal): void {
  for (const team of proposal.teams.filter((candidate) => excusesHalf(proposal, candidate))) {
    proposal.votes = proposal.votes.filter(
      ({ who, stance }) => stance !== "excused" || !isAmong(team.members, who),
    );
  }
}

/** Re-reads the rosters of the live proposal and of the polls. The settings stay as they were fixed. */
export function refresh(turn: Turn, act: Act): Refusal | undefined {
  const current = turn.lookup.teams(true);
  const proposal = liveProposal(turn.state);
  const outsider = checkRefresher(turn, act.by);
  if (outsider) return outsider;
  if (proposal) {
    const teams = withCurrentRosters(proposal.teams, isMcp(proposal) ? current.map(asSeconders) : current);
    const refusal = checkRosters(teams);
    if (refusal) return refusal;
    proposal.teams = structuredClone(teams);
    recallExcused(proposal);
    tickProposer(turn, proposal);
  }
  refreshPolls(turn, current);
  for (const sticky of Object.values(turn.state.boards)) sticky.hash = undefined;
  record(turn, "refreshed", act);
  return undefined;
}
