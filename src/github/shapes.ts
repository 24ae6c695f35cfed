import type { ThreadOutline } from "../rules/model/events.js";
import type { Person } from "../rules/model/people.js";
import type { Comment, Repo, Review, Source, Thread, ThreadStatus } from "../rules/model/thread.js";
import type { Payload, Schema } from "./types.js";

// The REST API and webhooks describe each thing in several ways. The bot reads the fields that they share.

export type RawUser = Pick<
  Schema<"simple-user"> | NonNullable<Payload<"issues">["issue"]["user"]>,
  "id" | "login" | "type"
>;

export type RawRepo = Pick<
  Schema<"repository">,
  "id" | "name" | "full_name" | "html_url" | "private" | "default_branch" | "archived"
>;

type RawIssue = Schema<"issue"> | Payload<"issues">["issue"];

type RawPull =
  | Schema<"pull-request" | "pull-request-simple">
  | Payload<"pull_request" | "pull_request_review">["pull_request"];

export type RawThread = RawIssue | RawPull;

export type RawReview = Schema<"pull-request-review"> | Payload<"pull_request_review">["review"];

export type RawComment =
  | Schema<"issue-comment" | "pull-request-review-comment">
  | Payload<"issue_comment" | "pull_request_review_comment">["comment"]
  | RawReview;

export const toTime = (text: string | null | undefined): number => Date.parse(text ?? "") || 0;

/** A deleted account comes as `null`. */
export function toPerson(user: RawUser | null | undefined): Person {
  const { id, login, type } = user ?? { id: 0, login: "ghost" };
  return type === "Bot" ? { id: Number(id), login, bot: true } : { id: Number(id), login };
}

export const toRepo = (raw: RawRepo, installationId: number): Repo => ({
  id: Number(raw.id),
  installationId,
  owner: raw.full_name.slice(0, raw.full_name.indexOf("/")),
  name: raw.name,
  url: raw.html_url,
  private: raw.private !== false,
  defaultBranch: raw.default_branch,
});

export function toComment(raw: RawComment | RawThread, kind: Source["kind"]): Comment {
  const createdAt = toTime("created_at" in raw ? raw.created_at : raw.submitted_at);
  return {
    source: { kind, id: Number(raw.id), nodeId: raw.node_id, url: raw.html_url },
    author: toPerson(raw.user),
    body: raw.body ?? "",
    createdAt,
    updatedAt: ("updated_at" in raw && toTime(raw.updated_at)) || createdAt,
  };
}

const REVIEW_STATES: Record<string, Review["state"]> = {
  approved: "approved",
  changes_requested: "changes-requested",
  dismissed: "dismissed",
};

/** The state is in capitals in the REST API, and not in webhooks. */
export const toReview = (raw: RawReview): Review => ({
  ...toComment(raw, "review"),
  state: REVIEW_STATES[raw.state.toLowerCase()] ?? "commented",
  head: raw.commit_id ?? undefined,
});

const labelsOf = ({ labels = [] }: RawThread): string[] =>
  labels.flatMap((label) => (typeof label === "string" ? label : (label?.name ?? [])));

/** Teams, which have no login, are left out. */
export const toPeople = (raw?: (RawUser | { name: string } | null)[] | null): Person[] =>
  (raw ?? []).flatMap((user) => (user && "login" in user ? toPerson(user) : []));

const isPull = (raw: RawThread): raw is RawPull => "head" in raw;

export const toOutline = (raw: RawThread): ThreadOutline => ({
  isPull: isPull(raw) || Boolean(raw.pull_request),
  labels: labelsOf(raw),
  head: isPull(raw) ? raw.head.sha : undefined,
});

export const statusOf = (raw: RawThread): ThreadStatus =>
  isPull(raw) && raw.merged_at ? "merged" : raw.state === "closed" ? "closed" : "open";

function toPull(raw: RawPull): Thread["pull"] {
  const { head, base, merged_at } = raw;
  const requestedReviewers = toPeople(raw.requested_reviewers);
  return {
    head: head.sha,
    base: base.sha,
    baseBranch: base.ref,
    // A fork that was deleted comes as `null`.
    headBranch: (head.repo && head.repo.id === base.repo?.id && head.ref) || undefined,
    draft: raw.draft === true,
    mergedAt: toTime(merged_at) || undefined,
    // Before the merge this names a trial merge, which is on no branch.
    mergeCommit: (merged_at && raw.merge_commit_sha) || undefined,
    requestedReviewers: requestedReviewers.length > 0 ? requestedReviewers : undefined,
    fileCount: ("changed_files" in raw && raw.changed_files) || 0,
  };
}

export function toThread(raw: RawThread): Thread {
  const { author, body, createdAt, updatedAt } = toComment(raw, "post");
  const { id, number, title } = raw;
  const pull = isPull(raw) ? toPull(raw) : undefined;
  return {
    id: Number(id),
    nodeId: raw.node_id,
    number,
    url: raw.html_url,
    title,
    body,
    author,
    assignees: toPeople(raw.assignees),
    labels: labelsOf(raw),
    status: statusOf(raw),
    createdAt,
    updatedAt,
    closedAt: pull?.mergedAt ?? (toTime(raw.closed_at) || undefined),
    commentCount: "comments" in raw ? raw.comments : undefined,
    locked: raw.locked || undefined,
    pull,
  };
}
