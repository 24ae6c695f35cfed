import { createHash } from "node:crypto";
import type { Actor } from "./hub.js";
import type { ChangedFile, Commit, FileContent, Repo } from "./model.js";
import { invalid } from "./refusal.js";

/** Diff lines without a hunk header; the same with a rename or without its patch; or a new binary file. */
type FileDiff = string | { diff: string; from?: string; omitPatch?: boolean } | Uint8Array;
export type Diff = Record<string, FileDiff>;

/** Path to its new content, or to null to delete it. */
export type FileEdits = Record<string, FileContent | null>;

/** GitHub shows no diff of a file past either limit. */
const LARGEST_PATCH = { lines: 20_000, bytes: 500 * 1024 };

export const sha1 = (content: FileContent): string => createHash("sha1").update(content).digest("hex");

export function makeCommit(
  { hub, account }: Actor,
  repo: Repo,
  parents: Commit[],
  edits: FileEdits,
  message: string,
  startingTree = parents[0]?.tree,
): Commit {
  const tree = new Map(startingTree);
  for (const [path, content] of Object.entries(edits)) {
    if (content === null) tree.delete(path);
    else tree.set(path, content);
  }
  const commit = {
    sha: sha1(String(hub.nextId())),
    parents,
    tree,
    message,
    author: account,
    at: hub.stamp(),
  };
  repo.commits.set(commit.sha, commit);
  repo.pushedAt = commit.at;
  return commit;
}

/** A branch, a tag, `refs/pull/N/head` or a SHA. */
export function resolveRef(repo: Repo, ref: string): Commit | undefined {
  const [, number] = /^(?:refs\/)?pull\/(\d+)\/head$/.exec(ref) ?? [];
  if (number) return repo.threads.find((thread) => thread.number === Number(number))?.pull?.head;
  const branch = ref === "HEAD" ? repo.defaultBranch : ref.replace(/^(?:refs\/)?heads\//, "");
  const tag = repo.tags.get(ref.replace(/^(?:refs\/)?tags\//, ""));
  return repo.branches.get(branch) ?? tag?.commit ?? repo.commits.get(ref);
}

/** A commit and all before it, nearest first. */
export function ancestry(commit: Commit): Set<Commit> {
  const seen = new Set([commit]);
  for (const { parents } of seen) for (const parent of parents) seen.add(parent);
  return seen;
}

/** Editors trim the space that marks an empty context line, so an empty line is one. */
export const diffLines = (diff: string): string[] =>
  diff === ""
    ? []
    : diff
        .replace(/\r?\n$/, "")
        .split(/\r?\n/)
        .map((line) => line || " ");

const sideOf = (lines: string[], otherSign: string): string[] =>
  lines.filter((line) => !line.startsWith(otherSign)).map((line) => `${line.slice(1)}\n`);

/** Where the old side stands in the existing file, the change is made there; otherwise it is the whole file. */
function surroundings(existing: FileContent | undefined, oldSide: string): [above: string, below: string] {
  const at = typeof existing === "string" ? `\n${existing}`.indexOf(`\n${oldSide}`) : -1;
  return typeof existing === "string" && at >= 0
    ? [existing.slice(0, at), existing.slice(at + oldSide.length)]
    : ["", ""];
}

function changedFile(path: string, given: FileDiff, base: Commit): ChangedFile {
  if (given instanceof Uint8Array) return { path, status: "added", after: given, additions: 0, deletions: 0 };
  const { diff, from, omitPatch } = typeof given === "string" ? { diff: given } : given;
  const lines = diffLines(diff);
  if (lines.some((line) => !/^[-+ ]/.test(line))) {
    throw invalid("PullRequest", "files", `each diff line of ${path} must start with +, - or a space`);
  }
  const [oldSide, newSide] = [sideOf(lines, "+"), sideOf(lines, "-")];
  let status: ChangedFile["status"] = "modified";
  if (from) status = "renamed";
  else if (oldSide.length === 0) status = "added";
  else if (newSide.length === 0) status = "removed";

  const whole = status === "added" || status === "removed";
  const [above, below] = whole ? ["", ""] : surroundings(base.tree.get(from ?? path), oldSide.join(""));
  const range = ({ length }: string[]) => `${length === 0 ? 0 : above.split("\n").length},${length}`;
  const shown =
    !omitPatch &&
    lines.length > 0 &&
    lines.length <= LARGEST_PATCH.lines &&
    Buffer.byteLength(diff) <= LARGEST_PATCH.bytes;
  return {
    path,
    previousPath: from,
    status,
    before: status === "added" ? undefined : above + oldSide.join("") + below,
    after: status === "removed" ? undefined : above + newSide.join("") + below,
    additions: lines.length - oldSide.length,
    deletions: lines.length - newSide.length,
    patch: shown ? `@@ -${range(oldSide)} +${range(newSide)} @@\n${lines.join("\n")}` : undefined,
  };
}

/** The edits that turn the base version of these files into the head version. */
export const editsOf = (files: ChangedFile[]): FileEdits =>
  Object.fromEntries([
    ...files.flatMap(({ previousPath }) => (previousPath ? [[previousPath, null]] : [])),
    ...files.map(({ path, after }) => [path, after ?? null]),
  ]);

/**
 * A pull request's head with this diff against `base`. A story may change files that it never created, so
 * the diff's old side goes into a merge base of its own, where the contents API finds it.
 */
export function proposeCommit(
  actor: Actor,
  repo: Repo,
  { base, parents, diff, message }: { base: Commit; parents: Commit[]; diff: Diff; message: string },
): Commit {
  const files = Object.entries(diff).map(([path, given]) => changedFile(path, given, base));
  const oldSides = Object.fromEntries(
    files.map((file) => [file.previousPath ?? file.path, file.before ?? null]),
  );
  const upToDate = Object.entries(oldSides).every(
    ([path, before]) => (base.tree.get(path) ?? null) === before,
  );
  const mergeBase = upToDate ? base : makeCommit(actor, repo, [base], oldSides, "Earlier work");
  const lineage = parents.length > 0 ? parents : [mergeBase];
  const head = makeCommit(actor, repo, lineage, editsOf(files), message, mergeBase.tree);
  head.proposed = { mergeBase, files };
  return head;
}
