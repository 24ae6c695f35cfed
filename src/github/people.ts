import type { Access, Person } from "../rules/model/people.js";
import { type Api, inParallel, route } from "./api.js";
import { absentOn, isRefusal } from "./errors.js";
import { type Remote, repoPath } from "./repo.js";
import { toPerson } from "./shapes.js";
import type { Schema } from "./types.js";

export const findUser = (api: Api, login: string): Promise<Person | undefined> =>
  api.get(route`/users/${login}`, toPerson).catch(absentOn(404));

export const findUserById = (api: Api, id: number): Promise<Person | undefined> =>
  api.get(route`/user/${id}`, toPerson).catch(absentOn(404));

/** Absent for a team that does not exist, or that the App may not read. */
export function findTeam(api: Api, team: string): Promise<Person[] | undefined> {
  const [org = "", slug = ""] = team.split("/");
  return api.list(route`/orgs/${org}/teams/${slug}/members`, toPerson).catch((error: unknown) => {
    if (isRefusal(error, 404) || (isRefusal(error, 403) && /not accessible/i.test(error.message)))
      return undefined;
    throw error;
  });
}

/** For where it does not matter why a team shows nobody. */
export const teamMembers = async (api: Api, team: string): Promise<Person[]> =>
  (await findTeam(api, team)) ?? [];

function toAccess({ permission, role_name, user }: Schema<"repository-collaborator-permission">): Access {
  if (permission === "admin") return "admin";
  if (["write", "push", "maintain"].includes(permission)) return "write";
  // `permission` folds triage into read.
  return role_name === "triage" || user?.permissions?.triage ? "triage" : "read";
}

export async function accessOf(remote: Remote, { login }: Person): Promise<Access> {
  const path = repoPath(remote) + route`/collaborators/${login}/permission`;
  return (await remote.api.get(path, toAccess).catch(absentOn(404))) ?? "read";
}

export async function listWriters(remote: Remote): Promise<Person[]> {
  const read = (raw: Schema<"collaborator">) => ({
    person: toPerson(raw),
    writes: raw.permissions?.push,
  });
  const collaborators = await remote.api.list(`${repoPath(remote)}/collaborators`, read);
  const writing = await inParallel(
    collaborators,
    async ({ person, writes }) => writes ?? ["admin", "write"].includes(await accessOf(remote, person)),
  );
  return collaborators
    .filter(({ person }, index) => writing[index] && !person.bot)
    .map(({ person }) => person);
}
