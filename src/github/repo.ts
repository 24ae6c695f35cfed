import type { PublishedRelease } from "../rules/model/events.js";
import type { Repo } from "../rules/model/thread.js";
import { type Api, route } from "./api.js";
import { absentOn, GitHubError } from "./errors.js";
import { type RawRepo, toRepo, toTime } from "./shapes.js";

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

export const getRepo = (remote: Remote): Promise<Repo | undefined> =>
  remote.api
    .get(repoPath(remote), (raw: RawRepo) => toRepo(raw, remote.repo.installationId))
    .catch(absentOn(404));

/** After a rename, the old name leads to the repository only until another one takes it. */
export async function requireSameRepo(remote: Remote): Promise<void> {
  const found = await getRepo(remote);
  if (found && found.id !== remote.repo.id)
    throw new GitHubError(`${repoPath(remote)} is now another repository`, "refused", 404);
}

interface RawFile {
  type?: string;
  encoding?: string;
  content?: string;
  size?: number;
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
  const read = ({ type, encoding, content, size }: RawFile): RawFile => ({ type, encoding, content, size });
  // 409 is a repository with no commit.
  const file = await remote.api.get(url, read, { ref }).catch(absentOn(404, 409));
  if (file?.type !== "file") return undefined;
  if (file.encoding === "base64") return Buffer.from(file.content ?? "", "base64");
  return (file.size ?? 0) > FILE_LIMIT ? "too-large" : remote.api.raw(url, { ref });
}

export const listLabels = (remote: Remote): Promise<string[]> =>
  remote.api.list(`${repoPath(remote)}/labels`, ({ name }: { name: string }) => name);

/** A 422 means that someone has just created it. */
export async function createLabel(
  remote: Remote,
  label: { name: string; color: string; description: string },
): Promise<void> {
  await remote.api.send("POST", `${repoPath(remote)}/labels`, label).catch(absentOn(422));
}

interface RawRelease {
  tag_name: string;
  draft: boolean;
  prerelease: boolean;
  published_at: string | null;
}

/** GitHub lists the newest thousand. */
export async function listReleases(remote: Remote): Promise<PublishedRelease[]> {
  const read = ({ tag_name, draft, prerelease, published_at }: RawRelease) =>
    draft || prerelease || !published_at ? null : { tag: tag_name, at: toTime(published_at) };
  const releases: PublishedRelease[] = [];
  let pages = 0;
  for await (const page of remote.api.pages(`${repoPath(remote)}/releases`, (raw: RawRelease[]) =>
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
  const count = (state: string) =>
    api.get("/search/issues", ({ total_count }: { total_count: number }) => total_count, {
      q: `repo:${repo.owner}/${repo.name}${kind} ${query}${state}`,
      per_page: 1,
    });
  const both = async () => ({ total: await count(""), closed: await count(" is:closed") });
  return both().catch(absentOn(404, 422));
}
