import { followChange, holdDecisionToCycle } from "./breaking/nomination.js";
import { followProcedure } from "./breaking/procedure.js";
import { answer } from "./commands/answer.js";
import { readDiff } from "./features/diff.js";
import { followGoal } from "./features/goals.js";
import { followFeature } from "./features/reminders.js";
import { followFindings } from "./features/requirements.js";
import { followMerge } from "./features/tracking.js";
import { judgePull } from "./gate/verdicts.js";
import { handle } from "./handle.js";
import { index } from "./indexing.js";
import { fitLabels } from "./labels/apply.js";
import { applyAutoLabels } from "./labels/auto.js";
import type { LogEntry } from "./model/effects.js";
import type { RoutedEvent, ThreadEvent } from "./model/events.js";
import type { Facts } from "./model/facts.js";
import type { Entry } from "./model/feature.js";
import { newThreadState, type ThreadState } from "./model/state.js";
import { observeThread } from "./observe.js";
import { advanceProposal } from "./proposal/machine.js";
import { introduceMcp } from "./proposal/mcp.js";
import { followReview } from "./releases/review.js";
import { stickyKeys } from "./sticky-comments.js";
import type { Turn } from "./turn.js";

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

const MISSING_CONTEXT = new Set([
  "no-proposal",
  "already-finished",
  "already-live",
  "unknown-concern",
  "not-holding",
  "not-breaking",
]);

/** Brings everything in line with the state. Running it twice changes nothing more. */
function settle(turn: Turn, event: ThreadEvent): void {
  readDiff(turn);
  applyAutoLabels(turn, event);
  introduceMcp(turn);
  holdDecisionToCycle(turn);
  advanceProposal(turn, "comment" in event ? event.comment.updatedAt : turn.now);
  followProcedure(turn);
  followChange(turn);
  followFindings(turn);
  followMerge(turn);
  // Again, for the rules that the bot's own labels trigger.
  applyAutoLabels(turn);
  followFeature(turn, event.type === "reminder-granted");
  followGoal(turn);
  followReview(turn);
  judgePull(turn);
  fitLabels(turn);
}

/** The bot's whole behaviour on a thread, as a pure function. */
export function decide(
  stored: ThreadState | undefined,
  event: ThreadEvent,
  facts: Facts,
  now: number,
): Decision {
  const before = stored ?? newThreadState(facts.thread);
  const turn: Turn = {
    ...facts,
    state: structuredClone(before),
    now,
    log: [],
    events: [],
    watches: new Set(),
  };
  observeThread(turn, event);
  readDiff(turn);
  const receipt = handle(turn, event);
  settle(turn, event);

  if (receipt) {
    const waiting = new Set(before.outbox.map(({ id }) => id));
    const posted =
      stickyKeys(turn.state).length > stickyKeys(before).length ||
      turn.state.outbox.some(({ type, id }) => type === "comment" && !waiting.has(id));
    answer(turn, receipt, posted);
  }
  const mayBeEarly = receipt?.answers.some(
    (item) => item.kind === "refusal" && MISSING_CONTEXT.has(item.refusal.reason),
  );
  return {
    ...index(turn),
    state: turn.state,
    log: turn.log,
    events: turn.events,
    wakeAt: turn.wakeAt,
    mayBeEarly,
  };
}
