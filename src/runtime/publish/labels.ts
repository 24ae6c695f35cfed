import type { Config } from "../../config/schema.js";
import { GitHubError } from "../../github/errors.js";
import { createLabel, listArchivedLabels, listLabels, type Remote } from "../../github/repo.js";
import { addLabels, removeLabel } from "../../github/threads.js";
import { labelStyle } from "../../messages/labels.js";
import { hasName, sameName } from "../../text/names.js";
import { giveUp, PATIENCE, type Publisher } from "./publisher.js";

/** Creates the labels that the repository lacks, and gives all of them in its spelling. */
export async function ensureLabels(remote: Remote, config: Config, names: string[]): Promise<string[]> {
  const existing = await listLabels(remote);
  const spelt: string[] = [];
  for (const name of names) {
    const known = existing.find((label) => sameName(label, name));
    if (!known) await createLabel(remote, labelStyle(config, name));
    spelt.push(known ?? name);
  }
  return spelt;
}

/** Removals go first, to make room. A label that GitHub refuses keeps no other off. */
export async function publishLabels(publisher: Publisher): Promise<void> {
  const { remote, config, state } = publisher;
  const { labels, thread } = state;
  for (const change of labels.pending.filter(({ on }) => !on)) {
    await removeLabel(remote, thread.number, change.name);
    labels.pending = labels.pending.filter((other) => other !== change);
    await publisher.save();
  }
  if (labels.pending.length === 0) return;
  const names = labels.pending.map(({ name }) => name);
  const refused = await addLabels(remote, thread.number, await ensureLabels(remote, config, names));
  const archived = refused.length > 0 ? await listArchivedLabels(remote) : [];
  const hopeless = refused.filter((name) => hasName(archived, name) || publisher.failures >= PATIENCE);
  labels.pending = labels.pending.filter(({ name }) => hasName(refused, name) && !hasName(hopeless, name));
  thread.labels = thread.labels.filter((name) => !hasName(hopeless, name));
  await publisher.save({
    log: hopeless.map((name) => giveUp(publisher, `label ${name}: GitHub refuses it`)),
  });
  if (labels.pending.length > 0)
    throw new GitHubError(`GitHub refused to add ${refused.join(", ")} to #${thread.number}`, "refused", 422);
}
