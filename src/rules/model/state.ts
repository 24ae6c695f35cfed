import type { Fault } from "../../config/load.js";
import type { BreakingChange, Procedure } from "./change.js";
import type { Effect } from "./effects.js";
import type { DiffDigest, Feature, Grant, Review, Verdict } from "./feature.js";
import type { Person } from "./people.js";
import type { Concern, FeedbackRequest, Poll, Proposal } from "./proposal.js";
import type { Landing, Stamp, Thread, ThreadKey, ThreadRef, ThreadStatus } from "./thread.js";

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
  /** Removed by a person, so not brought back by `files`, `labels` or `title`. */
  withheld: string[];
  /** Removed by the bot, so not brought back until its trigger has gone and come again. */
  spent?: string[];
  /** Put there by a rule of `labels.auto`, and by nobody else. */
  added?: string[];
  /** The reviews and review requests that `labels.on` has followed. */
  reviews?: { upTo: number; requested: number[] };
  /** When a person last changed each label, by hand or by command. */
  changed?: (Stamp & { name: string; on?: boolean })[];
  /** Wanted by the diff's findings; `ours` if the bot put it there. */
  forFindings: { name: string; ours: boolean }[];
  /** Did not fit on the thread, which has been said. */
  overflowed: string[];
  /** The stage that the `on` triggers last saw. */
  stage?: "issue" | "draft" | "ready" | "closed" | "merged";
}

/** What a recovery left behind. */
interface Recovery {
  at: number;
  /** Notices that nothing explained. Another thread may yet ask for one of them. */
  unclaimed?: { kind?: string; cause?: string }[];
  /** The purposes for which an issue was opened before. If it is not found, it is gone, and no other is opened. */
  opened?: string[];
  /** A sign of a proposal or a concern that could not be taken up again. */
  doubt?: { url: string; at: number };
}

/** All that is known of one issue or pull request. Stored as JSON: a change here needs a migration. */
export interface ThreadState {
  thread: Omit<Thread, "body">;
  /** When the rules of format 1 last saw the thread, or 0 if they never did. Absent until thread/upgrade.ts has run. */
  upgradedAt?: number;
  /** A pull request's latest heads, oldest first. Each was there by `since`, and perhaps earlier. */
  heads?: { commit: string; since: number }[];
  /** When, by GitHub's clock, `thread.status` was last known to be right. */
  statusAt: number;
  gone?: { movedTo?: ThreadRef };
  /** Where it was before each transfer. Code and pull requests there still name it by that number. */
  formerly?: ThreadKey[];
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
    base?: string;
    baseBranch?: string;
    /** When a change of base last altered the diff, which leaves the head as it was. */
    retargetedAt?: number;
    faults?: Fault[];
    mergeCommits?: string[];
    reviewedBy?: string;
  };
  rollup?: true;
  needsFcp?: "person" | "rule";
  /** A member asked again, so an FCP that had ended by this time no longer does. */
  needsFcpAfter?: number;
  /** The checks of `breaking.checks` that failed, and those with no verdict on `head` yet. */
  ci?: { head: string; failed: string[]; awaited: string[] };
  /** A merged pull request: `null` while it has not reached the default branch. */
  landing?: Landing | null;
  granted?: Grant;
  /** The merged pull request whose breaking change this one repeats on another branch. */
  backportOf?: number;
  /** A person set `breaking-change` on a backport, which declares nothing while it is one. */
  labelCopied?: true;
  /** The tracking issue whose decision this pull request says that it carries out. */
  followsUp?: { issue: number; told: ThreadStatus };
  /** The pull requests that this one's merge undid, and what undid this one's. */
  reverts?: number[];
  reverted?: { by: number; at: number };
  /** Whether it is still to get a reviewer, and the paths whose people have been told. */
  assignment?: "due" | "done";
  mentioned?: string[];
  pinged: string[];
  /** Tracking issues that this merged pull request has reported to. */
  implemented?: number[];
  procedure?: Procedure;
  gate?: { verdicts: Verdict[]; head: string; queueHead?: string; renewAt?: number };
  /** The threads and features, as subjects of `tags.ts`, that can alter this one's check or progress. */
  watches: string[];
  /** Digests of what this thread's watchers, and the release-cycle review, last heard from it. */
  told: { watchers?: string; review?: string };
  /** The features that this pull request was last known to stabilize, and whether an FCP on it decides that. */
  stabilizes?: { subjects: string[]; hasFcp: boolean };

  /** Issues opened from here, by purpose. `null` until GitHub has answered. */
  issues: Record<string, ThreadRef | null>;
  /** Purposes whose issue was deleted or refused. Only a command opens another. */
  lostIssues?: string[];
  /** On an issue that the bot opened: who stands in for its author. */
  openedFor?: Person;
  change?: BreakingChange;
  feature?: Feature;
  goal?: { quietSince: number; unassigned?: true; queued?: true };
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
  upgradedAt: 0,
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
