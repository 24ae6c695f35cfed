import { sql } from "kysely";
import { type Config, DEFAULT_CONFIG } from "../config/schema.js";
import type { ThreadState } from "../rules/model/state.js";
import type { Repo, ThreadKey } from "../rules/model/thread.js";
import { EVERYONE, type List, subjectKey } from "./listing.js";
import { soughtFor } from "./listing-words.js";
import { type RepoRecord, toRepoRecord } from "./repos.js";
import type { Store } from "./store.js";
import { inBatches } from "./tables.js";
import type { StoredThread } from "./threads.js";

/** The store as one visitor may see it. */
export interface Reader {
  store: Store;
  seesPrivate: boolean;
  /** Hides every other repository. */
  only?: number[];
}

export type RepoName = Pick<Repo, "id" | "owner" | "name" | "url">;

export interface Selection {
  /** Read one after another, in alphabetical order. */
  lists: readonly List[];
  /** Several are read one after another too. */
  subject?: string | string[];
  repoId?: number;
  /** Only threads that have all of these, from `wordsIn`. */
  words?: string[];
  /** For a list that is ordered newest first. `until` is not included. */
  during?: { from: number; until: number };
}

export interface Listed {
  repo: RepoName;
  config: Config;
  state: ThreadState;
  item: number;
}

/** Every read starts here. A repository that the App can no longer see may have turned private since. */
const visibleRepos = ({ store, seesPrivate, only }: Reader) =>
  store.db
    .selectFrom("repos")
    .$if(!seesPrivate, (query) =>
      query.where("repos.private", "=", 0).where("repos.status", "in", ["active", "archived"]),
    )
    .$if(only !== undefined, (query) => query.where("repos.id", "in", only ?? []));

const NAME_COLUMNS = ["repos.id", "repos.owner", "repos.name", "repos.url"] as const;

export const listRepos = (reader: Reader): Promise<RepoName[]> =>
  visibleRepos(reader).select(NAME_COLUMNS).orderBy(sql`lower(owner), lower(name)`).execute();

/** By id, or by `owner/name`. A name that was used again belongs to the repository that is still there. */
export async function findRepo(reader: Reader, which: number | string): Promise<RepoRecord | undefined> {
  const row = await visibleRepos(reader)
    .selectAll()
    .where((eb) =>
      typeof which === "number"
        ? eb("id", "=", which)
        : eb(sql`lower(owner || '/' || name)`, "=", subjectKey(which)),
    )
    .orderBy(sql`status = 'removed', id desc`)
    .executeTakeFirst();
  return row && toRepoRecord(row);
}

export async function readRepos(reader: Reader): Promise<RepoRecord[]> {
  const rows = await visibleRepos(reader).selectAll().orderBy("id").execute();
  return rows.map(toRepoRecord);
}

/** The `+ 0` keeps both planners on the index that is already in order. */
const visibleListings = (reader: Reader, { lists, repoId }: Selection) =>
  reader.store.db
    .selectFrom("listings")
    .where("list", "in", lists)
    .where(
      sql<number>`listings.repo_id + 0`,
      "in",
      visibleRepos(reader)
        .select("id")
        .$if(repoId !== undefined, (query) => query.where("id", "=", repoId ?? 0)),
    );

function hasWord(word: string) {
  const pattern = `%${soughtFor(word).replace(/[!%_]/g, "!$&")}%`;
  return sql<boolean>`(listings.repo_id + 0, listings.number + 0) in
    (select repo_id, number from listings where list = 'words' and subject like ${pattern} escape '!')`;
}

function selected(reader: Reader, selection: Selection) {
  const { subject = EVERYONE, words = [], during } = selection;
  let query = visibleListings(reader, selection).where("subject", "in", [subject].flat().map(subjectKey));
  if (during) query = query.where("rank", "<=", -during.from).where("rank", ">", -during.until);
  for (const word of words) query = query.where(hasWord(word));
  return query;
}

const ORDER = sql`list, subject, rank, listings.repo_id, listings.number, item`;

export async function countListed(reader: Reader, selection: Selection): Promise<number> {
  const { total } = await selected(reader, selection)
    .select((eb) => eb.fn.countAll<number>().as("total"))
    .executeTakeFirstOrThrow();
  return total;
}

/** The times by which a list is ordered, newest first. */
export async function listedTimes(reader: Reader, selection: Selection): Promise<number[]> {
  const rows = await selected(reader, selection).select("rank").orderBy("rank").execute();
  return rows.map(({ rank }) => -rank);
}

/** The teams, or the people, that these lists have something of. */
export async function listedSubjects(reader: Reader, selection: Selection): Promise<string[]> {
  const rows = await visibleListings(reader, selection)
    .where("subject", ">", EVERYONE)
    .select("subject")
    .groupBy(["list", "subject"])
    .execute();
  return [...new Set(rows.map(({ subject }) => subject))].sort();
}

export async function readListed(
  reader: Reader,
  selection: Selection,
  { limit, offset = 0 }: { limit: number; offset?: number },
): Promise<Listed[]> {
  // The page is cut from the index first, so that only its own documents are read.
  const page = selected(reader, selection).selectAll().orderBy(ORDER).limit(limit).offset(offset);
  const rows = await reader.store.db
    .selectFrom(page.as("listings"))
    .innerJoin("repos", "repos.id", "listings.repo_id")
    .innerJoin("threads", (join) =>
      join.onRef("threads.repo_id", "=", "listings.repo_id").onRef("threads.number", "=", "listings.number"),
    )
    .select([...NAME_COLUMNS, "threads.state", "item"])
    .orderBy(ORDER)
    .execute();
  if (rows.length === 0) return [];
  const records = await readRepos({ ...reader, only: [...new Set(rows.map(({ id }) => id))] });
  const configs = new Map(records.map(({ repo, config }) => [repo.id, config?.config]));
  return rows.map(({ state, item, ...repo }) => ({
    repo,
    config: configs.get(repo.id) ?? DEFAULT_CONFIG,
    state: JSON.parse(state),
    item,
  }));
}

const VERSIONS_AT_ONCE = 1000;

/** Whole lists without their documents, a part at a time, for a reader that keeps what it made of each version. */
export async function* listedVersions(
  reader: Reader,
  selection: Selection,
): AsyncGenerator<(ThreadKey & { version: number })[]> {
  for (const list of selection.lists.toSorted()) {
    const query = selected(reader, { ...selection, lists: [list] })
      .innerJoin("threads", (join) =>
        join
          .onRef("threads.repo_id", "=", "listings.repo_id")
          .onRef("threads.number", "=", "listings.number"),
      )
      .select(["threads.repo_id as repoId", "threads.number", "threads.version", "rank", "item"])
      .orderBy(ORDER)
      .limit(VERSIONS_AT_ONCE);
    let rows = await query.execute();
    yield rows;
    for (let last = rows[VERSIONS_AT_ONCE - 1]; last; last = rows[VERSIONS_AT_ONCE - 1]) {
      const place = sql.join([last.rank, last.repoId, last.number, last.item]);
      rows = await query
        .where(sql<boolean>`(rank, listings.repo_id, listings.number, item) > (${place})`)
        .execute();
      yield rows;
    }
  }
}

/** Threads of one repository, a few at a time. */
export async function* readThreads(
  { db }: Store,
  repoId: number,
  numbers: number[],
): AsyncGenerator<StoredThread[]> {
  for (const batch of inBatches(numbers, 40)) {
    const rows = await db
      .selectFrom("threads")
      .select(["state", "version"])
      .where("repo_id", "=", repoId)
      .where("number", "in", batch)
      .execute();
    yield rows.map(({ state, version }) => ({ state: JSON.parse(state), version }));
  }
}

/** Someone whom a config names. */
export const findConfigured = (reader: Reader, login: string) =>
  visibleRepos(reader)
    .innerJoin("people", "people.repo_id", "repos.id")
    .select(["people.id", "people.login"])
    .where(sql`lower(people.login)`, "=", subjectKey(login))
    .executeTakeFirst();
