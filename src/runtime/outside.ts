import { SECOND } from "../text/duration.js";

/** A failure of a service other than GitHub. Its message never holds the URL, which may be a secret. */
export class OutsideError extends Error {
  constructor(
    message: string,
    readonly kind: "outage" | "limited" | "refused",
    readonly details: { retryAt?: number } = {},
  ) {
    super(message);
  }
}

/** A request to a URL that the operator has set. Anything but a 2xx is thrown. */
export async function requestOutside(
  service: string,
  url: string,
  now: number,
  init: RequestInit = {},
): Promise<Response> {
  const response = await fetch(url, { ...init, signal: AbortSignal.timeout(10 * SECOND) }).catch((error) => {
    throw new OutsideError(`${service} did not answer (${error.cause?.code ?? error.name})`, "outage");
  });
  const { ok, status, headers } = response;
  if (ok) return response;
  await response.body?.cancel();
  const message = `${service} answered ${status}`;
  if (status !== 429) throw new OutsideError(message, status >= 500 ? "outage" : "refused");
  throw new OutsideError(message, "limited", {
    retryAt: now + (Number(headers.get("retry-after")) || 60) * SECOND,
  });
}
