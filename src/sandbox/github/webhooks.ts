import { createHmac, randomUUID } from "node:crypto";
import { DAY, SECOND } from "../../text/duration.js";
import type { App } from "./app.js";
import { WEBHOOKS } from "./channels.js";

export interface Webhook {
  /** `X-GitHub-Delivery`, the same on every attempt. */
  guid: string;
  event: string;
  action?: string;
  installationId: number;
  repositoryId?: number;
  /** The payload as it was when the event happened. */
  json: string;
}

export interface Attempt {
  /** Past 2^53, as on GitHub. */
  id: bigint;
  webhook: Webhook;
  at: number;
  redelivery: boolean;
  /** Absent when nobody answered. */
  status?: number;
}

export const succeeded = ({ status = 0 }: Attempt): boolean => status >= 200 && status < 300;

const FIRST_ATTEMPT_ID = 3_800_000_000_000_000_001n;

/** Webhooks wait here until `deliver`, so that a test can lose, repeat, reorder or hold them. */
export class Webhooks {
  /** Oldest first. Change it freely: `pending.reverse()` reorders. */
  pending: Webhook[] = [];
  readonly attempts: Attempt[] = [];
  /** While set, nothing reaches a running bot. */
  held = false;
  /** Where the App listens; absent while it is down. */
  url?: string;
  private readonly sent = new Set<Webhook>();

  constructor(
    private readonly app: App,
    private readonly now: () => number,
  ) {}

  queue(webhook: Omit<Webhook, "guid">): void {
    WEBHOOKS.publish(webhook);
    this.pending.push({ guid: randomUUID(), ...webhook });
  }

  /** Loses waiting webhooks without a trace, and returns them. */
  drop(which: (webhook: Webhook) => boolean = () => true): Webhook[] {
    const dropped = new Set(this.pending.filter(which));
    this.pending = this.pending.filter((webhook) => !dropped.has(webhook));
    return [...dropped];
  }

  /** Turns waiting webhooks into failed deliveries, which the App can list. `status` is what a proxy answered. */
  fail(which?: (webhook: Webhook) => boolean, status?: number): void {
    for (const webhook of this.drop(which)) this.record(webhook, status);
  }

  /** Has waiting webhooks arrive twice. */
  repeat(which: (webhook: Webhook) => boolean = () => true): void {
    this.pending = this.pending.concat(this.pending.filter(which));
  }

  /** Queues everything that was ever attempted, however long ago. */
  redeliverAll(): void {
    this.pending = this.pending.concat([...this.sent]);
  }

  /** The attempts that GitHub still lists, newest first. */
  recent(): Attempt[] {
    return this.attempts.filter(({ at }) => at >= this.now() - 3 * DAY).reverse();
  }

  get deliverable(): boolean {
    return this.pending.length > 0 && !(this.held && this.url);
  }

  /** Sends what is waiting, one at a time. */
  async deliver(): Promise<void> {
    while (this.deliverable) {
      for (const webhook of this.pending.splice(0)) this.record(webhook, await this.post(webhook));
    }
  }

  headersOf({ guid, event, json }: Webhook): Record<string, string> {
    const signature = createHmac("sha256", this.app.webhookSecret).update(json).digest("hex");
    return {
      "Content-Type": "application/json",
      "User-Agent": "GitHub-Hookshot/sandbox",
      "X-GitHub-Delivery": guid,
      "X-GitHub-Event": event,
      "X-GitHub-Hook-Installation-Target-ID": String(this.app.id),
      "X-GitHub-Hook-Installation-Target-Type": "integration",
      "X-Hub-Signature-256": `sha256=${signature}`,
    };
  }

  private async post(webhook: Webhook): Promise<number | undefined> {
    if (!this.url) return undefined;
    try {
      const response = await fetch(this.url, {
        method: "POST",
        headers: this.headersOf(webhook),
        body: webhook.json,
        signal: AbortSignal.timeout(10 * SECOND),
      });
      await response.arrayBuffer();
      return response.status;
    } catch {
      // A refused connection or a time-out is a failed delivery, not a fault of the sandbox.
      return undefined;
    }
  }

  private record(webhook: Webhook, status?: number): void {
    const id = FIRST_ATTEMPT_ID + BigInt(this.attempts.length);
    this.attempts.push({ id, webhook, at: this.now(), redelivery: this.sent.has(webhook), status });
    this.sent.add(webhook);
  }
}
