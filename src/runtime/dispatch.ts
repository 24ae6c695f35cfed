import type { Job, JobQueue } from "../store/store.js";
import { SECOND } from "../text/duration.js";

/** This replica's side of the work. */
export interface Taker {
  /** How many more lanes it could take on now. */
  room(): number;
  accept(lanes: string[]): Promise<void>;
  report(error: unknown): void;
}

export interface Dispatcher {
  /** Leaves a lane to whichever replica has room first. `group` is its installation. */
  handOver(lane: string, group: string, delay?: number): void;
  /** Takes more at once, if the last look left jobs behind. */
  roomOpened(): void;
  stop(): Promise<void>;
}

const TAKE_EVERY = SECOND / 4;
/** A priority is a 32-bit number. */
const LAST_PLACE = 2 ** 30;

/** Passes lanes between replicas. A failure here is only reported, since every replica's poll finds the lanes again. */
export function startDispatcher(queue: JobQueue, taker: Taker): Dispatcher {
  const outgoing = new Map<string, Job>();
  /** How many lanes each group has handed over since the queue was last empty. Its next one ranks after so many. */
  const places = new Map<string, number>();
  let offering = Promise.resolve();
  let taking: Promise<void> | undefined;
  let backlog = false;

  function offer(): Promise<void> {
    const jobs = [...outgoing.values()];
    outgoing.clear();
    return queue.offer(jobs).catch(taker.report);
  }

  async function takeWhileRoom(): Promise<void> {
    for (let room = taker.room(); room > 0; room = backlog ? taker.room() : 0) {
      const lanes = await queue.take(room);
      backlog = lanes.length === room;
      if (!backlog) places.clear();
      if (lanes.length > 0) await taker.accept(lanes);
    }
  }

  function take(): void {
    taking ??= takeWhileRoom()
      .catch(taker.report)
      .finally(() => {
        taking = undefined;
      });
  }

  const timer = setInterval(take, TAKE_EVERY);
  return {
    handOver(lane, group, delay = 0) {
      if (outgoing.has(lane)) return;
      // Those that gather while one offer is being written go in the next.
      if (outgoing.size === 0) offering = offering.then(offer);
      const place = places.get(group) ?? 0;
      places.set(group, Math.min(place + 1, LAST_PLACE));
      outgoing.set(lane, { lane, priority: -place, delay });
    },
    roomOpened: () => backlog && take(),
    async stop() {
      clearInterval(timer);
      await Promise.all([taking, offering]);
      await queue.close();
    },
  };
}
