import type { EmitterWebhookEvent } from "@octokit/webhooks";
import type { GitHubThreadEvent, RepoEvent, RoutedEvent } from "../rules/model/events.js";
import { samePerson } from "../rules/model/people.js";
import type { CiResult, Comment, Repo, Source } from "../rules/model/thread.js";
import { TAG } from "../rules/tags.js";
import { CHECK_NAME, fromCheckRun, fromStatus } from "./ci.js";
import {
  type RawComment,
  type RawThread,
  type RawUser,
  statusOf,
  toComment,
  toOutline,
  toPerson,
  toRepo,
  toReview,
  toTime,
} from "./shapes.js";
import type { Payload } from "./types.js";

export interface Webhook {
  id: string;
  name: string;
  payload: unknown;
}

/** What a webhook reports, in the bot's own terms. */
export interface Report {
  installationId: number;
  repo?: Repo;
  events: RoutedEvent[];
  /** The installation, or one of its repositories, has come, gone or changed. */
  installationChanged: boolean;
}

type Edit = { sender?: RawUser | null } & Partial<Pick<Payload<"issue_comment.edited">, "changes">>;

/** An emulator may leave `changes` out. GitHub leaves out only `changes.body`, if the body is as it was. */
function edited(comment: Comment, { sender, changes }: Edit): GitHubThreadEvent[] {
  if (changes && !changes.body) return [];
  const [editor, previous] = [toPerson(sender), changes?.body?.from];
  const onSticky =
    comment.author.bot && comment.source.kind === "comment" && !samePerson(editor, comment.author);
  return [{ type: onSticky ? "board-edited" : "edited", comment, editor, previous }];
}

function commentEvents(
  action: string,
  raw: RawComment,
  kind: Source["kind"],
  edit: Edit,
): GitHubThreadEvent[] {
  const comment = toComment(raw, kind);
  // A comment in a pending review is said when the review is submitted, not when it was drafted.
  const createdAt = kind === "review-comment" ? comment.updatedAt : comment.createdAt;
  if (action === "created" || action === "submitted")
    return [{ type: "commented", comment: { ...comment, createdAt } }];
  if (action === "edited") return edited(comment, edit);
  return action === "deleted" && kind === "comment" && comment.author.bot
    ? [{ type: "board-deleted", commentId: comment.source.id }]
    : [];
}

/** Actions after which the thread must be looked at again, whatever exactly they changed. */
const CHANGES = ["assigned", "unassigned", "locked", "unlocked"];

function threadEvents(payload: Payload<"issues" | "pull_request">, raw: RawThread): GitHubThreadEvent[] {
  const [glimpse, post] = [toOutline(raw), toComment(raw, "post")];
  const change = { by: toPerson(payload.sender), at: post.updatedAt, glimpse };
  switch (payload.action) {
    case "opened": {
      const { old_issue, old_repository } = ("changes" in payload && payload.changes) || {};
      if (!old_issue) return [{ type: "opened", comment: post, glimpse }];
      const from = old_repository && { repoId: old_repository.id, number: old_issue.number };
      return [{ type: "transferred-in", from, at: post.updatedAt, glimpse }];
    }
    case "edited":
      return [...edited(post, payload), { type: "changed", glimpse }];
    case "labeled":
    case "unlabeled":
      return payload.label
        ? [{ type: "labeled", label: payload.label.name, on: payload.action === "labeled", ...change }]
        : [];
    case "closed":
    case "reopened":
    case "ready_for_review":
    case "converted_to_draft":
      return [{ type: "status-changed", status: statusOf(raw), ...change }];
    case "synchronize":
      return [{ type: "pushed", at: change.at, glimpse }];
    case "review_requested": {
      const reviewer = "requested_reviewer" in payload ? payload.requested_reviewer : undefined;
      return [{ type: "reviewer-requested", reviewer: reviewer ? toPerson(reviewer) : undefined, ...change }];
    }
    case "transferred": {
      const { new_issue, new_repository } = payload.changes;
      return [
        {
          type: "transferred",
          to: { repoId: new_repository.id, repo: new_repository.full_name, number: new_issue.number },
        },
      ];
    }
    case "deleted":
      return [{ type: "deleted" }];
    default:
      return CHANGES.includes(payload.action) ? [{ type: "changed", glimpse }] : [];
  }
}

/** A review may hold commands, a verdict, or both. */
function reviewEvents(payload: Payload<"pull_request_review">): GitHubThreadEvent[] {
  const { action, pull_request, sender } = payload;
  if (!payload.review.submitted_at) return [];
  // A review has no time of editing or dismissal, but either touches its pull request.
  const updated_at = action === "edited" ? pull_request.updated_at : undefined;
  const said = commentEvents(action, { ...payload.review, updated_at }, "review", payload);
  const [review, glimpse] = [toReview(payload.review), toOutline(pull_request)];
  if (action === "dismissed")
    return [
      {
        type: "review-dismissed",
        review,
        by: toPerson(sender),
        at: toTime(pull_request.updated_at),
        glimpse,
      },
    ];
  const isVerdict = action === "submitted" && review.state !== "commented";
  return isVerdict ? [{ type: "reviewed", review, glimpse }, ...said] : said;
}

function releaseEvents({ action, release }: Payload<"release">): RepoEvent[] {
  const { tag_name, draft, prerelease, published_at } = release;
  if (["published", "released"].includes(action) && !draft && !prerelease)
    return [{ type: "released", release: { tag: tag_name, at: toTime(published_at) } }];
  const mayWithdraw = action === "unpublished" || (!draft && ["edited", "deleted"].includes(action));
  return mayWithdraw ? [{ type: "releases-changed" }] : [];
}

/** GitHub lists only so many commits of a push, and none of those that a force push drops. */
function mayChangeConfig({ ref, forced, commits = [], repository }: Payload<"push">): boolean {
  if (ref !== `refs/heads/${repository.default_branch}`) return false;
  const files = commits.flatMap(({ added = [], modified = [], removed = [] }) => [
    ...added,
    ...modified,
    ...removed,
  ]);
  return forced || files.length === 0 || commits.length >= 20 || files.some((path) => /\.ya?ml$/i.test(path));
}

function eventsOf({ name, payload }: EmitterWebhookEvent, repoId: number): RoutedEvent[] {
  const toThread = (number: number, events: GitHubThreadEvent[]): RoutedEvent[] =>
    events.map((event) => ({ to: "thread", repoId, number, event }));
  const toRepository = (event: RepoEvent): RoutedEvent[] => [{ to: "repo", repoId, event }];
  const recheck = (head: string): RoutedEvent[] => [
    { to: "tagged", repoId, tag: TAG.head(head), event: { type: "check-requested" } },
  ];
  const finished = (result: CiResult): RoutedEvent[] =>
    result.name === CHECK_NAME || result.conclusion === "pending"
      ? []
      : [{ to: "tagged", repoId, tag: TAG.head(result.head), event: { type: "ci-finished", result } }];
  switch (name) {
    case "issues":
      return toThread(payload.issue.number, threadEvents(payload, payload.issue));
    case "pull_request":
      return toThread(payload.pull_request.number, threadEvents(payload, payload.pull_request));
    case "issue_comment":
      return toThread(
        payload.issue.number,
        commentEvents(payload.action, payload.comment, "comment", payload),
      );
    case "pull_request_review":
      return toThread(payload.pull_request.number, reviewEvents(payload));
    case "pull_request_review_comment":
      return toThread(
        payload.pull_request.number,
        commentEvents(payload.action, payload.comment, "review-comment", payload),
      );
    case "status":
      return finished(fromStatus(payload, payload.sha));
    case "check_run":
      if (payload.action === "completed") return finished(fromCheckRun(payload.check_run));
      return payload.action === "rerequested" ? recheck(payload.check_run.head_sha) : [];
    case "check_suite":
      return payload.action === "rerequested" ? recheck(payload.check_suite.head_sha) : [];
    case "merge_group": {
      const { head_ref, head_sha } = payload.merge_group;
      const number = Number(/\/pr-(\d+)-[^/]*$/.exec(head_ref)?.[1]);
      return payload.action === "checks_requested" && number
        ? toThread(number, [{ type: "check-requested", queueHead: head_sha }])
        : [];
    }
    case "repository":
      return payload.action === "edited" && payload.changes.default_branch
        ? toRepository({ type: "config-pushed" })
        : [];
    case "push":
      if (payload.ref.startsWith("refs/tags/")) return toRepository({ type: "releases-changed" });
      return mayChangeConfig(payload) ? toRepository({ type: "config-pushed" }) : [];
    case "release":
      return releaseEvents(payload).flatMap(toRepository);
    default:
      return [];
  }
}

const LIFECYCLE = ["installation", "installation_repositories", "installation_target", "repository"];

/** Reduces a webhook, without a request. One that belongs to no installation gives nothing. */
export function readWebhook(webhook: Webhook): Report | undefined {
  const { installation, repository } = (webhook.payload ?? {}) as Partial<Payload<"issues">>;
  if (!installation) return undefined;
  const repo = repository ? toRepo(repository, installation.id) : undefined;
  return {
    installationId: installation.id,
    repo,
    events: repo ? eventsOf(webhook as EmitterWebhookEvent, repo.id) : [],
    installationChanged: LIFECYCLE.includes(webhook.name),
  };
}
