import { loginsOf, uniquePeople } from "../../rules/model/people.js";
import type { Concern, Poll, Proposal } from "../../rules/model/proposal.js";
import { pollKey, statusKey, type ThreadState } from "../../rules/model/state.js";
import { acceptances, isRejection, rejections } from "../../rules/policy/decisions.js";
import {
  awaitedReviewers,
  deadlineOf,
  holdersOf,
  isLive,
  isMcp,
  reviewersOf,
  stallsAt,
  stanceOf,
  tallies,
  withStance,
} from "../../rules/policy/standing.js";
import { unanswered } from "../../rules/proposal/polls.js";
import { stageOf } from "../../store/listing.js";
import type { Listed, RepoName } from "../../store/listing-reads.js";
import type { Visit } from "../visit.js";
import { commentUrl, dateOrNull, threadSummary, webLink } from "./links.js";

export const concernView = (thread: string, { name, author, raised, resolved }: Concern) => ({
  name,
  author: author.login,
  raised_at: new Date(raised.at),
  url: commentUrl(thread, raised.url),
  resolved_by: resolved?.by ?? null,
  resolved_at: dateOrNull(resolved?.at),
});

/** Whether a decision for or against the thread has been overturned, or cannot take effect while a rejection stands. */
function isOverruled(state: ThreadState, proposal: Proposal): boolean {
  if (proposal.phase !== "finished") return false;
  if (isRejection(proposal)) return !rejections(state).some((standing) => standing.proposal === proposal);
  return (proposal.disposition === "merge" || isMcp(proposal)) && !acceptances(state).includes(proposal);
}

export function proposalView({ repo, config, state }: Omit<Listed, "item">, proposal: Proposal, now: number) {
  const thread = threadSummary(repo, state);
  const { id, disposition, phase, origin } = proposal;
  const stage = stageOf(state, proposal);
  const wasCounted = origin?.kind !== "recorded";
  // A second asks nobody for a review.
  const reviewers = isMcp(proposal)
    ? withStance(proposal, "approved")
    : uniquePeople([...reviewersOf(proposal.teams), ...holdersOf(proposal)]);
  const runs = stage === "running";
  const isStalled = (stallsAt(config, proposal) ?? Number.POSITIVE_INFINITY) <= now;
  return {
    thread,
    id,
    disposition,
    state: stage,
    phase,
    overruled: isOverruled(state, proposal),
    profile: proposal.profile?.name ?? null,
    teams: proposal.teams.map(({ name }) => name),
    proposer: proposal.proposer.login,
    url: commentUrl(thread.url, state.boards[statusKey(proposal)]?.url ?? proposal.proposed.url),
    proposed_at: new Date(proposal.proposed.at),
    started_at: dateOrNull(runs ? proposal.since : undefined),
    ends_at: dateOrNull(runs ? deadlineOf(proposal) : undefined),
    ended_at: dateOrNull(isLive(proposal) ? undefined : proposal.since),
    stalled_since: dateOrNull(isStalled ? proposal.since : undefined),
    locked: stage === "proposed" && state.thread.locked === true,
    quorum: (wasCounted ? tallies(proposal) : []).map(({ waiting: _, ...tally }) => tally),
    reviews: (wasCounted ? reviewers : []).map((who) => ({
      login: who.login,
      stance: stanceOf(proposal, who),
    })),
    awaited: stage === "proposed" ? loginsOf(awaitedReviewers(proposal)) : [],
    concerns: (proposal.ended?.concerns ?? state.concerns).map((concern) => concernView(thread.url, concern)),
    origin: origin
      ? { ...origin, url: wasCounted ? commentUrl(thread.url, origin.url) : webLink(origin.url) }
      : null,
  };
}

export function pollView(repo: RepoName, state: ThreadState, poll: Poll) {
  const thread = threadSummary(repo, state);
  const awaited = unanswered(poll);
  return {
    thread,
    id: poll.id,
    question: poll.question,
    asker: poll.asker.login,
    teams: poll.teams,
    url: commentUrl(thread.url, state.boards[pollKey(poll)]?.url ?? ""),
    asked_at: new Date(poll.askedAt),
    answered: loginsOf(poll.people.filter((person) => !awaited.includes(person))),
    awaited: loginsOf(awaited),
  };
}

export type ConcernView = ReturnType<typeof concernView>;
export type ProposalView = ReturnType<typeof proposalView>;
export type PollView = ReturnType<typeof pollView>;

export const listedProposal = (listed: Listed, { now }: Visit): ProposalView[] =>
  listed.state.proposals
    .filter(({ id }) => id === listed.item)
    .map((proposal) => proposalView(listed, proposal, now));

export const listedPoll = ({ repo, state, item }: Listed): PollView[] =>
  state.polls.filter(({ id }) => id === item).map((poll) => pollView(repo, state, poll));
