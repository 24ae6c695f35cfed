import type { CheckReport } from "../messages/check.js";
import type { ChangedFile } from "../rules/features/digest.js";
import { route } from "./api.js";
import { absentOn } from "./errors.js";
import { type Remote, repoPath } from "./repo.js";
import { pullPath } from "./threads.js";

interface RawFile {
  filename: string;
  previous_filename?: string;
  status: string;
  changes: number;
  patch?: string;
}

export type PullFile = ChangedFile & { status: string };

/** GitHub lists at most 3,000. A file that was only renamed has an empty patch, not a missing one. */
export const listFiles = (remote: Remote, number: number): Promise<PullFile[]> =>
  remote.api.list(
    `${pullPath(remote, number)}/files`,
    ({ filename, previous_filename, status, changes, patch }: RawFile) => ({
      path: filename,
      previousPath: previous_filename,
      status,
      patch:
        patch ?? (changes === 0 && ["renamed", "changed", "unchanged"].includes(status) ? "" : undefined),
    }),
  );

/** The commit that a pull request's diff starts from. */
export const mergeBase = (remote: Remote, base: string, head: string): Promise<string | undefined> =>
  remote.api
    .get(
      repoPath(remote) + route`/compare/${base}...${head}`,
      (raw: { merge_base_commit: { sha: string } }) => raw.merge_base_commit.sha,
      { per_page: 1 },
    )
    .catch(absentOn(404, 422));

/** GitHub lists a pull request's first 250 commits. */
export async function listMergeCommits(remote: Remote, number: number): Promise<string[]> {
  const read = ({ sha, parents }: { sha: string; parents: unknown[] }) => (parents.length > 1 ? [sha] : []);
  return (await remote.api.list(`${pullPath(remote, number)}/commits`, read)).flat();
}

const CHECK_NAME = "fcpbot";

interface RawCheckRun {
  id: number;
  app?: { slug?: string } | null;
}

/** Another App may have a check of the same name. */
export async function findCheckRun(
  remote: Remote,
  head: string,
  appSlug: string,
): Promise<number | undefined> {
  const read = ({ check_runs }: { check_runs: RawCheckRun[] }) =>
    check_runs.map(({ id, app }) => ({ id, slug: app?.slug }));
  const runs = await remote.api.get(repoPath(remote) + route`/commits/${head}/check-runs`, read, {
    check_name: CHECK_NAME,
    per_page: 100,
  });
  return runs.find(({ slug = appSlug }) => slug === appSlug)?.id;
}

/** Creates the run, or updates run `id`. GitHub appends annotations, and a commit's never change, so they go only with the first. */
export async function putCheckRun(
  remote: Remote,
  head: string,
  id: number | undefined,
  report: CheckReport,
  detailsUrl: string,
): Promise<number> {
  const { passed, title, summary } = report;
  const run = {
    status: "completed",
    conclusion: passed ? "success" : "action_required",
    details_url: detailsUrl,
  };
  const path = `${repoPath(remote)}/check-runs`;
  if (id !== undefined)
    return (
      await remote.api.send<RawCheckRun>("PATCH", `${path}/${id}`, { ...run, output: { title, summary } })
    ).id;
  const annotations = report.annotations.map(({ path, line, message }) => ({
    path,
    start_line: line,
    end_line: line,
    annotation_level: "failure",
    message,
  }));
  return (
    await remote.api.send<RawCheckRun>("POST", path, {
      ...run,
      name: CHECK_NAME,
      head_sha: head,
      output: { title, summary, annotations },
    })
  ).id;
}
