import type { CheckReport } from "../messages/check.js";
import { clip } from "../messages/markdown.js";
import { route } from "./api.js";
import { CHECK_NAME } from "./ci.js";
import { type Remote, repoPath } from "./repo.js";
import { toTime } from "./shapes.js";
import type { Answer, Body, Query, Schema } from "./types.js";

const DESCRIPTION_LIMIT = 140;

/** A verdict that the bot has put on a commit, as a check run or as a commit status. */
export interface ShownVerdict {
  id: number;
  passed: boolean;
  at: number;
  /** Only a check run has one. */
  summary?: string;
}

const conclusionOf = (passed: boolean) => (passed ? "success" : "action_required");

/** Of several runs with one name the newest counts, so a verdict never needs changing: GitHub may not allow that. */
export async function createCheckRun(
  remote: Remote,
  head: string,
  { passed, title, summary, annotations }: CheckReport,
  detailsUrl: string,
): Promise<number> {
  const run = await remote.api.send<Schema<"check-run">>("POST", `${repoPath(remote)}/check-runs`, {
    name: CHECK_NAME,
    head_sha: head,
    status: "completed",
    conclusion: conclusionOf(passed),
    details_url: detailsUrl,
    output: {
      title,
      summary,
      annotations: annotations.map(({ path, line, message }) => ({
        path,
        start_line: line,
        end_line: line,
        annotation_level: "failure",
        message,
      })),
    },
  } satisfies Body<"checks/create">);
  return Number(run.id);
}

/** Says again what a run says, which is the answer to "re-run". */
export async function repeatCheckRun(remote: Remote, id: number, { passed }: CheckReport): Promise<number> {
  const body = { status: "completed", conclusion: conclusionOf(passed) } satisfies Body<"checks/update">;
  await remote.api.send("PATCH", `${repoPath(remote)}/check-runs/${id}`, body);
  return id;
}

export async function createStatus(
  remote: Remote,
  head: string,
  { passed, title }: CheckReport,
  targetUrl: string,
): Promise<number> {
  const status = await remote.api.send<Schema<"status">>(
    "POST",
    repoPath(remote) + route`/statuses/${head}`,
    {
      context: CHECK_NAME,
      state: passed ? "success" : "failure",
      description: clip(title, DESCRIPTION_LIMIT),
      target_url: targetUrl,
    } satisfies Body<"repos/create-commit-status">,
  );
  return Number(status.id);
}

const oldestFirst = (verdicts: ShownVerdict[]): ShownVerdict[] => verdicts.toSorted((a, b) => a.id - b.id);

/** Oldest first. Another App may have a check of the same name. */
export async function listOwnRuns(remote: Remote, head: string, appSlug: string): Promise<ShownVerdict[]> {
  const read = ({ check_runs }: Answer<"checks/list-for-ref">) =>
    check_runs
      .filter(({ app }) => (app?.slug ?? appSlug) === appSlug)
      .map(({ id, conclusion, started_at, output }) => ({
        id: Number(id),
        passed: conclusion === "success",
        at: toTime(started_at),
        summary: output?.summary ?? undefined,
      }));
  const path = repoPath(remote) + route`/commits/${head}/check-runs`;
  return oldestFirst(
    await remote.api.get(path, read, {
      check_name: CHECK_NAME,
      filter: "all",
      per_page: 100,
    } satisfies Query<"checks/list-for-ref">),
  );
}

/** Oldest first. */
export async function listOwnStatuses(remote: Remote, head: string): Promise<ShownVerdict[]> {
  const read = (raw: Schema<"status">) =>
    raw.context === CHECK_NAME
      ? [{ id: Number(raw.id), passed: raw.state === "success", at: toTime(raw.created_at) }]
      : [];
  return oldestFirst(
    (await remote.api.list(repoPath(remote) + route`/commits/${head}/statuses`, read)).flat(),
  );
}
