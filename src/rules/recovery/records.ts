import { hasName, sameName } from "../../text/names.js";
import type { Lookups } from "../model/facts.js";
import { loginsOf, type Member } from "../model/people.js";
import type { Concern, Proposal } from "../model/proposal.js";
import type { ProposalRecord, ShownProposal } from "../model/recovery.js";
import { statusKey, type ThreadState } from "../model/state.js";
import { isBefore } from "../model/thread.js";
import { isLive, isMcp, reviewersOf, voteOf } from "../policy/standing.js";
import { concernKey } from "../proposal/concerns.js";
import { causeOfLink, causeOfProposal } from "./causes.js";

/** Where a proposal stands in time. Only a notice or an end may change that, since it must have been announced. */
function timingOf(proposal: Proposal) {
  const { phase, since, suspended, periodEndsAt, timeLeft, shortenedTo, quietSince, ended } = proposal;
  return { phase, since, suspended, periodEndsAt, timeLeft, shortenedTo, quietSince, ended };
}

export const recordOf = (state: ThreadState, proposal: Proposal): ProposalRecord => ({
  proposal,
  concerns: isLive(proposal) ? state.concerns : undefined,
});

/** Without what changes unseen, which would have the comment redrawn for nothing. */
export const stickyRecordOf = (state: ThreadState, proposal: Proposal): ProposalRecord =>
  recordOf(state, {
    ...proposal,
    reminders: 0,
    quietSince: undefined,
    lastReminded: undefined,
    blockerReminders: undefined,
  });

export const proposalOf = ({ proposals }: ThreadState, { proposal }: ProposalRecord): Proposal | undefined =>
  proposals.findLast(
    (known) =>
      causeOfProposal(known) === causeOfProposal(proposal) && known.disposition === proposal.disposition,
  );

/** Of two accounts of one concern, the later holds. */
export function mergeConcerns(state: ThreadState, concerns: Concern[]): void {
  for (const concern of structuredClone(concerns)) {
    const index = state.concerns.findIndex(({ name }) => concernKey(name) === concernKey(concern.name));
    const known = state.concerns[index];
    if (!known) state.concerns.push(concern);
    else if (isBefore(known.resolved ?? known.raised, concern.resolved ?? concern.raised))
      state.concerns[index] = concern;
  }
}

/** The command that made it is gone, or does not work today. */
function restore(state: ThreadState, proposal: Proposal): Proposal {
  const last = state.proposals.at(-1);
  if (last && isLive(last)) {
    // One that never had a status comment was never made: it came of running old commands under today's config.
    if (!isMcp(last) && !state.boards[statusKey(last)]) state.proposals.pop();
    else last.phase = "replaced";
  }
  const restored = { ...proposal, id: state.proposals.length + 1 };
  // Its period runs from the notice that announces it.
  if (restored.phase === "running")
    Object.assign(restored, { phase: "proposed", periodEndsAt: undefined, shortenedTo: undefined });
  state.proposals.push(restored);
  return restored;
}

/** Takes a proposal's terms, votes and concerns from its record. What people have done since stands. */
export function mergeRecord(state: ThreadState, record: ProposalRecord, isFirst: boolean): Proposal {
  const recorded = structuredClone(record.proposal);
  const proposal = proposalOf(state, record) ?? restore(state, recorded);
  const { id, reminders, votes, teams } = proposal;
  const newer = votes.filter((vote) => !isBefore(vote, voteOf(recorded, vote.who) ?? { at: -1 }));
  const added = teams.filter(
    ({ name }) => !isFirst && !recorded.teams.some((team) => sameName(team.name, name)),
  );
  Object.assign(proposal, recorded, timingOf(proposal), {
    id,
    reminders,
    teams: [...recorded.teams, ...added],
    votes: [...recorded.votes.filter(({ who }) => !voteOf({ votes: newer }, who)), ...newer],
  });
  if (proposal === state.proposals.at(-1)) mergeConcerns(state, record.concerns ?? []);
  return proposal;
}

/** Takes the phase and the deadline too. A record never brings back a proposal that has ended. */
export function takePhase(proposal: Proposal, { proposal: recorded }: ProposalRecord): void {
  if (isLive(recorded) && !isLive(proposal)) return;
  Object.assign(proposal, timingOf(recorded));
  proposal.reminders = Math.max(proposal.reminders, recorded.reminders);
  // What was decided is what the record says, whatever was written too late to count.
  if (!isLive(recorded)) proposal.votes = structuredClone(recorded.votes);
}

/** The same from a status comment without a record. Tells whether all that it shows is accounted for. */
export function mergeShown(state: ThreadState, shown: ShownProposal, at: number, lookup: Lookups): boolean {
  const proposal = state.proposals.findLast(
    (known) => causeOfProposal(known) === causeOfLink(shown.url ?? ""),
  );
  if (!proposal) return false;
  if (!isLive(proposal)) return true;
  const person = (login: string): Member => lookup.user(login) ?? { login };
  const missing = shown.reviewers.filter((login) => !hasName(loginsOf(reviewersOf(proposal.teams)), login));
  for (const team of proposal.teams) {
    team.away = team.away.filter(({ login }) => !hasName(shown.reviewers, login));
    team.members = team.members.filter(({ login }) =>
      hasName([...shown.reviewers, ...loginsOf(team.away)], login),
    );
  }
  // It does not say which team each reviewer was on.
  const [team, another] = proposal.teams;
  if (another && missing.length > 0) return false;
  team?.members.push(...missing.filter((login) => !hasName(loginsOf(team.members), login)).map(person));

  for (const who of reviewersOf(proposal.teams).filter((reviewer) => !voteOf(proposal, reviewer))) {
    if (hasName(shown.holding, who.login)) proposal.votes.push({ who, stance: "holding", at });
    else if (hasName(shown.approved, who.login)) proposal.votes.push({ who, stance: "approved", at });
  }
  for (const { name, url, author } of shown.concerns) {
    if (state.concerns.some(({ raised }) => causeOfLink(raised.url) === causeOfLink(url))) continue;
    mergeConcerns(state, [{ name, author: { id: 0, ...person(author) }, raised: { at, url } }]);
  }
  return true;
}
