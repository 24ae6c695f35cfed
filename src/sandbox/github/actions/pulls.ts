import { changesBetween, commitsBetween } from "../changes.js";
import { type Diff, editsOf, makeCommit, proposeCommit } from "../git.js";
import type { Actor } from "../hub.js";
import { pushedCommitJson } from "../json/git.js";
import type { Commit, Pull, Repo, Thread } from "../model.js";
import { invalid } from "../refusal.js";
import { advanceBranch, moveHead, tipOf } from "./branches.js";
import { pullOf } from "./comments.js";
import { emit, emitThread, touch } from "./emit.js";
import { type Opening, openThread } from "./threads.js";

export interface PullOpening extends Opening {
  files?: Diff;
  draft?: boolean;
  /** The branch to merge into; it is made if missing. */
  base?: string;
  /** The head's branch. With `files` it is made if missing; without, the pull request brings what it holds. */
  branch?: string;
  /** An existing commit as the head, such as another pull request's. */
  head?: Commit;
  /** The head is in the author's fork. */
  fork?: boolean;
}

export interface Push {
  /** The new head also merges the base branch. */
  mergeCommit?: boolean;
  /** The new head replaces all earlier commits. */
  force?: boolean;
  message?: string;
}

export function openPull(actor: Actor, repo: Repo, opening: PullOpening): Thread {
  const { title: message, files, draft = false, base = repo.defaultBranch, branch, fork } = opening;
  const baseTip = tipOf(repo, base);
  const ownBranch = fork ? undefined : branch;
  const existing = opening.head ?? (ownBranch === undefined ? undefined : repo.branches.get(ownBranch));
  const head =
    existing && !files
      ? existing
      : proposeCommit(actor, repo, {
          base: baseTip,
          parents: existing ? [existing] : [],
          diff: files ?? {},
          message,
        });
  head.proposed ??= changesBetween(baseTip, head);
  if (ownBranch !== undefined) repo.branches.set(ownBranch, head);
  const commits = existing ? commitsBetween(baseTip, head) : [head];
  return openThread(actor, repo, opening, {
    id: actor.hub.nextId(),
    draft,
    base,
    head,
    commits,
    branch,
    fork,
  });
}

function openPullOf(thread: Thread): Pull {
  const pull = pullOf(thread);
  if (thread.closed) throw invalid("PullRequest", "state", `#${thread.number} is closed`);
  return pull;
}

export function pushToPull(actor: Actor, thread: Thread, diff: Diff, push: Push = {}): Commit {
  const pull = pullOf(thread);
  const before = pull.head;
  const base = tipOf(thread.repo, pull.base);
  const parents = push.force ? [] : [before, ...(push.mergeCommit ? [base] : [])];
  const message = push.message ?? (push.mergeCommit ? `Merge branch '${pull.base}'` : "Update");
  const head = proposeCommit(actor, thread.repo, { base, parents, diff, message });
  moveHead(actor, thread, pull, head, push.force ? [head] : [...pull.commits, head]);
  if (pull.branch !== undefined && !pull.fork) advanceBranch(actor, thread.repo, pull.branch, head);
  return head;
}

export function setDraft(actor: Actor, thread: Thread, draft: boolean): void {
  const pull = openPullOf(thread);
  if (pull.draft === draft) return;
  touch(actor, thread, draft ? "made this a draft" : "marked this ready for review");
  pull.draft = draft;
  emitThread(actor, thread, draft ? "converted_to_draft" : "ready_for_review");
}

export function changeBase(actor: Actor, thread: Thread, base: string): void {
  const pull = openPullOf(thread);
  const changes = { base: { ref: { from: pull.base }, sha: { from: tipOf(thread.repo, pull.base).sha } } };
  touch(actor, thread, `changed the base branch to ${base}`, { listed: { event: "base_ref_changed" } });
  pull.base = base;
  tipOf(thread.repo, base);
  emitThread(actor, thread, "edited", { changes });
}

function mergeCommitOf(actor: Actor, { repo, number, title }: Thread, { base, head }: Pull): Commit {
  const edits = editsOf(head.proposed?.files ?? []);
  return makeCommit(
    actor,
    repo,
    [tipOf(repo, base), head],
    edits,
    `Merge pull request #${number}\n\n${title}`,
  );
}

export function mergePull(actor: Actor, thread: Thread): void {
  const pull = openPullOf(thread);
  const at = touch(actor, thread, "merged this");
  const commit = mergeCommitOf(actor, thread, pull);
  pull.merged = { by: actor.account, at, commit };
  thread.closed = { by: actor.account, at, reason: null };
  emitThread(actor, thread, "closed");
  advanceBranch(actor, thread.repo, pull.base, commit);
}

/** Adds a pull request to the merge queue, and returns the head of its group. */
export function enqueue(actor: Actor, thread: Thread): Commit {
  const pull = openPullOf(thread);
  const base = tipOf(thread.repo, pull.base);
  touch(actor, thread, "added this to the merge queue");
  const head = mergeCommitOf(actor, thread, pull);
  emitThread(actor, thread, "enqueued");
  emit(actor, thread.repo, "merge_group.checks_requested", {
    merge_group: {
      head_sha: head.sha,
      head_ref: `refs/heads/gh-readonly-queue/${pull.base}/pr-${thread.number}-${base.sha}`,
      base_sha: base.sha,
      base_ref: `refs/heads/${pull.base}`,
      head_commit: pushedCommitJson(actor.hub, thread.repo, head),
    },
  });
  return head;
}
