import { type BackupRecord, type Counts, noRows } from "../../store/backup-format.js";
import { importBackup } from "../../store/backup-import.js";
import { commit } from "../../store/commit.js";
import type { StoredConfig } from "../../store/repos.js";
import { readRows, rowsOfRepo } from "../../store/state-file.js";
import type { Store } from "../../store/store.js";
import { sameName } from "../../text/names.js";
import type { Environment } from "../settings.js";
import { findHeads, Overtaken, readState, STATE_BRANCH, withRows, writeState } from "./branch.js";
import { explained } from "./failure.js";
import { type Session, signIn } from "./session.js";
import { readRoundSettings } from "./settings.js";

const nameOf = ({ repo }: Session): string => `${repo.owner}/${repo.name}`;

/**
 * Gives `work` a store in memory with the state of a repository that runs the bot as a workflow, and with its name
 * and privacy as they are now. Nothing is saved. `repository` stands in for `GITHUB_REPOSITORY`.
 */
export async function withSavedState<T>(
  env: Environment,
  work: (store: Store) => Promise<T>,
  repository?: string,
): Promise<T> {
  const session = await explained(signIn(readRoundSettings(env, repository)));
  const { state } = await explained(findHeads(session));
  if (!state)
    throw new Error(`${nameOf(session)} has no branch ${STATE_BRANCH}. The first \`fcpbot run\` makes it.`);
  return withRows(await explained(readState(session, state)), async (store) => {
    const status = session.archived ? "archived" : "active";
    await commit(store, { listed: [{ repo: session.repo, status }] }, Date.now());
    return work(store);
  });
}

/** A config that was inherited may quote a private repository. The first round reads it again. */
function withoutInheritedConfig(record: BackupRecord): BackupRecord {
  const [table, row] = record;
  if (table !== "repos" || !row.config) return record;
  const { sources }: StoredConfig = JSON.parse(row.config);
  return sources.every(({ repo }) => sameName(repo, row.name)) ? record : [table, { ...row, config: null }];
}

/** Starts a repository's branch with its part of a server's backup, and counts that part. */
export async function startBranchFrom(
  env: Environment,
  repository: string,
  backup: AsyncIterable<BackupRecord>,
): Promise<Counts> {
  const session = await explained(signIn(readRoundSettings(env, repository)));
  const all = await withRows(undefined, async (store) => {
    await importBackup(store, backup);
    return readRows(store);
  });
  const own = rowsOfRepo(all, session.repo.id);
  if (own.records.length === 0) throw new Error(`it holds nothing of ${nameOf(session)}`);
  const rows = { ...own, records: own.records.map(withoutInheritedConfig) };
  const message = "Import the state from a server";
  await explained(writeState(session, { header: { keys: [], seals: {} }, rows, message })).catch((error) => {
    if (!(error instanceof Overtaken)) throw error;
    throw new Error(`${nameOf(session)} already has a branch ${STATE_BRANCH}. Delete it to replace it`);
  });
  const counts = noRows();
  for (const [table] of rows.records) counts[table]++;
  return counts;
}
