import { AsyncLocalStorage } from "node:async_hooks";
import { parseCommands } from "../rules/commands/parse.js";
import { isBackground, PRIORITY, type Priority, type PriorityName } from "../rules/priority.js";
import type { KeyedEvent } from "../store/commit.js";

/** A run of a lane. Its priority rises if something more urgent reaches the lane meanwhile. */
export interface Work {
  priority: Priority;
}

const running = new AsyncLocalStorage<Work>();

/** The requests that `run` makes, and the events that it sends, take their priority from `work`. */
export const asWork = <T>(work: Work, run: () => Promise<T>): Promise<T> => running.run(work, run);

export const currentWork = (): Work | undefined => running.getStore();

export const isBackgroundWork = (): boolean => isBackground(currentWork()?.priority ?? PRIORITY.news);

/** Background events are overtaken within their lane, so only those whose order does not matter can be such. */
const SWEEPS: string[] = ["catch-up", "config-changed"];
const NUDGES: string[] = ["changed", "wake", "reminder-due", "head-shared"];

function priorityOf({ event }: KeyedEvent, appSlug: string): PriorityName | undefined {
  if (SWEEPS.includes(event.type)) return "sweep";
  if (event.type === "opened" && parseCommands(event.comment.body, { appSlug }).length > 0) return "command";
  return isBackgroundWork() && NUDGES.includes(event.type) ? "scan" : undefined;
}

/** Names the priority of an event where its type alone does not tell it. */
export const withPriority = (item: KeyedEvent, appSlug = "bot"): KeyedEvent => ({
  ...item,
  priority: item.priority ?? priorityOf(item, appSlug),
});
