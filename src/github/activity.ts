import type { Api } from "./api.js";
import { toTime } from "./shapes.js";
import { sinceQuery } from "./threads.js";
import type { Answer, Query } from "./types.js";

/** An owner with more changes than this is too busy for a search to save anything. */
const MOST_RESULTS = 300;

const readPage = ({ total_count, incomplete_results, items }: Answer<"search/issues-and-pull-requests">) => [
  {
    isWhole: !incomplete_results && total_count <= MOST_RESULTS,
    threads: items.map(({ repository_url, updated_at }) => ({
      repo: repository_url.slice(repository_url.lastIndexOf("/") + 1).toLowerCase(),
      updatedAt: toTime(updated_at),
    })),
  },
];

/**
 * When an issue or pull request last changed in each of an owner's repositories, by its name in lower case, for those
 * with a change since then. Absent if the search cannot tell. Searches have a quota of their own.
 */
export async function latestChanges(
  api: Api,
  owner: string,
  since: number,
): Promise<Map<string, number> | undefined> {
  const latest = new Map<string, number>();
  // GitHub may refuse a search for both kinds at once.
  for (const kind of ["issue", "pr"]) {
    const query = {
      q: `user:${owner} is:${kind} updated:>=${sinceQuery(since)}`,
      sort: "updated",
    } satisfies Query<"search/issues-and-pull-requests">;
    for await (const [page] of api.pages("/search/issues", readPage, query)) {
      if (!page?.isWhole) return undefined;
      for (const { repo, updatedAt } of page.threads)
        latest.set(repo, Math.max(updatedAt, latest.get(repo) ?? 0));
    }
  }
  return latest;
}
