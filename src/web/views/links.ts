import type { ThreadState } from "../../rules/model/state.js";
import type { RepoName } from "../../store/listing-reads.js";

export const fullName = ({ owner, name }: RepoName): string => `${owner}/${name}`;

/** Built afresh, because a stored address keeps the name that the repository had then. */
export const threadUrl = (repo: RepoName, { thread }: ThreadState): string =>
  `${repo.url}/${thread.pull ? "pull" : "issues"}/${thread.number}`;

/**
 * A comment's address on its thread as that is now. The stored one may name a repository that the issue has
 * left, and that has turned private.
 */
export const commentUrl = (thread: string, stored: string): string =>
  thread + (/#[\w-]{1,80}$/.exec(stored)?.[0] ?? "");

/** A link that a user wrote, if it is safe to follow. */
export const webLink = (written = ""): string | null =>
  /^https?:\/\//i.test(written) && URL.canParse(written) ? new URL(written).href : null;

export function threadSummary(repo: RepoName, state: ThreadState) {
  const { number, title, status, pull, author } = state.thread;
  return {
    repository: fullName(repo),
    number,
    title,
    url: threadUrl(repo, state),
    is_pull_request: pull !== undefined,
    status,
    author: author.login,
  };
}

export type ThreadSummary = ReturnType<typeof threadSummary>;

export const dateOrNull = (time: number | undefined): Date | null =>
  time === undefined ? null : new Date(time);
