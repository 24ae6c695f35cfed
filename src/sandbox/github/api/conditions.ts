import { setTimeout as sleep } from "node:timers/promises";
import { HOUR, MINUTE, SECOND } from "../../../text/duration.js";
import type { Hub } from "../hub.js";

type Answerer = (request: Request) => Response | Promise<Response>;

interface Usage {
  used: number;
  resetAt: number;
}

const SEARCHES_A_MINUTE = 30;

/** Tags each ETag with the hour, which stands in for the token: those outlast simulated time here. */
async function withHourlyEtags(hub: Hub, request: Request, answer: Answerer): Promise<Response> {
  const ending = `-${Math.floor(hub.now() / HOUR)}"`;
  const known = request.headers.get("if-none-match");
  if (known?.endsWith(ending)) request.headers.set("if-none-match", known.replace(ending, '"'));
  else request.headers.delete("if-none-match");
  const response = await answer(request);
  const etag = response.headers.get("etag");
  if (etag) response.headers.set("etag", etag.replace(/"$/, ending));
  return response;
}

/** What makes the real GitHub slow and dear. */
export class Conditions {
  /** Real milliseconds that each request takes, half on the way in and half on the way out. */
  latency = 0;
  /** Requests an hour for each installation, and as many for GraphQL. Search then has 30 a minute. */
  quota?: number;
  /** An ETag is good only within the hour in which it was given out. */
  etagsExpire = false;
  /** The least that has been left of the REST quota so far. */
  lowestRemaining = Infinity;
  private readonly usage = new Map<string, Usage>();

  async serve(hub: Hub, request: Request, answer: Answerer): Promise<Response> {
    const travel = () => this.latency > 0 && sleep(this.latency / 2);
    await travel();
    const response = await this.withQuota(hub, request, () =>
      this.etagsExpire ? withHourlyEtags(hub, request, answer) : answer(request),
    );
    await travel();
    return response;
  }

  private async withQuota(hub: Hub, request: Request, answer: Answerer): Promise<Response> {
    const { pathname } = new URL(request.url);
    if (this.quota === undefined || /^\/app\b/.test(pathname)) return answer(request);
    const resource = /^\/(search|graphql)\b/.exec(pathname)?.[1] ?? "core";
    const [limit, period] = resource === "search" ? [SEARCHES_A_MINUTE, MINUTE] : [this.quota, HOUR];
    const token = request.headers.get("authorization")?.split(" ")[1] ?? "";
    // A token of no installation is a workflow's, and those share one quota.
    const usage = this.usageOf(`${hub.tokens.get(token)?.id} ${resource}`, hub.now(), period);

    const isSpent = usage.used >= limit;
    if (!isSpent) usage.used++;
    const response = isSpent
      ? Response.json(
          { message: "API rate limit exceeded for installation.", status: "403" },
          { status: 403 },
        )
      : await answer(request);
    if (response.status === 304) usage.used--;
    const remaining = Math.max(0, limit - usage.used);
    if (resource === "core") this.lowestRemaining = Math.min(this.lowestRemaining, remaining);
    const headers = { limit, remaining, used: usage.used, reset: usage.resetAt / SECOND, resource };
    for (const [name, value] of Object.entries(headers))
      response.headers.set(`x-ratelimit-${name}`, `${value}`);
    return response;
  }

  /** A period starts with the first request after the last one has ended. */
  private usageOf(payer: string, now: number, period: number): Usage {
    const known = this.usage.get(payer);
    if (known && known.resetAt > now) return known;
    const usage = { used: 0, resetAt: Math.floor((now + period) / SECOND) * SECOND };
    this.usage.set(payer, usage);
    return usage;
  }
}
