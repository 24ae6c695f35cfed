import { DEFAULT_CONFIG } from "../../config/schema.js";
import { reviewSection, reviewTitle } from "../../messages/issues/review.js";
import { section } from "../../messages/markers.js";
import type { ReviewScope } from "../../rules/model/feature.js";
import { labelName } from "../../rules/turn.js";
import type { RepoRecord } from "../../store/repos.js";
import { DAY } from "../../text/duration.js";
import { commitStep, type LaneRun } from "../lane-run.js";
import { findOpenedIssue } from "../recovery/issues.js";
import { remoteOf } from "../services.js";
import { openMarkedIssue } from "./issues.js";

/** From here on the review's own thread keeps it current. */
async function handOver(
  laneRun: LaneRun,
  record: RepoRecord,
  { cycle, previousStart, coveredUntil }: ReviewScope,
  number: number,
): Promise<void> {
  const { id } = record.repo;
  const scope = { cycle, previousStart, coveredUntil };
  const state = { ...record.state, opening: undefined, reviewDueSince: undefined, reviewNumber: number };
  await commitStep(laneRun, {
    repo: { id, state },
    events: [{ to: "thread", repoId: id, number, event: { type: "review-opened", scope } }],
  });
  record.state = state;
}

const markerFor = ({ cycle }: ReviewScope): string => `review-${cycle.version}`;

/** Takes up the cycle's review if it is there already. Tells whether it was. */
async function findReview(laneRun: LaneRun, record: RepoRecord, scope: ReviewScope): Promise<boolean> {
  const marker = markerFor(scope);
  const number = await findOpenedIssue(laneRun.services, record.repo, {
    since: scope.previousStart - DAY,
    looksRight: ({ title }) => title.includes(scope.cycle.version),
    // The first release added the time.
    isMarker: (found) => found === marker || found.replace(/-[a-z\d]+$/, "") === marker,
  });
  if (number !== undefined) await handOver(laneRun, record, scope, number);
  return number !== undefined;
}

/** A review may have been opened by a run that failed, or before the store was lost. */
export async function recoverReview(laneRun: LaneRun, record: RepoRecord): Promise<void> {
  const { opening, scope, reviewNumber, lostUntil = 0 } = record.state;
  if (opening) await findReview(laneRun, record, opening.review);
  else if (scope && reviewNumber === undefined && scope.cycle.start < lostUntil)
    await findReview(laneRun, record, scope);
}

export async function publishReview(laneRun: LaneRun, record: RepoRecord): Promise<void> {
  const { opening } = record.state;
  if (!opening || (await findReview(laneRun, record, opening.review))) return;
  const config = record.config?.config ?? DEFAULT_CONFIG;
  const draft = {
    title: reviewTitle(opening.review),
    body: section(reviewSection(opening.review)),
    labels: [labelName(config, "release-review")],
  };
  await handOver(
    laneRun,
    record,
    opening.review,
    await openMarkedIssue(remoteOf(laneRun.services, record.repo), config, draft, markerFor(opening.review)),
  );
}
