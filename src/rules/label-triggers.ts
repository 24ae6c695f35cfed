import type { BotLabel } from "../config/label-names.js";
import type { AutoLabel } from "../config/schema.js";
import { matchesLabel } from "../text/glob.js";
import { hasName, sameName, withoutName } from "../text/names.js";
import { labelName, type Turn } from "./turn.js";

const escapeRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");

const hasWord = (title: string, word: string): boolean =>
  new RegExp(`(?<![\\p{L}\\p{N}_])${escapeRegExp(word)}(?![\\p{L}\\p{N}_])`, "iu").test(title);

export const anyMatches = (patterns: string[], labels: string[]): boolean =>
  patterns.length > 0 && labels.some((label) => matchesLabel(patterns, label));

/** Whether the thread's files, labels or title set a rule of `labels.auto` off. */
export const isTriggered = (
  { state }: Turn,
  name: string,
  rule: AutoLabel,
  labels = state.thread.labels,
): boolean =>
  hasName(state.diff?.labels ?? [], name) ||
  anyMatches(rule.labels, labels) ||
  rule.title.some((word) => hasWord(state.thread.title, word));

export const ruleFor = ({ config }: Turn, name: string): AutoLabel | undefined =>
  Object.entries(config.labels.auto).find(([label]) => sameName(label, name))?.[1];

/** Whether a rule asks for one of the bot's labels. What that means holds whoever takes the label off. */
export function isCalledFor(turn: Turn, label: BotLabel): boolean {
  const { thread, labels } = turn.state;
  const name = labelName(turn.config, label);
  const rule = ruleFor(turn, name);
  if (!rule) return false;
  const isTriggeredNow = isTriggered(turn, name, rule);
  if (hasName(labels.added ?? [], name) && (isTriggeredNow || rule.on.length > 0)) return true;
  return isTriggeredNow && !anyMatches(rule.unless, withoutName(thread.labels, name));
}
