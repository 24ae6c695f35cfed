import type { Repo } from "../rules/model/thread.js";
import type { Api } from "./api.js";
import { absentOn } from "./errors.js";
import { getInstallations } from "./registration.js";
import { toRepo, toTime } from "./shapes.js";
import type { Answer, Schema } from "./types.js";

export interface AppInfo {
  slug: string;
  permissions: Record<string, string>;
  events: string[];
}

export const getApp = (api: Api): Promise<AppInfo> =>
  api.get("/app", ({ slug, permissions, events }: AppInfo) => ({ slug, permissions, events }));

export const listInstallations = async (api: Api): Promise<number[]> =>
  (await getInstallations(api)).map(({ id }) => id);

export async function listRepos(
  api: Api,
  installationId: number,
): Promise<{ repo: Repo; archived: boolean; pushedAt: number }[]> {
  const read = ({ repositories }: Answer<"apps/list-repos-accessible-to-installation">) =>
    repositories.map((raw) => ({
      repo: toRepo(raw, installationId),
      archived: raw.archived === true,
      pushedAt: toTime(raw.pushed_at),
    }));
  const all = [];
  for await (const page of api.pages("/installation/repositories", read)) all.push(...page);
  return all;
}

export interface Delivery {
  /** Beyond 2^53, so Octokit gives a bigint. */
  id: string;
  guid: string;
  name: string;
  at: number;
}

/** One try at a delivery. */
export interface Attempt extends Delivery {
  repoId?: number;
  failed: boolean;
  /** The HTTP status, and what GitHub calls the result. */
  status: number;
  outcome: string;
}

const DELIVERIES = "/app/hook/deliveries";

const readAttempts = (page: Schema<"hook-delivery-item">[]): Attempt[] =>
  page.map(({ id, guid, event, delivered_at, repository_id, status, status_code }) => ({
    id: String(id),
    guid,
    name: event,
    at: toTime(delivered_at),
    repoId: repository_id ? Number(repository_id) : undefined,
    failed: !(status_code >= 200 && status_code < 300),
    status: status_code,
    outcome: status,
  }));

/** The last hundred, newest first. Absent if GitHub does not list them. */
export const recentAttempts = (api: Api): Promise<Attempt[] | undefined> =>
  api.get(DELIVERIES, readAttempts, { per_page: 100 }).catch(absentOn(403, 404));
