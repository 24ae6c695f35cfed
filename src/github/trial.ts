// The requests that only `fcpbot doctor --try` makes.
import { route } from "./api.js";
import { absentOn } from "./errors.js";
import { type Remote, repoPath } from "./repo.js";
import type { Answer, Body, Query, Schema } from "./types.js";

/** Never the name of the real check, which a trial must not turn green. */
const TRIAL_CHECK = "fcpbot doctor";

export type Conclusion = "action_required" | "success" | "neutral";

const completed = (conclusion: Conclusion) =>
  ({
    status: "completed",
    conclusion,
    output: { title: "A trial", summary: "`fcpbot doctor --try` made this check run. It means nothing." },
  }) satisfies Body<"checks/update">;

export async function createTrialCheck(
  remote: Remote,
  head: string,
  conclusion: Conclusion,
  detailsUrl: string,
): Promise<number> {
  const run = { ...completed(conclusion), name: TRIAL_CHECK, head_sha: head, details_url: detailsUrl };
  return Number(
    (await remote.api.send<Schema<"check-run">>("POST", `${repoPath(remote)}/check-runs`, run)).id,
  );
}

export async function concludeTrialCheck(remote: Remote, id: number, conclusion: Conclusion): Promise<void> {
  await remote.api.send("PATCH", `${repoPath(remote)}/check-runs/${id}`, completed(conclusion));
}

/** The verdict that the commit shows, which is the one that a branch's protection goes by. */
export const shownTrialVerdict = (remote: Remote, head: string): Promise<string | null> =>
  remote.api.get(
    repoPath(remote) + route`/commits/${head}/check-runs`,
    ({ check_runs }: Answer<"checks/list-for-ref">) => check_runs[0]?.conclusion ?? null,
    { check_name: TRIAL_CHECK } satisfies Query<"checks/list-for-ref">,
  );

/** Absent in a repository without commits. */
export const headOf = (remote: Remote, branch: string): Promise<string | undefined> =>
  remote.api
    .get(repoPath(remote) + route`/commits/${branch}`, ({ sha }: Schema<"commit">) => sha)
    .catch(absentOn(404, 409, 422));

export async function deleteComment(remote: Remote, id: number): Promise<void> {
  await remote.api.send("DELETE", `${repoPath(remote)}/issues/comments/${id}`);
}

export async function deleteLabel(remote: Remote, name: string): Promise<void> {
  await remote.api.send("DELETE", repoPath(remote) + route`/labels/${name}`);
}
