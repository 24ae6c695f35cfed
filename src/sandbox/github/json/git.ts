import type { Actor, Hub } from "../hub.js";
import type { Account, Commit, Repo, Tag } from "../model.js";
import { treeId } from "../objects.js";
import { userJson } from "./accounts.js";
import { nodeId, repoPage, repoUrl } from "./links.js";
import { repoJson } from "./repos.js";

const NO_COMMIT = "0".repeat(40);

const signatureJson = (hub: Hub, { login }: Account, at: number) => ({
  name: login,
  email: `${login.replace("[bot]", "")}@example.com`,
  date: hub.iso(at),
});

export function pushedCommitJson(hub: Hub, repo: Repo, commit: Commit, before = commit.parents[0]) {
  const [was, is] = [before?.tree ?? new Map(), commit.tree];
  const author = signatureJson(hub, commit.author, commit.at);
  return {
    id: commit.sha,
    tree_id: treeId(commit.tree),
    distinct: true,
    url: `${repoPage(hub, repo)}/commit/${commit.sha}`,
    message: commit.message,
    timestamp: hub.iso(commit.at),
    author,
    committer: author,
    added: [...is.keys()].filter((path) => !was.has(path)),
    removed: [...was.keys()].filter((path) => !is.has(path)),
    modified: [...is.keys()].filter((path) => was.has(path) && was.get(path) !== is.get(path)),
  };
}

/** A ref was created, moved or deleted. The push of a tag lists no commits. */
export function pushJson({ hub, account }: Actor, repo: Repo, ref: string, before?: Commit, after?: Commit) {
  const pushed = after ? pushedCommitJson(hub, repo, after, before) : null;
  return {
    ref,
    base_ref: null,
    before: before?.sha ?? NO_COMMIT,
    after: after?.sha ?? NO_COMMIT,
    compare: `${repoPage(hub, repo)}/compare/${after?.sha ?? NO_COMMIT}`,
    created: !before,
    deleted: !after,
    forced: false,
    commits: pushed && ref.startsWith("refs/heads/") ? [pushed] : [],
    head_commit: pushed,
    pusher: { name: account.login },
    // In this one event GitHub writes the repository's times as Unix seconds.
    repository: {
      ...repoJson(hub, repo),
      created_at: Math.floor(repo.createdAt / 1000),
      pushed_at: Math.floor(repo.pushedAt / 1000),
    },
  };
}

const objectJson = (hub: Hub, repo: Repo, type: "commit" | "tag" | "tree", sha: string) => ({
  type,
  sha,
  url: `${repoUrl(hub, repo)}/git/${type}s/${sha}`,
});

export const tagRefJson = (hub: Hub, repo: Repo, name: string, { commit, annotation }: Tag) => ({
  ref: `refs/tags/${name}`,
  node_id: nodeId("REF", `${repo.id}:${name}`),
  url: `${repoUrl(hub, repo)}/git/refs/tags/${encodeURI(name)}`,
  object: objectJson(hub, repo, annotation ? "tag" : "commit", (annotation ?? commit).sha),
});

export const annotationJson = (
  hub: Hub,
  repo: Repo,
  name: string,
  { commit, annotation }: Required<Tag>,
) => ({
  ...objectJson(hub, repo, "tag", annotation.sha),
  node_id: nodeId("TA", annotation.sha),
  tag: name,
  message: name,
  tagger: signatureJson(hub, annotation.by, annotation.at),
  object: objectJson(hub, repo, "commit", commit.sha),
});

export const treeJson = (hub: Hub, repo: Repo, tree: Commit["tree"]) =>
  objectJson(hub, repo, "tree", treeId(tree));

export function gitCommitJson(hub: Hub, repo: Repo, { sha, author, at, message, parents, tree }: Commit) {
  const links = (sha: string) => ({
    ...objectJson(hub, repo, "commit", sha),
    html_url: `${repoPage(hub, repo)}/commit/${sha}`,
  });
  return {
    ...links(sha),
    node_id: nodeId("C", sha),
    message,
    author: signatureJson(hub, author, at),
    committer: signatureJson(hub, author, at),
    tree: treeJson(hub, repo, tree),
    parents: parents.map((parent) => links(parent.sha)),
    verification: { verified: false, reason: "unsigned", signature: null, payload: null, verified_at: null },
  };
}

export function commitJson(hub: Hub, repo: Repo, commit: Commit) {
  const { sha, node_id, html_url, parents, ...inner } = gitCommitJson(hub, repo, commit);
  const url = `${repoUrl(hub, repo)}/commits/${sha}`;
  const author = userJson(hub, commit.author);
  return {
    sha,
    node_id,
    url,
    html_url,
    comments_url: `${url}/comments`,
    commit: { ...inner, comment_count: 0 },
    author,
    committer: author,
    parents,
  };
}
