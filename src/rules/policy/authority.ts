import type { Refusal } from "../model/command.js";
import type { Member, Person, Team } from "../model/people.js";
import { isAmong, samePerson, uniquePeople } from "../model/people.js";
import type { Concern, Proposal } from "../model/proposal.js";
import type { Turn } from "../turn.js";
import { liveProposal, reviewersOf } from "./standing.js";
import { labelledTeams } from "./teams.js";

/** Who may do what. Each `check…` gives the refusal, or nothing if the person may. */

export const isMember = (turn: Turn, person: Member): boolean =>
  turn.lookup.teams().some((team) => isAmong(team.members, person));

const isOnTeams = (teams: Team[], person: Member): boolean =>
  teams.some(({ members }) => isAmong(members, person));

const isAdmin = (turn: Turn, person: Person): boolean => turn.lookup.access(person) === "admin";

export const isInsider = (turn: Turn, person: Person): boolean =>
  isMember(turn, person) || ["admin", "write"].includes(turn.lookup.access(person));

export const maySetAnyLabel = (turn: Turn, person: Person): boolean =>
  isMember(turn, person) || turn.lookup.access(person) !== "read";

export const teamsLedBy = (teams: Team[], person: Member): Team[] =>
  teams.filter(({ leads }) => isAmong(leads, person));

const notReviewer = (teams: Team[]): Refusal => ({
  reason: "not-reviewer",
  teams: teams.map(({ name }) => name),
});

export const checkMember = (turn: Turn, person: Person): Refusal | undefined =>
  isMember(turn, person) ? undefined : { reason: "not-member" };

export const checkReviewer = ({ teams }: { teams: Team[] }, person: Person): Refusal | undefined =>
  isOnTeams(teams, person) ? undefined : notReviewer(teams);

export const checkVoter = (proposal: Proposal, person: Person): Refusal | undefined =>
  checkReviewer(proposal, person) ??
  (isAmong(reviewersOf(proposal.teams), person) ? undefined : { reason: "away" });

export const checkCanceller = (proposal: Proposal, person: Person): Refusal | undefined =>
  samePerson(proposal.proposer, person) ? undefined : checkReviewer(proposal, person);

export const checkRefresher = (turn: Turn, person: Person): Refusal | undefined =>
  isOnTeams(liveProposal(turn.state)?.teams ?? [], person) ? undefined : checkMember(turn, person);

export const checkSeconder = (turn: Turn, teams: Team[], person: Person): Refusal | undefined =>
  checkReviewer({ teams }, person) ??
  (samePerson(turn.state.thread.author, person) ? { reason: "own-mcp" } : undefined);

export const checkSnoozer = (turn: Turn, person: Person): Refusal | undefined =>
  isAmong(turn.state.thread.assignees, person) || isMember(turn, person)
    ? undefined
    : { reason: "not-member-or-assignee" };

/** To record or adopt what these teams decided elsewhere. */
export const checkVoucher = (turn: Turn, teams: Team[], person: Person): Refusal | undefined =>
  teamsLedBy(teams, person).length > 0 || isAdmin(turn, person) ? undefined : { reason: "not-lead" };

export function checkObjector(turn: Turn, person: Person): Refusal | undefined {
  const proposal = liveProposal(turn.state);
  const teams = proposal?.teams ?? turn.lookup.teams();
  if (teams.some(({ members, advisors, away }) => isAmong([...members, ...advisors, ...away], person)))
    return undefined;
  return proposal ? notReviewer(teams) : { reason: "not-member" };
}

/** With no proposal live, the teams that would decide stand in for those that do. */
function overseeingTeams(turn: Turn): Team[] {
  const labelled = labelledTeams(turn);
  return labelled.length > 0 ? labelled : turn.lookup.teams();
}

export function resolversOf(turn: Turn, concern: Concern): Member[] {
  const proposal = liveProposal(turn.state);
  const teams = proposal?.teams ?? overseeingTeams(turn);
  const wholeTeam = (proposal?.settings ?? turn.config.fcp).resolve === "team";
  return uniquePeople([
    concern.author,
    ...teams.flatMap(({ leads, members }) => (wholeTeam ? [...leads, ...members] : leads)),
  ]);
}
