import { inParallel } from "../../github/api.js";
import { listRepoComments, listReviews, type Placed } from "../../github/comments.js";
import { absentOn } from "../../github/errors.js";
import { type Listed, listThreads } from "../../github/threads.js";
import type { ThreadEvent } from "../../rules/model/events.js";
import { receivedTimes } from "../../store/catch-up.js";
import type { KeyedEvent } from "../../store/commit.js";
import type { RepoRecord } from "../../store/repos.js";
import { inBatches } from "../../store/tables.js";
import { digest } from "../../text/digest.js";
import { HOUR, SECOND } from "../../text/duration.js";
import { actionKey } from "../intake.js";
import { githubTime, remoteOf, type Services, save } from "../services.js";
import { asEvents, foundAs, sweptUpTo } from "./missed.js";

/** The same URL for so long lets GitHub answer 304, which costs no quota. A round remembers no ETag. */
const SAME_URL_FOR = 4 * HOUR;
/** What has been found is saved after so many threads, so a sweep that runs out of quota loses little. */
const THREADS_PER_STEP = 50;

/** GitHub's times are whole seconds, so the time alone does not tell two changes apart. */
const changeKey = ({ repo }: RepoRecord, { number, thread }: Listed): string =>
  `${repo.id}:changed:${number}:${thread.updatedAt}:${digest(thread)}`;

/** No list has a whole repository's reviews. Those of a pull request are read once for each change to it. */
async function reviewsOn(services: Services, record: RepoRecord, threads: Listed[]): Promise<Placed[]> {
  const pulls = threads.filter(({ glimpse }) => glimpse.isPull);
  const taken = await receivedTimes(
    services.store,
    pulls.map((pull) => changeKey(record, pull)),
  );
  // One more review may have come within the second in which they were read.
  const unread = pulls.filter(
    (pull) =>
      githubTime(services, taken.get(changeKey(record, pull)) ?? 0) < pull.post.updatedAt + 2 * SECOND,
  );
  const reviews = await inParallel(unread, async ({ number }) => {
    const found = await listReviews(remoteOf(services, record.repo), number, sweptUpTo(record));
    return found.map((comment) => ({ number, comment }));
  });
  return reviews.flat();
}

/** Each thread's opening, then what was said on it, then a look at it as it is now. */
async function eventsOn(services: Services, record: RepoRecord, threads: Listed[], comments: Placed[]) {
  const { repo, installedAt } = record;
  const openings: KeyedEvent[] = [];
  const looks: KeyedEvent[] = [];
  for (const listed of threads) {
    const { number, glimpse, post } = listed;
    const to = (event: ThreadEvent) => ({ to: "thread", repoId: repo.id, number, event }) as const;
    const opened = to({ type: "opened", comment: post, glimpse, found: foundAs(post) });
    if (post.createdAt >= Math.max(sweptUpTo(record), installedAt))
      openings.push({ ...opened, key: actionKey(opened) });
    looks.push({ ...to({ type: "changed", glimpse }), key: changeKey(record, listed) });
  }
  const said = [...comments, ...(await reviewsOn(services, record, threads))];
  return [...openings, ...(await asEvents(services, record, said)), ...looks];
}

/** Puts whatever a repository's webhooks missed since the last sweep into its threads' lanes. */
export async function sweepRepo(services: Services, record: RepoRecord): Promise<void> {
  const remote = remoteOf(services, record.repo);
  const [startedAt, since] = [services.clock(), sweptUpTo(record)];
  const from = services.withoutWebhooks ? since : Math.floor(since / SAME_URL_FOR) * SAME_URL_FOR;
  const assumedStart = githubTime(services, startedAt);
  const listed = await listThreads(remote, { state: "all", since: from }).catch(absentOn(404, 410));
  const threads = (listed ?? []).filter(({ post }) => post.updatedAt >= since);
  const changed = threads.map(({ number }) => number);
  let comments = (await listRepoComments(remote, from, changed)).filter(
    ({ comment }) => comment.updatedAt >= since,
  );

  for (const batch of inBatches(threads, THREADS_PER_STEP)) {
    const numbers = new Set(batch.map(({ number }) => number));
    const theirs = comments.filter(({ number }) => numbers.has(number));
    comments = comments.filter(({ number }) => !numbers.has(number));
    await save(services, { events: await eventsOn(services, record, batch, theirs) });
  }
  // The answers may have shown that our clock is further ahead than was known.
  const sweptAt = Math.min(assumedStart, githubTime(services, startedAt));
  await save(services, {
    repo: { id: record.repo.id, sweptAt },
    events: await asEvents(services, record, comments),
  });
}
