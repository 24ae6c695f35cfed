import type { BotLabel } from "../config/label-names.js";
import type { Config } from "../config/schema.js";
import type { Action, LogAction, LogEntry, Notice } from "./model/effects.js";
import type { RepoEvent, RoutedEvent, ThreadEvent } from "./model/events.js";
import type { Facts, RelatedThread } from "./model/facts.js";
import type { ThreadState } from "./model/state.js";
import type { Act, ThreadKey } from "./model/thread.js";
import { SUBJECT } from "./tags.js";
import { onSince, type Switch } from "./turned-on.js";

/** One decision in the making. `state` is a private copy, so rules change it freely. */
export interface Turn extends Facts {
  state: ThreadState;
  now: number;
  /** The bot knew nothing of the thread before this. */
  isFirstLook: boolean;
  log: LogEntry[];
  events: RoutedEvent[];
  /** The subjects that this decision depended on. */
  watches: Set<string>;
  /** The tags of the grants that it looked for. */
  asksFor: Set<string>;
  wakeAt?: number;
}

export function record(turn: Turn, action: LogAction, act?: Act, detail?: string): void {
  const actor = act && { id: act.by.id, login: act.by.login };
  turn.log.push({ at: turn.now, action, actor, detail, url: act?.source?.url });
}

export function perform({ state, now }: Pick<Turn, "state" | "now">, action: Action): void {
  state.effectCount += 1;
  // The time keeps ids apart even if the count is wound back by restoring a backup.
  state.outbox.push({ ...action, id: `${state.effectCount}-${now.toString(36)}`, at: now });
}

export const announce = (turn: Turn, notice: Notice): void => perform(turn, { type: "comment", notice });

export function tellThread(turn: Turn, { repoId, number }: ThreadKey, event: ThreadEvent): void {
  turn.events.push({ to: "thread", repoId, number, event });
}

export function tellTagged(turn: Turn, tag: string, event: ThreadEvent): void {
  turn.events.push({ to: "tagged", repoId: turn.repo.id, tag, event });
}

export function tellRepo(turn: Turn, event: RepoEvent): void {
  turn.events.push({ to: "repo", repoId: turn.repo.id, event });
}

export function wakeAt(turn: Pick<Turn, "wakeAt">, time: number): void {
  turn.wakeAt = Math.min(turn.wakeAt ?? time, time);
}

/** Whether `time` has come. If it has not, the thread wakes when it does. */
export function hasCome(turn: Pick<Turn, "now" | "wakeAt">, time: number): boolean {
  if (time > turn.now) wakeAt(turn, time);
  return time <= turn.now;
}

export const labelName = (config: Config, label: BotLabel): string => config.labels.names[label] ?? label;

export const isOpen = (turn: Turn): boolean => turn.state.thread.status === "open";

/** When the pull request reached the default branch, unless it was undone before a release. No other merge ships. */
export function landedAt({ state, repo }: Pick<Turn, "state" | "repo">): number | undefined {
  const { landing, reverted, thread } = state;
  if (landing !== undefined) return reverted ? undefined : landing?.at;
  // Stored by format 1, and not looked at since.
  return thread.status === "merged" && thread.pull?.baseBranch === repo.defaultBranch
    ? thread.pull.mergedAt
    : undefined;
}

/** Open, or merged since the bot, or that part of it, was turned on. A comment on an older one sets nothing off. */
export function isCurrent(turn: Turn, part?: Switch): boolean {
  const { status, pull } = turn.state.thread;
  const since = part ? onSince(turn, part) : turn.installedAt;
  return status === "open" || (status === "merged" && (pull?.mergedAt ?? turn.now) >= since);
}

/** Reads another thread, and has this one told when it changes. */
export function watchThread(turn: Turn, number: number): RelatedThread | undefined {
  turn.watches.add(SUBJECT.thread(number));
  return turn.lookup.thread(number);
}
