import { absentOn, isRefusal } from "./errors.js";
import { type Remote, repoPath } from "./repo.js";
import { toTime } from "./shapes.js";

// Branches and commits, written without a checkout. Branch names here are the bot's own, and need no escaping.

const gitPath = (remote: Remote): string => `${repoPath(remote)}/git`;

/** The newest commit of each branch whose name starts with `prefix`. A 409 is a repository with no commit. */
export async function findBranches(remote: Remote, prefix: string): Promise<Map<string, string>> {
  const refs = await remote.api
    .send<{ ref: string; object: { sha: string } }[]>(
      "GET",
      `${gitPath(remote)}/matching-refs/heads/${prefix}`,
    )
    .catch(absentOn(409));
  return new Map(refs?.map(({ ref, object }) => [ref.slice("refs/heads/".length), object.sha]));
}

/** A file of up to 100 MB, in one request. */
export const readWholeFile = (remote: Remote, path: string, commit: string): Promise<Uint8Array> =>
  remote.api.raw(`${repoPath(remote)}/contents/${path}`, { ref: commit });

export async function createTree(remote: Remote, files: Record<string, string>): Promise<string> {
  const tree = Object.entries(files).map(([path, content]) => ({
    path,
    mode: "100644",
    type: "blob",
    content,
  }));
  return (await remote.api.send<{ sha: string }>("POST", `${gitPath(remote)}/trees`, { tree })).sha;
}

export async function createCommit(
  remote: Remote,
  { message, tree, parent }: { message: string; tree: string; parent?: string },
): Promise<string> {
  const commit = { message, tree, parents: parent ? [parent] : [] };
  return (await remote.api.send<{ sha: string }>("POST", `${gitPath(remote)}/commits`, commit)).sha;
}

/**
 * Compare-and-swap: moves the branch from `from`, or from not existing, to `to`, which is a child of `from`. Tells
 * whether it is there now. It is safe to repeat after an unclear answer.
 */
export async function swapBranch(
  remote: Remote,
  branch: string,
  from: string | undefined,
  to: string,
): Promise<boolean> {
  try {
    await (from
      ? remote.api.send("PATCH", `${gitPath(remote)}/refs/heads/${branch}`, { sha: to, force: false })
      : remote.api.send("POST", `${gitPath(remote)}/refs`, { ref: `refs/heads/${branch}`, sha: to }));
    return true;
  } catch (error) {
    if (!isRefusal(error, 404, 409, 422)) throw error;
    const found = (await findBranches(remote, branch)).get(branch);
    // A rule that protects the branch is refused with the same status as a lost race.
    if (found === from && !/fast.forward|already exists|cannot be updated/i.test(error.message)) throw error;
    return found === to;
  }
}

export interface ListedCommit {
  sha: string;
  tree: string;
  message: string;
  at: number;
}

interface RawCommit {
  sha: string;
  commit: { message: string; tree: { sha: string }; committer: { date?: string } | null };
}

/** Newest first: those that lead to `sha`, or those of the default branch that touch `path`. */
export async function* listCommits(
  remote: Remote,
  filter: { sha: string } | { path: string },
): AsyncGenerator<ListedCommit> {
  const read = (page: RawCommit[]) =>
    page.map(({ sha, commit }) => ({
      sha,
      tree: commit.tree.sha,
      message: commit.message,
      at: toTime(commit.committer?.date),
    }));
  for await (const page of remote.api.pages(`${repoPath(remote)}/commits`, read, filter)) yield* page;
}
