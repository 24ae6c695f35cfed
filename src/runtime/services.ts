import type { Logger } from "probot";
import type { Api } from "../github/api.js";
import { getApp } from "../github/app.js";
import type { Remote } from "../github/repo.js";
import type { Repo } from "../rules/model/thread.js";
import { commit, type Transaction } from "../store/commit.js";
import { writeNote } from "../store/notes.js";
import type { Store } from "../store/store.js";
import { logAuditTrail } from "./activity.js";
import type { Metrics } from "./metrics.js";
import { withPriority } from "./priority.js";
import type { BotSettings } from "./settings.js";

/** What all of the runtime shares. */
export interface Services {
  settings: BotSettings;
  store: Store;
  api(installationId?: number): Api;
  clock(): number;
  log: Pick<Logger, "info" | "warn" | "error">;
  metrics: Metrics;
  startedAt: number;
  /** The App's name, once GitHub has told it. */
  slug?: string;
  stopping: boolean;
  /** No webhook will come, and there are no deliveries to recover: the bot runs in rounds. */
  withoutWebhooks?: true;
  /** A round has just swept, and its store is known not to be behind. No thread need ask GitHub about either. */
  isCaughtUp?: boolean;
  /** Deliveries are close to being answered too late. Such a one is lost, and stored work is not. */
  answersLate?(): boolean;
  /** Has these lanes run soon. */
  notify(lanes: string[]): void;
  /** The recovery of failed deliveries that is under way, or was last done. */
  recovery?: { at: number; done: Promise<void> };
}

export const remoteOf = (services: Services, repo: Repo): Remote => ({
  api: services.api(repo.installationId),
  repo,
});

/**
 * A time of ours, by default now, as GitHub's clock had it. Use it for whatever is compared with GitHub's timestamps.
 * It is right once any request has been answered.
 */
export const githubTime = (services: Services, time = services.clock()): number =>
  time + services.api().clockSkew();

export async function save(services: Services, transaction: Transaction): Promise<number> {
  const events = transaction.events?.map((item) => withPriority(item, services.slug));
  const lanes = await commit(
    services.store,
    { ...transaction, events },
    services.clock(),
    githubTime(services),
  );
  services.notify(lanes);
  await logAuditTrail(services.log, services.store, transaction);
  return lanes.length;
}

export async function refreshSlug(services: Services): Promise<string> {
  const { slug } = await getApp(services.api());
  if (slug !== services.slug) await writeNote(services.store, "slug", slug);
  services.slug = slug;
  return slug;
}

export const slugOf = async (services: Services): Promise<string> => services.slug ?? refreshSlug(services);

export const describeError = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);
