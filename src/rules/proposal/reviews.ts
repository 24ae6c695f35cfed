import { isAmong } from "../model/people.js";
import type { Proposal } from "../model/proposal.js";
import type { ThreadState } from "../model/state.js";
import type { Review } from "../model/thread.js";
import { holdersOf, liveProposal, reviewersOf, voteOf } from "../policy/standing.js";
import { record, type Turn } from "../turn.js";
import { LOGGED_AS, putVote, voteBy } from "./votes.js";

/** Approving the code is no vote to close it, so only a proposal to merge takes reviews. */
export const takesReviews = ({ thread }: ThreadState, { settings, disposition }: Proposal): boolean =>
  settings.reviews === true && disposition === "merge" && thread.pull !== undefined;

/** GitHub still shows an approval that its giver withdrew from an earlier proposal. */
const wasTakenBack = ({ proposals }: ThreadState, { state, author, createdAt }: Review): boolean =>
  state === "approved" &&
  proposals.slice(0, -1).some((earlier) => {
    const vote = earlier.disposition === "merge" ? voteOf(earlier, author) : undefined;
    return vote !== undefined && vote.at > createdAt && vote.stance !== "approved";
  });

function countReview(turn: Turn, proposal: Proposal, review: Review): void {
  const act = { by: review.author, at: review.createdAt, source: review.source };
  const known = voteOf(proposal, act.by);
  if (review.state === "dismissed") {
    if (!known?.byReview) return;
    putVote(proposal, { ...known, stance: "waiting", byReview: undefined });
    record(turn, "withdrew", act, "the review was dismissed");
    return;
  }
  const stance = review.state === "approved" ? "approved" : "holding";
  // A tick that says the same already must outlive the review's dismissal.
  const byReview = known?.stance !== stance || known.byReview ? true : undefined;
  if (putVote(proposal, { ...voteBy(act, stance), byReview })) record(turn, LOGGED_AS[stance], act);
}

/**
 * Takes each reviewer's latest review on GitHub as their vote, once. It reads them all each time, so that none depends
 * on its webhook. Those after `upTo` wait for their own event.
 */
export function countReviews(turn: Turn, upTo = Infinity): void {
  const proposal = liveProposal(turn.state);
  if (!proposal || !takesReviews(turn.state, proposal)) return;
  const reviewers = [...reviewersOf(proposal.teams), ...holdersOf(proposal)];
  const verdicts = turn.lookup
    .reviews()
    .filter(
      ({ state, author, createdAt }) =>
        state !== "commented" && createdAt <= upTo && isAmong(reviewers, author),
    );
  for (const [id, review] of new Map(verdicts.map((verdict) => [verdict.author.id, verdict]))) {
    const counted = proposal.reviewsCounted?.[id];
    // A late webhook must not bring back a review older than the one counted.
    if (
      counted &&
      (counted.state === review.state ? review.createdAt <= counted.at : review.createdAt < counted.at)
    )
      continue;
    proposal.reviewsCounted = {
      ...proposal.reviewsCounted,
      [id]: { at: review.createdAt, state: review.state },
    };
    if (!wasTakenBack(turn.state, review)) countReview(turn, proposal, review);
  }
}
