import type { Hub } from "../hub.js";
import { type Comment, headBranchOf, type Post, type Pull, type Reaction, type Thread } from "../model.js";
import { appJson, userJson } from "./accounts.js";
import { hrefs, links, nodeId, repoPage, repoUrl } from "./links.js";
import { labelJson, repoJson } from "./repos.js";

const threadPage = (hub: Hub, { repo, pull, number }: Thread): string =>
  `${repoPage(hub, repo)}/${pull ? "pull" : "issues"}/${number}`;

const issueUrl = (hub: Hub, { repo, number }: Thread): string => `${repoUrl(hub, repo)}/issues/${number}`;
const pullUrl = (hub: Hub, { repo, number }: Thread): string => `${repoUrl(hub, repo)}/pulls/${number}`;

export function nodeIdOf(post: Thread | Comment): string {
  if (post.kind === "thread") return post.pull ? nodeId("PR", post.pull.id) : nodeId("I", post.id);
  return nodeId({ comment: "IC", review: "PRR", "review-comment": "PRRC" }[post.kind], post.id);
}

export const commentsOf = (thread: Thread, kind: Comment["kind"]): Comment[] =>
  thread.comments.filter((comment) => comment.kind === kind);

const postJson = (hub: Hub, post: Thread | Comment) => ({
  id: post.id,
  node_id: nodeIdOf(post),
  user: userJson(hub, post.author),
  body: post.body || null,
  // What GitHub shows for private members too, so nothing may rely on it.
  author_association: "NONE",
});

const timesJson = (hub: Hub, post: Post) => ({
  created_at: hub.iso(post.createdAt),
  updated_at: hub.iso(post.updatedAt),
});

const viaAppJson = (hub: Hub, post: Post) => ({
  performed_via_github_app: post.author === hub.bot ? appJson(hub) : null,
});

const REACTIONS = ["+1", "-1", "laugh", "confused", "heart", "hooray", "eyes", "rocket"];
const PULL_LINKS = ["comments", "commits", "review_comment", "review_comments", "statuses"];

const reactionCountsJson = (url: string, { reactions }: Post) => ({
  url: `${url}/reactions`,
  total_count: reactions.length,
  ...Object.fromEntries(
    REACTIONS.map((name) => [name, reactions.filter(({ content }) => content === name).length]),
  ),
});

function threadJson(hub: Hub, thread: Thread) {
  const assignees = thread.assignees.map((assignee) => userJson(hub, assignee));
  return {
    ...postJson(hub, thread),
    ...timesJson(hub, thread),
    html_url: threadPage(hub, thread),
    number: thread.number,
    title: thread.title,
    state: thread.closed ? "closed" : "open",
    closed_at: hub.iso(thread.closed?.at),
    locked: thread.locked,
    active_lock_reason: null,
    labels: thread.labels.map((label) => labelJson(hub, thread.repo, label)),
    assignee: assignees[0] ?? null,
    assignees,
    milestone: null,
    draft: thread.pull?.draft,
  };
}

export const issueJson = (hub: Hub, thread: Thread) => ({
  ...threadJson(hub, thread),
  ...viaAppJson(hub, thread),
  url: issueUrl(hub, thread),
  ...links(issueUrl(hub, thread), ["comments", "events", "labels"]),
  reactions: reactionCountsJson(issueUrl(hub, thread), thread),
  repository_url: repoUrl(hub, thread.repo),
  comments: commentsOf(thread, "comment").length,
  state_reason: thread.closed?.reason ?? null,
  closed_by: thread.closed ? userJson(hub, thread.closed.by) : null,
  pull_request: thread.pull && {
    url: pullUrl(hub, thread),
    html_url: threadPage(hub, thread),
    ...links(pullUrl(hub, thread), ["diff", "patch"]),
    merged_at: hub.iso(thread.pull.merged?.at),
  },
});

/** What lists and review webhooks say of a pull request: no `merged`, no counts. */
export function briefPullJson(hub: Hub, thread: Thread, pull: Pull) {
  const repo = repoJson(hub, thread.repo);
  const fork = () => ({
    ...repoJson(hub, { ...thread.repo, id: thread.author.id, owner: thread.author }),
    fork: true,
  });
  const end = (ref: string, sha?: string, home = repo) => ({
    label: `${home.owner.login}:${ref}`,
    ref,
    sha,
    repo: home,
    user: home.owner,
  });
  return {
    ...threadJson(hub, thread),
    id: pull.id,
    url: pullUrl(hub, thread),
    issue_url: issueUrl(hub, thread),
    ...links(pullUrl(hub, thread), [...PULL_LINKS, "diff", "patch"]),
    _links: hrefs(pullUrl(hub, thread), [...PULL_LINKS, "self", "html", "issue"]),
    auto_merge: null,
    requested_teams: [],
    merged_at: hub.iso(pull.merged?.at),
    merge_commit_sha: pull.merged?.commit.sha ?? null,
    requested_reviewers: (pull.requestedReviewers ?? []).map((reviewer) => userJson(hub, reviewer)),
    head: end(headBranchOf(pull, thread.number), pull.head.sha, pull.fork ? fork() : repo),
    base: end(pull.base, pull.head.proposed?.mergeBase.sha),
  };
}

export function pullJson(hub: Hub, thread: Thread, pull: Pull) {
  const files = pull.head.proposed?.files ?? [];
  return {
    ...briefPullJson(hub, thread, pull),
    merged: pull.merged !== undefined,
    mergeable: null,
    mergeable_state: "unknown",
    maintainer_can_modify: false,
    merged_by: pull.merged ? userJson(hub, pull.merged.by) : null,
    comments: commentsOf(thread, "comment").length,
    review_comments: commentsOf(thread, "review-comment").length,
    commits: pull.commits.length,
    changed_files: files.length,
    additions: files.reduce((sum, file) => sum + file.additions, 0),
    deletions: files.reduce((sum, file) => sum + file.deletions, 0),
  };
}

export function commentJson(hub: Hub, comment: Comment, via: "api" | "webhook" = "api") {
  const { thread, id } = comment;
  const page = threadPage(hub, thread);
  switch (comment.kind) {
    case "comment":
      return {
        ...postJson(hub, comment),
        ...timesJson(hub, comment),
        ...viaAppJson(hub, comment),
        url: `${repoUrl(hub, thread.repo)}/issues/comments/${id}`,
        reactions: reactionCountsJson(`${repoUrl(hub, thread.repo)}/issues/comments/${id}`, comment),
        html_url: `${page}#issuecomment-${id}`,
        issue_url: issueUrl(hub, thread),
      };
    case "review":
      return {
        ...postJson(hub, comment),
        body: comment.body || (via === "api" ? "" : null),
        state: via === "api" ? comment.state.toUpperCase() : comment.state,
        commit_id: comment.sha,
        submitted_at: hub.iso(comment.createdAt),
        html_url: `${page}#pullrequestreview-${id}`,
        _links: hrefs(page, ["html", "pull_request"]),
        pull_request_url: pullUrl(hub, thread),
      };
    case "review-comment":
      return {
        ...postJson(hub, comment),
        ...timesJson(hub, comment),
        pull_request_review_id: comment.reviewId,
        path: comment.path,
        diff_hunk: "@@ -1 +1 @@",
        ...{ line: 1, original_line: 1, position: 1, original_position: 1, side: "RIGHT" },
        ...{ start_line: null, original_start_line: null, start_side: null },
        original_commit_id: comment.sha,
        reactions: reactionCountsJson(`${repoUrl(hub, thread.repo)}/pulls/comments/${id}`, comment),
        _links: hrefs(page, ["self", "html", "pull_request"]),
        commit_id: comment.sha,
        url: `${repoUrl(hub, thread.repo)}/pulls/comments/${id}`,
        html_url: `${page}#discussion_r${id}`,
        pull_request_url: pullUrl(hub, thread),
      };
  }
}

export const reactionJson = (hub: Hub, { id, by, content, at }: Reaction) => ({
  id,
  node_id: nodeId("REA", id),
  user: userJson(hub, by),
  content,
  created_at: hub.iso(at),
});
