import { PRIORITY, type Priority } from "../rules/priority.js";
import type { Work } from "./priority.js";

/** A lane that waits or runs. `group` is its installation. */
export interface Turn extends Work {
  lane: string;
  group: string;
}

interface Group {
  waiting: Map<Priority, Set<Turn>>;
  running: Set<Turn>;
}

/** How many of one installation's commands run at once. Other work has half as many places. */
export const COMMANDS_AT_ONCE = 8;
/** So many installations can fill their places at the same time. */
const FULL_GROUPS = 8;

/** Less urgent work takes up no place, so however much of it there is, it keeps nothing more urgent waiting. */
function freePlaces(running: Iterable<Turn>, priority: Priority, groups = 1): number {
  const places = priority === PRIORITY.command ? COMMANDS_AT_ONCE : COMMANDS_AT_ONCE / 2;
  return groups * places - [...running].filter((turn) => turn.priority <= priority).length;
}

/** Says which lane starts next: the most urgent, and among equals the installations take turns. */
export class LaneQueue {
  readonly waiting = new Map<string, Turn>();
  readonly running = new Map<string, Turn>();
  /** In the order of their next turn. */
  private readonly groups = new Map<string, Group>();

  /** A lane that waits already keeps its place, unless it has become more urgent. */
  add(turn: Turn): void {
    const before = this.waiting.get(turn.lane);
    if (before && before.priority <= turn.priority) return;
    if (before) this.groups.get(before.group)?.waiting.get(before.priority)?.delete(before);
    const group: Group = this.groups.get(turn.group) ?? { waiting: new Map(), running: new Set() };
    this.groups.set(turn.group, group);
    group.waiting.set(turn.priority, (group.waiting.get(turn.priority) ?? new Set<Turn>()).add(turn));
    this.waiting.set(turn.lane, turn);
  }

  /** How many more lanes of this priority could start now, in one group or in all. */
  room(priority: Priority, group?: string): number {
    const overall = freePlaces(this.running.values(), priority, FULL_GROUPS);
    if (group === undefined) return overall;
    return Math.min(overall, freePlaces(this.groups.get(group)?.running ?? [], priority));
  }

  countWaiting(priority: Priority): number {
    return [...this.groups.values()].reduce(
      (sum, { waiting }) => sum + (waiting.get(priority)?.size ?? 0),
      0,
    );
  }

  /** Moves the next lane from waiting to running. */
  start(): Turn | undefined {
    for (const priority of Object.values(PRIORITY)) {
      if (this.room(priority) <= 0) continue;
      for (const [name, group] of this.groups) {
        const [turn] = group.waiting.get(priority) ?? [];
        if (!turn || freePlaces(group.running, priority) <= 0) continue;
        group.waiting.get(priority)?.delete(turn);
        this.waiting.delete(turn.lane);
        group.running.add(turn);
        this.running.set(turn.lane, turn);
        this.groups.delete(name);
        this.groups.set(name, group);
        return turn;
      }
    }
    return undefined;
  }

  finish(turn: Turn): void {
    const group = this.groups.get(turn.group);
    group?.running.delete(turn);
    this.running.delete(turn.lane);
    if (group?.running.size === 0 && [...group.waiting.values()].every(({ size }) => size === 0))
      this.groups.delete(turn.group);
  }
}
