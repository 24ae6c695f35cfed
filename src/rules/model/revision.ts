import type { Person } from "./people.js";

/** One entry of a comment's edit history. */
export interface Revision {
  id: string;
  /** Absent if the account is gone. */
  editor?: Person;
  at: number;
  /** The whole text. Anyone with write access can delete it. */
  body?: string;
  /** GitHub may have dropped the revisions just before this one. */
  afterGap?: true;
}
