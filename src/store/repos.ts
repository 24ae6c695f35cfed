import { type Selectable, sql } from "kysely";
import type { Source } from "../config/load.js";
import type { ConfigInForce } from "../rules/model/facts.js";
import type { Person } from "../rules/model/people.js";
import { newRepoState, type RepoState } from "../rules/model/repo.js";
import type { Repo } from "../rules/model/thread.js";
import { DAY } from "../text/duration.js";
import { INDEFINITELY } from "./lanes.js";
import type { Store } from "./store.js";
import { type Database, inBatches, type Tables } from "./tables.js";

export type RepoStatus = Tables["repos"]["status"];

export interface StoredConfig extends ConfigInForce {
  /** The files that were looked for. */
  sources: Source[];
  loadedAt: number;
}

export interface RepoRecord {
  repo: Repo;
  status: RepoStatus;
  /** This and `sweptAt` are by GitHub's clock. */
  installedAt: number;
  /** Whatever was written before this has been caught up on. */
  sweptAt?: number;
  config?: StoredConfig;
  state: RepoState;
}

export const toRepoRecord = (row: Selectable<Tables["repos"]>): RepoRecord => ({
  repo: {
    id: row.id,
    installationId: row.installation_id,
    owner: row.owner,
    name: row.name,
    url: row.url,
    private: row.private === 1,
    defaultBranch: row.default_branch,
  },
  status: row.status,
  installedAt: row.installed_at,
  sweptAt: row.swept_at ?? undefined,
  config: row.config === null ? undefined : JSON.parse(row.config),
  state: row.state === null ? newRepoState() : JSON.parse(row.state),
});

const columnsOf = (repo: Repo) => ({
  installation_id: repo.installationId,
  owner: repo.owner,
  name: repo.name,
  url: repo.url,
  private: Number(repo.private),
  default_branch: repo.defaultBranch,
});

export async function readRepo({ db }: Store, id: number): Promise<RepoRecord | undefined> {
  const row = await db.selectFrom("repos").selectAll().where("id", "=", id).executeTakeFirst();
  return row && toRepoRecord(row);
}

export async function reposOf({ db }: Store, installationId: number): Promise<RepoRecord[]> {
  const rows = await db
    .selectFrom("repos")
    .selectAll()
    .where("installation_id", "=", installationId)
    .orderBy("id")
    .execute();
  return rows.map(toRepoRecord);
}

export async function knownInstallations({ db }: Store): Promise<number[]> {
  const rows = await db
    .selectFrom("repos")
    .select("installation_id")
    .distinct()
    .where("status", "<>", "removed")
    .execute();
  return rows.map((row) => row.installation_id);
}

const CHECKED = ["status", "private", "owner", "name", "installation_id"] as const;

/**
 * Takes in a repository as a webhook shows it. A webhook may be late, so of a known repository it can change only
 * what is safe: it may turn private. Tells whether anything else differs, which must be checked with GitHub.
 */
export async function noteSeenRepo(db: Database, repo: Repo, at: number): Promise<boolean> {
  const shown = { ...columnsOf(repo), status: "active" as const };
  const safe = { default_branch: repo.defaultBranch, private: repo.private ? 1 : sql<number>`repos.private` };
  const stored = await db
    .insertInto("repos")
    .values({ id: repo.id, ...shown, installed_at: at })
    .onConflict((conflict) => conflict.column("id").doUpdateSet(safe))
    .returning(CHECKED)
    .executeTakeFirstOrThrow();
  return CHECKED.some((column) => stored[column] !== shown[column]);
}

/** Takes in a repository as GitHub shows it now. Work that waited for it to be active goes on. */
export async function saveRepo(
  db: Database,
  repo: Repo,
  status: RepoStatus,
  now: number,
  githubNow = now,
): Promise<void> {
  const columns = { ...columnsOf(repo), status };
  // What was written while the App was long gone was not meant for it.
  await db
    .updateTable("repos")
    .set({ swept_at: githubNow })
    .where("id", "=", repo.id)
    .where("status", "=", "removed")
    .where("swept_at", "<", githubNow - DAY)
    .execute();
  await db
    .insertInto("repos")
    .values({ id: repo.id, ...columns, installed_at: githubNow })
    .onConflict((conflict) => conflict.column("id").doUpdateSet(columns))
    .execute();
  if (status !== "active") return;
  await db
    .updateTable("lanes")
    .set({ blocked_until: null, due_at: now })
    .where("repo_id", "=", repo.id)
    .where("blocked_until", "=", INDEFINITELY)
    .execute();
}

export async function updateRepo(
  db: Database,
  id: number,
  change: Partial<Pick<RepoRecord, "config" | "state" | "sweptAt" | "installedAt">>,
): Promise<void> {
  const { config, state, sweptAt, installedAt } = change;
  await db
    .updateTable("repos")
    .set({
      config: config && JSON.stringify(config),
      state: state && JSON.stringify(state),
      swept_at: sweptAt,
      installed_at: installedAt,
    })
    .where("id", "=", id)
    .execute();
}

/** Who each configured login was when it was first looked up, by the login in lower case. */
export type Pins = Map<string, Pick<Person, "id" | "login">>;

export async function readPins({ db }: Store, repoId: number): Promise<Pins> {
  const rows = await db.selectFrom("people").selectAll().where("repo_id", "=", repoId).execute();
  return new Map(rows.map(({ written, id, login }) => [written, { id, login }]));
}

export async function writePins({ db }: Store, repoId: number, pins: Pins): Promise<void> {
  const rows = [...pins].map(([written, { id, login }]) => ({ repo_id: repoId, written, id, login }));
  await db.transaction().execute(async (trx) => {
    await trx.deleteFrom("people").where("repo_id", "=", repoId).execute();
    for (const batch of inBatches(rows)) {
      await trx
        .insertInto("people")
        .values(batch)
        .onConflict((conflict) => conflict.doNothing())
        .execute();
    }
  });
}
