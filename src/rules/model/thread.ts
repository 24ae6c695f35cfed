import { sameName } from "../../text/names.js";
import type { Person } from "./people.js";

export interface Repo {
  id: number;
  installationId: number;
  owner: string;
  name: string;
  url: string;
  private: boolean;
  defaultBranch: string;
}

/** An issue and its pull request have different ids, so a thread is keyed by repository id and number. */
export interface ThreadKey {
  repoId: number;
  number: number;
}

export interface ThreadRef extends ThreadKey {
  /** `owner/name`. Empty for a private repository that is referred to from a public one. */
  repo: string;
}

export type ThreadStatus = "open" | "closed" | "merged";

/** An issue or pull request as GitHub shows it. Times here and everywhere are epoch milliseconds. */
export interface Thread {
  /** GitHub's id for the issue or the pull request. */
  id: number;
  nodeId?: string;
  number: number;
  url: string;
  title: string;
  body: string;
  author: Person;
  assignees: Person[];
  labels: string[];
  status: ThreadStatus;
  createdAt: number;
  updatedAt: number;
  closedAt?: number;
  commentCount?: number;
  /** The bot cannot comment. */
  locked?: true;
  pull?: {
    head: string;
    base: string;
    baseBranch: string;
    /** Absent when the head is in a fork. */
    headBranch?: string;
    draft: boolean;
    mergedAt?: number;
    mergeCommit?: string;
    /** People whose review is asked for and not yet given. */
    requestedReviewers?: Person[];
    fileCount: number;
  };
}

/** Where a command was written. */
export interface Source {
  kind: "post" | "comment" | "review" | "review-comment";
  id: number;
  nodeId: string;
  url: string;
}

export interface Comment {
  source: Source;
  author: Person;
  body: string;
  createdAt: number;
  updatedAt: number;
}

/** A submitted review. A dismissed one keeps the time at which it was submitted. */
export interface Review extends Comment {
  state: "approved" | "changes-requested" | "commented" | "dismissed";
  /** The commit that was reviewed, unless a force push has dropped it. */
  head?: string;
}

/** What another App's check run, or a commit status, says of a commit. */
export interface CiResult {
  name: string;
  head: string;
  /** `other` is no verdict: cancelled, skipped, timed out or unable to run. */
  conclusion: "success" | "failure" | "pending" | "other";
}

/** Who did something, when by GitHub's clock, and in which comment. */
export interface Act {
  by: Person;
  at: number;
  source?: Source;
}

/** GitHub's clock counts whole seconds; within one, comment ids give the order. */
export interface Stamp {
  at: number;
  commentId?: number;
}

export const stampOf = ({ at, source }: Omit<Act, "by">): Stamp => ({
  at,
  commentId: source?.kind === "comment" ? source.id : undefined,
});

/** Whether a delivery reports something that happened before what is already known. */
export const isBefore = (a: Stamp, b: Stamp): boolean =>
  a.at < b.at || (a.at === b.at && (a.commentId ?? Infinity) < (b.commentId ?? 0));

export const refTo = (repo: Repo, number: number): ThreadRef => ({
  repoId: repo.id,
  repo: `${repo.owner}/${repo.name}`,
  number,
});

/** When a merge reached the default branch, and as which commit. */
export interface Landing {
  at: number;
  commit?: string;
}

/** Whether a reference, with or without an `owner/name` before it, stays in this repository. */
export const isThisRepo = ({ owner, name }: Repo, written: string | undefined): boolean =>
  written === undefined || sameName(written, `${owner}/${name}`);
