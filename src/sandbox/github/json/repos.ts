import type { Hub } from "../hub.js";
import { fullName, type Label, type Release, type Repo } from "../model.js";
import { userJson } from "./accounts.js";
import { links, nodeId, repoPage, repoUrl } from "./links.js";

const REPO_LINKS =
  `archive assignees blobs branches clone collaborators comments commits compare contents contributors
  deployments downloads events forks git git_commits git_refs git_tags hooks issue_comment issue_events issues keys labels
  languages merges milestones notifications pulls releases ssh stargazers statuses subscribers subscription svn tags
  teams trees`.split(/\s+/);

/** What GitHub's schemas require of a repository, and no story changes. */
const UNCHANGING = {
  ...{ description: null, homepage: null, language: null, license: null, mirror_url: null, topics: [] },
  ...{ fork: false, disabled: false, size: 0 },
  ...{ has_discussions: false, has_downloads: false, has_pages: false, has_projects: false, has_wiki: false },
  ...{ forks: 0, forks_count: 0, network_count: 0, open_issues: 0, open_issues_count: 0 },
  ...{ stargazers_count: 0, subscribers_count: 0, watchers: 0, watchers_count: 0 },
};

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
  visibility: repo.private ? "private" : "public",
  archived: repo.archived,
  has_issues: repo.hasIssues,
  default_branch: repo.defaultBranch,
  created_at: hub.iso(repo.createdAt),
  updated_at: hub.iso(repo.createdAt),
  pushed_at: hub.iso(repo.pushedAt),
  ...UNCHANGING,
  ...links(repoUrl(hub, repo), REPO_LINKS),
});

export const labelJson = (hub: Hub, repo: Repo, { archived, ...label }: Label) => ({
  ...label,
  node_id: nodeId("LA", label.id),
  url: `${repoUrl(hub, repo)}/labels/${encodeURIComponent(label.name)}`,
  default: false,
  archived_at: hub.iso(archived?.at),
  archived_by: archived ? userJson(hub, archived.by) : null,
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
  updated_at: hub.iso(release.at),
  immutable: false,
  assets: [],
  url: `${repoUrl(hub, repo)}/releases/${release.id}`,
  ...links(`${repoUrl(hub, repo)}/releases/${release.id}`, ["assets", "upload", "tarball", "zipball"]),
});
