import {
  listComments,
  listRepoComments,
  listReviewComments,
  listReviews,
  type Placed,
} from "../../github/comments.js";
import { absentOn } from "../../github/errors.js";
import { listEvents, listThreads } from "../../github/threads.js";
import { isOwn } from "../../rules/commands/fresh.js";
import type { Found, ThreadEvent } from "../../rules/model/events.js";
import type { ThreadState } from "../../rules/model/state.js";
import type { Comment } from "../../rules/model/thread.js";
import { liveProposal } from "../../rules/proposal/standing.js";
import type { KeyedMail } from "../../store/commit.js";
import type { RepoRecord } from "../../store/repos.js";
import { digest } from "../../text/digest.js";
import { DAY, MINUTE } from "../../text/duration.js";
import { actionKey, mayMatter } from "../intake.js";
import { remoteOf, type Services, save, slugOf } from "../services.js";

/** Allows for GitHub's replicas lagging, and for its clock differing from ours. */
const OVERLAP = 5 * MINUTE;

const sweptUpTo = ({ sweptAt, installedAt }: RepoRecord): number => (sweptAt ?? installedAt) - OVERLAP;

/** A review does not say whether it was edited, so it is presumed to be until its lane has asked. */
const foundAs = ({ source, createdAt, updatedAt }: Comment): Found =>
  source.kind === "review" || updatedAt > createdAt ? "edited" : "intact";

/** An edit to one of the bot's comments, as seen without a webhook: nobody knows who made it. */
export const anonymousEdit = (repoId: number, number: number, comment: Comment): KeyedMail => ({
  to: "thread",
  repoId,
  number,
  event: { type: "board-edited", comment },
  key: `${repoId}:board:${comment.source.id}:${digest([comment.updatedAt, comment.body])}`,
});

/** The events that these comments would have come as. Those that did come are turned away by their keys. */
async function asMail(
  services: Services,
  { repo, installedAt }: RepoRecord,
  placed: Placed[],
): Promise<KeyedMail[]> {
  const slug = await slugOf(services);
  const mail: KeyedMail[] = [];
  const written = placed.filter(
    ({ comment }) => comment.createdAt >= installedAt || isOwn(comment.author, slug),
  );
  const asked = new Set<number>();
  for (const { number, comment } of written.sort((a, b) => a.comment.createdAt - b.comment.createdAt)) {
    const isEdited = comment.updatedAt > comment.createdAt;
    if (isOwn(comment.author, slug)) {
      if (isEdited) mail.push(anonymousEdit(repo.id, number, comment));
      continue;
    }
    const item = {
      to: "thread",
      repoId: repo.id,
      number,
      event: { type: "commented", comment, found: foundAs(comment) },
    } as const;
    // After a missed command, an ordinary comment may be the feedback that it asked for.
    if (!asked.has(number) && !(await mayMatter(services, item))) continue;
    if (comment.body.includes("f?")) asked.add(number);
    mail.push({ ...item, key: `${actionKey(item)}${isEdited ? `:${digest(comment.body)}` : ""}` });
  }
  return mail;
}

/** Puts whatever one thread's webhooks missed into its lane. */
export async function rereadThread(
  services: Services,
  record: RepoRecord,
  state: Pick<ThreadState, "thread" | "proposals" | "statusAt">,
): Promise<void> {
  const remote = remoteOf(services, record.repo);
  const { number, pull } = state.thread;
  const since = Math.min(sweptUpTo(record), liveProposal(state)?.proposed.at ?? Infinity);
  const comments = [
    ...((await listComments(remote, number, since).catch(absentOn(410))) ?? []),
    ...(pull
      ? [...(await listReviews(remote, number, since)), ...(await listReviewComments(remote, number, since))]
      : []),
  ];
  const mail = await asMail(
    services,
    record,
    comments.map((comment) => ({ number, comment })),
  );
  // The thread shows that it is open, but not that it was closed for a while, which restarts a period.
  const events = liveProposal(state) ? await listEvents(remote, number) : [];
  const lastReopened = events.findLast(({ type }) => type === "reopened")?.at ?? 0;
  for (const { type, by, at } of events) {
    // GitHub reports a merge as a close too, and only a close that was undone is news.
    if ((type !== "closed" && type !== "reopened") || at > lastReopened || at < since || at <= state.statusAt)
      continue;
    const glimpse = { isPull: pull !== undefined, labels: [] };
    const event = {
      type: "status-changed",
      status: type === "closed" ? "closed" : "open",
      by,
      at,
      glimpse,
    } as const;
    mail.push({
      to: "thread",
      repoId: record.repo.id,
      number,
      event,
      key: `${record.repo.id}:${type}:${number}:${at}`,
    });
  }
  if (mail.length > 0) await save(services, { mail });
}

/** Puts whatever a repository's webhooks missed since the last sweep into its threads' lanes. */
export async function sweepRepo(services: Services, record: RepoRecord): Promise<void> {
  const { repo, installedAt } = record;
  const remote = remoteOf(services, repo);
  const [sweptAt, since] = [services.clock(), sweptUpTo(record)];
  // The same URL all day lets a quiet repository answer 304, which costs no quota.
  const day = Math.floor(since / DAY) * DAY;
  const threads = (
    (await listThreads(remote, { state: "all", since: day }).catch(absentOn(404, 410))) ?? []
  ).filter(({ post }) => post.updatedAt >= since);
  const placed = (await listRepoComments(remote, day)).filter(({ comment }) => comment.updatedAt >= since);

  const mail: KeyedMail[] = [];
  const looks: KeyedMail[] = [];
  for (const { number, glimpse, post } of threads) {
    const to = (event: ThreadEvent) => ({ to: "thread", repoId: repo.id, number, event }) as const;
    const opened = to({ type: "opened", comment: post, glimpse, found: foundAs(post) });
    if (post.createdAt >= Math.max(since, installedAt)) mail.push({ ...opened, key: actionKey(opened) });
    looks.push({
      ...to({ type: "changed", glimpse }),
      key: `${repo.id}:changed:${number}:${post.updatedAt}`,
    });
    if (glimpse.isPull)
      placed.push(...(await listReviews(remote, number, since)).map((comment) => ({ number, comment })));
  }
  await save(services, {
    repo: { id: repo.id, sweptAt },
    mail: [...mail, ...(await asMail(services, record, placed)), ...looks],
  });
}
