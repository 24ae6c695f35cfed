import { sameName, uniqueNames } from "../../../text/names.js";
import type { Actor } from "../hub.js";
import { labelJson } from "../json/repos.js";
import type { Label, Repo, Thread } from "../model.js";
import { found, invalid, limitLength, requireText } from "../refusal.js";
import { emit, emitThread, requireWritable, touch } from "./emit.js";

const MOST_LABELS = 100;

export const labelNamed = ({ labels }: Repo | Thread, name: string): Label | undefined =>
  labels.find((label) => sameName(label.name, name));

export function createLabel(
  actor: Actor,
  repo: Repo,
  { name, color = "ededed", description = null }: { name: string } & Partial<Omit<Label, "id">>,
): Label {
  requireWritable(repo);
  requireText("Label", "name", name, 50);
  limitLength("Label", "description", description ?? "", 100);
  if (!/^[\da-f]{6}$/i.test(color)) throw invalid("Label", "color", "color is invalid");
  if (labelNamed(repo, name)) throw invalid("Label", "name", "name already exists", "already_exists");
  const label = { id: actor.hub.nextId(), name, color, description };
  repo.labels.push(label);
  emit(actor, repo, "label.created", { label: labelJson(actor.hub, repo, label) });
  return label;
}

/** The repository's labels of these names, created where missing, to join `present` others on a thread. */
export function labelsFor(actor: Actor, repo: Repo, names: string[], present = 0): Label[] {
  const unique = uniqueNames(names);
  for (const name of unique) requireText("Label", "name", name, 50);
  const archived = unique.find((name) => labelNamed(repo, name)?.archived);
  if (archived) throw invalid("Label", "name", `${archived} is archived`);
  if (present + unique.length > MOST_LABELS) {
    throw invalid("Issue", "labels", `Issues cannot have more than ${MOST_LABELS} labels`);
  }
  return unique.map((name) => labelNamed(repo, name) ?? createLabel(actor, repo, { name }));
}

export function announceLabel(
  actor: Actor,
  thread: Thread,
  label: Label,
  action: "labeled" | "unlabeled",
): void {
  touch(actor, thread, `${action === "labeled" ? "added" : "removed"} the label ${label.name}`, {
    listed: { event: action, label: { name: label.name, color: label.color } },
  });
  emitThread(actor, thread, action, { label: labelJson(actor.hub, thread.repo, label) });
}

export function addLabels(actor: Actor, thread: Thread, names: string[]): void {
  requireWritable(thread.repo);
  const missing = names.filter((name) => !labelNamed(thread, name));
  const added = labelsFor(actor, thread.repo, missing, thread.labels.length);
  thread.labels.push(...added);
  for (const label of added) announceLabel(actor, thread, label, "labeled");
}

export function removeLabel(actor: Actor, thread: Thread, name: string): void {
  requireWritable(thread.repo);
  const label = found(labelNamed(thread, name), "Label does not exist");
  thread.labels = thread.labels.filter((other) => other !== label);
  announceLabel(actor, thread, label, "unlabeled");
}

/** It stays where it is, and cannot be added anywhere else. */
export function archiveLabel({ hub, account }: Actor, repo: Repo, name: string): void {
  found(labelNamed(repo, name), `there is no label ${name}`).archived = { by: account, at: hub.stamp() };
}

export function deleteLabel(actor: Actor, repo: Repo, name: string): void {
  requireWritable(repo);
  const label = found(labelNamed(repo, name), `there is no label ${name}`);
  for (const thread of repo.threads) if (thread.labels.includes(label)) removeLabel(actor, thread, name);
  repo.labels = repo.labels.filter((other) => other !== label);
  emit(actor, repo, "label.deleted", { label: labelJson(actor.hub, repo, label) });
}
