import type { ThreadOutline } from "../rules/model/events.js";
import { type Act, type Comment, refTo, type Thread, type ThreadRef } from "../rules/model/thread.js";
import { route } from "./api.js";
import { absentOn, GitHubError } from "./errors.js";
import { getRepo, type Remote, repoPath } from "./repo.js";
import { type RawThread, type RawUser, toComment, toOutline, toPerson, toThread, toTime } from "./shapes.js";

export const issuePath = (remote: Remote, number: number): string => `${repoPath(remote)}/issues/${number}`;
export const pullPath = (remote: Remote, number: number): string => `${repoPath(remote)}/pulls/${number}`;

export type Whereabouts =
  { kind: "here"; thread: Thread } | { kind: "moved"; to: ThreadRef } | { kind: "deleted" };

const readIssue = (raw: RawThread, redirected: boolean) => ({
  thread: toThread(raw),
  isPull: Boolean(raw.pull_request),
  home: redirected ? raw.repository_url?.split("/").slice(-2) : undefined,
});

/** A thread as it is now. A 404 is thrown, since it may only mean that access was lost. */
export async function findThread(remote: Remote, number: number, isPull = false): Promise<Whereabouts> {
  const { api, repo } = remote;
  if (isPull) return { kind: "here", thread: await api.get(pullPath(remote, number), toThread) };
  const issue = await api.get(issuePath(remote, number), readIssue).catch(absentOn(410));
  if (!issue) return { kind: "deleted" };
  if (issue.isPull) return findThread(remote, number, true);
  // A renamed repository redirects just as a transferred issue does. Only the id tells them apart.
  const [owner, name] = issue.home ?? [];
  const home = owner && name ? await getRepo({ api, repo: { ...repo, owner, name } }) : undefined;
  return home && home.id !== repo.id
    ? { kind: "moved", to: refTo(home, issue.thread.number) }
    : { kind: "here", thread: issue.thread };
}

/** A thread that another one refers to, if it is still in this repository. */
export async function relatedThread(remote: Remote, number: number): Promise<Thread | undefined> {
  if (!Number.isSafeInteger(number) || number < 1) return undefined;
  const found = await findThread(remote, number).catch(absentOn(404));
  return found?.kind === "here" ? found.thread : undefined;
}

interface RawEvent {
  event: string;
  actor: RawUser | null;
  created_at: string;
  label?: { name: string };
}

/** Who closed, reopened and labelled the thread, among other things, oldest first. */
export async function listEvents(
  remote: Remote,
  number: number,
): Promise<(Act & { type: string; label: string })[]> {
  const read = ({ event, actor, created_at, label }: RawEvent) => ({
    type: event,
    by: toPerson(actor),
    at: toTime(created_at),
    label: label?.name ?? "",
  });
  return (await remote.api.list(`${issuePath(remote, number)}/events`, read).catch(absentOn(404, 410))) ?? [];
}

export interface Listed {
  number: number;
  glimpse: ThreadOutline;
  post: Comment;
}

export const sinceQuery = (since: number): string | undefined =>
  since > 0 ? new Date(since).toISOString().replace(/\.\d+Z$/, "Z") : undefined;

/** Issues and pull requests, oldest first: in that order an update cannot move one past the reader. */
export function listThreads(
  remote: Remote,
  filter: { state: "open" | "all"; since?: number; label?: string; creator?: string },
): Promise<Listed[]> {
  const { state, since = 0, label, creator } = filter;
  const read = (raw: RawThread): Listed => ({
    number: raw.number,
    glimpse: toOutline(raw),
    post: toComment(raw, "post"),
  });
  return remote.api.list(`${repoPath(remote)}/issues`, read, {
    state,
    since: sinceQuery(since),
    labels: label,
    creator,
    sort: "created",
    direction: "asc",
  });
}

export async function createIssue(
  remote: Remote,
  draft: { title: string; body: string; labels: string[] },
): Promise<number> {
  const { number } = await remote.api.send<Partial<RawThread>>("POST", `${repoPath(remote)}/issues`, draft);
  if (number === undefined) throw new GitHubError("GitHub's answer names no issue", "outage", 502);
  return number;
}

export async function setBody(remote: Remote, number: number, body: string): Promise<void> {
  await remote.api.send("PATCH", issuePath(remote, number), { body });
}

export async function setOpen(
  remote: Remote,
  { number, pull }: Pick<Thread, "number" | "pull">,
  change: "reopened" | "completed" | "not_planned",
): Promise<void> {
  const state = change === "reopened" ? "open" : "closed";
  // A pull request that was merged in the meantime cannot be closed.
  if (pull) await remote.api.send("PATCH", pullPath(remote, number), { state }).catch(absentOn(422));
  else await remote.api.send("PATCH", issuePath(remote, number), { state, state_reason: change });
}

export async function addLabels(remote: Remote, number: number, labels: string[]): Promise<void> {
  await remote.api.send("POST", `${issuePath(remote, number)}/labels`, { labels });
}

/** A 404 means that the label was not there, which is what was wanted. */
export async function removeLabel(remote: Remote, number: number, name: string): Promise<void> {
  await remote.api.send("DELETE", issuePath(remote, number) + route`/labels/${name}`).catch(absentOn(404));
}
