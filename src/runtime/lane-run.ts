import type { Transaction } from "../store/commit.js";
import type { Item } from "../store/inbox.js";
import type { Schedule } from "../store/lanes.js";
import { type Services, save } from "./services.js";

/** One run of a lane. */
export interface LaneRun {
  services: Services;
  lane: string;
  schedule: Schedule;
}

/** What a kind of lane does with its time. Whatever it throws is retried. */
export interface Worker<Event> {
  /** Which waiting event comes next. By default, the first to arrive. */
  choose?(ready: [Item<Event>, ...Item<Event>[]]): Item<Event>;
  /** Finishes or postpones the event, or leaves it to be chosen again. */
  handle(item: Item<Event>, ready: Item<Event>[]): Promise<void>;
  /** Called when no event is ready. Tells whether it did anything. */
  idle?(): Promise<boolean>;
  /** Whether a timer that is due must wait for an event, which will then run the lane. */
  timerWaits?(): Promise<boolean>;
  publish?(): Promise<void>;
}

export const isWakeDue = ({ services, schedule }: LaneRun): boolean =>
  (schedule.wakeAt ?? Infinity) <= services.clock();

/** Commits a step. The lane stays due until its run ends, so a crash leaves it to be picked up. */
export async function commitStep(
  laneRun: LaneRun,
  transaction: Transaction,
  wake: { wakeAt?: number } = laneRun.schedule,
): Promise<void> {
  const { services, lane } = laneRun;
  const schedule = {
    ...laneRun.schedule,
    wakeAt: wake.wakeAt,
    dueAt: services.clock(),
    blockedUntil: undefined,
  };
  await save(services, { ...transaction, schedule: { lane, ...schedule } });
  laneRun.schedule = schedule;
}
