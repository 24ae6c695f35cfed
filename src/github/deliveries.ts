import { type Api, route } from "./api.js";
import { absentOn } from "./errors.js";
import { toTime } from "./shapes.js";
import type { Schema } from "./types.js";
import type { Webhook } from "./webhooks.js";

/** One try at a delivery. */
export interface Attempt {
  /** Beyond 2^53, so Octokit gives a bigint. */
  id: string;
  guid: string;
  name: string;
  action?: string;
  at: number;
  repoId?: number;
  failed: boolean;
  /** The HTTP status, and what GitHub calls the result. */
  status: number;
  outcome: string;
}

const DELIVERIES = "/app/hook/deliveries";
/** Of all deliveries, only so many pages are read. Beyond them, GitHub's own list of failures must do. */
const PAGES_OF_ALL = 10;

const readAttempts = (page: Schema<"hook-delivery-item">[]): Attempt[] =>
  page.map(({ id, guid, event, action, delivered_at, repository_id, status, status_code }) => ({
    id: String(id),
    guid,
    name: event,
    action: action ?? undefined,
    at: toTime(delivered_at),
    repoId: repository_id ? Number(repository_id) : undefined,
    failed: !(status_code >= 200 && status_code < 300),
    status: status_code,
    outcome: status,
  }));

/** The last hundred, newest first. Absent if GitHub does not list them. */
export const recentAttempts = (api: Api): Promise<Attempt[] | undefined> =>
  api.get(DELIVERIES, readAttempts, { per_page: 100 }).catch(absentOn(403, 404));

/** It says how a check ended, which is most often another App's. */
export const isCiResult = ({ name, action }: Attempt): boolean =>
  name === "status" || (name === "check_run" && action === "completed");

/** Checks send far more events than all else, and most of them mean nothing to the bot. */
const isNoise = (attempt: Attempt): boolean =>
  attempt.name.startsWith("check_") && attempt.action !== "rerequested" && !isCiResult(attempt);

/** Newest first. `isWhole` unless the pages ran out before `since`. */
async function readBack(api: Api, since: number, mostPages: number, status?: "failure") {
  const failed: Attempt[] = [];
  let pages = 0;
  for await (const page of api.pages(DELIVERIES, readAttempts, { status })) {
    failed.push(...page.filter((attempt) => attempt.failed && attempt.at >= since && !isNoise(attempt)));
    if (page.some(({ at }) => at < since)) break;
    if (++pages === mostPages) return { failed, isWhole: false };
  }
  return { failed, isWhole: true };
}

/**
 * The deliveries that have failed since then, oldest first, and once each however often they were tried. GitHub's
 * filter for failures leaves out those that a proxy answered with a redirect, so the whole list is read first.
 */
export async function failedDeliveries(api: Api, since: number): Promise<Attempt[]> {
  const { failed, isWhole } = await readBack(api, since, PAGES_OF_ALL);
  const older = isWhole ? [] : (await readBack(api, since, Infinity, "failure")).failed;
  const ids = new Set(failed.map(({ id }) => id));
  const oldestFirst = [...failed, ...older.filter(({ id }) => !ids.has(id))].reverse();
  return [...new Map(oldestFirst.map((delivery) => [delivery.guid, delivery])).values()];
}

/** What the delivery would have said. Reading it keeps the order, which asking for redelivery would not. */
export async function readDelivery(api: Api, { id, guid, name }: Attempt): Promise<Webhook | undefined> {
  const { request } = await api.send<Partial<Schema<"hook-delivery">>>(
    "GET",
    route`/app/hook/deliveries/${id}`,
  );
  return request?.payload ? { id: guid, name, payload: request.payload } : undefined;
}

export async function redeliver(api: Api, { id }: Attempt): Promise<void> {
  await api.send("POST", route`/app/hook/deliveries/${id}/attempts`);
}
