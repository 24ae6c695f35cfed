import { MINUTE, SECOND } from "../text/duration.js";

/**
 * `outage`: no clear answer, so a write may have taken effect. `limited`: wait until `retryAt`.
 * `refused`: GitHub understood, and said no.
 */
type Kind = "outage" | "limited" | "refused";

interface Details {
  retryAt?: number;
  /** The installation itself was refused. */
  forToken?: boolean;
  /** It was to create a comment or an issue. */
  mayYetAppear?: boolean;
  /** It ends when someone changes a setting back, however long that takes. */
  mayLast?: boolean;
}

export class GitHubError extends Error {
  constructor(
    message: string,
    readonly kind: Kind,
    readonly status: number,
    readonly details: Details = {},
  ) {
    super(message);
  }
}

export const isRefusal = (error: unknown, ...statuses: number[]): error is GitHubError =>
  error instanceof GitHubError &&
  error.kind === "refused" &&
  !error.details.forToken &&
  (statuses.length === 0 || statuses.includes(error.status));

/** For `.catch`: these refusals mean that the thing is not there. */
export const absentOn =
  (...statuses: number[]) =>
  (error: unknown): undefined => {
    if (!isRefusal(error, ...statuses)) throw error;
    return undefined;
  };

interface OctokitError {
  message: string;
  status?: number;
  request?: { url?: string };
  response?: { headers: Record<string, string | undefined> };
}

/** `retry-after`; else the reset, if the quota is spent; else a minute. */
function limitEnd(headers: Record<string, string | undefined>, now: number): number {
  const after = Number(headers["retry-after"]);
  const reset = Number(headers["x-ratelimit-reset"]) * SECOND;
  if (after >= 0) return now + Math.max(after, 1) * SECOND;
  return headers["x-ratelimit-remaining"] === "0" && reset > now ? reset : now + MINUTE;
}

/** Keeps only what is safe to log: Octokit's own errors carry the request, and so users' text. */
export function toGitHubError(thrown: unknown, request: string, now: number): GitHubError {
  const { message, status = 0, response, request: sent } = thrown as OctokitError;
  const headers = response?.headers ?? {};
  const text = `${request}: ${response ? `${status} ` : ""}${String(message).slice(0, 300)}`;
  const looksLimited =
    "retry-after" in headers || headers["x-ratelimit-remaining"] === "0" || /rate limit/i.test(message);
  if (status === 429 || (status === 403 && looksLimited)) {
    return new GitHubError(text, "limited", status, { retryAt: limitEnd(headers, now) });
  }
  // A 401 is a token that has run out, or has not reached every server yet.
  if (!response || status >= 500 || status === 401 || status === 408) {
    const retryAt = "retry-after" in headers ? limitEnd(headers, now) : undefined;
    return new GitHubError(text, "outage", status, {
      retryAt,
      mayYetAppear: /^POST .*\/(?:comments|issues)$/.test(request),
    });
  }
  return new GitHubError(text, "refused", status, {
    forToken: sent?.url?.endsWith("/access_tokens"),
    mayLast: status === 410 && /disabled/i.test(message),
  });
}
