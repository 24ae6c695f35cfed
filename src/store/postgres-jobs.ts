import type pg from "pg";
import PgBoss from "pg-boss";
import { SECOND } from "../text/duration.js";
import type { JobQueue } from "./store.js";

const QUEUE = "lanes";

/**
 * Jobs are fetched rather than worked, since only the scheduler knows when it has room, and are deleted as they are
 * taken, since the inbox does the retrying.
 */
export async function startJobs(pool: pg.Pool, onError: (error: unknown) => void): Promise<JobQueue> {
  const boss = new PgBoss({
    db: { executeSql: (text, values) => pool.query(text, values) },
    schema: "fcpbot_jobs",
    schedule: false,
    deleteAfterDays: 1,
  });
  boss.on("error", onError);
  const close = () => boss.stop({ graceful: false });
  await boss.start();
  try {
    await boss.createQueue(QUEUE, { name: QUEUE, policy: "short", retryLimit: 0, expireInSeconds: 60 });
  } catch (error) {
    await close();
    throw error;
  }
  return {
    async offer(jobs) {
      // In one order everywhere, so that two replicas cannot deadlock.
      const sorted = jobs.toSorted((a, b) => (a.lane < b.lane ? -1 : 1));
      await boss.insert(
        sorted.map(({ lane, priority, delay }) => ({
          name: QUEUE,
          data: { lane },
          singletonKey: lane,
          priority,
          startAfter: `${delay / SECOND} seconds`,
        })),
      );
    },
    async take(most) {
      const jobs = await boss.fetch<{ lane: string }>(QUEUE, { batchSize: most });
      const ids = jobs.map(({ id }) => id);
      if (ids.length > 0) await boss.deleteJob(QUEUE, ids);
      return jobs.map(({ data }) => data.lane);
    },
    close,
  };
}
