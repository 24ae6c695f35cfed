import type { Remote } from "../../github/repo.js";
import type { View } from "../../messages/view.js";
import type { Effect, LogEntry } from "../../rules/model/effects.js";
import type { Change } from "../../store/commit.js";
import type { Services } from "../services.js";

/** One thread, as the publisher works on it. It changes `state` as GitHub takes each write, and then saves it. */
export interface Desk extends View {
  services: Services;
  remote: Remote;
  /** How many shifts in a row have failed. */
  failures: number;
  save(change?: Pick<Change, "mail" | "glimpsed"> & { log?: LogEntry[] }): Promise<void>;
}

export function strike(desk: Desk, effect: Effect, change?: Parameters<Desk["save"]>[0]): Promise<void> {
  desk.state.outbox = desk.state.outbox.filter(({ id }) => id !== effect.id);
  return desk.save(change);
}
