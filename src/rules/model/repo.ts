import type { PublishedRelease } from "./events.js";
import type { Review, ReviewScope } from "./feature.js";

/** What is decided for a repository as a whole. Stored as JSON: a change here needs a migration. */
export interface RepoState {
  /** The releases that count, oldest first, once there has been reason to read them. */
  releases?: PublishedRelease[];
  /** Since when the calendar, of which `key` is a digest, has been configured. */
  scheduled?: { key: string; since: number };
  /** The cycle last looked at. */
  scope?: ReviewScope;
  /** Since when that cycle's review has been due, until it is opened or found to be needless. */
  reviewDueSince?: number;
  /** The review of that cycle, and before GitHub has answered, the request for it. */
  reviewNumber?: number;
  opening?: { id: string; at: number; review: Review };
  /** A digest of the nomination labels for which older threads have been looked through. */
  nominationKey?: string;
  /** The store was begun at this time, after the bot had already been at work in the repository. */
  lostUntil?: number;
  reminders: ReminderQueue;
  /** Goals have a line of their own, since that of the tracking issues may be months long. */
  goalPings?: ReminderQueue;
}

/** When the last day's reminders went out, and the threads that wait their turn. */
export interface ReminderQueue {
  sent: number[];
  waiting: number[];
}

export const newRepoState = (): RepoState => ({ reminders: { sent: [], waiting: [] } });
