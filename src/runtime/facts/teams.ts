import type { Config } from "../../config/schema.js";
import { type Api, inParallel } from "../../github/api.js";
import { findTeam, findUser, findUserById, listWriters } from "../../github/people.js";
import { teamLabel } from "../../rules/known-labels.js";
import { type Member, type Team, uniquePeople } from "../../rules/model/people.js";
import type { Repo } from "../../rules/model/thread.js";
import { type Pins, readPins, writePins } from "../../store/repos.js";
import { digest } from "../../text/digest.js";
import { hasName, sameName } from "../../text/names.js";
import { OutsideError } from "../outside.js";
import { remoteOf, type Services } from "../services.js";
import { operatorRoster } from "./roster.js";

type Teams = Config["teams"];

const listsNobody = ({ members, github }: Teams[string]): boolean => members.length === 0 && !github;

/** The repository's teams, then the operator's. A team that lists nobody takes the members of its namesake. */
function merged(own: Teams, roster: Teams): Teams {
  const theirs = Object.entries(roster);
  const filled = Object.entries(own).map(([name, team]) => {
    const namesake = listsNobody(team) ? theirs.find(([other]) => sameName(other, name))?.[1] : undefined;
    return [
      name,
      namesake ? { ...team, members: namesake.members, label: team.label ?? namesake.label } : team,
    ];
  });
  return Object.fromEntries([...filled, ...theirs.filter(([name]) => !hasName(Object.keys(own), name))]);
}

/** A login stays with the account that first had it here, so whoever claims it after a rename gets no vote. */
async function pinLogins(
  services: Services,
  api: Api,
  repoId: number,
  logins: string[],
  recheck: boolean,
): Promise<Pins> {
  const before = await readPins(services.store, repoId);
  const found = await inParallel([...new Set(logins.map((login) => login.toLowerCase()))], async (login) => {
    const pinned = before.get(login);
    const person = pinned
      ? (recheck && (await findUserById(api, pinned.id))) || pinned
      : await findUser(api, login);
    return person ? [[login, { id: person.id, login: person.login }] as const] : [];
  });
  const pins = new Map(found.flat());
  if (digest([...pins].sort()) !== digest([...before].sort())) await writePins(services.store, repoId, pins);
  return pins;
}

export async function loadTeams(
  services: Services,
  repo: Repo,
  config: Config,
  recheck = false,
): Promise<Team[]> {
  const remote = remoteOf(services, repo);
  const roster = await operatorRoster(services, recheck);
  const own = Object.values(config.teams);
  if (!roster && (own.length === 0 || own.some(listsNobody)))
    throw new OutsideError("TEAMS_URL has never been read", "outage");
  const teams = Object.entries(merged(config.teams, roster ?? {}));
  if (teams.length === 0)
    return [{ name: "maintainers", members: await listWriters(remote), leads: [], advisors: [], away: [] }];

  const logins = teams.flatMap(([, { members, leads, advisors, away }]) => [
    ...members,
    ...leads,
    ...advisors,
    ...away,
  ]);
  const pins = await pinLogins(services, remote.api, repo.id, logins, recheck);
  const people = (written: string[]): Member[] =>
    written.map((login) => pins.get(login.toLowerCase()) ?? { login });
  return inParallel(teams, async ([name, team]): Promise<Team> => {
    const onGitHub = team.github ? await findTeam(remote.api, team.github) : [];
    return {
      name,
      label: teamLabel(name, team),
      github: team.github,
      unreadable: onGitHub ? undefined : true,
      members: uniquePeople([...people(team.members), ...(onGitHub ?? [])]),
      leads: people(team.leads),
      advisors: people(team.advisors),
      away: people(team.away),
      quorum: team.quorum,
    };
  });
}
