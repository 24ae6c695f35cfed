import { absentOn } from "../../github/errors.js";
import { readRevisions } from "../../github/history.js";
import { type Listed, listThreads } from "../../github/threads.js";
import { markerOf } from "../../messages/markers.js";
import { isOwn } from "../../rules/commands/fresh.js";
import type { Repo, Thread, ThreadKey } from "../../rules/model/thread.js";
import { remoteOf, type Services, slugOf } from "../services.js";

/** An issue that the bot is about to open. */
export interface Wanted {
  isMarker(marker: string, issue: Thread): boolean;
  /** Whether it has the title or the labels that it would get. */
  looksRight(issue: Thread): boolean;
  /** It cannot have been opened before. */
  since: number;
}

/** Lists, because the search index lags. */
export async function ownIssues(services: Services, repo: Repo, since = 0): Promise<Listed[]> {
  const slug = await slugOf(services);
  const filter = { state: "all", since, creator: `${slug}[bot]` } as const;
  const issues = await listThreads(remoteOf(services, repo), filter).catch(absentOn(404, 410));
  return (issues ?? []).filter(({ post }) => isOwn(post.author, slug));
}

/** People edit these issues, so only the text that one was opened with proves its marker. */
export async function findOpenedIssue(
  services: Services,
  repo: Repo,
  wanted: Wanted,
): Promise<number | undefined> {
  for (const { number, post, thread } of (await ownIssues(services, repo, wanted.since)).reverse()) {
    const looksRight = wanted.looksRight(thread);
    const fits = (body: string) => wanted.isMarker(markerOf(body)?.id ?? "", thread);
    if (!fits(post.body) && !looksRight) continue;
    const revisions = await readRevisions(remoteOf(services, repo), post.source);
    const original = revisions?.length === 0 ? post.body : revisions?.[0]?.body;
    const isCredible = looksRight || post.updatedAt === post.createdAt;
    if (original === undefined ? fits(post.body) && isCredible : fits(original)) return number;
  }
  return undefined;
}

/** The thread that a tracking issue says it was opened from. */
export function sourceOf(body: string): ThreadKey | undefined {
  const [, repoId, number] = /^issue-(\d+)-(\d+)-/.exec(markerOf(body)?.id ?? "") ?? [];
  return repoId && number ? { repoId: Number(repoId), number: Number(number) } : undefined;
}
