import type { ThreadOutline } from "../rules/model/events.js";
import { type Act, type Comment, refTo, type Thread, type ThreadRef } from "../rules/model/thread.js";
import { hasName } from "../text/names.js";
import { route } from "./api.js";
import { absentOn, GitHubError, isRefusal } from "./errors.js";
import { getRepo, hasIssues, listArchivedLabels, type Remote, repoPath } from "./repo.js";
import { toComment, toOutline, toPerson, toThread, toTime } from "./shapes.js";
import type { Body, Query, Schema } from "./types.js";

export const issuePath = (remote: Remote, number: number): string => `${repoPath(remote)}/issues/${number}`;
export const pullPath = (remote: Remote, number: number): string => `${repoPath(remote)}/pulls/${number}`;

export type Whereabouts =
  { kind: "here"; thread: Thread } | { kind: "moved"; to: ThreadRef } | { kind: "deleted" };

const readIssue = (raw: Schema<"issue">, redirected: boolean) => ({
  thread: toThread(raw),
  isPull: Boolean(raw.pull_request),
  home: redirected ? raw.repository_url?.split("/").slice(-2) : undefined,
});

/** GitHub answers 410 for a deleted issue, and also for any issue while Issues are turned off. */
async function explainGone(remote: Remote, number: number, gone: GitHubError): Promise<Whereabouts> {
  const says = (word: string) => gone.message.includes(` ${word}`);
  if (says("deleted") || (!says("disabled") && (await hasIssues(remote)))) return { kind: "deleted" };
  const pull = await findThread(remote, number, true).catch(absentOn(404, 410));
  if (pull) return pull;
  throw new GitHubError(`${issuePath(remote, number)}: Issues are turned off`, "refused", 404, {
    mayLast: true,
  });
}

/** A thread as it is now. A 404 is thrown, since it may only mean that access was lost. */
export async function findThread(remote: Remote, number: number, isPull = false): Promise<Whereabouts> {
  const { api, repo } = remote;
  if (isPull) return { kind: "here", thread: await api.get(pullPath(remote, number), toThread) };
  const issue = await api.get(issuePath(remote, number), readIssue).catch((error: unknown) => {
    if (isRefusal(error, 410)) return error;
    throw error;
  });
  if (issue instanceof GitHubError) return explainGone(remote, number, issue);
  if (issue.isPull) return findThread(remote, number, true);
  // A renamed repository redirects just as a transferred issue does. Only the id tells them apart.
  const [owner, name] = issue.home ?? [];
  const home = owner && name ? await getRepo({ api, repo: { ...repo, owner, name } }) : undefined;
  return home && home.id !== repo.id
    ? { kind: "moved", to: refTo(home, issue.thread.number) }
    : { kind: "here", thread: issue.thread };
}

/** What became of a thread that another one refers to. Absent if there is none, or none that the App may see. */
export async function findRelated(remote: Remote, number: number): Promise<Whereabouts | undefined> {
  if (!Number.isSafeInteger(number) || number < 1) return undefined;
  return findThread(remote, number).catch(absentOn(404));
}

/** The same thread, if it is still in this repository. */
export async function relatedThread(remote: Remote, number: number): Promise<Thread | undefined> {
  const found = await findRelated(remote, number);
  return found?.kind === "here" ? found.thread : undefined;
}

/** Who closed, reopened and labelled the thread, among other things, oldest first. */
export async function listEvents(
  remote: Remote,
  number: number,
): Promise<(Act & { type: string; label: string })[]> {
  const read = ({ event, actor, created_at, label }: Schema<"issue-event">) => ({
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
  /** As an issue: a pull request has another id, and no `pull` here. */
  thread: Thread;
}

export const sinceQuery = (since: number): string | undefined =>
  since > 0 ? new Date(since).toISOString().replace(/\.\d+Z$/, "Z") : undefined;

/** Issues and pull requests, oldest first: in that order an update cannot move one past the reader. */
export function listThreads(
  remote: Remote,
  filter: { state: "open" | "all"; since?: number; label?: string; creator?: string },
): Promise<Listed[]> {
  const { state, since = 0, label, creator } = filter;
  const read = (raw: Schema<"issue">): Listed => ({
    number: raw.number,
    glimpse: toOutline(raw),
    post: toComment(raw, "post"),
    thread: toThread(raw),
  });
  return remote.api.list(`${repoPath(remote)}/issues`, read, {
    state,
    since: sinceQuery(since),
    labels: label,
    creator,
    sort: "created",
    direction: "asc",
  } satisfies Query<"issues/list-for-repo">);
}

/** An archived label would have the whole issue refused, so it is left off. */
export async function createIssue(
  remote: Remote,
  draft: { title: string; body: string; labels: string[] },
): Promise<number> {
  const post = (issue: Body<"issues/create">) =>
    remote.api.send<Partial<Schema<"issue">>>("POST", `${repoPath(remote)}/issues`, issue);
  const { number } = await post(draft).catch(async (error: unknown) => {
    const archived = isRefusal(error, 422) ? await listArchivedLabels(remote) : [];
    const labels = draft.labels.filter((label) => !hasName(archived, label));
    if (labels.length === draft.labels.length) throw error;
    return post({ ...draft, labels });
  });
  if (number === undefined) throw new GitHubError("GitHub's answer names no issue", "outage", 502);
  return number;
}

export async function setBody(remote: Remote, number: number, body: string): Promise<void> {
  await remote.api.send("PATCH", issuePath(remote, number), { body } satisfies Body<"issues/update">);
}

export async function setOpen(
  remote: Remote,
  { number, pull }: Pick<Thread, "number" | "pull">,
  change: "reopened" | "completed" | "not_planned",
): Promise<void> {
  const state = change === "reopened" ? "open" : "closed";
  // A pull request that was merged in the meantime cannot be closed.
  if (pull)
    await remote.api
      .send("PATCH", pullPath(remote, number), { state } satisfies Body<"pulls/update">)
      .catch(absentOn(422));
  else
    await remote.api.send("PATCH", issuePath(remote, number), {
      state,
      state_reason: change,
    } satisfies Body<"issues/update">);
}

/** Gives the labels that GitHub refused, such as an archived one. One such fails a whole request, so the rest go singly. */
export async function addLabels(remote: Remote, number: number, labels: string[]): Promise<string[]> {
  try {
    const body = { labels } satisfies Body<"issues/add-labels">;
    await remote.api.send("POST", `${issuePath(remote, number)}/labels`, body);
    return [];
  } catch (error) {
    if (!isRefusal(error, 422)) throw error;
    if (labels.length === 1) return labels;
    const refused: string[] = [];
    for (const label of labels) refused.push(...(await addLabels(remote, number, [label])));
    return refused;
  }
}

/** A 404 means that the label was not there, which is what was wanted. */
export async function removeLabel(remote: Remote, number: number, name: string): Promise<void> {
  await remote.api.send("DELETE", issuePath(remote, number) + route`/labels/${name}`).catch(absentOn(404));
}
