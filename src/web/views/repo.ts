import type { Entry } from "../../rules/model/feature.js";
import { followsSemver } from "../../rules/policy/breaking.js";
import { featureDecision } from "../../rules/policy/decisions.js";
import { notRemoved } from "../../rules/releases/agenda.js";
import { deprecationDue } from "../../rules/releases/schedule.js";
import { deprecationsIn, type List, shippedFrom } from "../../store/listing.js";
import type { Listed, RepoName } from "../../store/listing-reads.js";
import type { RepoRecord } from "../../store/repos.js";
import { readRegister } from "../../store/threads.js";
import type { Paging } from "../parameters.js";
import type { Visit } from "../visit.js";
import { listedChange } from "./change.js";
import { fullName, threadSummary } from "./links.js";
import { paceView } from "./pace.js";
import { readPage, shipping } from "./page.js";
import { type Train, trainOf } from "./train.js";

function deprecationView({ config, calendar, view }: Train, { repo, state }: Listed, register: Entry[]) {
  const mergedAt = shippedFrom(state) ?? state.thread.updatedAt;
  const items = deprecationsIn(state).map(({ feature, file }) => feature ?? file);
  const { number, title } = state.thread;
  return {
    thread: threadSummary(repo, state),
    items,
    removed:
      notRemoved({ kind: "deprecation", number, title, from: 0, items, mergedAt }, register).length === 0,
    merged_at: new Date(mergedAt),
    ships: view(calendar.releaseFor(mergedAt)),
    review_due: view(deprecationDue(config, calendar, mergedAt)),
  };
}

async function readDeprecations(visit: Visit, record: RepoRecord, train: Train, paging: Paging) {
  // Only a `features` section asks for deprecations.
  if (!train.config.features) return { total: 0, page: paging.page, per_page: paging.size, items: [] };
  const page = await readPage(visit, shipping(record, "deprecation"), paging, (listed) => [listed]);
  const { entries } =
    page.total > 0 ? await readRegister(visit.store, record.repo.id, visit.now, visit.now) : { entries: [] };
  return { ...page, items: page.items.map((listed) => deprecationView(train, listed, entries)) };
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
    deprecations: await readDeprecations(visit, record, train, paging),
    features: await read(["feature"], (listed) => featureView(listed, visit.now)),
    pace: await paceView(visit, repo.id),
  };
}

export type RepoView = Awaited<ReturnType<typeof repoView>>;
export type DeprecationView = ReturnType<typeof deprecationView>;
export type FeatureView = ReturnType<typeof featureView>[number];
