import { type FileEdits, makeCommit } from "../git.js";
import type { Actor } from "../hub.js";
import { userJson } from "../json/accounts.js";
import { releaseJson, repoJson } from "../json/repos.js";
import { type Account, type Commit, fullName, type Release, type Repo, type Role } from "../model.js";
import { found, invalid } from "../refusal.js";
import { emit, requireWritable } from "./emit.js";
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
  const repo: Repo = {
    id: hub.nextId(),
    owner: hub.account(owner, "Organization"),
    name,
    private: options.private ?? false,
    archived: false,
    hasIssues: options.hasIssues ?? true,
    createdAt: hub.stamp(),
    defaultBranch: options.defaultBranch ?? "main",
    branches: new Map(),
    commits: new Map(),
    roles: new Map(Object.entries(options.roles ?? {}).map(([login, role]) => [hub.account(login), role])),
    labels: [],
    threads: [],
    departed: new Map(),
    releases: [],
    checkRuns: [],
  };
  repo.branches.set(repo.defaultBranch, makeCommit(actor, repo, [], options.files ?? {}, "Initial commit"));
  hub.repos.push(repo);
  emit(actor, repo, "repository.created");
  announceAccess(actor, hub.installationOf(repo), "added", repo);
  for (const label of options.labels ?? []) labelsFor(actor, repo, [label]);
  return repo;
}

/** A branch's newest commit. A missing branch starts from the default one. */
export function tipOf(repo: Repo, branch: string): Commit {
  const tip = found(repo.branches.get(branch) ?? repo.branches.get(repo.defaultBranch));
  repo.branches.set(branch, tip);
  return tip;
}

export function advanceBranch(actor: Actor, repo: Repo, branch: string, commit: Commit): void {
  const { hub, account } = actor;
  const before = tipOf(repo, branch);
  repo.branches.set(branch, commit);
  const [was, is] = [before.tree, commit.tree];
  const pushed = {
    id: commit.sha,
    message: commit.message,
    timestamp: hub.iso(commit.at),
    added: [...is.keys()].filter((path) => !was.has(path)),
    removed: [...was.keys()].filter((path) => !is.has(path)),
    modified: [...is.keys()].filter((path) => was.has(path) && was.get(path) !== is.get(path)),
  };
  emit(actor, repo, "push", {
    ref: `refs/heads/${branch}`,
    before: before.sha,
    after: commit.sha,
    created: false,
    deleted: false,
    forced: false,
    commits: [pushed],
    head_commit: pushed,
    pusher: { name: account.login },
    // In this one event GitHub writes the repository's times as Unix seconds.
    repository: { ...repoJson(hub, repo), created_at: Math.floor(repo.createdAt / 1000) },
  });
}

export function commitFiles(actor: Actor, repo: Repo, edits: FileEdits, branch = repo.defaultBranch): Commit {
  requireWritable(repo);
  const commit = makeCommit(actor, repo, [tipOf(repo, branch)], edits, "Update files");
  advanceBranch(actor, repo, branch, commit);
  return commit;
}

export type ReleaseOptions = Partial<Pick<Release, "draft" | "prerelease">>;

export function publishRelease(actor: Actor, repo: Repo, tag: string, options: ReleaseOptions = {}): Release {
  const { hub, account } = actor;
  const { draft = false, prerelease = false } = options;
  requireWritable(repo);
  const release = { id: hub.nextId(), tag, author: account, draft, prerelease, at: hub.stamp() };
  repo.releases.push(release);
  const actions = draft ? ["created"] : ["created", "published", prerelease ? "prereleased" : "released"];
  for (const action of actions)
    emit(actor, repo, `release.${action}`, { release: releaseJson(hub, repo, release) });
  return release;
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
  const from = { [repo.owner.type === "Organization" ? "organization" : "user"]: userJson(hub, repo.owner) };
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
