import { DAY, toMinute } from "../../text/duration.js";
import type { Refusal } from "../model/command.js";
import { isAmong, loginsOf, type Person } from "../model/people.js";
import type { Act, Comment } from "../model/thread.js";
import { TAG } from "../tags.js";
import { hasLabel } from "../thread-labels.js";
import { announce, isOpen, record, type Turn, tellRepo, tellTagged, wakeAt } from "../turn.js";

const isGoal = (turn: Turn): boolean =>
  turn.config.goals !== undefined &&
  !turn.state.thread.pull &&
  isOpen(turn) &&
  hasLabel(turn, turn.config.goals.label);

const updatesSince = (turn: Turn, since: number): Comment[] =>
  turn.lookup
    .comments(since)
    .filter(({ author, createdAt }) => createdAt >= since && isAmong(turn.state.thread.assignees, author));

function askForUpdate(turn: Turn, people: Person[], quietFor: number): void {
  announce(turn, { kind: "goal-update", logins: loginsOf(people), quietFor });
  record(turn, "goal-pinged", undefined, loginsOf(people).join(", "));
  turn.state.goal = { quietSince: turn.now };
}

export function pingGoals(turn: Turn, act: Act, days: number): Refusal | undefined {
  if (!turn.config.goals) return { reason: "needs-section", section: "goals" };
  tellTagged(turn, TAG.goal, { type: "goals-pinged", spareWithin: days * DAY });
  record(turn, "goal-pinged", act, "all goals");
  return undefined;
}

export function pingGoal(turn: Turn, spareWithin: number): void {
  if (!isGoal(turn)) return;
  const posted =
    spareWithin > 0 ? updatesSince(turn, turn.now - spareWithin).map(({ author }) => author) : [];
  const silent = turn.state.thread.assignees.filter((assignee) => !isAmong(posted, assignee));
  if (silent.length > 0) askForUpdate(turn, silent, spareWithin);
}

/**
 * When the time is up, the comments are read, in case one was missed. The request for an update then waits until the
 * repository has `granted` it a turn.
 */
export function followGoal(turn: Turn, granted: boolean): void {
  const { state, config, now } = turn;
  const { thread } = state;
  if (!config.goals || !isGoal(turn)) {
    state.goal = undefined;
    return;
  }
  if (thread.assignees.length === 0) {
    state.goal = { quietSince: now, unassigned: true };
    return;
  }
  if (state.goal?.queued && !granted) return;
  const { every } = config.goals;
  let quietSince = state.goal?.unassigned ? now : (state.goal?.quietSince ?? toMinute(thread.createdAt));
  if (quietSince + every <= now) {
    quietSince = updatesSince(turn, quietSince).reduce(
      (latest, { createdAt }) => Math.max(latest, toMinute(createdAt)),
      quietSince,
    );
  }
  state.goal = { quietSince };
  const isDue = quietSince + every <= now;
  if (isDue && granted) askForUpdate(turn, thread.assignees, now - quietSince);
  if (isDue && !granted) {
    state.goal.queued = true;
    tellRepo(turn, { type: "reminder-due", number: thread.number, goal: true });
  } else wakeAt(turn, state.goal.quietSince + every);
}
