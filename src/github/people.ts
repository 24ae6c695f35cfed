import type { Access, Person } from "../rules/model/people.js";
import { type Api, inParallel, route } from "./api.js";
import { absentOn, isRefusal } from "./errors.js";
import { type Remote, repoPath } from "./repo.js";
import { type RawUser, toPerson } from "./shapes.js";

export const findUser = (api: Api, login: string): Promise<Person | undefined> =>
  api.get(route`/users/${login}`, (raw: RawUser) => toPerson(raw)).catch(absentOn(404));

export const findUserById = (api: Api, id: number): Promise<Person | undefined> =>
  api.get(route`/user/${id}`, (raw: RawUser) => toPerson(raw)).catch(absentOn(404));

/** A team that does not exist, or that the App may not read, has no members. */
export function teamMembers(api: Api, team: string): Promise<Person[]> {
  const [org = "", slug = ""] = team.split("/");
  return api
    .list(route`/orgs/${org}/teams/${slug}/members`, (raw: RawUser) => toPerson(raw))
    .catch((error: unknown) => {
      if (isRefusal(error, 404) || (isRefusal(error, 403) && /not accessible/i.test(error.message)))
        return [];
      throw error;
    });
}

interface RawPermission {
  permission: string;
  role_name?: string;
  user?: { permissions?: { triage?: boolean } };
}

function toAccess({ permission, role_name, user }: RawPermission): Access {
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
  const read = (raw: RawUser & { permissions?: { push?: boolean } }) => ({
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
