import { createHash } from "node:crypto";
import { absentOn, GitHubError, isRefusal } from "./errors.js";
import { type Remote, repoPath } from "./repo.js";
import { toTime } from "./shapes.js";
import type { Schema } from "./types.js";

// Branches and commits, written without a checkout. Branch names here are the bot's own, and need no escaping.

const gitPath = (remote: Remote): string => `${repoPath(remote)}/git`;

/** The newest commit of each branch whose name starts with `prefix`. A 409 is a repository with no commit. */
export async function findBranches(remote: Remote, prefix: string): Promise<Map<string, string>> {
  const refs = await remote.api
    .send<Schema<"git-ref">[]>("GET", `${gitPath(remote)}/matching-refs/heads/${prefix}`)
    .catch(absentOn(409));
  return new Map(refs?.map(({ ref, object }) => [ref.slice("refs/heads/".length), object.sha]));
}

/** A file of up to 100 MB, in one request. */
export const readWholeFile = (remote: Remote, path: string, commit: string): Promise<Uint8Array> =>
  remote.api.raw(`${repoPath(remote)}/contents/${path}`, { ref: commit });

/** A branch's newest commit, with the id of the one file that is written there. */
export interface Tip {
  commit: string;
  blob: string;
}

/** The id that git gives a file. */
export const blobId = (content: string | Uint8Array): string =>
  createHash("sha1")
    .update(`blob ${Buffer.byteLength(content)}\0`)
    .update(content)
    .digest("hex");

export interface FileChange {
  branch: string;
  /** Absent if the branch must not exist yet. */
  from?: Tip;
  path: string;
  /** Must differ from every earlier content. */
  content: string;
  message: string;
  readme: string;
}

/** One request, which GitHub refuses if the file or the branch has moved on. */
async function putFile(
  remote: Remote,
  { branch, from, path, content, message }: FileChange,
): Promise<string> {
  const { commit } = await remote.api.send<Schema<"file-commit">>(
    "PUT",
    `${repoPath(remote)}/contents/${path}`,
    { branch, sha: from?.blob, content: Buffer.from(content).toString("base64"), message },
  );
  if (!commit?.sha) throw new GitHubError("GitHub's answer names no commit", "outage", 502);
  return commit.sha;
}

/** Three requests, which can also start a branch, and take a larger file. */
async function pushFile(remote: Remote, { branch, from, path, content, message, readme }: FileChange) {
  const create = async (kind: string, data: object) =>
    (await remote.api.send<Schema<"git-tree" | "git-commit">>("POST", `${gitPath(remote)}/${kind}`, data))
      .sha;
  const files = Object.entries({ "README.md": readme, [path]: content });
  const tree = await create("trees", {
    tree: files.map(([path, content]) => ({ path, mode: "100644", type: "blob", content })),
  });
  const sha = await create("commits", { message, tree, parents: from ? [from.commit] : [] });
  await (from
    ? remote.api.send("PATCH", `${gitPath(remote)}/refs/heads/${branch}`, { sha, force: false })
    : remote.api.send("POST", `${gitPath(remote)}/refs`, { ref: `refs/heads/${branch}`, sha }));
  return sha;
}

/**
 * Compare-and-swap: commits the file if the branch is still at `from`, and otherwise gives nothing. It is safe to
 * repeat after an unclear answer.
 */
export async function swapFile(remote: Remote, change: FileChange): Promise<Tip | undefined> {
  const { branch, from, path, content } = change;
  const blob = blobId(content);
  let refusal: unknown;
  for (const write of from ? [putFile, pushFile] : [pushFile]) {
    try {
      return { commit: await write(remote, change), blob };
    } catch (error) {
      if (!isRefusal(error, 404, 409, 413, 422)) throw error;
      refusal = error;
    }
    // A rule that protects the branch is refused with the same status as a lost race.
    const commit = (await findBranches(remote, branch)).get(branch);
    if (commit === from?.commit) continue;
    const found = commit && (await readWholeFile(remote, path, commit).catch(absentOn(404)));
    return found && blobId(found) === blob ? { commit, blob } : undefined;
  }
  // The list of branches may lag behind.
  if (/fast.forward|already exists/i.test(String(refusal))) return undefined;
  throw refusal;
}

export interface ListedCommit {
  sha: string;
  message: string;
  at: number;
}

/** Newest first: those that lead to `sha`, or those of the default branch that touch `path`. */
export async function* listCommits(
  remote: Remote,
  filter: { sha: string } | { path: string },
): AsyncGenerator<ListedCommit> {
  const read = (page: Schema<"commit">[]) =>
    page.map(({ sha, commit }) => ({
      sha,
      message: commit.message,
      at: toTime(commit.committer?.date),
    }));
  for await (const page of remote.api.pages(`${repoPath(remote)}/commits`, read, filter)) yield* page;
}
