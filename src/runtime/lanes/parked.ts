import { createComment, listComments } from "../../github/comments.js";
import { isRefusal } from "../../github/errors.js";
import { markersIn, withMarker } from "../../messages/markers.js";
import { parkedText } from "../../messages/parked.js";
import { isOwn } from "../../rules/commands/fresh.js";
import type { ThreadEvent } from "../../rules/model/events.js";
import type { Repo } from "../../rules/model/thread.js";
import { liveProposal } from "../../rules/policy/standing.js";
import { isBackground } from "../../rules/priority.js";
import { type Item, type LaneEvent, parkedEvents, postpone } from "../../store/inbox.js";
import { parseLane } from "../../store/lanes.js";
import { readThread } from "../../store/threads.js";
import { MINUTE } from "../../text/duration.js";
import type { LaneRun, Worker } from "../lane-run.js";
import { describeError, githubTime, remoteOf, save, slugOf } from "../services.js";

// A thread is told that one of its events is parked. The rules may be what fails, so the notice goes around them.

interface Parked {
  type: "parked";
  url?: string;
  /** Nobody is waiting for it, unless it holds up a proposal. */
  inBackground: boolean;
}

const MARKER = "parked";
const TRY_AGAIN_IN = 15 * MINUTE;

/** What to put in a lane whose event has just been parked. */
export function parkedNotices(lane: string, { event, priority }: Item<unknown>): LaneEvent[] {
  if (parseLane(lane).kind !== "thread") return [];
  const failed = event as ThreadEvent;
  const url = "comment" in failed ? failed.comment.source.url : undefined;
  const notice: Parked = { type: "parked", url, inBackground: isBackground(priority) };
  return [{ lane, event: notice }];
}

/** One notice serves for as long as anything stays parked. */
async function tell({ services, lane }: LaneRun, repo: Repo, number: number, parked: Parked): Promise<void> {
  const oldest = (await parkedEvents(services.store)).find((event) => event.lane === lane);
  if (!oldest) return;
  if (parked.inBackground) {
    const stored = await readThread(services.store, { repoId: repo.id, number });
    if (!stored || !liveProposal(stored.state)) return;
  }
  const [remote, slug] = [remoteOf(services, repo), await slugOf(services)];
  const since = await listComments(remote, number, githubTime(services, oldest.receivedAt));
  if (since.some(({ author, body }) => isOwn(author, slug) && markersIn(body).includes(MARKER))) return;
  const text = parkedText(parked.url, services.withoutWebhooks === true);
  await createComment(remote, number, withMarker(text, MARKER));
}

/** Has a thread's worker send these notices too. One that fails never holds up other events, and is never parked itself. */
export function tellingParked(
  laneRun: LaneRun,
  repo: Repo,
  number: number,
  worker: Worker<ThreadEvent>,
): Worker<ThreadEvent | Parked> {
  const { services, lane } = laneRun;
  type Waiting = Item<ThreadEvent | Parked>;
  const isForWorker = (item: Waiting): item is Item<ThreadEvent> => item.event.type !== "parked";
  return {
    ...worker,
    choose(ready) {
      const [first, ...rest] = ready.filter(isForWorker);
      const notice = ready.find((item) => !isForWorker(item));
      return notice ?? (first && worker.choose?.([first, ...rest])) ?? ready[0];
    },
    async handle(item, ready) {
      const { id, event } = item;
      if (event.type !== "parked") return worker.handle({ ...item, event }, ready.filter(isForWorker));
      try {
        await tell(laneRun, repo, number, event);
      } catch (error) {
        services.log.warn({ lane }, `Could not say that an event is parked: ${describeError(error)}`);
        if (!isRefusal(error)) return postpone(services.store, id, services.clock() + TRY_AGAIN_IN);
      }
      await save(services, { done: [id] });
    },
  };
}
