import { listOwnRuns, listOwnStatuses, type ShownVerdict } from "../../github/checks.js";
import { absentOn } from "../../github/errors.js";
import type { Remote } from "../../github/repo.js";

/** A workflow's check runs land in another workflow's suite, so its verdict is a commit status. */
export const usesStatuses = (appSlug: string): boolean => appSlug === "github-actions";

/** The verdicts that the bot has put on a commit, oldest first. */
export async function shownVerdicts(
  remote: Remote,
  commit: string,
  appSlug: string,
): Promise<ShownVerdict[]> {
  const statuses = usesStatuses(appSlug)
    ? await listOwnStatuses(remote, commit).catch(absentOn(404))
    : undefined;
  return statuses ?? (await listOwnRuns(remote, commit, appSlug).catch(absentOn())) ?? [];
}
