/** What the local GitHub knows. Times are milliseconds. */

export interface Account {
  id: number;
  login: string;
  type: "User" | "Bot" | "Organization";
  /** An organisation's teams, by lower-case slug. */
  teams: Map<string, Team>;
}

export interface Team {
  id: number;
  slug: string;
  members: Account[];
}

export type Role = "admin" | "maintain" | "write" | "triage" | "read";
export type Permissions = Record<string, "read" | "write">;

export interface Installation {
  id: number;
  account: Account;
  /** All of the account's repositories when absent. */
  selected?: Set<Repo>;
  permissions: Permissions;
  createdAt: number;
  suspendedAt?: number;
  /** Set on what a token gives, when that is less than the whole installation. */
  partOf?: Installation;
}

export interface Repo {
  id: number;
  owner: Account;
  name: string;
  private: boolean;
  archived: boolean;
  hasIssues: boolean;
  createdAt: number;
  /** When a branch or a tag was last pushed. */
  pushedAt: number;
  defaultBranch: string;
  branches: Map<string, Commit>;
  tags: Map<string, Tag>;
  commits: Map<string, Commit>;
  roles: Map<Account, Role>;
  labels: Label[];
  threads: Thread[];
  /** Numbers whose issue has left: where it went, or that it was deleted. */
  departed: Map<number, Thread | "deleted">;
  releases: Release[];
  checkRuns: CheckRun[];
  statuses: CommitStatus[];
}

export interface Tag {
  commit: Commit;
  /** An annotated tag is an object of its own, with its own date. */
  annotation?: { sha: string; by: Account; at: number };
}

export type FileContent = string | Uint8Array;

export interface Commit {
  sha: string;
  parents: Commit[];
  tree: ReadonlyMap<string, FileContent>;
  message: string;
  author: Account;
  at: number;
  /** On a pull request's head: the commit that its diff is measured from, and that diff. */
  proposed?: { mergeBase: Commit; files: ChangedFile[] };
}

export interface ChangedFile {
  path: string;
  previousPath?: string;
  status: "added" | "removed" | "modified" | "renamed";
  before?: FileContent;
  after?: FileContent;
  additions: number;
  deletions: number;
  patch?: string;
}

export interface Label {
  id: number;
  name: string;
  color: string;
  description: string | null;
  archived?: { by: Account; at: number };
}

export interface Reaction {
  id: number;
  by: Account;
  content: string;
  at: number;
}

/** Anything with an author and a text. */
export interface Post {
  id: number;
  author: Account;
  body: string;
  createdAt: number;
  updatedAt: number;
  /** When its text was last changed. */
  editedAt?: number;
  reactions: Reaction[];
}

export type ReviewState = "commented" | "approved" | "changes_requested" | "dismissed";

export type Comment = Post & { thread: Thread } & (
    | { kind: "comment" }
    | { kind: "review"; state: ReviewState; sha: string }
    | { kind: "review-comment"; reviewId: number; path: string; sha: string }
  );

export interface Pull {
  /** Not the id that the same thread has as an issue. */
  id: number;
  draft: boolean;
  base: string;
  head: Commit;
  /** The head's branch, if the story named it. */
  branch?: string;
  /** The head is in the author's fork. */
  fork?: boolean;
  requestedReviewers?: Account[];
  commits: Commit[];
  /** GitHub cannot make the diff, and answers with this. */
  diffFails?: 422 | 500 | 503;
  merged?: { by: Account; at: number; commit: Commit };
}

/** One line of a thread's timeline. An edit has both `previous` and `body`. */
export interface Happening {
  at: number;
  by: Account;
  what: string;
  body?: string;
  previous?: string;
  /** How the API lists it among the issue's events, if it does. */
  listed?: { event: string; label?: Pick<Label, "name" | "color"> };
}

export interface Thread extends Post {
  kind: "thread";
  repo: Repo;
  number: number;
  title: string;
  closed?: { by: Account; at: number; reason: string | null };
  locked: boolean;
  labels: Label[];
  assignees: Account[];
  /** Comments, reviews and review comments, oldest first. */
  comments: Comment[];
  pull?: Pull;
  history: Happening[];
}

export interface Release {
  id: number;
  tag: string;
  author: Account;
  draft: boolean;
  prerelease: boolean;
  at: number;
}

interface CheckOutput {
  title: string;
  summary: string;
  text?: string;
  annotations: { path: string; start_line: number; end_line: number; message: string }[];
}

export const CONCLUSIONS = [
  "action_required",
  "cancelled",
  "failure",
  "neutral",
  "success",
  "skipped",
  "timed_out",
] as const;
export type Conclusion = (typeof CONCLUSIONS)[number];

export interface CheckRun {
  id: number;
  /** The account of the App that made it. */
  by: Account;
  suiteId: number;
  name: string;
  sha: string;
  status: "queued" | "in_progress" | "completed";
  conclusion?: Conclusion;
  externalId?: string;
  detailsUrl?: string;
  output?: CheckOutput;
  startedAt: number;
  completedAt?: number;
}

export interface CommitStatus {
  id: number;
  sha: string;
  context: string;
  state: "error" | "failure" | "pending" | "success";
  description?: string;
  targetUrl?: string;
  by: Account;
  at: number;
}

export const canWrite = (repo: Repo, account: Account): boolean =>
  ["admin", "maintain", "write"].includes(repo.roles.get(account) ?? "");

/** Issues are hidden while they are turned off, and then come back. */
export const isShown = ({ repo, pull }: Thread): boolean => repo.hasIssues || pull !== undefined;

export const headBranchOf = ({ branch }: Pull, number: number): string => branch ?? `patch-${number}`;

export const fullName = (repo: Repo): string => `${repo.owner.login}/${repo.name}`;
