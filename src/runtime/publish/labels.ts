import type { Config } from "../../config/schema.js";
import { createLabel, listLabels, type Remote } from "../../github/repo.js";
import { addLabels, removeLabel } from "../../github/threads.js";
import { labelStyle } from "../../messages/labels.js";
import { sameName } from "../../text/names.js";
import type { Publisher } from "./publisher.js";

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

/** Removals go first, to make room. All additions share one request. */
export async function publishLabels(publisher: Publisher): Promise<void> {
  const { remote, config, state } = publisher;
  const { labels, thread } = state;
  for (const change of labels.pending.filter(({ on }) => !on)) {
    await removeLabel(remote, thread.number, change.name);
    labels.pending = labels.pending.filter((other) => other !== change);
    await publisher.save();
  }
  if (labels.pending.length === 0) return;
  await addLabels(
    remote,
    thread.number,
    await ensureLabels(
      remote,
      config,
      labels.pending.map(({ name }) => name),
    ),
  );
  labels.pending = [];
  await publisher.save();
}
