import { changesBetween, commitsBetween } from "../changes.js";
import { type FileEdits, makeCommit } from "../git.js";
import type { Actor } from "../hub.js";
import { pushJson } from "../json/git.js";
import type { Commit, Pull, Repo, Thread } from "../model.js";
import { found } from "../refusal.js";
import { emit, emitThread, requireWritable, touch } from "./emit.js";

/** A branch's newest commit. A missing branch starts from the default one. */
export function tipOf(repo: Repo, branch: string): Commit {
  const tip = found(repo.branches.get(branch) ?? repo.branches.get(repo.defaultBranch));
  repo.branches.set(branch, tip);
  return tip;
}

export function moveHead(actor: Actor, thread: Thread, pull: Pull, head: Commit, commits: Commit[]): void {
  const before = pull.head;
  touch(actor, thread, `pushed ${head.sha.slice(0, 7)}`);
  Object.assign(pull, { head, commits });
  if (!thread.closed) emitThread(actor, thread, "synchronize", { before: before.sha, after: head.sha });
}

/** The open pull requests from this branch follow it. */
export function advanceBranch(actor: Actor, repo: Repo, branch: string, commit: Commit): void {
  const before = tipOf(repo, branch);
  repo.branches.set(branch, commit);
  emit(actor, repo, "push", pushJson(actor, repo, `refs/heads/${branch}`, before, commit));
  for (const thread of repo.threads) {
    const { pull, closed } = thread;
    if (pull?.branch !== branch || pull.fork || closed || pull.head === commit) continue;
    const base = tipOf(repo, pull.base);
    commit.proposed ??= changesBetween(base, commit);
    moveHead(actor, thread, pull, commit, commitsBetween(base, commit));
  }
}

export function commitFiles(actor: Actor, repo: Repo, edits: FileEdits, branch = repo.defaultBranch): Commit {
  requireWritable(repo);
  const commit = makeCommit(actor, repo, [tipOf(repo, branch)], edits, "Update files");
  advanceBranch(actor, repo, branch, commit);
  return commit;
}

export function setDefaultBranch(actor: Actor, repo: Repo, branch: string): void {
  const changes = { default_branch: { from: repo.defaultBranch } };
  tipOf(repo, branch);
  repo.defaultBranch = branch;
  emit(actor, repo, "repository.edited", { changes });
}
