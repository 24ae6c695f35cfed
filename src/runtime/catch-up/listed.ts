import { LRUCache } from "lru-cache";
import type { Whereabouts } from "../../github/threads.js";
import type { Thread, ThreadKey } from "../../rules/model/thread.js";
import { LANE } from "../../store/lanes.js";
import { MINUTE } from "../../text/duration.js";
import { isBackgroundWork } from "../priority.js";
import type { Services } from "../services.js";

const GOOD_FOR = 10 * MINUTE;
const MOST_BYTES = 16_000_000;

const copies = new WeakMap<Services, LRUCache<string, { thread: Thread; at: number }>>();

/** A list shows each issue whole, so the first look at it needs no request of its own. */
export function keepListed(services: Services, repoId: number, issues: Thread[]): void {
  const kept =
    copies.get(services) ??
    new LRUCache({ maxSize: MOST_BYTES, sizeCalculation: ({ thread }) => thread.body.length + 1000 });
  copies.set(services, kept);
  for (const thread of issues)
    kept.set(LANE.thread({ repoId, number: thread.number }), { thread, at: services.clock() });
}

/** The issue as a list has just shown it, for background work. It is given only once, and anyone's look spoils it. */
export function takeListed(services: Services, key: ThreadKey): Whereabouts | undefined {
  const kept = copies.get(services);
  const copy = kept?.get(LANE.thread(key));
  kept?.delete(LANE.thread(key));
  const isGood = copy && copy.at + GOOD_FOR > services.clock() && isBackgroundWork();
  return isGood ? { kind: "here", thread: copy.thread } : undefined;
}
