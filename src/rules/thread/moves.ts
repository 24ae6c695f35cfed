import { hasName } from "../../text/names.js";
import type { LogEntry } from "../model/effects.js";
import type { RoutedEvent, ThreadEvent } from "../model/events.js";
import { newThreadState, type ThreadState } from "../model/state.js";
import type { ThreadRef } from "../model/thread.js";
import { featureSubjects, SUBJECT, TAG } from "../tags.js";
import { setLabel } from "../thread-labels.js";
import { record, type Turn } from "../turn.js";
import { upgrade } from "./upgrade.js";

interface Departure {
  state: ThreadState;
  log: LogEntry[];
  events: RoutedEvent[];
  tags: [];
  entries: [];
}

/** A thread has been deleted, or transferred with all that it held. What stays behind only points the way. */
export function depart(
  state: ThreadState,
  from: ThreadRef,
  to: ThreadRef | undefined,
  now: number,
): Departure {
  const { repoId, number } = from;
  const changed: ThreadEvent = { type: "changed" };
  const events: RoutedEvent[] = [
    TAG.review,
    ...[SUBJECT.thread(number), ...featureSubjects(state)].map(TAG.watches),
  ].map((tag) => ({
    to: "tagged",
    repoId,
    tag,
    event: changed,
  }));
  if (state.change)
    events.push({
      to: "thread",
      repoId: state.change.source.repoId,
      number: state.change.source.number,
      event: changed,
    });
  if (state.review) events.push({ to: "repo", repoId, event: { type: "review-deleted", number } });
  if (to)
    events.push({
      to: "thread",
      repoId: to.repoId,
      number: to.number,
      event: { type: "arrived", state, from },
    });
  const log: LogEntry[] = to ? [] : [{ at: now, action: "deleted" }];
  const gone = { movedTo: to };
  return {
    state: { ...newThreadState({ ...state.thread, body: "" }), gone },
    log,
    events,
    tags: [],
    entries: [],
  };
}

/** Takes over the state of a transferred issue. Labels and comment ids may not have survived the move. */
export function arrive(turn: Turn, { state, from }: Extract<ThreadEvent, { type: "arrived" }>): void {
  const here = turn.state;
  turn.state = {
    ...structuredClone(state),
    thread: here.thread,
    statusAt: here.statusAt,
    formerly: [...(state.formerly ?? []), { repoId: from.repoId, number: from.number }],
    commandsFrom: Math.max(state.commandsFrom ?? 0, (state.lastCommandAt ?? 0) + 1),
    // What was said here before the rest arrived counts too.
    concerns: [...structuredClone(state.concerns), ...here.concerns],
    feedback: [...structuredClone(state.feedback), ...here.feedback],
    seen: { ...state.seen, ...here.seen },
    labels: { ...here.labels, withheld: state.labels.withheld },
    outbox: [...structuredClone(state.outbox), ...here.outbox],
    effectCount: state.effectCount + here.effectCount,
    boards: {},
    told: {},
    review: undefined,
    feature: state.feature && { ...state.feature, queued: undefined },
  };
  upgrade(turn.state);
  // The rules here may have run before it was known what people had removed.
  const automatic = Object.keys(turn.config.labels.auto);
  for (const name of state.labels.withheld) if (hasName(automatic, name)) setLabel(turn, name, false);
  record(turn, "transferred", undefined, `from ${from.repo}#${from.number}`);
}
