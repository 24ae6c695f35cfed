import type { Review } from "../rules/model/thread.js";
import type { Remote } from "./repo.js";
import { toReview } from "./shapes.js";
import { pullPath } from "./threads.js";

/** Oldest first. A review that is still pending has no time, and is left out. */
export async function submittedReviews(remote: Remote, number: number): Promise<Review[]> {
  const reviews = await remote.api.list(`${pullPath(remote, number)}/reviews`, toReview);
  // GitHub lists them in the order in which they were begun.
  return reviews.filter(({ createdAt }) => createdAt > 0).sort((a, b) => a.createdAt - b.createdAt);
}
