import type { Person } from "../rules/model/people.js";
import { type Remote, repoPath } from "./repo.js";
import { toPeople } from "./shapes.js";
import { issuePath } from "./threads.js";
import type { Body, Query, Schema } from "./types.js";

/** Gives everyone who is assigned afterwards. GitHub leaves out, without a word, whoever cannot be. */
export async function addAssignees(remote: Remote, number: number, logins: string[]): Promise<Person[]> {
  const body = { assignees: logins } satisfies Body<"issues/add-assignees">;
  const issue = await remote.api.send<Schema<"issue">>(
    "POST",
    `${issuePath(remote, number)}/assignees`,
    body,
  );
  return toPeople(issue.assignees);
}

export async function removeAssignees(remote: Remote, number: number, logins: string[]): Promise<void> {
  const body = { assignees: logins } satisfies Body<"issues/remove-assignees">;
  await remote.api.send("DELETE", `${issuePath(remote, number)}/assignees`, body);
}

/** How many open pull requests each lower-case login is assigned to. The search index would lag behind. */
export async function countAssigned(remote: Remote): Promise<Map<string, number>> {
  const read = ({ assignees }: Schema<"pull-request-simple">) =>
    toPeople(assignees).map(({ login }) => login.toLowerCase());
  const query = { state: "open", direction: "asc" } satisfies Query<"pulls/list">;
  const counts = new Map<string, number>();
  for (const login of (await remote.api.list(`${repoPath(remote)}/pulls`, read, query)).flat())
    counts.set(login, (counts.get(login) ?? 0) + 1);
  return counts;
}
