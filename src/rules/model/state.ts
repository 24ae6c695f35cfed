import type { Fault } from "../../config/load.js";
import type { BreakingChange, Procedure } from "./change.js";
import type { Effect } from "./effects.js";
import type { DiffDigest, Feature, Review, Verdict } from "./feature.js";
import type { Person } from "./people.js";
import type { Concern, FeedbackRequest, Poll, Proposal } from "./proposal.js";
import type { Stamp, Thread, ThreadRef } from "./thread.js";

/** A comment that the bot keeps current: a status comment, a poll or a procedure. */
export interface StickyComment {
  commentId: number;
  url: string;
  createdAt: number;
  updatedAt: number;
  /** Of the text the bot last wrote. Cleared when someone else touches the comment. */
  hash?: string;
  /** Lower-case login to whether its box is ticked, as last written or reported. */
  boxes: Record<string, boolean>;
  /** The boxes of a write that GitHub may or may not have taken. */
  drawing?: Record<string, boolean>;
  /** The latest edit without a webhook that has been dealt with. */
  examinedAt?: number;
  /** Of the record that the bot last hid in it. */
  record?: string;
}

export interface LabelState {
  /** Decided, not yet sent. `thread.labels` already includes them. */
  pending: { name: string; on: boolean }[];
  /** Removed once, so not brought back by `files`, `labels` or `title`. */
  withheld: string[];
  /** When a person last changed each label, by hand or by command. */
  changed?: (Stamp & { name: string })[];
  /** Wanted by the diff's findings; `ours` if the bot put it there. */
  forFindings: { name: string; ours: boolean }[];
  /** Did not fit on the thread, which has been said. */
  overflowed: string[];
  /** The stage that the `on` triggers last saw. */
  stage?: "issue" | "draft" | "ready" | "closed" | "merged";
}

/** What a recovery left behind. */
export interface Recovery {
  at: number;
  /** Notices that nothing explained. Another thread may yet ask for one of them. */
  unclaimed?: { kind?: string; cause?: string }[];
  /** A sign of a proposal or a concern that could not be taken up again. */
  doubt?: { url: string; at: number };
}

/** All that is known of one issue or pull request. Stored as JSON: a change here needs a migration. */
export interface ThreadState {
  thread: Omit<Thread, "body">;
  /** When, by GitHub's clock, `thread.status` was last known to be right. */
  statusAt: number;
  gone?: { movedTo?: ThreadRef };
  /** A re-read runs nothing older: it was written before a transfer or an adoption. */
  commandsFrom?: number;
  /** When the newest comment whose commands have run was written. */
  lastCommandAt?: number;
  /** For each comment, the commands already dealt with. */
  seen: Record<string, string[]>;
  /** Outsiders' ids, and when each was last refused. */
  refused: Record<string, number>;
  toldFault?: string;
  labels: LabelState;

  /** Oldest first; only the last can be live. */
  proposals: Proposal[];
  concerns: Concern[];
  polls: Poll[];
  feedback: FeedbackRequest[];
  mcpIntroduced?: true;

  diff?: DiffDigest & {
    key: string;
    head: string;
    baseBranch?: string;
    /** When the base branch was last changed, which alters the diff and not the head. */
    retargetedAt?: number;
    faults?: Fault[];
    mergeCommits?: string[];
    reviewedBy?: string;
  };
  rollup?: true;
  needsFcp?: "person" | "rule";
  pinged: string[];
  /** Tracking issues that this merged pull request has reported to. */
  implemented?: number[];
  procedure?: Procedure;
  gate?: { verdicts: Verdict[]; head: string; queueHead?: string };
  /** The threads and features, as subjects of `tags.ts`, that can alter this one's check or progress. */
  watches: string[];
  /** Digests of what this thread's watchers, and the release-cycle review, last heard from it. */
  told: { watchers?: string; review?: string };
  /** The features that this pull request was last known to stabilize, and whether an FCP on it decides that. */
  stabilizes?: { subjects: string[]; hasFcp: boolean };

  /** Issues opened from here, by purpose. `null` until GitHub has answered. */
  issues: Record<string, ThreadRef | null>;
  /** On an issue that the bot opened: who stands in for its author. */
  openedFor?: Person;
  change?: BreakingChange;
  feature?: Feature;
  goal?: { quietSince: number; unassigned?: true };
  review?: Review;

  /** For the reports: the teams whose meeting agenda it is on. */
  nominatedFor?: string[];
  /** A goal's progress and latest update. `readFor` has the assignees whose earlier comments have been read. */
  goalReport?: {
    done: number;
    total: number;
    update?: { at: number; by: string; url: string };
    readFor: number[];
  };
  /** The text of a breaking change's tracking issue, which holds its upgrade note. */
  description?: string;

  outbox: Effect[];
  effectCount: number;
  boards: Record<string, StickyComment>;
  /** The ids of the bot's other comments. One that is missing here shows that this state is behind. */
  posted?: number[];
  /** The latest edits that were taken from a comment's history, so that their webhooks count for nothing. */
  editsRead?: { digest: string; at: number }[];
  recovery?: Recovery;
  /** The check run last published on each commit. */
  checks: Record<string, { id: number; hash?: string }>;
}

export const newThreadState = ({ body: _, ...thread }: Thread): ThreadState => ({
  thread: { ...thread, status: "open", labels: [] },
  statusAt: 0,
  seen: {},
  refused: {},
  labels: { pending: [], withheld: [], forFindings: [], overflowed: [] },
  proposals: [],
  concerns: [],
  polls: [],
  feedback: [],
  pinged: [],
  watches: [],
  told: {},
  issues: {},
  outbox: [],
  effectCount: 0,
  boards: {},
  checks: {},
});

export const statusKey = (proposal: { id: number }): string => `status-${proposal.id}`;
export const pollKey = (poll: { id: number }): string => `poll-${poll.id}`;
export const PROCEDURE_KEY = "procedure";
