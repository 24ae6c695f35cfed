import { uniqueNames } from "../../../text/names.js";
import type { Actor } from "../hub.js";
import { userJson } from "../json/accounts.js";
import { repoJson } from "../json/repos.js";
import { issueJson } from "../json/threads.js";
import { type Account, fullName, type Pull, type Repo, type Thread } from "../model.js";
import { invalid, limitLength, Refusal, requireText } from "../refusal.js";
import { emitThread, note, requireWritable, touch } from "./emit.js";
import { announceLabel, labelNamed, labelsFor } from "./labels.js";

export interface Opening {
  title: string;
  body?: string;
  labels?: string[];
  assignees?: string[];
}

function checkTexts({ title, body = "" }: Opening): void {
  requireText("Issue", "title", title, 256);
  limitLength("Issue", "body", body, 65_536);
}

const nextNumber = (repo: Repo): number => repo.threads.length + repo.departed.size + 1;

function announceAssignee(actor: Actor, thread: Thread, assignee: Account, action: string): void {
  touch(actor, thread, `${action} ${assignee.login}`, { listed: { event: action } });
  emitThread(actor, thread, action, { assignee: userJson(actor.hub, assignee) });
}

export function openThread(actor: Actor, repo: Repo, opening: Opening, pull?: Pull): Thread {
  const { hub, account } = actor;
  const { title, body = "", labels = [], assignees = [] } = opening;
  requireWritable(repo);
  if (!pull && !repo.hasIssues) throw new Refusal(410, "Issues has been disabled in this repository.");
  checkTexts(opening);
  const at = hub.stamp();
  const thread: Thread = {
    kind: "thread",
    id: hub.nextId(),
    repo,
    number: nextNumber(repo),
    author: account,
    title,
    body,
    createdAt: at,
    updatedAt: at,
    locked: false,
    labels: labelsFor(actor, repo, labels),
    assignees: uniqueNames(assignees).map((login) => hub.account(login)),
    reactions: [],
    comments: [],
    pull,
    history: [{ at, by: account, what: `opened this ${pull ? "pull request" : "issue"}`, body }],
  };
  repo.threads.push(thread);
  // `opened` already shows the labels and assignees, and each is then reported again.
  emitThread(actor, thread, "opened");
  for (const label of thread.labels) announceLabel(actor, thread, label, "labeled");
  for (const assignee of thread.assignees) announceAssignee(actor, thread, assignee, "assigned");
  return thread;
}

export function editThread(actor: Actor, thread: Thread, edit: { title?: string; body?: string }): void {
  const { title = thread.title, body = thread.body } = edit;
  checkTexts({ title, body });
  const changes = {
    title: title === thread.title ? undefined : { from: thread.title },
    body: body === thread.body ? undefined : { from: thread.body },
  };
  if (changes.title) touch(actor, thread, `changed the title to "${title}"`);
  if (changes.body)
    thread.editedAt = touch(actor, thread, "edited the opening post", { previous: thread.body, body });
  Object.assign(thread, { title, body });
  if (changes.title || changes.body) emitThread(actor, thread, "edited", { changes });
}

export function closeThread(actor: Actor, thread: Thread, reason = "completed"): void {
  if (thread.closed) return;
  const at = touch(actor, thread, "closed this", { listed: { event: "closed" } });
  thread.closed = { by: actor.account, at, reason: thread.pull ? null : reason };
  emitThread(actor, thread, "closed");
}

export function reopenThread(actor: Actor, thread: Thread): void {
  if (!thread.closed) return;
  if (thread.pull?.merged) throw invalid("PullRequest", "state", "a merged pull request cannot be reopened");
  touch(actor, thread, "reopened this", { listed: { event: "reopened" } });
  thread.closed = undefined;
  emitThread(actor, thread, "reopened");
}

export function setAssigned(actor: Actor, thread: Thread, login: string, assigned: boolean): void {
  const account = actor.hub.account(login);
  requireWritable(thread.repo);
  if (thread.assignees.includes(account) === assigned) return;
  thread.assignees = assigned
    ? [...thread.assignees, account]
    : thread.assignees.filter((a) => a !== account);
  announceAssignee(actor, thread, account, assigned ? "assigned" : "unassigned");
}

export function setLocked(actor: Actor, thread: Thread, locked: boolean): void {
  if (thread.locked === locked) return;
  const action = locked ? "locked" : "unlocked";
  touch(actor, thread, `${action} this`);
  thread.locked = locked;
  emitThread(actor, thread, action);
}

function depart(actor: Actor, issue: Thread, what: string, to: Thread | "deleted"): void {
  if (issue.pull) throw invalid("PullRequest", "number", "a pull request cannot be deleted or transferred");
  note(actor, issue, what);
  issue.repo.threads = issue.repo.threads.filter((other) => other !== issue);
  issue.repo.departed.set(issue.number, to);
}

export function deleteIssue(actor: Actor, issue: Thread): void {
  depart(actor, issue, "deleted this", "deleted");
  emitThread(actor, issue, "deleted");
}

/** Returns the issue in its new home. Whether GitHub keeps comment ids is not documented, so either can be had. */
export function transferIssue(actor: Actor, issue: Thread, to: Repo, { newCommentIds = false } = {}): Thread {
  const { hub } = actor;
  requireWritable(to);
  const moved: Thread = {
    ...issue,
    id: hub.nextId(),
    repo: to,
    number: nextNumber(to),
    labels: issue.labels.flatMap(({ name }) => labelNamed(to, name) ?? []),
    history: [...issue.history],
  };
  moved.comments = issue.comments.map((comment) => ({
    ...comment,
    id: newCommentIds ? hub.nextId() : comment.id,
    thread: moved,
  }));
  depart(actor, issue, `transferred this to ${fullName(to)}`, moved);
  to.threads.push(moved);
  touch(actor, moved, `transferred this from ${fullName(issue.repo)}`);
  emitThread(actor, issue, "transferred", {
    changes: { new_issue: issueJson(hub, moved), new_repository: repoJson(hub, to) },
  });
  emitThread(actor, moved, "opened", {
    changes: { old_issue: issueJson(hub, issue), old_repository: repoJson(hub, issue.repo) },
  });
  return moved;
}
