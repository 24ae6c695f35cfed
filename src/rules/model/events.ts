import type { ChangeSummary, Impact } from "./change.js";
import type { IssueRequest } from "./effects.js";
import type { ReviewScope } from "./feature.js";
import type { Person } from "./people.js";
import type { ThreadState } from "./state.js";
import type { CiResult, Comment, Landing, Review, ThreadKey, ThreadRef, ThreadStatus } from "./thread.js";

/** Enough of a thread to tell, without a request, whether any rule could care about it. */
export interface ThreadOutline {
  isPull: boolean;
  labels: string[];
  /** A pull request's head at the time of the webhook. */
  head?: string;
}

/** How a re-read found a comment. Once `edited`, anyone with write access may have written it. */
export type Found = "intact" | "edited";

export type WritingEvent =
  | { type: "opened"; comment: Comment; glimpse: ThreadOutline; found?: Found }
  | { type: "commented"; comment: Comment; found?: Found }
  | { type: "edited"; comment: Comment; editor: Person; previous?: string };

export type GitHubThreadEvent =
  | WritingEvent
  /** `revision` is set if the edit history told of it. */
  | { type: "board-edited"; comment: Comment; editor?: Person; previous?: string; revision?: string }
  | { type: "board-deleted"; commentId: number }
  | { type: "labeled"; label: string; on: boolean; by: Person; at: number; glimpse: ThreadOutline }
  | { type: "status-changed"; status: ThreadStatus; by: Person; at: number; glimpse: ThreadOutline }
  | { type: "reviewed"; review: Review; glimpse: ThreadOutline }
  | { type: "review-dismissed"; review: Review; by: Person; at: number; glimpse: ThreadOutline }
  /** `reviewer` is absent when a team was asked. */
  | { type: "reviewer-requested"; reviewer?: Person; by: Person; at: number; glimpse: ThreadOutline }
  | { type: "pushed"; at: number; glimpse: ThreadOutline }
  | { type: "ci-finished"; result: CiResult }
  /** `recover` is set if the bot may have done more there than the store knows. */
  | { type: "changed"; glimpse?: ThreadOutline; recover?: true }
  | { type: "check-requested"; queueHead?: string }
  | { type: "transferred"; to: ThreadRef }
  | { type: "transferred-in"; from?: ThreadKey; at: number; glimpse: ThreadOutline }
  | { type: "deleted" };

/** What threads, repositories and the publisher tell each other. */
type InternalThreadEvent =
  | { type: "wake" }
  | { type: "arrived"; state: ThreadState; from: ThreadRef }
  | { type: "issue-opened"; purpose: string; issue: ThreadRef }
  | { type: "issue-rejected"; purpose: string }
  /** Another pull request at the same commit may have written over the check. */
  | { type: "head-shared"; from: number; isAnswer?: true }
  /** Another pull request has reached the default branch: with these `changes`, or else as a port of this one. */
  | { type: "changes-landed"; changes?: string[]; landing: Landing }
  /** Without `at`, the revert has itself been reverted. With `branch`, it has not reached the default one. */
  | { type: "reverted"; by: number; at?: number; branch?: string }
  | { type: "followed-up"; pull: ThreadRef; standing: ThreadStatus }
  | { type: "introduced"; request: IssueRequest }
  | { type: "change-updated"; summary: ChangeSummary }
  | { type: "impact-reported"; impact: Impact }
  | { type: "projects-notified"; by: string }
  | { type: "implemented"; at: number }
  | { type: "reminder-granted" }
  | { type: "goals-pinged"; spareWithin: number }
  | { type: "review-opened"; scope: ReviewScope }
  | { type: "review-requested" }
  | { type: "review-superseded" };

export type ThreadEvent = GitHubThreadEvent | InternalThreadEvent;

export interface PublishedRelease {
  tag: string;
  at: number;
}

export type RepoEvent =
  | { type: "wake" }
  | { type: "catch-up" | "config-changed" }
  | { type: "config-pushed"; inherited?: true }
  | { type: "released"; release: PublishedRelease }
  /** A tag was pushed, moved or deleted, or a release edited or withdrawn. */
  | { type: "releases-changed" }
  | { type: "review-requested" }
  | { type: "review-deleted"; number: number }
  | { type: "reminder-due"; number: number; goal?: true };

/** Goes into the inbox in the same transaction as the decision that sends it. */
export type RoutedEvent =
  | { to: "thread"; repoId: number; number: number; event: ThreadEvent }
  | { to: "tagged"; repoId: number; tag: string; event: ThreadEvent }
  | { to: "repo"; repoId: number; event: RepoEvent };
