import { listOwnRuns, listOwnStatuses, type ShownVerdict } from "../../github/checks.js";
import { absentOn } from "../../github/errors.js";
import type { Remote } from "../../github/repo.js";

/** All workflows act under one login. Their check runs land in each other's suites, so a verdict is a commit status. */
export const isSharedLogin = (appSlug: string): boolean => appSlug === "github-actions";

/** The verdicts that the bot has put on a commit, oldest first. */
export async function shownVerdicts(
  remote: Remote,
  commit: string,
  appSlug: string,
): Promise<ShownVerdict[]> {
  const statuses = isSharedLogin(appSlug)
    ? await listOwnStatuses(remote, commit).catch(absentOn(404))
    : undefined;
  return statuses ?? (await listOwnRuns(remote, commit, appSlug).catch(absentOn())) ?? [];
}
