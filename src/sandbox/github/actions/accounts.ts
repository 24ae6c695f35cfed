import { uniqueNames } from "../../../text/names.js";
import type { Actor } from "../hub.js";
import { teamJson, userJson } from "../json/accounts.js";
import { type Account, fullName, type Team } from "../model.js";
import { invalid } from "../refusal.js";
import { emitTo } from "./emit.js";

/** Replaces all of an organisation's teams: slug to logins. */
export function setTeams(actor: Actor, org: Account, rosters: Record<string, string[]>): void {
  const { hub } = actor;
  const tell = (name: string, team: Team, details: object = {}) =>
    emitTo(actor, hub.installationOn(org), name, { team: teamJson(team), ...details });
  const tellEach = (action: string, team: Team, members: Account[]) => {
    for (const member of members) {
      tell(`membership.${action}`, team, { scope: "team", member: userJson(hub, member) });
    }
  };

  const before = org.teams;
  org.teams = new Map();
  for (const [name, logins] of Object.entries(rosters)) {
    const slug = name.toLowerCase();
    const old = before.get(slug);
    const members = uniqueNames(logins).map((login) => hub.account(login));
    const team = { id: old?.id ?? hub.nextId(), slug, members };
    org.teams.set(slug, team);
    if (!old) tell("team.created", team);
    const joined = members.filter((member) => !old?.members.includes(member));
    tellEach("added", team, joined);
    tellEach("removed", team, old?.members.filter((member) => !members.includes(member)) ?? []);
  }
  for (const [slug, team] of before) if (!org.teams.has(slug)) tell("team.deleted", team);
}

/** Only the rename of an account that has the App installed is reported. The old login is free for anyone. */
export function renameAccount(actor: Actor, account: Account, login: string): void {
  const { hub } = actor;
  const from = account.login;
  if (hub.accounts.some((other) => other !== account && other.login.toLowerCase() === login.toLowerCase())) {
    throw invalid("User", "login", `${login} is taken`, "already_exists");
  }
  for (const repo of hub.repos) {
    if (repo.owner === account) hub.formerNames.set(fullName(repo).toLowerCase(), repo);
  }
  account.login = login;
  hub.vacantLogins.add(from.toLowerCase());
  hub.vacantLogins.delete(login.toLowerCase());
  emitTo(actor, hub.installationOn(account), "installation_target.renamed", {
    account: userJson(hub, account),
    target_type: account.type,
    changes: { login: { from } },
  });
}
