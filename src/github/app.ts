import type { Repo } from "../rules/model/thread.js";
import { type Api, route } from "./api.js";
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

/** The deliveries that have failed since then, oldest first, and once each however often they were tried. */
export async function failedDeliveries(api: Api, since: number): Promise<Delivery[]> {
  const read = (page: Schema<"hook-delivery-item">[]) =>
    page.map(({ id, guid, event, delivered_at, status_code }) => ({
      delivery: { id: String(id), guid, name: event, at: toTime(delivered_at) },
      // Older Enterprise Servers ignore the filter.
      failed: !(status_code >= 200 && status_code < 300),
    }));
  const newestFirst: Delivery[] = [];
  for await (const page of api.pages("/app/hook/deliveries", read, { status: "failure" })) {
    newestFirst.push(
      ...page
        .filter(({ failed, delivery }) => failed && delivery.at >= since)
        .map(({ delivery }) => delivery),
    );
    if (page.some(({ delivery }) => delivery.at < since)) break;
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
