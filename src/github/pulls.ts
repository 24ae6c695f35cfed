import type { ChangedFile } from "../rules/features/digest.js";
import { route } from "./api.js";
import { absentOn } from "./errors.js";
import { type Remote, repoPath } from "./repo.js";
import { pullPath } from "./threads.js";
import type { Schema } from "./types.js";

export type PullFile = ChangedFile & { status: string };

/** GitHub lists at most 3,000. A file that was only renamed has an empty patch, not a missing one. */
export const listFiles = (remote: Remote, number: number): Promise<PullFile[]> =>
  remote.api.list(
    `${pullPath(remote, number)}/files`,
    ({ filename, previous_filename, status, changes, patch }: Schema<"diff-entry">) => ({
      path: filename,
      previousPath: previous_filename,
      status,
      patch:
        patch ?? (changes === 0 && ["renamed", "changed", "unchanged"].includes(status) ? "" : undefined),
    }),
  );

function compare(remote: Remote, base: string, head: string) {
  const read = ({ merge_base_commit, status }: Schema<"commit-comparison">) => ({
    mergeBase: merge_base_commit.sha,
    status,
  });
  return remote.api
    .get(repoPath(remote) + route`/compare/${base}...${head}`, read, { per_page: 1 })
    .catch(absentOn(404, 422));
}

/** The commit that a pull request's diff starts from. */
export const mergeBase = async (remote: Remote, base: string, head: string): Promise<string | undefined> =>
  (await compare(remote, base, head))?.mergeBase;

/** Whether a tag or a branch has a commit in its history. Absent if GitHub cannot compare them. */
export async function contains(remote: Remote, ref: string, commit: string): Promise<boolean | undefined> {
  const status = (await compare(remote, ref, commit))?.status;
  return status && (status === "behind" || status === "identical");
}

/** GitHub lists a pull request's first 250 commits. */
export async function listMergeCommits(remote: Remote, number: number): Promise<string[]> {
  const read = ({ sha, parents }: Schema<"commit">) => (parents.length > 1 ? [sha] : []);
  return (await remote.api.list(`${pullPath(remote, number)}/commits`, read)).flat();
}
