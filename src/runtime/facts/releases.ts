import type { Config } from "../../config/schema.js";
import { absentOn } from "../../github/errors.js";
import { listReleases, type Remote } from "../../github/repo.js";
import { listTags } from "../../github/tags.js";
import type { PublishedRelease } from "../../rules/model/events.js";
import { followsTags, isWantedTag } from "../../rules/releases/versions.js";
import { SECOND } from "../../text/duration.js";

/** A tag with no date of its own has its commit's, which is when the last change in it was merged. */
const AFTER_ITS_COMMIT = SECOND;

/** The published releases, and with `releases.tags` those that were only pushed. Those `known` cost no request to date. */
export async function loadReleases(
  remote: Remote,
  config: Config,
  known: PublishedRelease[] = [],
): Promise<PublishedRelease[]> {
  const published = (await listReleases(remote).catch(absentOn(404))) ?? [];
  if (!followsTags(config)) return published;
  const names = new Set(published.map(({ tag }) => tag));
  const dated = new Set(known.map(({ tag }) => tag));
  const pushed = await listTags(remote, (tag) => !names.has(tag) && isWantedTag(config, tag), known);
  return [
    ...published,
    ...pushed.map(({ tag, at }) => ({ tag, at: dated.has(tag) ? at : at + AFTER_ITS_COMMIT })),
  ];
}
