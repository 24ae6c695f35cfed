import { listComments, listReviewComments, listReviews } from "../../github/comments.js";
import { absentOn } from "../../github/errors.js";
import { listEvents } from "../../github/threads.js";
import type { ThreadState } from "../../rules/model/state.js";
import { liveProposal } from "../../rules/policy/standing.js";
import type { RepoRecord } from "../../store/repos.js";
import { remoteOf, type Services, save } from "../services.js";
import { asEvents, sweptUpTo } from "./missed.js";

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
  const events = await asEvents(
    services,
    record,
    comments.map((comment) => ({ number, comment })),
  );
  // The thread shows that it is open, but not that it was closed for a while, which restarts a period.
  const history = liveProposal(state) ? await listEvents(remote, number) : [];
  const lastReopened = history.findLast(({ type }) => type === "reopened")?.at ?? 0;
  for (const { type, by, at } of history) {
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
    events.push({
      to: "thread",
      repoId: record.repo.id,
      number,
      event,
      key: `${record.repo.id}:${type}:${number}:${at}`,
    });
  }
  if (events.length > 0) await save(services, { events });
}
