import { hasName, sameName } from "../../text/names.js";
import type { Refusal } from "../model/command.js";
import type { Member, Person, Team } from "../model/people.js";
import { isAmong, samePerson, uniquePeople } from "../model/people.js";
import type { Concern, Proposal } from "../model/proposal.js";
import type { Act } from "../model/thread.js";
import { hasLabel } from "../thread-labels.js";
import type { Turn } from "../turn.js";
import { holdersOf, liveProposal, reviewersOf } from "./standing.js";
import { checkReadable, includesTeam, labelledTeams } from "./teams.js";

/** Who may do what. Each `check…` gives the refusal, or nothing if the person may. */

export const isMember = (turn: Turn, person: Member): boolean =>
  turn.lookup.teams().some((team) => isAmong(team.members, person));

export const isOnTeams = (teams: Team[], person: Member): boolean =>
  teams.some(({ members }) => isAmong(members, person));

const isAdmin = (turn: Turn, person: Person): boolean => turn.lookup.access(person) === "admin";

export const isInsider = (turn: Turn, person: Person): boolean =>
  isMember(turn, person) || ["admin", "write"].includes(turn.lookup.access(person));

export const maySetAnyLabel = (turn: Turn, person: Person): boolean =>
  isMember(turn, person) || turn.lookup.access(person) !== "read";

export const teamsLedBy = (teams: Team[], person: Member): Team[] =>
  teams.filter(({ leads }) => isAmong(leads, person));

export const notReviewer = (teams: Team[]): Refusal => ({
  reason: "not-reviewer",
  teams: teams.map(({ name }) => name),
});

export const checkMember = (turn: Turn, person: Person): Refusal | undefined =>
  isMember(turn, person) ? undefined : (checkReadable(turn.lookup.teams()) ?? { reason: "not-member" });

/** There are no dead ends: when none of the people who may do something is left, any member may. */
export function mayStandIn(turn: Turn, person: Person, entitled: Member[]): boolean {
  const teams = turn.lookup.teams();
  const everyone = teams.flatMap(({ members, leads, advisors, away }) => [
    ...members,
    ...leads,
    ...advisors,
    ...away,
  ]);
  return (
    !checkReadable(teams) && isMember(turn, person) && !entitled.some((other) => isAmong(everyone, other))
  );
}

export const checkReviewer = ({ teams }: { teams: Team[] }, person: Person): Refusal | undefined =>
  isOnTeams(teams, person) ? undefined : notReviewer(teams);

export const checkVoter = (proposal: Proposal, person: Person): Refusal | undefined =>
  checkReviewer(proposal, person) ??
  (isAmong([...reviewersOf(proposal.teams), ...holdersOf(proposal)], person)
    ? undefined
    : { reason: "away" });

export const cancellersOf = ({ proposer, teams }: Proposal): Member[] => [
  proposer,
  ...teams.flatMap(({ members }) => members),
];

export const checkRefresher = (turn: Turn, person: Person): Refusal | undefined =>
  isOnTeams(liveProposal(turn.state)?.teams ?? [], person) ? undefined : checkMember(turn, person);

export const checkSeconder = (turn: Turn, teams: Team[], person: Person): Refusal | undefined =>
  (isOnTeams(teams, person) ? undefined : (checkReadable(teams) ?? notReviewer(teams))) ??
  (samePerson(turn.state.thread.author, person) ? { reason: "own-mcp" } : undefined);

export const checkSnoozer = (turn: Turn, person: Person): Refusal | undefined =>
  isAmong(turn.state.thread.assignees, person) || isMember(turn, person)
    ? undefined
    : { reason: "not-member-or-assignee" };

export const checkAssigner = (turn: Turn, person: Person): Refusal | undefined =>
  samePerson(turn.state.thread.author, person) || isMember(turn, person)
    ? undefined
    : { reason: "not-member-or-author" };

/** To adopt an FCP, whose teams then decide for themselves. */
export const checkLeadOfAny = (turn: Turn, teams: Team[], person: Person): Refusal | undefined =>
  teamsLedBy(teams, person).length > 0 || isAdmin(turn, person) ? undefined : { reason: "not-lead" };

/** To record a decision in these teams' names. */
export function checkLeadOfAll(turn: Turn, teams: Team[], person: Person): Refusal | undefined {
  const led = teamsLedBy(teams, person);
  const others = teams.filter((team) => !led.includes(team)).map(({ name }) => name);
  return others.length === 0 || isAdmin(turn, person) ? undefined : { reason: "not-lead", teams: others };
}

const hasVoice = ({ members, advisors, away }: Team, person: Member): boolean =>
  isAmong([...members, ...advisors, ...away], person);

export function checkObjector(turn: Turn, person: Person): Refusal | undefined {
  const proposal = liveProposal(turn.state);
  const teams = proposal?.teams ?? turn.lookup.teams();
  if (teams.some((team) => hasVoice(team, person))) return undefined;
  return proposal ? notReviewer(teams) : checkMember(turn, person);
}

/** The teams in whose name someone objects: theirs, among those that decide or whose label is on the thread. */
export function objectingTeams(turn: Turn, { by, at }: Act): string[] | undefined {
  const { withheld, changed = [] } = turn.state.labels;
  // The label may have come off between the writing of the concern and the bot's reading of it.
  const wasOn = (label = "") =>
    hasLabel(turn, label) ||
    (hasName(withheld, label) &&
      !changed.some((change) => sameName(change.name, label) && change.on === false && change.at < at));
  const theirs = liveProposal(turn.state)?.teams ?? turn.lookup.teams().filter(({ label }) => wasOn(label));
  const teams = theirs.filter((team) => hasVoice(team, by));
  return teams.length > 0 ? teams.map(({ name }) => name) : undefined;
}

/** With no proposal live, the teams that would decide stand in for those that do. */
function overseeingTeams(turn: Turn): Team[] {
  const labelled = labelledTeams(turn);
  return labelled.length > 0 ? labelled : turn.lookup.teams();
}

export function resolversOf(turn: Turn, { author, teams: names }: Concern): Member[] {
  const proposal = liveProposal(turn.state);
  const rosterOf = (name: string) =>
    proposal?.teams.find((team) => sameName(team.name, name)) ??
    turn.lookup.teams().find((team) => sameName(team.name, name));
  const teams = names?.flatMap((name) => rosterOf(name) ?? []) ?? proposal?.teams ?? overseeingTeams(turn);
  const leads = teams.flatMap((team) => team.leads);
  if ((proposal?.settings ?? turn.config.fcp).resolve !== "team") return uniquePeople([author, ...leads]);
  // Teams that decide together resolve together.
  const deciding = proposal && teams.some(({ name }) => includesTeam(proposal, name)) ? proposal.teams : [];
  return uniquePeople([author, ...leads, ...[...teams, ...deciding].flatMap(({ members }) => members)]);
}
