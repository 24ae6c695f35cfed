import { EVERYONE, type List } from "../../store/listing.js";
import { countListed, type Listed, readListed, type Selection } from "../../store/listing-reads.js";
import type { RepoRecord } from "../../store/repos.js";
import type { Filter, Paging } from "../parameters.js";
import { takeTurn } from "../turns.js";
import type { Visit } from "../visit.js";

export interface Page<T> {
  total: number;
  page: number;
  per_page: number;
  items: T[];
}

export const filtered = ({ repo, team }: Filter, ...lists: List[]): Selection => ({
  lists,
  subject: team,
  repoId: repo?.repo.id,
});

/** The pull requests of a list that ship. */
export const shipping = ({ repo }: RepoRecord, list: "deprecation" | "release-note"): Selection => ({
  lists: [list],
  subject: [EVERYONE, repo.defaultBranch],
  repoId: repo.id,
});

type View<T> = (listed: Listed, visit: Visit) => T[] | Promise<T[]>;

const viewAll = async <T>(visit: Visit, listed: Listed[], view: View<T>): Promise<T[]> =>
  (await Promise.all(listed.map((one) => view(one, visit)))).flat();

export async function readPage<T>(
  visit: Visit,
  selection: Selection,
  { page, size }: Paging,
  view: View<T>,
): Promise<Page<T>> {
  const listed = await readListed(visit, selection, { limit: size, offset: (page - 1) * size });
  const isWhole = page === 1 && listed.length < size;
  const total = isWhole ? listed.length : await countListed(visit, selection);
  return { total, page, per_page: size, items: await viewAll(visit, listed, view) };
}

const AT_ONCE = 50;

/** A whole list, or its start once there are `most` items. Webhooks get their turn in between. */
export async function eachListed<T>(
  visit: Visit,
  selection: Selection,
  view: View<T>,
  most = Number.POSITIVE_INFINITY,
): Promise<T[]> {
  const items: T[] = [];
  for (let offset = 0; items.length < most; offset += AT_ONCE) {
    await takeTurn();
    const listed = await readListed(visit, selection, { limit: AT_ONCE, offset });
    items.push(...(await viewAll(visit, listed, view)));
    if (listed.length < AT_ONCE) break;
  }
  return items.slice(0, most);
}
