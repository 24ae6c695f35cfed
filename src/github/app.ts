import type { Repo } from "../rules/model/thread.js";
import { type Api, route } from "./api.js";
import { absentOn } from "./errors.js";
import { getInstallations } from "./registration.js";
import { toRepo, toTime } from "./shapes.js";
import type { Answer, Schema } from "./types.js";
import type { Webhook } from "./webhooks.js";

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

/** The deliveries that have failed since then, oldest first, and once each however often they were tried. */
export async function failedDeliveries(api: Api, since: number): Promise<Delivery[]> {
  const newestFirst: Delivery[] = [];
  for await (const page of api.pages(DELIVERIES, readAttempts, { status: "failure" })) {
    // Older Enterprise Servers ignore the filter.
    newestFirst.push(...page.filter(({ failed, at }) => failed && at >= since));
    if (page.some(({ at }) => at < since)) break;
  }
  const oldestFirst = newestFirst.reverse();
  return [...new Map(oldestFirst.map((delivery) => [delivery.guid, delivery])).values()];
}

/** What the delivery would have said. Reading it keeps the order, which asking for redelivery would not. */
export async function readDelivery(api: Api, { id, guid, name }: Delivery): Promise<Webhook | undefined> {
  const { request } = await api.send<Partial<Schema<"hook-delivery">>>(
    "GET",
    route`/app/hook/deliveries/${id}`,
  );
  return request?.payload ? { id: guid, name, payload: request.payload } : undefined;
}

export async function redeliver(api: Api, { id }: Delivery): Promise<void> {
  await api.send("POST", route`/app/hook/deliveries/${id}/attempts`);
}
