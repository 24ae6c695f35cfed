import { inParallel } from "../../github/api.js";
import { findRelated, relatedThread } from "../../github/threads.js";
import type { OwnIssue, RelatedThread } from "../../rules/model/facts.js";
import type { Grant } from "../../rules/model/feature.js";
import { type Repo, refTo, type ThreadRef } from "../../rules/model/thread.js";
import { readRepo } from "../../store/repos.js";
import { readThread, taggedThreads } from "../../store/threads.js";
import { remoteOf, type Services } from "../services.js";

// Other threads, as the rules of one thread see them.

const TRANSFER_LIMIT = 10;

/** Where a transferred issue is, if what is said there may be read from here. */
async function movedThread(services: Services, from: Repo, to: ThreadRef) {
  const home = (await readRepo(services.store, to.repoId))?.repo;
  if (home?.installationId !== from.installationId || (home.private && !from.private)) return undefined;
  return relatedThread(remoteOf(services, home), to.number);
}

export async function loadRelated(
  services: Services,
  repo: Repo,
  number: number,
): Promise<RelatedThread | undefined> {
  const found = await findRelated(remoteOf(services, repo), number);
  if (!found || found.kind === "deleted") return undefined;
  const thread = found.kind === "here" ? found.thread : await movedThread(services, repo, found.to);
  const key = found.kind === "here" ? { repoId: repo.id, number } : found.to;
  const known = thread && (await readThread(services.store, key))?.state;
  return thread && { ...thread, proposals: known?.proposals ?? [], verdicts: known?.gate?.verdicts ?? [] };
}

/** An issue in a repository that the bot does not know is taken to be private, and to be still there. */
export async function loadIssue(
  services: Services,
  from: Repo,
  first: ThreadRef,
  askGitHub: boolean,
): Promise<OwnIssue | undefined> {
  let ref = first;
  for (let moves = 0; moves < TRANSFER_LIMIT; moves++) {
    const record =
      ref.repoId === from.id ? { repo: from, status: "active" } : await readRepo(services.store, ref.repoId);
    const state = (await readThread(services.store, ref))?.state;
    const found =
      !state?.gone && askGitHub && record?.status === "active"
        ? await findRelated(remoteOf(services, record.repo), ref.number)
        : undefined;
    const movedTo = found?.kind === "moved" ? found.to : state?.gone?.movedTo;
    if (movedTo) ref = movedTo;
    else if (state?.gone || found?.kind === "deleted") return undefined;
    else
      return {
        ref: record ? refTo(record.repo, ref.number) : ref,
        private: record?.repo.private ?? true,
        proposals: state?.proposals ?? [],
      };
  }
  return undefined;
}

export async function loadGrants(
  { store }: Services,
  repoId: number,
  tags: string[],
): Promise<(Grant & { number: number })[]> {
  const numbers = new Set<number>();
  for (const tag of tags)
    for (const number of await taggedThreads(store.db, repoId, tag)) numbers.add(number);
  const grants = await inParallel([...numbers], async (number) => {
    const granted = (await readThread(store, { repoId, number }))?.state.granted;
    return granted ? [{ ...granted, number }] : [];
  });
  return grants.flat();
}
