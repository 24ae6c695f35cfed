import { type FileEdits, makeCommit } from "../git.js";
import type { Actor } from "../hub.js";
import { organizationJson, userJson } from "../json/accounts.js";
import { type Account, fullName, type Repo, type Role } from "../model.js";
import { found, invalid } from "../refusal.js";
import { emit } from "./emit.js";
import { announceAccess } from "./installations.js";
import { labelsFor } from "./labels.js";

export interface RepoOptions {
  private?: boolean;
  hasIssues?: boolean;
  defaultBranch?: string;
  files?: FileEdits;
  labels?: string[];
  /** Login to role. */
  roles?: Record<string, Role>;
}

function requireFreeName({ hub }: Actor, name: string): void {
  if (hub.repo(name)) throw invalid("Repository", "name", `${name} already exists`, "already_exists");
}

/** An owner that is not yet known becomes an organisation. */
export function createRepo(actor: Actor, ownerAndName: string, options: RepoOptions = {}): Repo {
  const { hub } = actor;
  const [owner = "", name = ""] = ownerAndName.split("/");
  requireFreeName(actor, ownerAndName);
  const createdAt = hub.stamp();
  const repo: Repo = {
    id: hub.nextId(),
    owner: hub.account(owner, "Organization"),
    name,
    private: options.private ?? false,
    archived: false,
    hasIssues: options.hasIssues ?? true,
    createdAt,
    pushedAt: createdAt,
    defaultBranch: options.defaultBranch ?? "main",
    branches: new Map(),
    tags: new Map(),
    commits: new Map(),
    roles: new Map(Object.entries(options.roles ?? {}).map(([login, role]) => [hub.account(login), role])),
    labels: [],
    threads: [],
    departed: new Map(),
    releases: [],
    checkRuns: [],
    statuses: [],
  };
  repo.branches.set(repo.defaultBranch, makeCommit(actor, repo, [], options.files ?? {}, "Initial commit"));
  hub.repos.push(repo);
  emit(actor, repo, "repository.created");
  announceAccess(actor, hub.installationOf(repo), "added", repo);
  for (const label of options.labels ?? []) labelsFor(actor, repo, [label]);
  return repo;
}

export function setRole(actor: Actor, repo: Repo, login: string, role: Role | undefined): void {
  const member = actor.hub.account(login);
  const before = repo.roles.get(member);
  if (role === before) return;
  if (role) repo.roles.set(member, role);
  else repo.roles.delete(member);
  const action = role ? (before ? "edited" : "added") : "removed";
  emit(actor, repo, `member.${action}`, { member: userJson(actor.hub, member) });
}

function move(actor: Actor, repo: Repo, owner: Account, name: string): void {
  requireFreeName(actor, `${owner.login}/${name}`);
  actor.hub.formerNames.set(fullName(repo).toLowerCase(), repo);
  Object.assign(repo, { owner, name });
}

export function renameRepo(actor: Actor, repo: Repo, name: string): void {
  const changes = { repository: { name: { from: repo.name } } };
  move(actor, repo, repo.owner, name);
  emit(actor, repo, "repository.renamed", { changes });
}

/** Only the new owner's installation hears `transferred`. */
export function transferRepo(actor: Actor, repo: Repo, newOwner: string): void {
  const { hub } = actor;
  const from =
    repo.owner.type === "Organization"
      ? { organization: organizationJson(hub, repo.owner) }
      : { user: userJson(hub, repo.owner) };
  const left = hub.installationOf(repo);
  move(actor, repo, hub.account(newOwner, "Organization"), repo.name);
  left?.selected?.delete(repo);
  announceAccess(actor, left, "removed", repo);
  announceAccess(actor, hub.installationOf(repo), "added", repo);
  emit(actor, repo, "repository.transferred", { changes: { owner: { from } } });
}

export function setArchived(actor: Actor, repo: Repo, archived: boolean): void {
  repo.archived = archived;
  emit(actor, repo, archived ? "repository.archived" : "repository.unarchived");
}

export function setPrivate(actor: Actor, repo: Repo, isPrivate: boolean): void {
  repo.private = isPrivate;
  emit(actor, repo, isPrivate ? "repository.privatized" : "repository.publicized");
}

export function deleteRepo(actor: Actor, repo: Repo): void {
  const { hub } = actor;
  emit(actor, repo, "repository.deleted");
  announceAccess(actor, hub.installationOf(repo), "removed", repo);
  hub.repos.splice(hub.repos.indexOf(found(hub.repo(fullName(repo)))), 1);
}
