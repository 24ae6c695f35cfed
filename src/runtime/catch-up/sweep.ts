import { listRepoComments, listReviews } from "../../github/comments.js";
import { absentOn } from "../../github/errors.js";
import { listThreads } from "../../github/threads.js";
import type { ThreadEvent } from "../../rules/model/events.js";
import type { KeyedEvent } from "../../store/commit.js";
import type { RepoRecord } from "../../store/repos.js";
import { DAY } from "../../text/duration.js";
import { actionKey } from "../intake.js";
import { remoteOf, type Services, save } from "../services.js";
import { asEvents, foundAs, sweptUpTo } from "./missed.js";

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

  const events: KeyedEvent[] = [];
  const looks: KeyedEvent[] = [];
  for (const { number, glimpse, post } of threads) {
    const to = (event: ThreadEvent) => ({ to: "thread", repoId: repo.id, number, event }) as const;
    const opened = to({ type: "opened", comment: post, glimpse, found: foundAs(post) });
    if (post.createdAt >= Math.max(since, installedAt)) events.push({ ...opened, key: actionKey(opened) });
    looks.push({
      ...to({ type: "changed", glimpse }),
      key: `${repo.id}:changed:${number}:${post.updatedAt}`,
    });
    if (glimpse.isPull)
      placed.push(...(await listReviews(remote, number, since)).map((comment) => ({ number, comment })));
  }
  await save(services, {
    repo: { id: repo.id, sweptAt },
    events: [...events, ...(await asEvents(services, record, placed)), ...looks],
  });
}
