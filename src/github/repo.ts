import type { PublishedRelease } from "../rules/model/events.js";
import type { Repo } from "../rules/model/thread.js";
import { type Api, route } from "./api.js";
import { absentOn, GitHubError } from "./errors.js";
import { toRepo, toTime } from "./shapes.js";
import type { Answer, Body, Query, Schema } from "./types.js";

/** A repository, and the installation's way to it. */
export interface Remote {
  api: Api;
  repo: Pick<Repo, "id" | "installationId" | "owner" | "name">;
}

export const repoPath = ({ repo }: Remote): string => route`/repos/${repo.owner}/${repo.name}`;

/** Another repository of the same owner. Its id is not known without asking. */
export const sibling = ({ api, repo }: Remote, name: string): Remote => ({
  api,
  repo: { ...repo, id: 0, name },
});

function readRepo(remote: Remote) {
  const read = (raw: Schema<"full-repository">) => ({
    repo: toRepo(raw, remote.repo.installationId),
    hasIssues: raw.has_issues !== false,
  });
  return remote.api.get(repoPath(remote), read);
}

export const getRepo = async (remote: Remote): Promise<Repo | undefined> =>
  (await readRepo(remote).catch(absentOn(404)))?.repo;

export const hasIssues = async (remote: Remote): Promise<boolean> => (await readRepo(remote)).hasIssues;

/** After a rename, the old name leads to the repository only until another one takes it. */
export async function requireSameRepo(remote: Remote): Promise<void> {
  const found = await getRepo(remote);
  if (found && found.id !== remote.repo.id)
    throw new GitHubError(`${repoPath(remote)} is now another repository`, "refused", 404);
}

const FILE_LIMIT = 10_000_000;

/** A file's bytes on the default branch, or at `ref`. `too-large` is past 10 MB. */
export async function readFile(
  remote: Remote,
  path: string,
  ref?: string,
): Promise<Uint8Array | "too-large" | undefined> {
  const segments = path.split("/").filter((segment) => segment !== "" && segment !== ".");
  if (segments.includes("..")) return undefined;
  const url = `${repoPath(remote)}/contents/${segments.map(encodeURIComponent).join("/")}`;
  const read = ({ type, encoding, content, size }: Schema<"content-file">) => ({
    type,
    encoding,
    content,
    size,
  });
  // 409 is a repository with no commit.
  const file = await remote.api.get(url, read, { ref }).catch(absentOn(404, 409));
  if (file?.type !== "file") return undefined;
  if (file.encoding === "base64") return Buffer.from(file.content ?? "", "base64");
  return (file.size ?? 0) > FILE_LIMIT ? "too-large" : remote.api.raw(url, { ref });
}

/** When the default branch's newest commit that touched a path was made. That may be well before it was pushed. */
export function lastChanged(remote: Remote, path: string): Promise<number | undefined> {
  const read = (commits: Schema<"commit">[]) => commits.map(({ commit }) => toTime(commit.committer?.date));
  const query = { path, per_page: 1 } satisfies Query<"repos/list-commits">;
  return remote.api.get(`${repoPath(remote)}/commits`, read, query).then(([at]) => at, absentOn(404, 409));
}

const readLabels = (remote: Remote) =>
  remote.api.list(`${repoPath(remote)}/labels`, (raw: Schema<"label">) => ({
    name: raw.name,
    archived: "archived_at" in raw && Boolean(raw.archived_at),
  }));

/** Archived ones too: they stay on their threads, and their names are taken. */
export const listLabels = async (remote: Remote): Promise<string[]> =>
  (await readLabels(remote)).map(({ name }) => name);

export const listArchivedLabels = async (remote: Remote): Promise<string[]> =>
  (await readLabels(remote)).filter(({ archived }) => archived).map(({ name }) => name);

/** A 422 means that someone has just created it. */
export async function createLabel(remote: Remote, label: Body<"issues/create-label">): Promise<void> {
  await remote.api.send("POST", `${repoPath(remote)}/labels`, label).catch(absentOn(422));
}

/** GitHub lists the newest thousand. */
export async function listReleases(remote: Remote): Promise<PublishedRelease[]> {
  const read = ({ tag_name, draft, prerelease, published_at }: Schema<"release">) =>
    draft || prerelease || !published_at ? null : { tag: tag_name, at: toTime(published_at) };
  const releases: PublishedRelease[] = [];
  let pages = 0;
  for await (const page of remote.api.pages(`${repoPath(remote)}/releases`, (raw: Schema<"release">[]) =>
    raw.map(read),
  )) {
    releases.push(...page.filter((release) => release !== null));
    if (++pages === 10) break;
  }
  return releases;
}

/** How many of the repository's issues match a search, and how many of those are closed. */
export async function countIssues(
  { api, repo }: Remote,
  query: string,
): Promise<{ closed: number; total: number } | undefined> {
  const kind = /\b(?:is|type):(?:issue|pr|pull-request)\b/i.test(query) ? "" : " is:issue";
  // Without parentheses, the right side of an OR would search all of GitHub.
  const isAdvanced = /\b(?:OR|AND)\b|\(/.test(query.replace(/"[^"]*"/g, ""));
  const count = (state: string) =>
    api.get("/search/issues", ({ total_count }: Answer<"search/issues-and-pull-requests">) => total_count, {
      q: `repo:${repo.owner}/${repo.name}${kind} ${isAdvanced ? `(${query})` : query}${state}`,
      advanced_search: isAdvanced ? "true" : undefined,
      per_page: 1,
    } satisfies Query<"search/issues-and-pull-requests">);
  const both = async () => ({ total: await count(""), closed: await count(" is:closed") });
  return both().catch(absentOn(404, 422));
}
