import type { Actor } from "../hub.js";
import { organizationJson, userJson } from "../json/accounts.js";
import { nodeId } from "../json/links.js";
import { repoJson } from "../json/repos.js";
import { issueJson, pullJson } from "../json/threads.js";
import type { Happening, Installation, Repo, Thread } from "../model.js";
import { Refusal } from "../refusal.js";

/** The permission without which an App does not hear an event, though it subscribed. */
const EVENT_PERMISSIONS: Record<string, string> = {
  check_run: "checks",
  check_suite: "checks",
  issue_comment: "issues",
  issues: "issues",
  label: "metadata",
  member: "members",
  membership: "members",
  merge_group: "merge_queues",
  pull_request: "pull_requests",
  pull_request_review: "pull_requests",
  pull_request_review_comment: "pull_requests",
  push: "contents",
  release: "contents",
  repository: "metadata",
  status: "statuses",
  team: "members",
};

/** Queues a webhook, named `event` or `event.action`, if the App would hear of it. */
export function emitTo(
  { hub, account }: Actor,
  installation: Installation | undefined,
  name: string,
  payload: object,
  repo?: Repo,
): void {
  const [event = "", action] = name.split(".");
  if (!installation || (installation.suspendedAt !== undefined && event !== "installation")) return;
  // What a workflow's token does starts no workflow.
  if (hub.options.workflow && account === hub.bot) return;
  const needed = EVENT_PERMISSIONS[event];
  if (needed && !(hub.app.events.includes(event) && installation.permissions[needed])) return;
  const { id, account: owner } = installation;
  const json = JSON.stringify({
    action,
    repository: repo && repoJson(hub, repo),
    organization: owner.type === "Organization" ? organizationJson(hub, owner) : undefined,
    installation: { id, node_id: nodeId("II", id) },
    sender: userJson(hub, account),
    ...payload,
  });
  hub.webhooks.queue({ event, action, installationId: id, repositoryId: repo?.id, json });
}

export const emit = (actor: Actor, repo: Repo, name: string, payload: object = {}): void =>
  emitTo(actor, actor.hub.installationOf(repo), name, payload, repo);

/** An `issues` or a `pull_request` event, whichever the thread is. */
export function emitThread(actor: Actor, thread: Thread, action: string, details: object = {}): void {
  const { repo, pull, number } = thread;
  const subject = pull
    ? { number, pull_request: pullJson(actor.hub, thread, pull) }
    : { issue: issueJson(actor.hub, thread) };
  emit(actor, repo, `${pull ? "pull_request" : "issues"}.${action}`, { ...subject, ...details });
}

export function requireWritable(repo: Repo): void {
  if (repo.archived) throw new Refusal(403, "Repository was archived so is read-only.");
}

type Texts = Pick<Happening, "body" | "previous" | "listed">;

/** Adds a line to the timeline and returns its time. */
export function note({ hub, account }: Actor, thread: Thread, what: string, texts: Texts = {}): number {
  requireWritable(thread.repo);
  const at = hub.stamp();
  thread.history.push({ at, by: account, what, ...texts });
  return at;
}

/** The same for a change that moves the thread's `updated_at`. */
export function touch(actor: Actor, thread: Thread, what: string, texts?: Texts): number {
  thread.updatedAt = note(actor, thread, what, texts);
  return thread.updatedAt;
}
