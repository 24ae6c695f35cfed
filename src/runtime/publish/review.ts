import { DEFAULT_CONFIG } from "../../config/schema.js";
import { reviewSection, reviewTitle } from "../../messages/issues/review.js";
import { section } from "../../messages/markers.js";
import type { RepoState } from "../../rules/model/repo.js";
import { labelName } from "../../rules/turn.js";
import type { RepoRecord } from "../../store/repos.js";
import { commitStep, type LaneRun } from "../lane-run.js";
import { remoteOf } from "../services.js";
import { findMarkedIssue, openMarkedIssue } from "./issues.js";

/** From here on the review's own thread keeps it current. */
async function handOver(
  laneRun: LaneRun,
  record: RepoRecord,
  { review }: NonNullable<RepoState["opening"]>,
  number: number,
): Promise<void> {
  const { id } = record.repo;
  const { agenda: _, ...scope } = review;
  const state = { ...record.state, opening: undefined, reviewNumber: number };
  await commitStep(laneRun, {
    repo: { id, state },
    events: [{ to: "thread", repoId: id, number, event: { type: "review-opened", scope } }],
  });
  record.state = state;
}

export async function recoverReview(laneRun: LaneRun, record: RepoRecord): Promise<void> {
  const { opening } = record.state;
  const number = opening && (await findMarkedIssue(laneRun.services, record.repo, opening.id, opening.at));
  if (opening && number !== undefined) await handOver(laneRun, record, opening, number);
}

export async function publishReview(laneRun: LaneRun, record: RepoRecord): Promise<void> {
  const { opening } = record.state;
  if (!opening) return;
  const config = record.config?.config ?? DEFAULT_CONFIG;
  const draft = {
    title: reviewTitle(opening.review),
    body: section(reviewSection(opening.review)),
    labels: [labelName(config, "release-review")],
  };
  await handOver(
    laneRun,
    record,
    opening,
    await openMarkedIssue(remoteOf(laneRun.services, record.repo), config, draft, opening.id),
  );
}
