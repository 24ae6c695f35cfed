import { type Config, type Quorum, SECTION_DEFAULTS } from "../../config/schema.js";
import type { Blockers } from "../model/effects.js";
import { isAmong, loginsOf, type Member, samePerson, type Team, uniquePeople } from "../model/people.js";
import type { Concern, Proposal, Stance, Vote } from "../model/proposal.js";

export const isLive = ({ phase }: Proposal): boolean => phase === "proposed" || phase === "running";

export function liveProposal({ proposals }: { proposals: Proposal[] }): Proposal | undefined {
  const latest = proposals.at(-1);
  return latest && isLive(latest) ? latest : undefined;
}

export const isMcp = ({ disposition }: Proposal): boolean => disposition === "accept";

export const openConcerns = (concerns: Concern[]): Concern[] => concerns.filter(({ resolved }) => !resolved);

export const presentMembers = (team: Team): Member[] =>
  team.members.filter((member) => !isAmong(team.away, member));

/** Everyone with a say: once each, however many of the teams they are on. */
export const reviewersOf = (teams: Team[]): Member[] => uniquePeople(teams.flatMap(presentMembers));

export const voteOf = ({ votes }: { votes: Vote[] }, person: Member): Vote | undefined =>
  votes.find(({ who }) => samePerson(who, person));

export const stanceOf = (ballot: { votes: Vote[] }, person: Member): Stance =>
  voteOf(ballot, person)?.stance ?? "waiting";

export const withStance = (proposal: Proposal, ...stances: Stance[]): Member[] =>
  reviewersOf(proposal.teams).filter((reviewer) => stances.includes(stanceOf(proposal, reviewer)));

/** A hold outlives its owner's going away. */
export const holdersOf = (proposal: Proposal): Member[] =>
  uniquePeople(proposal.teams.flatMap(({ members, away }) => [...members, ...away])).filter(
    (member) => stanceOf(proposal, member) === "holding",
  );

/** How many approvals `quorum` asks of `counted` people. Never fewer than one. */
function approvalsNeeded(quorum: Quorum, counted: number): number {
  const majority = Math.floor(counted / 2) + 1;
  switch (quorum.rule) {
    case "rfcbot": // More than half approve, and at most two have not.
      return Math.max(majority, counted - 2);
    case "majority":
      return majority;
    case "all":
      return Math.max(1, counted);
    case "percent":
      return Math.max(1, Math.ceil((counted * quorum.percent) / 100));
    case "number":
      return Math.max(1, quorum.approvals);
  }
}

export interface Tally {
  /** One team's name, or all of them when the count is pooled. */
  teams: string[];
  approved: number;
  counted: number;
  needed: number;
  waiting: Member[];
}

export function tallies(proposal: Proposal): Tally[] {
  const { teams, settings } = proposal;
  // A team's own quorum outranks a profile's, however the rest are counted.
  const apart = proposal.profile && teams.length > 1 ? teams.filter(({ quorum }) => quorum) : [];
  const groups =
    settings.count === "pooled" ? [teams, ...apart.map((team) => [team])] : teams.map((team) => [team]);
  return groups.map((group) => {
    const within = (...stances: Stance[]) => withStance({ ...proposal, teams: group }, ...stances);
    const counted = within("approved", "waiting", "holding").length;
    const quorum = (group.length === 1 && group[0]?.quorum) || settings.quorum;
    return {
      teams: group.map(({ name }) => name),
      approved: within("approved").length,
      counted,
      needed: approvalsNeeded(quorum, counted),
      waiting: within("waiting"),
    };
  });
}

export const isShort = ({ approved, needed }: Tally): boolean => approved < needed;

/** Reviewers who have not answered, on teams that are short of quorum. */
export const awaitedReviewers = (proposal: Proposal): Member[] =>
  uniquePeople(
    tallies(proposal)
      .filter(isShort)
      .flatMap(({ waiting }) => waiting),
  );

export const blockersOf = (proposal: Proposal, concerns: Concern[]): Blockers => ({
  concerns: openConcerns(concerns).map(({ name }) => name),
  holds: loginsOf(holdersOf(proposal)),
  shortOfQuorum: tallies(proposal).some(isShort),
});

export const isObjectedTo = ({ concerns, holds }: Blockers): boolean => concerns.length + holds.length > 0;

/** When a running proposal finishes. */
export const deadlineOf = ({ periodEndsAt = 0, shortenedTo = Infinity, notBefore = 0 }: Proposal): number =>
  Math.max(Math.min(periodEndsAt, shortenedTo), notBefore);

/** From when a proposal counts as stalled, if it is waiting for its period to start. */
export const stallsAt = ({ releases }: Config, { phase, suspended, since }: Proposal): number | undefined =>
  phase === "proposed" && !suspended
    ? since + (releases ?? SECTION_DEFAULTS.releases).stalled_after
    : undefined;
