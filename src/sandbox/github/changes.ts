import { structuredPatch } from "diff";
import { ancestry } from "./git.js";
import type { ChangedFile, Commit, FileContent } from "./model.js";
import { invalid } from "./refusal.js";

function changeOf(path: string, before?: FileContent, after?: FileContent): ChangedFile {
  const status = before === undefined ? "added" : after === undefined ? "removed" : "modified";
  const file = { path, status, before, after, additions: 0, deletions: 0 } as const;
  if (before instanceof Uint8Array || after instanceof Uint8Array) return file;
  const { hunks } = structuredPatch(path, path, before ?? "", after ?? "", "", "", { context: 3 });
  const range = (start: number, length: number) => `${length === 0 ? start - 1 : start},${length}`;
  const lines = hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
    `@@ -${range(oldStart, oldLines)} +${range(newStart, newLines)} @@`,
    ...lines,
  ]);
  const count = (sign: string) => lines.filter((line) => line.startsWith(sign)).length;
  return { ...file, additions: count("+"), deletions: count("-"), patch: lines.join("\n") || undefined };
}

/** The diff that a pull request from `head` into `base` shows, worked out from their files. */
export function changesBetween(base: Commit, head: Commit): NonNullable<Commit["proposed"]> {
  const behindBase = ancestry(base);
  const mergeBase = [...ancestry(head)].find((commit) => behindBase.has(commit));
  if (!mergeBase) throw invalid("PullRequest", "head", "the branches have no history in common");
  const [was, is] = [mergeBase.tree, head.tree];
  const paths = [...new Set([...was.keys(), ...is.keys()])].filter((path) => was.get(path) !== is.get(path));
  return { mergeBase, files: paths.sort().map((path) => changeOf(path, was.get(path), is.get(path))) };
}

/** The commits that `head` has and `base` lacks, oldest first. */
export function commitsBetween(base: Commit, head: Commit): Commit[] {
  const behindBase = ancestry(base);
  return [...ancestry(head)].filter((commit) => !behindBase.has(commit)).sort((a, b) => a.at - b.at);
}
