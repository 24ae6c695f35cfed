import { sha1 } from "../git.js";
import type { Hub } from "../hub.js";
import {
  type ChangedFile,
  type CheckRun,
  type Commit,
  type CommitStatus,
  canWrite,
  fullName,
  type Label,
  type Release,
  type Repo,
} from "../model.js";
import { appJson, nodeId, userJson } from "./accounts.js";

export const repoUrl = (hub: Hub, repo: Repo): string => `${hub.apiUrl}/repos/${fullName(repo)}`;
export const repoPage = (hub: Hub, repo: Repo): string => `${hub.webUrl}/${fullName(repo)}`;

/** All that installation webhooks say of a repository. */
export const briefRepoJson = (repo: Repo) => ({
  id: repo.id,
  node_id: nodeId("R", repo.id),
  name: repo.name,
  full_name: fullName(repo),
  private: repo.private,
});

export const repoJson = (hub: Hub, repo: Repo) => ({
  ...briefRepoJson(repo),
  owner: userJson(hub, repo.owner),
  url: repoUrl(hub, repo),
  html_url: repoPage(hub, repo),
  description: null,
  fork: false,
  visibility: repo.private ? "private" : "public",
  archived: repo.archived,
  disabled: false,
  has_issues: repo.hasIssues,
  default_branch: repo.defaultBranch,
  created_at: hub.iso(repo.createdAt),
  pushed_at: hub.iso(repo.pushedAt),
});

export const labelJson = (hub: Hub, repo: Repo, label: Label) => ({
  ...label,
  node_id: nodeId("LA", label.id),
  url: `${repoUrl(hub, repo)}/labels/${encodeURIComponent(label.name)}`,
  default: false,
});

export const releaseJson = (hub: Hub, repo: Repo, release: Release) => ({
  id: release.id,
  node_id: nodeId("RE", release.id),
  html_url: `${repoPage(hub, repo)}/releases/tag/${encodeURIComponent(release.tag)}`,
  tag_name: release.tag,
  name: release.tag,
  body: null,
  target_commitish: repo.defaultBranch,
  author: userJson(hub, release.author),
  draft: release.draft,
  prerelease: release.prerelease,
  created_at: hub.iso(release.at),
  published_at: release.draft ? null : hub.iso(release.at),
  assets: [],
});

export function commitJson(hub: Hub, repo: Repo, { sha, author, at, message, parents }: Commit) {
  const signature = { name: author.login, email: `${author.login}@example.com`, date: hub.iso(at) };
  return {
    sha,
    html_url: `${repoPage(hub, repo)}/commit/${sha}`,
    commit: { message, author: signature, committer: signature },
    author: userJson(hub, author),
    committer: userJson(hub, author),
    parents: parents.map((parent) => ({ sha: parent.sha })),
  };
}

export const changedFileJson = (file: ChangedFile) => ({
  sha: sha1(file.after ?? file.before ?? ""),
  filename: file.path,
  previous_filename: file.previousPath,
  status: file.status,
  additions: file.additions,
  deletions: file.deletions,
  changes: file.additions + file.deletions,
  patch: file.patch,
});

/** As on GitHub, a pull request from someone who cannot push (so from a fork) is not listed. */
const pullsAt = (repo: Repo, sha: string) =>
  repo.threads.flatMap(({ pull, number, author, closed }) =>
    pull?.head.sha === sha && !closed && !pull.fork && canWrite(repo, author)
      ? [{ id: pull.id, number, head: { sha }, base: { ref: pull.base } }]
      : [],
  );

export const checkSuiteJson = (hub: Hub, repo: Repo, { suiteId, sha, by }: CheckRun) => ({
  id: suiteId,
  node_id: nodeId("CS", suiteId),
  head_sha: sha,
  app: appJson(hub, by),
  pull_requests: pullsAt(repo, sha),
});

export const checkRunJson = (hub: Hub, repo: Repo, run: CheckRun) => ({
  id: run.id,
  node_id: nodeId("CR", run.id),
  name: run.name,
  head_sha: run.sha,
  external_id: run.externalId ?? "",
  html_url: `${repoPage(hub, repo)}/runs/${run.id}`,
  details_url: run.detailsUrl ?? null,
  status: run.status,
  conclusion: run.conclusion ?? null,
  started_at: hub.iso(run.startedAt),
  completed_at: hub.iso(run.completedAt),
  output: {
    title: run.output?.title ?? null,
    summary: run.output?.summary ?? null,
    text: run.output?.text ?? null,
    annotations_count: run.output?.annotations.length ?? 0,
  },
  check_suite: checkSuiteJson(hub, repo, run),
  app: appJson(hub, run.by),
  pull_requests: pullsAt(repo, run.sha),
});

export const statusJson = (hub: Hub, repo: Repo, status: CommitStatus) => ({
  id: status.id,
  node_id: nodeId("SC", status.id),
  url: `${repoUrl(hub, repo)}/statuses/${status.sha}`,
  context: status.context,
  state: status.state,
  description: status.description ?? null,
  target_url: status.targetUrl ?? null,
  avatar_url: null,
  creator: userJson(hub, status.by),
  created_at: hub.iso(status.at),
  updated_at: hub.iso(status.at),
});
