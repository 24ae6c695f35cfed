import { isBackground, type Priority } from "../rules/priority.js";
import { formatTime, SECOND } from "../text/duration.js";
import { GitHubError } from "./errors.js";

/** The last fifth, and a hundredth more for the requests that other replicas have under way. */
const RESERVED_SHARE = 0.21;

/** Background work has had its share of the quota. */
export class QuotaReserved extends GitHubError {}

/** What is left of one of an installation's quotas. Its times are by our clock. */
export class Quota {
  private pausedUntil = 0;
  private underWay = 0;
  private window?: { limit: number; remaining: number; reset: number; endsAt: number };

  /** Throws if a request of this priority may not be sent now. */
  check(request: string, priority: Priority, now: number): void {
    const wait = (Kind: typeof GitHubError, reason: string, retryAt: number) =>
      new Kind(`${request}: ${reason} until ${formatTime(retryAt)}`, "limited", 429, { retryAt });
    if (this.pausedUntil > now) throw wait(GitHubError, "rate limited", this.pausedUntil);
    if (!isBackground(priority) || !this.window) return;
    const { limit, remaining, endsAt } = this.window;
    if (endsAt > now && remaining - this.underWay - 1 < limit * RESERVED_SHARE)
      throw wait(QuotaReserved, "the rest of the quota is kept for people", endsAt);
  }

  async spend<T>(send: () => Promise<T>): Promise<T> {
    this.underWay++;
    try {
      return await send();
    } finally {
      this.underWay--;
    }
  }

  /** Takes in the headers of an answer. `skew` is how far GitHub's clock is ahead. */
  learn(headers: Record<string, string | number | undefined>, skew: number): void {
    const count = (name: string) => Number(headers[`x-ratelimit-${name}`]);
    const [limit, remaining, reset] = [count("limit"), count("remaining"), count("reset")];
    if (Number.isNaN(limit + remaining + reset)) return;
    // Answers overtake each other.
    const known = this.window?.reset === reset ? this.window.remaining : Infinity;
    this.window = { limit, remaining: Math.min(remaining, known), reset, endsAt: reset * SECOND - skew };
  }

  pauseUntil(time: number): void {
    this.pausedUntil = time;
  }
}
