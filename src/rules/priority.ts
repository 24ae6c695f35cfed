/** Whose work goes first: the lowest number. */
export const PRIORITY = {
  /** Somebody wrote a command or ticked a box, and is looking at the page. */
  command: 0,
  deadline: 1,
  /** Something else has just happened, such as a push. */
  news: 2,
  /** Finding out what was missed, or which threads a config concerns. */
  sweep: 3,
  /** Looking at each thread that a sweep has found. */
  scan: 4,
} as const;

export type PriorityName = keyof typeof PRIORITY;
export type Priority = (typeof PRIORITY)[PriorityName];

/** Work that nobody is waiting for. It leaves the last part of GitHub's quota to the rest. */
export const isBackground = (priority: Priority): boolean => priority >= PRIORITY.sweep;

export const moreUrgent = (a: Priority, b: Priority = a): Priority => (b < a ? b : a);

const FROM_PEOPLE = ["commented", "edited", "board-edited", "reviewed", "check-requested"];

/** The priority of an event that was sent without one. */
export const usualPriority = (type: string): "command" | "news" =>
  FROM_PEOPLE.includes(type) ? "command" : "news";
