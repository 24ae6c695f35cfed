import type { Remote } from "../../github/repo.js";
import type { View } from "../../messages/view.js";
import type { Effect, LogEntry } from "../../rules/model/effects.js";
import type { Comment } from "../../rules/model/thread.js";
import type { Transaction } from "../../store/commit.js";
import type { Services } from "../services.js";

/** One thread, as the publisher works on it. It changes `state` as GitHub takes each write, and then saves it. */
export interface Publisher extends View {
  services: Services;
  remote: Remote;
  /** How many runs in a row have failed. */
  failures: number;
  /** A sticky comment, without a request if it was read a moment ago. */
  readSticky(id: number): Promise<Comment | undefined>;
  /** Whether a passing verdict on this commit must wait, as it may rest on a thread that is yet to be recovered. */
  withholdsPass(commit: string): Promise<boolean>;
  save(transaction?: Pick<Transaction, "events" | "seenRepos"> & { log?: LogEntry[] }): Promise<void>;
}

export function strike(
  publisher: Publisher,
  effect: Effect,
  transaction?: Parameters<Publisher["save"]>[0],
): Promise<void> {
  publisher.state.outbox = publisher.state.outbox.filter(({ id }) => id !== effect.id);
  return publisher.save(transaction);
}

/** GitHub answers 422 both to "too quickly" and to what it will never take. So many tries tell them apart. */
export const PATIENCE = 8;

/** Tells the operator, and gives the line for the audit trail. */
export function giveUp({ services }: Publisher, detail: string): LogEntry {
  services.log.error(`Gave up on ${detail}`);
  return { at: services.clock(), action: "undeliverable", detail };
}
