import { latestChanges } from "../../github/activity.js";
import { GitHubError } from "../../github/errors.js";
import { takingVotes } from "../../store/catch-up.js";
import type { RepoRecord } from "../../store/repos.js";
import { DAY, HOUR, MINUTE } from "../../text/duration.js";
import { githubTime, type Services } from "../services.js";
import { sweptUpTo } from "./missed.js";

/** With fewer than this, sweeping them costs no more than finding out whether to. */
const WORTH_A_SEARCH = 4;
/** How far the search index is allowed to lag. */
const INDEX_LAG = HOUR;

/** When this process last looked at each installation. Its first look passes over nothing. */
const lastLooks = new WeakMap<Services, Map<number, number>>();

/** Each repository has its own minute of the day, so that they are not all swept at once. */
function hasHadDailySweep({ repo, sweptAt = 0 }: RepoRecord, now: number): boolean {
  const dayOf = (time: number) => Math.floor((time + ((repo.id * 887 * MINUTE) % DAY)) / DAY);
  return dayOf(sweptAt) === dayOf(now);
}

async function withoutChanges(services: Services, records: RepoRecord[], lastLook: number) {
  const { owner, installationId } = records[0]?.repo ?? {};
  if (!owner || records.length < WORTH_A_SEARCH) return [];
  const since = Math.floor((githubTime(services, lastLook) - INDEX_LAG) / HOUR) * HOUR;
  const changes = await latestChanges(services.api(installationId), owner, since).catch((error) => {
    if (!(error instanceof GitHubError)) throw error;
  });
  if (!changes) return [];
  return records.filter((record) => (changes.get(record.repo.name.toLowerCase()) ?? 0) < sweptUpTo(record));
}

/**
 * The repositories that this catch-up can pass over: those that take no votes, and in which a search shows no change
 * to a thread. Each is still swept once a day, for what a search does not show. In any doubt, none is quiet.
 */
export async function quietRepos(
  services: Services,
  installationId: number,
  records: RepoRecord[],
): Promise<Set<number>> {
  const looks = lastLooks.get(services) ?? new Map<number, number>();
  const [lastLook, now] = [looks.get(installationId), services.clock()];
  const voting = await takingVotes(
    services.store,
    records.map(({ repo }) => repo.id),
  );
  const candidates = records.filter(
    (record) => !voting.has(record.repo.id) && hasHadDailySweep(record, githubTime(services, now)),
  );
  const quiet = lastLook === undefined ? [] : await withoutChanges(services, candidates, lastLook);
  lastLooks.set(services, looks.set(installationId, now));
  return new Set(quiet.map(({ repo }) => repo.id));
}
