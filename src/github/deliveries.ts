import { type Api, route } from "./api.js";
import { toTime } from "./shapes.js";
import type { Schema } from "./types.js";
import type { Webhook } from "./webhooks.js";

export interface Delivery {
  /** Beyond 2^53, so Octokit gives a bigint. */
  id: string;
  guid: string;
  name: string;
  at: number;
  repoId?: number;
  /** It says how a check ended, which is most often another App's. */
  isCiResult: boolean;
}

/** Of all deliveries, only so many pages are read. Beyond them, GitHub's own list of failures must do. */
const PAGES_OF_ALL = 10;

const isAboutChecks = (event: string): boolean => ["check_run", "check_suite", "status"].includes(event);

function readPage(page: Schema<"hook-delivery-item">[]) {
  return page.map(({ id, guid, event, action, delivered_at, status_code, repository_id }) => {
    const isCiResult = event === "status" || (event === "check_run" && action === "completed");
    const repoId = repository_id ? Number(repository_id) : undefined;
    return {
      delivery: { id: String(id), guid, name: event, at: toTime(delivered_at), repoId, isCiResult },
      // Checks send far more events than all else, and most of them mean nothing to the bot.
      isWanted:
        !(status_code >= 200 && status_code < 300) &&
        (!isAboutChecks(event) || isCiResult || action === "rerequested"),
    };
  });
}

/** Newest first. `isWhole` unless the pages ran out before `since`. */
async function readBack(api: Api, since: number, mostPages: number, status?: "failure") {
  const failed: Delivery[] = [];
  let pages = 0;
  for await (const page of api.pages("/app/hook/deliveries", readPage, { status })) {
    for (const { delivery, isWanted } of page) if (isWanted && delivery.at >= since) failed.push(delivery);
    if (page.some(({ delivery }) => delivery.at < since)) break;
    if (++pages === mostPages) return { failed, isWhole: false };
  }
  return { failed, isWhole: true };
}

/**
 * The deliveries that have failed since then, oldest first, and once each however often they were tried. GitHub's
 * filter for failures leaves out those that a proxy answered with a redirect, so the whole list is read first.
 */
export async function failedDeliveries(api: Api, since: number): Promise<Delivery[]> {
  const { failed, isWhole } = await readBack(api, since, PAGES_OF_ALL);
  const older = isWhole ? [] : (await readBack(api, since, Infinity, "failure")).failed;
  const ids = new Set(failed.map(({ id }) => id));
  const oldestFirst = [...failed, ...older.filter(({ id }) => !ids.has(id))].reverse();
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
