import type { Remote } from "../../github/repo.js";
import type { View } from "../../messages/view.js";
import type { Effect, LogEntry } from "../../rules/model/effects.js";
import type { Transaction } from "../../store/commit.js";
import type { Services } from "../services.js";

/** One thread, as the publisher works on it. It changes `state` as GitHub takes each write, and then saves it. */
export interface Publisher extends View {
  services: Services;
  remote: Remote;
  /** How many runs in a row have failed. */
  failures: number;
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
