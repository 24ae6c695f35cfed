import type { Actor } from "../hub.js";
import { briefPullJson, commentJson, commentsOf, issueJson } from "../json/threads.js";
import type { Comment, Post, Pull, Reaction, ReviewState, Thread } from "../model.js";
import { invalid, Refusal } from "../refusal.js";
import { emit, note, touch } from "./emit.js";
import { noteRevision } from "./revisions.js";

const MOST_BYTES = 262_144;
const MOST_COMMENTS = 2500;

/** GitHub's message speaks of characters, but for a comment it counts bytes. */
function checkBody(body: string, kind: Comment["kind"]): void {
  if (kind !== "review" && body.trim() === "") throw invalid("IssueComment", "body", "Body cannot be blank");
  if (Buffer.byteLength(body) > MOST_BYTES) {
    throw invalid("IssueComment", "body", "Body is too long (maximum is 65536 characters)");
  }
}

export function pullOf(thread: Thread): Pull {
  if (!thread.pull) throw new Refusal(404, `#${thread.number} is not a pull request`);
  return thread.pull;
}

function announce(actor: Actor, comment: Comment, action: string, details: object = {}): void {
  const { hub } = actor;
  const { thread, kind } = comment;
  const json = commentJson(hub, comment, "webhook");
  const parent =
    kind === "comment"
      ? { issue: issueJson(hub, thread) }
      : { pull_request: briefPullJson(hub, thread, pullOf(thread)) };
  const event = {
    comment: "issue_comment",
    review: "pull_request_review",
    "review-comment": "pull_request_review_comment",
  }[kind];
  const subject = kind === "review" ? { review: json } : { comment: json };
  emit(actor, thread.repo, `${event}.${action}`, { ...parent, ...subject, ...details });
}

/** People with write access may still speak on a locked thread; the App reportedly may not. */
function requireUnlocked({ hub, account }: Actor, thread: Thread): void {
  if (thread.locked && account === hub.bot) {
    throw new Refusal(403, "Unable to create comment because issue is locked.");
  }
}

function draftPost(actor: Actor, thread: Thread, what: string, body: string): Post & { thread: Thread } {
  requireUnlocked(actor, thread);
  const at = touch(actor, thread, what, { body });
  const id = actor.hub.nextId();
  return { id, thread, author: actor.account, body, createdAt: at, updatedAt: at, reactions: [] };
}

function publish(actor: Actor, comment: Comment): Comment {
  comment.thread.comments.push(comment);
  announce(actor, comment, comment.kind === "review" ? "submitted" : "created");
  return comment;
}

export function addComment(actor: Actor, thread: Thread, body: string): Comment {
  checkBody(body, "comment");
  if (commentsOf(thread, "comment").length >= MOST_COMMENTS) {
    throw new Refusal(403, `Commenting is disabled on issues with more than ${MOST_COMMENTS} comments`);
  }
  return publish(actor, { kind: "comment", ...draftPost(actor, thread, "commented", body) });
}

export function addReview(actor: Actor, thread: Thread, body: string, state: ReviewState): Comment {
  checkBody(body, "review");
  const { sha } = pullOf(thread).head;
  return publish(actor, { kind: "review", state, sha, ...draftPost(actor, thread, "reviewed", body) });
}

/** A comment on a line, which GitHub wraps in a review without a body. */
export function addReviewComment(actor: Actor, thread: Thread, body: string, path: string): Comment {
  checkBody(body, "review-comment");
  const { sha } = pullOf(thread).head;
  const reviewId = addReview(actor, thread, "", "commented").id;
  const post = draftPost(actor, thread, `commented on ${path}`, body);
  return publish(actor, { kind: "review-comment", reviewId, path, sha, ...post });
}

const whose = ({ account }: Actor, { author }: Comment): string =>
  author === account ? "their comment" : `${author.login}'s comment`;

/** Nothing says that an edit moves the thread's `updated_at`, so here it does not. */
export function editComment(actor: Actor, comment: Comment, body: string): void {
  checkBody(body, comment.kind);
  const previous = comment.body;
  if (body === previous) return;
  comment.updatedAt = note(actor, comment.thread, `edited ${whose(actor, comment)}`, { previous, body });
  comment.editedAt = comment.updatedAt;
  noteRevision(actor, comment, body, comment.updatedAt);
  comment.body = body;
  announce(actor, comment, "edited", { changes: { body: { from: previous } } });
}

export function deleteComment(actor: Actor, comment: Comment): void {
  const { thread } = comment;
  if (comment.kind === "review") throw invalid("PullRequestReview", "id", "a review cannot be deleted");
  touch(actor, thread, `deleted ${whose(actor, comment)}`);
  thread.comments = thread.comments.filter((other) => other !== comment);
  announce(actor, comment, "deleted");
}

/** Reactions send no webhook. */
export function react(
  actor: Actor,
  post: Thread | Comment,
  content: string,
): { reaction: Reaction; isNew: boolean } {
  const { account, hub } = actor;
  const thread = post.kind === "thread" ? post : post.thread;
  requireUnlocked(actor, thread);
  const earlier = post.reactions.find((reaction) => reaction.by === account && reaction.content === content);
  if (earlier) return { reaction: earlier, isNew: false };
  const target = post.kind === "thread" ? "the opening post" : whose(actor, post);
  const at = note(actor, thread, `reacted with ${content === "+1" ? "👍" : content} to ${target}`);
  const reaction = { id: hub.nextId(), by: account, content, at };
  post.reactions.push(reaction);
  return { reaction, isNew: true };
}
