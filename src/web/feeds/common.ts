import { oneLine } from "../../messages/markdown.js";
import { findRepo, type Listed, readListed } from "../../store/listing-reads.js";
import type { Filter } from "../parameters.js";
import { type ChangeView, listedChange } from "../views/change.js";
import { fullName, type ThreadSummary } from "../views/links.js";
import { filtered } from "../views/page.js";
import { trainOf } from "../views/train.js";
import { absoluteUrl, type Visit } from "../visit.js";

/** XML and iCalendar cannot hold control characters, half a surrogate pair, or U+FFFE and U+FFFF. */
export const printable = (text: string): string => oneLine(text).replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "");

export const feedTitle = (what: string, { repo, team }: Filter): string =>
  printable([what, repo && fullName(repo.repo), team].filter(Boolean).join(" · "));

export const pageOf = (visit: Visit, { repository, number, url }: ThreadSummary): string =>
  absoluteUrl(visit, `/repos/${repository}/${number}`) ?? url;

/** Made of ids, so that a reader shows nothing twice after a rename, or a move of the dashboard. */
export const entryId = ({ repo, state }: Listed, what: string): string =>
  `fcpbot:${repo.id}:${state.thread.number}:${what}`;

/** Breaking changes belong to no team, so a team's feed has none. */
export async function readChanges(
  visit: Visit,
  filter: Filter,
  limit: number,
): Promise<[Listed, ChangeView][]> {
  const all = await readListed(visit, filtered(filter, "change", "closed-change"), { limit });
  const changes: [Listed, ChangeView][] = [];
  for (const repoId of new Set(all.map(({ repo }) => repo.id))) {
    const record = await findRepo(visit, repoId);
    if (!record) continue;
    const train = trainOf(record, visit.now);
    for (const listed of all.filter(({ repo }) => repo.id === repoId)) {
      for (const change of await listedChange(visit, train, listed)) changes.push([listed, change]);
    }
  }
  return changes;
}
