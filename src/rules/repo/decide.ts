import { SECTION_DEFAULTS } from "../../config/schema.js";
import { DAY } from "../../text/duration.js";
import type { RepoEvent, RoutedEvent } from "../model/events.js";
import type { ReminderQueue, RepoState } from "../model/repo.js";
import { wakeAt } from "../turn.js";
import { followCycles } from "./cycles.js";
import type { RepoFacts, RepoTurn } from "./turn.js";

export interface RepoDecision {
  state: RepoState;
  events: RoutedEvent[];
  wakeAt?: number;
}

function queueReminder(state: RepoState, { number, goal }: { number: number; goal?: true }): void {
  if (goal) state.goalPings ??= { sent: [], waiting: [] };
  const { waiting } = (goal && state.goalPings) || state.reminders;
  if (!waiting.includes(number)) waiting.push(number);
}

/** Lets waiting threads post their reminders, no more than the daily limit in any 24 hours. */
function grantReminders(turn: RepoTurn, queue: ReminderQueue): void {
  const { config, now, repoId } = turn;
  const { reminders_per_day } = config.features ?? SECTION_DEFAULTS.features;
  const sent = queue.sent.filter((at) => at + DAY > now);
  const granted = queue.waiting.splice(0, Math.max(0, reminders_per_day - sent.length));
  for (const number of granted)
    turn.events.push({ to: "thread", repoId, number, event: { type: "reminder-granted" } });
  queue.sent = [...sent, ...granted.map(() => now)];
  const [oldest] = queue.sent;
  if (queue.waiting.length > 0 && oldest !== undefined) wakeAt(turn, oldest + DAY);
}

/** The rules that no single thread can keep: one review per cycle, and a limit on reminders. */
export function decideForRepo(
  state: RepoState,
  event: RepoEvent,
  facts: RepoFacts,
  now: number,
): RepoDecision {
  const turn: RepoTurn = { ...facts, state: structuredClone(state), now, events: [] };
  if (event.type === "reminder-due") queueReminder(turn.state, event);
  for (const queue of [turn.state.reminders, turn.state.goalPings]) if (queue) grantReminders(turn, queue);
  followCycles(turn, event);
  return { state: turn.state, events: turn.events, wakeAt: turn.wakeAt };
}
