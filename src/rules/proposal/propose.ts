import { sameName } from "../../text/names.js";
import { checkBreakingProposal } from "../breaking/change.js";
import { detect } from "../breaking/procedure.js";
import type { Refusal } from "../model/command.js";
import { isAmong } from "../model/people.js";
import type { FcpDisposition, Proposal } from "../model/proposal.js";
import type { Act } from "../model/thread.js";
import { checkCanceller, checkRefresher, checkReviewer } from "../policy/authority.js";
import { isMcp, liveProposal, reviewersOf, voteOf } from "../policy/standing.js";
import { checkRosters, chooseTeams, withCurrentRosters } from "../policy/teams.js";
import { announce, isOpen, record, type Turn } from "../turn.js";
import { asSeconders } from "./mcp.js";
import { endProposal, labelTeams, openProposal } from "./phases.js";
import { refreshPolls } from "./polls.js";
import { excusesHalf, noProposal } from "./votes.js";

/** Whether a full proposal may be made now. It may replace a second, and nothing else. */
export function checkRoomForProposal(turn: Turn): Refusal | undefined {
  const live = liveProposal(turn.state);
  if (live && !isMcp(live)) return { reason: "already-live", disposition: live.disposition };
  return turn.neverValid ? { reason: "no-valid-config" } : undefined;
}

export const describeProposal = ({ disposition, teams }: Proposal): string =>
  `${disposition} (${teams.map(({ name }) => name).join(", ")})`;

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
  disposition: FcpDisposition,
  named: string[],
): Refusal | undefined {
  if (disposition === "exempt") detect(turn);
  if (!isOpen(turn)) return { reason: "thread-closed" };
  const ordinary = disposition === "merge" || disposition === "close" || disposition === "postpone";
  const refusal =
    checkRoomForProposal(turn) ?? (ordinary ? undefined : checkBreakingProposal(turn, disposition));
  if (refusal) return refusal;
  const fixedTeam = ordinary ? undefined : turn.config.breaking?.team;
  const teams = chooseTeams(turn, fixedTeam ? [fixedTeam] : named, `fcp ${disposition} TEAMS`);
  if (!Array.isArray(teams)) return teams;

  const proposal = openProposal(turn, act, disposition, teams);
  record(turn, "proposed", act, describeProposal(proposal));
  tickProposer(turn, proposal);
  return undefined;
}

export function cancel(turn: Turn, act: Act): Refusal | undefined {
  const proposal = liveProposal(turn.state);
  if (!proposal || act.at < proposal.proposed.at) return noProposal(turn);
  const refusal = checkCanceller(proposal, act.by);
  if (refusal) return refusal;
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
  const teams = named.filter((team) => !proposal.teams.some(({ name }) => sameName(name, team.name)));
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
