import { sameName } from "../../text/names.js";
import { checkBreakingProposal } from "../breaking/change.js";
import { isAmong, samePerson } from "../model/people.js";
import type { FcpDisposition, Proposal } from "../model/proposal.js";
import type { Refusal } from "../model/refusal.js";
import type { Act } from "../model/thread.js";
import { announce, isMember, isOpen, record, type Turn } from "../turn.js";
import { endProposal, labelTeams, openProposal } from "./phases.js";
import { isMcp, liveProposal, reviewersOf } from "./standing.js";
import { checkRosters, chooseTeams } from "./teams.js";
import { castVote, excusesHalf, isOnDecidingTeam, noProposal, notReviewer } from "./votes.js";

/** Whether a full proposal may be made now. It may replace a second, and nothing else. */
export function checkRoomForProposal(turn: Turn): Refusal | undefined {
  const live = liveProposal(turn.state);
  if (live && !isMcp(live)) return { reason: "already-live", disposition: live.disposition };
  return turn.neverValid ? { reason: "no-valid-config" } : undefined;
}

export const describeProposal = ({ disposition, teams }: Proposal): string =>
  `${disposition} (${teams.map(({ name }) => name).join(", ")})`;

export function propose(
  turn: Turn,
  act: Act,
  disposition: FcpDisposition,
  named: string[],
): Refusal | undefined {
  if (!isOpen(turn)) return { reason: "thread-closed" };
  const ordinary = disposition === "merge" || disposition === "close" || disposition === "postpone";
  const refusal =
    checkRoomForProposal(turn) ?? (ordinary ? undefined : checkBreakingProposal(turn, disposition));
  if (refusal) return refusal;
  const fixedTeam = ordinary ? undefined : turn.config.breaking?.team;
  const teams = chooseTeams(turn, fixedTeam ? [fixedTeam] : named);
  if (!Array.isArray(teams)) return teams;

  const proposal = openProposal(turn, act, disposition, teams);
  record(turn, "proposed", act, describeProposal(proposal));
  if (isAmong(reviewersOf(teams), act.by)) castVote(turn, proposal, act, "approved");
  return undefined;
}

export function cancel(turn: Turn, act: Act): Refusal | undefined {
  const proposal = liveProposal(turn.state);
  if (!proposal || act.at < proposal.proposed.at) return noProposal(turn);
  if (!isOnDecidingTeam(proposal, act.by) && !samePerson(proposal.proposer, act.by))
    return notReviewer(proposal);
  endProposal(turn, proposal, "cancelled", act.by.login);
  announce(turn, { kind: "cancelled", proposal: proposal.id, by: act.by.login });
  record(turn, "cancelled", act, proposal.disposition);
  return undefined;
}

export function addTeams(turn: Turn, act: Act, names: string[]): Refusal | undefined {
  const proposal = liveProposal(turn.state);
  if (!proposal) return noProposal(turn);
  if (isMcp(proposal)) return { reason: "not-for-mcp" };
  if (!isOnDecidingTeam(proposal, act.by)) return notReviewer(proposal);
  const teams = chooseTeams(turn, names);
  if (!Array.isArray(teams)) return teams;
  const deciding = teams.find((team) => proposal.teams.some(({ name }) => sameName(name, team.name)));
  if (deciding) return { reason: "team-decides-already", team: deciding.name };
  const refusal = checkRosters([...proposal.teams, ...teams]);
  if (refusal) return refusal;

  proposal.teams.push(...structuredClone(teams));
  recallExcused(proposal);
  labelTeams(turn, teams);
  record(turn, "team-added", act, teams.map(({ name }) => name).join(", "));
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

/** Re-reads the rosters. A team that has left the config keeps the roster it had. */
export function refresh(turn: Turn, act: Act): Refusal | undefined {
  const current = turn.lookup.teams(true);
  const proposal = liveProposal(turn.state);
  if (!isMember(turn, act.by) && !(proposal && isOnDecidingTeam(proposal, act.by)))
    return { reason: "not-member" };
  if (proposal) {
    const teams = proposal.teams.map((team) => current.find(({ name }) => sameName(name, team.name)) ?? team);
    const refusal = checkRosters(teams);
    if (refusal) return refusal;
    proposal.teams = structuredClone(teams);
    recallExcused(proposal);
  }
  for (const board of Object.values(turn.state.boards)) board.hash = undefined;
  record(turn, "refreshed", act);
  return undefined;
}
