import type { Answer, Layer } from "../../github/token-client.js";
import { SECOND } from "../../text/duration.js";

/** What GitHub's answers have said on the side. */
export interface Meter {
  requests: number;
  /** What is left of the token's hourly quota. */
  quota?: { remaining: number; resetAt: number };
  /** GitHub's time. Runs on different machines agree on no other. */
  now(): number;
  layer: Layer;
}

/** The `date` header has whole seconds, and takes time to arrive. */
const CLOCK_TOLERANCE = 2 * SECOND;

export function createMeter(clock: () => number): Meter {
  let offset = 0;

  function note(headers: Answer["headers"] = {}): void {
    const difference = Date.parse(String(headers.date)) - clock();
    if (!Number.isNaN(difference)) offset = Math.abs(difference) > CLOCK_TOLERANCE ? difference : 0;
    const remaining = Number(headers["x-ratelimit-remaining"]);
    // Search and GraphQL have quotas of their own.
    if (remaining >= 0 && (headers["x-ratelimit-resource"] ?? "core") === "core")
      meter.quota = { remaining, resetAt: Number(headers["x-ratelimit-reset"]) * SECOND };
  }

  const meter: Meter = {
    requests: 0,
    now: () => clock() + offset,
    async layer(_, send) {
      meter.requests++;
      try {
        const answer = await send();
        note(answer.headers);
        return answer;
      } catch (error) {
        note((error as { response?: Answer }).response?.headers);
        throw error;
      }
    },
  };
  return meter;
}
