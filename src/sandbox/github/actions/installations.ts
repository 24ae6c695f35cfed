import type { Actor } from "../hub.js";
import { installationJson } from "../json/accounts.js";
import { briefRepoJson } from "../json/repos.js";
import type { Installation, Permissions, Repo } from "../model.js";
import { invalid } from "../refusal.js";
import { emitTo } from "./emit.js";

export interface InstallOptions {
  /** All of the owner's repositories when absent. */
  repos?: Repo[];
  /** For an owner who has not approved all that `app.yml` asks for. */
  permissions?: Permissions;
}

function announce(actor: Actor, installation: Installation, action: string): void {
  emitTo(actor, installation, `installation.${action}`, {
    installation: installationJson(actor.hub, installation),
    repositories: actor.hub.reposOf(installation).map(briefRepoJson),
  });
}

export function install(
  actor: Actor,
  owner: string,
  { repos, permissions }: InstallOptions = {},
): Installation {
  const { hub } = actor;
  const account = hub.account(owner, "Organization");
  if (hub.installationOn(account)) throw invalid("Installation", "account", `${owner} already has the App`);
  const installation = {
    id: hub.nextId(),
    account,
    selected: repos && new Set(repos),
    permissions: permissions ?? { ...hub.app.permissions },
    createdAt: hub.stamp(),
  };
  hub.installations.push(installation);
  announce(actor, installation, "created");
  return installation;
}

export function uninstall(actor: Actor, installation: Installation): void {
  const { installations } = actor.hub;
  if (!installations.includes(installation)) return;
  announce(actor, installation, "deleted");
  installations.splice(installations.indexOf(installation), 1);
}

export function setSuspended(actor: Actor, installation: Installation, suspended: boolean): void {
  installation.suspendedAt = suspended ? actor.hub.stamp() : undefined;
  announce(actor, installation, suspended ? "suspend" : "unsuspend");
}

export function announceAccess(
  actor: Actor,
  installation: Installation | undefined,
  action: "added" | "removed",
  repo: Repo,
): void {
  if (!installation) return;
  const json = installationJson(actor.hub, installation);
  emitTo(actor, installation, `installation_repositories.${action}`, {
    installation: json,
    repository_selection: json.repository_selection,
    requester: null,
    repositories_added: action === "added" ? [briefRepoJson(repo)] : [],
    repositories_removed: action === "removed" ? [briefRepoJson(repo)] : [],
  });
}

/** Adds a repository to its owner's installation, or takes it out. */
export function setAccess(actor: Actor, repo: Repo, granted: boolean): void {
  const installation = actor.hub.installationOn(repo.owner);
  if (!installation) throw invalid("Installation", "account", `${repo.owner.login} does not have the App`);
  installation.selected = new Set(actor.hub.reposOf(installation));
  if (granted) installation.selected.add(repo);
  else installation.selected.delete(repo);
  announceAccess(actor, installation, granted ? "added" : "removed", repo);
}
