import { LRUCache } from "lru-cache";
import pLimit from "p-limit";
import { DEFAULT_CONFIG } from "../../config/schema.js";
import type { View } from "../../messages/view.js";
import type { Member } from "../../rules/model/people.js";
import {
  listedVersions,
  type Reader,
  readRepos,
  readThreads,
  type Selection,
} from "../../store/listing-reads.js";
import { takeTurn } from "../turns.js";
import { pendingFcp } from "./shapes.js";

/** A waiting proposal, already written as JSON. */
export interface Pending {
  id: number;
  /** Its element of `/api/all`. */
  whole: Buffer;
  /** The members of its element of `/api/<login>` that are the same for everyone. */
  shared: Buffer;
  unapproved: Member[];
}

/** Room for some 30,000 proposals. */
const CACHE_BYTES = 96 * 2 ** 20;

function serialize(view: View): Pending | undefined {
  const whole = pendingFcp(view);
  if (!whole) return undefined;
  const { fcp, issue, reviews, concerns } = whole;
  const unapproved = reviews.flatMap(([who, approved]) => (approved ? [] : [who]));
  const shared = {
    issue,
    proposal: fcp,
    reviews_given: reviews.length - unapproved.length,
    reviews_requested: reviews.length,
    unresolved_concerns: concerns.length,
  };
  return {
    id: fcp.id,
    whole: Buffer.from(JSON.stringify(whole)),
    shared: Buffer.from(JSON.stringify(shared).slice(1, -1)),
    unapproved,
  };
}

/**
 * rfcbot's routes have no pages, and drawing thousands of status comments takes seconds. So each version of a
 * thread is drawn once. Which threads a reader may see is still asked of the store every time.
 */
export function pendingReader(publicUrl: string | undefined) {
  const cache = new LRUCache<string, { version: number; address: string; pending?: Pending }>({
    maxSize: CACHE_BYTES,
    sizeCalculation: ({ pending }) => (pending ? pending.whole.length + pending.shared.length : 100),
  });

  async function read(reader: Reader, selection: Selection): Promise<Pending[]> {
    await takeTurn();
    const records = new Map((await readRepos(reader)).map((record) => [record.repo.id, record]));
    const found = new Map<string, Pending | undefined>();
    const stale = new Map<number, number[]>();
    for await (const listed of listedVersions(reader, selection)) {
      for (const { repoId, number, version } of listed) {
        const key = `${repoId}/${number}`;
        const known = cache.get(key);
        const isFresh = known?.version === version && known.address === records.get(repoId)?.repo.url;
        found.set(key, isFresh ? known.pending : undefined);
        if (!isFresh && !stale.get(repoId)?.push(number)) stale.set(repoId, [number]);
      }
      await takeTurn();
    }
    for (const [repoId, { repo, config }] of records) {
      for await (const batch of readThreads(reader.store, repoId, stale.get(repoId) ?? [])) {
        for (const { state, version } of batch) {
          const key = `${repoId}/${state.thread.number}`;
          const pending = serialize({ state, repo, publicUrl, config: config?.config ?? DEFAULT_CONFIG });
          cache.set(key, { version, address: repo.url, pending });
          found.set(key, pending);
        }
        await takeTurn();
      }
    }
    return [...found.values()].filter((pending) => pending !== undefined);
  }

  // One read at a time, so that nothing is drawn twice. Visitors share a read only if it has not begun: an earlier
  // one might show a repository that has turned private since.
  const inTurn = pLimit(1);
  const waiting = new Map<string, Promise<Pending[]>>();
  return (reader: Reader, selection: Selection): Promise<Pending[]> => {
    const question = JSON.stringify([reader.seesPrivate, selection]);
    const answer =
      waiting.get(question) ??
      inTurn(() => {
        waiting.delete(question);
        return read(reader, selection);
      });
    waiting.set(question, answer);
    return answer;
  };
}
