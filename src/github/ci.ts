import type { CiResult } from "../rules/model/thread.js";
import { route } from "./api.js";
import { absentOn } from "./errors.js";
import { type Remote, repoPath } from "./repo.js";
import type { Answer, Payload, Schema } from "./types.js";

/** The name of the bot's own check. */
export const CHECK_NAME = "fcpbot";

const conclusionOf = (word: string): CiResult["conclusion"] =>
  word === "success" || word === "failure" || word === "pending" ? word : "other";

export const fromCheckRun = (run: Schema<"check-run"> | Payload<"check_run">["check_run"]): CiResult => ({
  name: run.name,
  head: run.head_sha,
  conclusion: conclusionOf(run.conclusion ?? "pending"),
});

export const fromStatus = (
  { context, state }: Pick<Schema<"status">, "context" | "state">,
  head: string,
): CiResult => ({
  name: context,
  head,
  conclusion: conclusionOf(state),
});

/** What other Apps say of a commit: the newest result under each name. */
export async function listCiResults(remote: Remote, head: string): Promise<CiResult[]> {
  async function all<Raw, T>(path: string, read: (raw: Raw) => T[]): Promise<T[]> {
    const items: T[] = [];
    for await (const page of remote.api.pages(`${repoPath(remote)}${route`/commits/${head}`}/${path}`, read))
      items.push(...page);
    return items;
  }
  const [runs = [], statuses = []] = await Promise.all([
    all("check-runs", ({ check_runs }: Answer<"checks/list-for-ref">) =>
      check_runs.map((run) => ({ id: Number(run.id), result: fromCheckRun(run) })),
    ).catch(absentOn(404, 422)),
    // The permission to read statuses is optional.
    all("status", ({ statuses }: Answer<"repos/get-combined-status-for-ref">) =>
      statuses.map((status) => fromStatus(status, head)),
    ).catch(absentOn(403, 404)),
  ]);
  const oldestFirst = [...statuses, ...runs.sort((a, b) => a.id - b.id).map(({ result }) => result)];
  const newest = new Map(oldestFirst.map((result) => [result.name, result]));
  newest.delete(CHECK_NAME);
  return [...newest.values()];
}
