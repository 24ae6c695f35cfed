import type { ThreadState } from "../../rules/model/state.js";
import { liveProposal } from "../../rules/policy/standing.js";
import { deprecationDue } from "../../rules/releases/schedule.js";
import { deprecationsIn, type List } from "../../store/listing.js";
import type { Listed, RepoName } from "../../store/listing-reads.js";
import type { RepoRecord } from "../../store/repos.js";
import type { Paging } from "../parameters.js";
import type { Visit } from "../visit.js";
import { listedChange } from "./change.js";
import { fullName, threadSummary } from "./links.js";
import { paceView } from "./pace.js";
import { readPage } from "./page.js";
import { type Train, trainOf } from "./train.js";

function deprecationView({ config, calendar, view }: Train, { repo, state }: Listed) {
  const mergedAt = state.thread.pull?.mergedAt ?? state.thread.updatedAt;
  return {
    thread: threadSummary(repo, state),
    items: deprecationsIn(state).map(({ feature, file }) => feature ?? file),
    merged_at: new Date(mergedAt),
    ships: view(calendar.releaseFor(mergedAt)),
    review_due: view(deprecationDue(config, calendar, mergedAt)),
  };
}

function stageOfFeature(state: ThreadState, isBaked: boolean) {
  if (liveProposal(state)) return "deciding";
  const decided = state.proposals.findLast(({ phase }) => phase === "finished");
  if (decided?.disposition === "merge") return "approved";
  if (decided?.disposition === "close" || decided?.disposition === "postpone") return "declined";
  return isBaked ? "baked" : "baking";
}

export function featureView(repo: RepoName, state: ThreadState, now: number) {
  if (!state.feature?.followed) return [];
  const { readyAt, progress } = state.feature.followed;
  const feature = {
    thread: threadSummary(repo, state),
    stage: stageOfFeature(state, readyAt <= now),
    done: progress.done,
    total: progress.total,
    unchecked: progress.unchecked,
    baked_at: new Date(readyAt),
  } as const;
  return [feature];
}

export const repoSummary = (repo: RepoName) => ({ repository: fullName(repo), url: repo.url });

export async function repoView(visit: Visit, record: RepoRecord, paging: Paging) {
  const { repo } = record;
  const train = trainOf(record, visit.now);
  const read = <T>(lists: List[], view: (listed: Listed) => T[] | Promise<T[]>, subject?: string) =>
    readPage(visit, { lists, subject, repoId: repo.id }, paging, view);
  return {
    ...repoSummary(repo),
    releases: train.releases,
    breaking_changes: await read(["change", "closed-change"], (listed) => listedChange(visit, train, listed)),
    // Only what reached the default branch ships, and only a `features` section asks for deprecations.
    deprecations: await read(
      ["deprecation"],
      (listed) => [deprecationView(train, listed)],
      train.config.features && repo.defaultBranch,
    ),
    features: await read(["feature"], ({ state }) => featureView(repo, state, visit.now)),
    pace: await paceView(visit, repo.id),
  };
}

export type RepoView = Awaited<ReturnType<typeof repoView>>;
export type DeprecationView = ReturnType<typeof deprecationView>;
export type FeatureView = ReturnType<typeof featureView>[number];
