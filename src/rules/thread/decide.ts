import { answer } from "../commands/answer.js";
import type { LogEntry } from "../model/effects.js";
import type { RoutedEvent, ThreadEvent } from "../model/events.js";
import type { Facts } from "../model/facts.js";
import type { Entry } from "../model/feature.js";
import { newThreadState, type ThreadState } from "../model/state.js";
import type { Turn } from "../turn.js";
import { index } from "./indexing.js";
import { advance, derive, learn } from "./stages.js";
import { stickyKeys } from "./sticky-comments.js";
import { upgrade } from "./upgrade.js";

/** All of it is stored in one transaction. One-off effects wait in `state.outbox`. */
export interface Decision {
  state: ThreadState;
  log: LogEntry[];
  events: RoutedEvent[];
  tags: string[];
  entries: Entry[];
  wakeAt?: number;
  /** A command found nothing to act on, which a comment that has not arrived yet might explain. */
  mayBeEarly?: boolean;
}

/** The bot's whole behaviour on a thread, as a pure function. */
export function decide(
  stored: ThreadState | undefined,
  event: ThreadEvent,
  facts: Facts,
  now: number,
): Decision {
  const before = stored ?? newThreadState(facts.onGitHub);
  const turn: Turn = {
    ...facts,
    state: structuredClone(before),
    now,
    isFirstLook: stored === undefined,
    log: [],
    events: [],
    watches: new Set(),
    asksFor: new Set(),
  };
  upgrade(turn.state);
  const receipt = learn(turn, event);
  advance(turn, event);
  derive(turn, event);

  if (receipt) {
    const waiting = new Set(before.outbox.map(({ id }) => id));
    const posted =
      stickyKeys(turn.state).length > stickyKeys(before).length ||
      turn.state.outbox.some(({ type, id }) => type === "comment" && !waiting.has(id));
    answer(turn, receipt, posted);
  }
  return {
    ...index(turn),
    state: turn.state,
    log: turn.log,
    events: turn.events,
    wakeAt: turn.wakeAt,
    mayBeEarly: receipt?.mayBeEarly,
  };
}
