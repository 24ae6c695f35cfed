import { followsSemver } from "../../rules/policy/breaking.js";
import { featureDecision } from "../../rules/policy/decisions.js";
import { deprecationDue } from "../../rules/releases/schedule.js";
import { deprecationsIn, type List, shippedFrom } from "../../store/listing.js";
import type { Listed, RepoName } from "../../store/listing-reads.js";
import type { RepoRecord } from "../../store/repos.js";
import type { Paging } from "../parameters.js";
import type { Visit } from "../visit.js";
import { listedChange } from "./change.js";
import { fullName, threadSummary } from "./links.js";
import { paceView } from "./pace.js";
import { readPage, shipping } from "./page.js";
import { type Train, trainOf } from "./train.js";

function deprecationView({ config, calendar, view }: Train, { repo, state }: Listed) {
  const mergedAt = shippedFrom(state) ?? state.thread.updatedAt;
  return {
    thread: threadSummary(repo, state),
    items: deprecationsIn(state).map(({ feature, file }) => feature ?? file),
    merged_at: new Date(mergedAt),
    ships: view(calendar.releaseFor(mergedAt)),
    review_due: view(deprecationDue(config, calendar, mergedAt)),
  };
}

export function featureView({ repo, config, state }: Omit<Listed, "item">, now: number) {
  if (!state.feature?.followed) return [];
  const { readyAt, progress } = state.feature.followed;
  const feature = {
    thread: threadSummary(repo, state),
    stage: featureDecision(config, state) ?? (readyAt <= now ? "baked" : "baking"),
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
  const read = <T>(lists: List[], view: (listed: Listed) => T[] | Promise<T[]>) =>
    readPage(visit, { lists, repoId: repo.id }, paging, view);
  return {
    ...repoSummary(repo),
    policy: followsSemver(train.config) ? "semver" : "warn-first",
    releases: train.releases,
    breaking_changes: await read(["change", "closed-change"], (listed) => listedChange(visit, train, listed)),
    // Only a `features` section asks for deprecations.
    deprecations: train.config.features
      ? await readPage(visit, shipping(record, "deprecation"), paging, (listed) => [
          deprecationView(train, listed),
        ])
      : { total: 0, page: paging.page, per_page: paging.size, items: [] },
    features: await read(["feature"], (listed) => featureView(listed, visit.now)),
    pace: await paceView(visit, repo.id),
  };
}

export type RepoView = Awaited<ReturnType<typeof repoView>>;
export type DeprecationView = ReturnType<typeof deprecationView>;
export type FeatureView = ReturnType<typeof featureView>[number];
