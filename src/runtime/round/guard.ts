import { answerOf, isWriting, type Layer } from "../../github/token-client.js";
import { SECOND } from "../../text/duration.js";
import type { Meter } from "./meter.js";

/** Lets a request through only while the round can still save, and a write only under the lease. */
export interface Guard {
  layer: Layer;
  hasWritten: boolean;
  isQuotaSpent: boolean;
  /** Why the round must end without saving. */
  fatal?: { error: unknown };
}

/** Left for renewing the lease and saving, with their retries. */
const KEPT_FOR_SAVING = 10;
/** Where GitHub states no quota, a workflow's is assumed. */
const MOST_REQUESTS = 1000;

export function createGuard(meter: Meter, holdLease: () => Promise<void>, stop: () => void): Guard {
  function abandon(error: unknown): never {
    guard.fatal ??= { error };
    stop();
    throw error;
  }

  const guard: Guard = {
    hasWritten: false,
    isQuotaSpent: false,
    async layer(request, send) {
      if (guard.fatal) throw guard.fatal.error;
      if (Math.min(meter.quota?.remaining ?? Infinity, MOST_REQUESTS - meter.requests) <= KEPT_FOR_SAVING) {
        guard.isQuotaSpent = true;
        stop();
        const reset = (meter.quota?.resetAt ?? 0) / SECOND;
        throw answerOf(429, "The quota is spent", {
          "x-ratelimit-remaining": "0",
          "x-ratelimit-reset": reset,
        });
      }
      if (isWriting(request)) {
        await holdLease().catch(abandon);
        guard.hasWritten = true;
      }
      // No other token will come, and without one nothing can be saved.
      return send().catch((error) => (error.status === 401 ? abandon(error) : Promise.reject(error)));
    },
  };
  return guard;
}
