import type { Logger } from "probot";
import type { Transaction } from "../store/commit.js";
import { type RepoRecord, type RepoStatus, readRepo } from "../store/repos.js";
import type { Store } from "../store/store.js";

type Log = Pick<Logger, "info" | "warn">;

/** A line for each new entry of a thread's audit trail. An entry's detail may be a user's text, and is left out. */
export async function logAuditTrail(log: Log, store: Store, { thread }: Transaction): Promise<void> {
  if (!thread?.log?.length) return;
  const { repoId, number } = thread.key;
  // The entries are stored by now, so nothing here may look like a failure to store them.
  const repo = (await readRepo(store, repoId).catch(() => undefined))?.repo;
  const place = `${repo ? `${repo.owner}/${repo.name}` : repoId}#${number}`;
  for (const { action, actor } of thread.log)
    log.info(`${place}: ${action}${actor ? ` (${actor.login})` : ""}`);
}

const STATUS_NEWS: Record<RepoStatus, [level: keyof Log, text: string]> = {
  active: ["info", "Now working on"],
  archived: ["info", "Nothing more is done on what is archived:"],
  suspended: ["warn", "The installation is suspended. Until an owner unsuspends it, nothing is done on"],
  removed: ["warn", "The App was removed. What is stored is kept, but nothing is done on"],
};

const NAMED_AT_MOST = 5;

/** A line for each way in which repositories have come into use or gone out of it. */
export function logStatusChanges(
  log: Log,
  known: RepoRecord[],
  listed: NonNullable<Transaction["listed"]>,
): void {
  const before = new Map(known.map(({ repo, status }) => [repo.id, status]));
  for (const [status, [level, text]] of Object.entries(STATUS_NEWS)) {
    const names = listed
      .filter((item) => item.status === status && before.get(item.repo.id) !== status)
      .map(({ repo }) => `${repo.owner}/${repo.name}`);
    const more = names.length > NAMED_AT_MOST ? ` and ${names.length - NAMED_AT_MOST} more` : "";
    if (names.length > 0) log[level](`${text} ${names.slice(0, NAMED_AT_MOST).join(", ")}${more}.`);
  }
}
