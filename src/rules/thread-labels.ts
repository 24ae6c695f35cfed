import type { BotLabel } from "../config/label-names.js";
import { hasName, sameName, withoutName } from "../text/names.js";
import { announce, labelName, type Turn } from "./turn.js";

/** GitHub's limit. */
export const LABELS_PER_THREAD = 100;

export const hasLabel = (turn: Turn, name: string): boolean => hasName(turn.state.thread.labels, name);

export const hasBotLabel = (turn: Turn, label: BotLabel): boolean =>
  hasLabel(turn, labelName(turn.config, label));

/** Puts a label on one of the state's lists, or takes it off. */
export function listLabel(
  { state }: Turn,
  list: "withheld" | "spent" | "added",
  name: string,
  on: boolean,
): void {
  const others = withoutName(state.labels[list] ?? [], name);
  if (on || state.labels[list]) state.labels[list] = on ? [...others, name] : others;
}

export function setLabel(turn: Turn, name: string, on: boolean): void {
  if (hasLabel(turn, name) === on) return;
  const { thread, labels } = turn.state;
  thread.labels = on ? [...thread.labels, name] : withoutName(thread.labels, name);
  labels.pending = [...labels.pending.filter((change) => !sameName(change.name, name)), { name, on }];
  listLabel(turn, "spent", name, !on);
  listLabel(turn, on ? "withheld" : "added", name, false);
}

export const setBotLabel = (turn: Turn, label: BotLabel, on: boolean): void =>
  setLabel(turn, labelName(turn.config, label), on);

/** Gives up the additions that GitHub would refuse, and says so once for each. */
export function fitLabels(turn: Turn): void {
  const { thread, labels } = turn.state;
  const excess = thread.labels.length - LABELS_PER_THREAD;
  if (excess <= 0) return;
  const left = labels.pending.filter(({ on }) => on).slice(-excess);
  labels.pending = labels.pending.filter((change) => !left.includes(change));
  const names = left.map(({ name }) => name);
  thread.labels = thread.labels.filter((name) => !hasName(names, name));
  const untold = names.filter((name) => !hasName(labels.overflowed, name));
  labels.overflowed.push(...untold);
  if (untold.length > 0) announce(turn, { kind: "labels-full", labels: untold, limit: LABELS_PER_THREAD });
}

/** Lets the rules bring back what the bot took off, apart from these labels, whose absence says something. */
export function unspendLabels(turn: Turn, ...kept: BotLabel[]): void {
  const { labels } = turn.state;
  const names = kept.map((label) => labelName(turn.config, label));
  labels.spent = labels.spent?.filter((name) => hasName(names, name));
}
