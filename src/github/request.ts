import { LRUCache } from "lru-cache";
import type { Probot, ProbotOctokit } from "probot";
import { PRIORITY, type Priority } from "../rules/priority.js";
import { SECOND } from "../text/duration.js";
import { createClients } from "./clients.js";
import { GitHubError, toGitHubError } from "./errors.js";
import { Quota } from "./quota.js";
import { createThrottle, noThrottle, type RequestKind, type Throttle } from "./throttle.js";
import { ClockSkew } from "./time.js";

export type Method = "GET" | "POST" | "PUT" | "PATCH" | "DELETE";

export interface ApiOptions {
  probot: Pick<Probot, "auth">;
  apiUrl: string;
  clock: () => number;
  /** Used for every installation, in place of a token that the App asks for. */
  token?: string;
  /** Spaces out writes, as GitHub asks. */
  throttle?: boolean;
  /** Gives the priority of the work that is making a request. */
  currentWork?: () => { priority: Priority } | undefined;
  onRequest?: (method: string, status: number) => void;
  /** Gives the check that a write must pass after its wait for the throttle. */
  writeGuard?: () => () => Promise<void>;
}

interface Request {
  method: Method;
  url: string;
  headers?: Record<string, string>;
  data?: object;
}

type Answer = Awaited<ReturnType<ProbotOctokit["request"]>>;

export interface Requester {
  /** Sends one request, as an installation or, under 0, as the App. A 304 gives nothing. */
  send(installationId: number, request: Request): Promise<Answer | undefined>;
  skew: ClockSkew;
}

const API_VERSION = "2022-11-28";
const TIMEOUT = 30 * SECOND;

const labelOf = ({ method, url }: Request): string => `${method} ${url.split("?")[0]}`;

function kindOf({ method, url, data }: Request): RequestKind {
  if (method === "GET") return url.startsWith("/search/") ? "search" : "read";
  if (url === "/graphql")
    return data && "query" in data && /^\s*mutation/.test(`${data.query}`) ? "write" : "read";
  return method === "POST" && /\/(?:comments|issues)$/.test(url) ? "post" : "write";
}

/** Search and GraphQL have quotas of their own. */
const resourceOf = ({ url }: Request): string => /^\/(search|graphql)\b/.exec(url)?.[1] ?? "core";

/** GraphQL says that its quota is spent in an answer of 200. */
function requireWithinLimit({ data, headers }: Answer): void {
  const errors: { type?: string }[] = Array.isArray(data?.errors) ? data.errors : [];
  if (errors.some(({ type }) => type?.startsWith("RATE_LIMIT")))
    throw Object.assign(new Error("API rate limit exceeded"), { status: 403, response: { headers } });
}

const timedFetch: typeof fetch = (url, init) => fetch(url, { ...init, signal: AbortSignal.timeout(TIMEOUT) });

/** Each installation has its own token, throttle and quotas. */
export function createRequester(options: ApiOptions): Requester {
  const { apiUrl, clock, token, onRequest } = options;
  const skew = new ClockSkew();
  const clients = createClients(options.probot, async (installationId) => token ?? newToken(installationId));
  const used = new WeakSet<ProbotOctokit>();
  const quotas = new LRUCache<string, Quota>({ max: 30_000, memoMethod: () => new Quota() });
  const throttles = new LRUCache<number, Throttle>({
    max: 10_000,
    memoMethod: () => (options.throttle ? createThrottle() : noThrottle),
  });

  /** Sends at once, and learns from the answer. */
  async function exchange(
    client: ProbotOctokit,
    request: Request,
    quota: Quota,
  ): Promise<Answer | undefined> {
    const { method, url, headers, data } = request;
    const sentAt = clock();
    const learn = (answer?: Pick<Answer, "headers">) => {
      skew.learn(answer?.headers.date, sentAt, clock());
      quota.learn(answer?.headers ?? {}, skew.milliseconds);
    };
    try {
      const answer = await client.request({
        method,
        url,
        // Enterprise Server keeps GraphQL beside the REST API, not under it.
        baseUrl: url === "/graphql" ? apiUrl.replace(/\/v3$/, "") : apiUrl,
        headers: { "x-github-api-version": API_VERSION, ...headers },
        // Left to itself, fetch would turn a redirected POST into a GET.
        request: { retries: 0, redirect: "manual", fetch: timedFetch },
        ...(data && { data }),
      });
      if (url === "/graphql") requireWithinLimit(answer);
      learn(answer);
      onRequest?.(method, answer.status);
      return answer;
    } catch (thrown) {
      learn((thrown as { response?: Answer }).response);
      // The end of a limit is named in GitHub's time.
      const error = toGitHubError(thrown, labelOf(request), clock() + skew.milliseconds);
      if (error.details.retryAt !== undefined) error.details.retryAt -= skew.milliseconds;
      onRequest?.(method, error.status);
      if (error.status === 304) return undefined;
      if (error.kind === "limited") quota.pauseUntil(error.details.retryAt ?? 0);
      throw error;
    }
  }

  /** Everyone who wants the token waits for this one request, so it waits for nothing. */
  async function newToken(installationId: number): Promise<string> {
    const request = { method: "POST", url: `/app/installations/${installationId}/access_tokens` } as const;
    const quota = quotas.memo(`${installationId} token`);
    quota.check(labelOf(request), PRIORITY.command, clock());
    const answer = await exchange(await clients.of(0), request, quota);
    if (typeof answer?.data?.token === "string") return answer.data.token;
    throw new GitHubError(`${labelOf(request)}: the answer holds no token`, "outage", 502);
  }

  return {
    skew,
    async send(installationId, request) {
      const kind = kindOf(request);
      const work = options.currentWork?.() ?? { priority: PRIORITY.news };
      const guard = kind === "write" || kind === "post" ? options.writeGuard?.() : undefined;
      const quota = quotas.memo(`${installationId} ${resourceOf(request)}`);
      const checkQuota = () => quota.check(labelOf(request), work.priority, clock());
      checkQuota();
      const client = await clients.of(installationId);
      // A new token may not have reached all of GitHub's servers yet, so it gets a second chance.
      const isNew = !used.has(client);
      const sendNow = async () => {
        await guard?.();
        checkQuota();
        return quota.spend(() => exchange(client, request, quota));
      };
      try {
        return await throttles.memo(installationId)(kind, () => work.priority, sendNow);
      } catch (error) {
        if (error instanceof GitHubError && error.status === 401 && !isNew)
          clients.discard(installationId, client);
        throw error;
      } finally {
        used.add(client);
      }
    },
  };
}
