import { SECTION_DEFAULTS } from "../../config/schema.js";
import { DAY } from "../../text/duration.js";
import type { RepoEvent, RoutedEvent } from "../model/events.js";
import type { RepoState } from "../model/repo.js";
import { wakeAt } from "../turn.js";
import { followCycles } from "./cycles.js";
import type { RepoFacts, RepoTurn } from "./turn.js";

export interface RepoDecision {
  state: RepoState;
  events: RoutedEvent[];
  wakeAt?: number;
}

/** Lets waiting threads post their stabilization reminders, no more than the daily limit in any 24 hours. */
function grantReminders(turn: RepoTurn): void {
  const { state, config, now, repoId } = turn;
  const { reminders_per_day } = config.features ?? SECTION_DEFAULTS.features;
  const sent = state.reminders.sent.filter((at) => at + DAY > now);
  const granted = state.reminders.waiting.splice(0, Math.max(0, reminders_per_day - sent.length));
  for (const number of granted)
    turn.events.push({ to: "thread", repoId, number, event: { type: "reminder-granted" } });
  state.reminders.sent = [...sent, ...granted.map(() => now)];
  const [oldest] = state.reminders.sent;
  if (state.reminders.waiting.length > 0 && oldest !== undefined) wakeAt(turn, oldest + DAY);
}

/** The rules that no single thread can keep: one review per cycle, and a limit on reminders. */
export function decideForRepo(
  state: RepoState,
  event: RepoEvent,
  facts: RepoFacts,
  now: number,
): RepoDecision {
  const turn: RepoTurn = { ...facts, state: structuredClone(state), now, events: [] };
  const { waiting } = turn.state.reminders;
  if (event.type === "reminder-due" && !waiting.includes(event.number)) waiting.push(event.number);
  grantReminders(turn);
  followCycles(turn, event);
  return { state: turn.state, events: turn.events, wakeAt: turn.wakeAt };
}
