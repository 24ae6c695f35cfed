import { resolveRef, sha1 } from "../git.js";
import type { Actor } from "../hub.js";
import { pushJson } from "../json/git.js";
import { releaseJson } from "../json/repos.js";
import type { Commit, Release, Repo } from "../model.js";
import { found } from "../refusal.js";
import { emit, requireWritable } from "./emit.js";

type Target = {
  /** The branch or commit to tag; by default the default branch. */
  target?: string;
};

const commitAt = (repo: Repo, ref = "HEAD"): Commit =>
  found(resolveRef(repo, ref), `there is no ${ref} to tag`);

export function pushTag(
  actor: Actor,
  repo: Repo,
  name: string,
  { target, annotated }: Target & { annotated?: boolean } = {},
): void {
  const { hub, account: by } = actor;
  requireWritable(repo);
  const [before, commit] = [repo.tags.get(name)?.commit, commitAt(repo, target)];
  const annotation = annotated ? { sha: sha1(String(hub.nextId())), by, at: hub.stamp() } : undefined;
  repo.tags.set(name, { commit, annotation });
  repo.pushedAt = hub.stamp();
  emit(actor, repo, "push", pushJson(actor, repo, `refs/tags/${name}`, before, commit));
}

function announce(actor: Actor, repo: Repo, release: Release, action: string, details: object = {}): void {
  emit(actor, repo, `release.${action}`, { release: releaseJson(actor.hub, repo, release), ...details });
}

/** A release that loses its tag becomes a draft. */
export function deleteTag(actor: Actor, repo: Repo, name: string): void {
  requireWritable(repo);
  const { commit } = found(repo.tags.get(name), `there is no tag ${name}`);
  repo.tags.delete(name);
  repo.pushedAt = actor.hub.stamp();
  for (const release of repo.releases) if (release.tag === name) release.draft = true;
  emit(actor, repo, "push", pushJson(actor, repo, `refs/tags/${name}`, commit));
}

export type ReleaseOptions = Partial<Pick<Release, "draft" | "prerelease">> & Target;

function ensureTag(repo: Repo, { tag, draft }: Release, target?: string): void {
  if (!draft && !repo.tags.has(tag)) repo.tags.set(tag, { commit: commitAt(repo, target) });
}

export function publishRelease(actor: Actor, repo: Repo, tag: string, options: ReleaseOptions = {}): Release {
  const { hub, account } = actor;
  const { draft = false, prerelease = false, target } = options;
  requireWritable(repo);
  const release = { id: hub.nextId(), tag, author: account, draft, prerelease, at: hub.stamp() };
  ensureTag(repo, release, target);
  if (!draft) repo.pushedAt = release.at;
  repo.releases.push(release);
  const actions = draft ? ["created"] : ["created", "published", prerelease ? "prereleased" : "released"];
  for (const action of actions) announce(actor, repo, release, action);
  return release;
}

function releaseOf(repo: Repo, tag: string): Release {
  requireWritable(repo);
  return found(
    repo.releases.findLast((release) => release.tag === tag),
    `there is no release ${tag}`,
  );
}

export function editRelease(
  actor: Actor,
  repo: Repo,
  tag: string,
  edit: Partial<Pick<Release, "tag" | "prerelease">>,
): void {
  const release = Object.assign(releaseOf(repo, tag), edit);
  ensureTag(repo, release);
  announce(actor, repo, release, "edited", {
    changes: release.tag === tag ? {} : { tag_name: { from: tag } },
  });
}

/** Its tag stays. */
export function deleteRelease(actor: Actor, repo: Repo, tag: string): void {
  const release = releaseOf(repo, tag);
  repo.releases = repo.releases.filter((other) => other !== release);
  announce(actor, repo, release, "deleted");
}
