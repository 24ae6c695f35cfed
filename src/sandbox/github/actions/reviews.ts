import type { Actor } from "../hub.js";
import { userJson } from "../json/accounts.js";
import { briefPullJson, commentJson } from "../json/threads.js";
import type { Comment, ReviewState, Thread } from "../model.js";
import { invalid } from "../refusal.js";
import { addReview, pullOf } from "./comments.js";
import { emit, emitThread, touch } from "./emit.js";

/** A review answers the request for it. */
export function submitReview(
  actor: Actor,
  thread: Thread,
  body: string,
  state: ReviewState = "commented",
): Comment {
  const pull = pullOf(thread);
  pull.requestedReviewers = pull.requestedReviewers?.filter((reviewer) => reviewer !== actor.account);
  return addReview(actor, thread, body, state);
}

export function dismissReview(actor: Actor, review: Comment): void {
  const { hub } = actor;
  const { thread } = review;
  if (review.kind !== "review" || review.state === "commented" || review.state === "dismissed") {
    throw invalid("PullRequestReview", "state", "only an approval or a request for changes can be dismissed");
  }
  touch(actor, thread, `dismissed ${review.author.login}'s review`);
  review.state = "dismissed";
  emit(actor, thread.repo, "pull_request_review.dismissed", {
    review: commentJson(hub, review, "webhook"),
    pull_request: briefPullJson(hub, thread, pullOf(thread)),
  });
}

export function requestReview(actor: Actor, thread: Thread, login: string): void {
  const pull = pullOf(thread);
  const reviewer = actor.hub.account(login);
  touch(actor, thread, `requested a review from ${reviewer.login}`);
  pull.requestedReviewers = [...new Set([...(pull.requestedReviewers ?? []), reviewer])];
  emitThread(actor, thread, "review_requested", { requested_reviewer: userJson(actor.hub, reviewer) });
}
