import type { List } from "../../store/listing.js";
import {
  countListed,
  type Listed,
  type Reader,
  readListed,
  type Selection,
} from "../../store/listing-reads.js";
import type { Filter, Paging } from "../parameters.js";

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

export async function readPage<T>(
  reader: Reader,
  selection: Selection,
  { page, size }: Paging,
  view: (listed: Listed) => T[] | Promise<T[]>,
): Promise<Page<T>> {
  const listed = await readListed(reader, selection, { limit: size, offset: (page - 1) * size });
  const isWhole = page === 1 && listed.length < size;
  const total = isWhole ? listed.length : await countListed(reader, selection);
  return { total, page, per_page: size, items: (await Promise.all(listed.map(view))).flat() };
}
