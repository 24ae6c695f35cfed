import type { PublishedRelease } from "../rules/model/events.js";
import { inParallel, route } from "./api.js";
import { absentOn } from "./errors.js";
import { type Remote, repoPath } from "./repo.js";
import { toTime } from "./shapes.js";
import type { Schema } from "./types.js";

const readRef = ({ ref, node_id, object }: Schema<"git-ref">) => ({
  tag: ref.replace(/^refs\/tags\//, ""),
  nodeId: node_id,
  type: object.type,
  sha: object.sha,
});

type TagRef = ReturnType<typeof readRef>;

const TAG_DATES = `query TagDates($ids: [ID!]!) { nodes(ids: $ids) { ... on Ref { target {
  ... on Commit { committedDate } ... on Tag { tagger { date } } } } } }`;
const MOST_NODES = 100;

interface TagDates {
  data?: {
    nodes?: ({
      target?: { committedDate?: string; tagger?: { date: string | null } | null } | null;
    } | null)[];
  };
}

/** Zero for a tag of something other than a commit, or one that has just been deleted. */
async function dateOf(remote: Remote, { type, sha }: TagRef): Promise<number> {
  if (type !== "tag" && type !== "commit") return 0;
  const read = (raw: Schema<"git-tag" | "git-commit">) =>
    toTime(("committer" in raw ? raw.committer : raw.tagger)?.date);
  return (
    (await remote.api.get(repoPath(remote) + route`/git/${type}s/${sha}`, read).catch(absentOn(404))) ?? 0
  );
}

/** GraphQL dates them all in one request. Where it does not answer, each costs one. */
async function withDates(remote: Remote, refs: TagRef[]): Promise<PublishedRelease[]> {
  const variables = { ids: refs.map(({ nodeId }) => nodeId) };
  const answer = await remote.api
    .send<TagDates>("POST", "/graphql", { query: TAG_DATES, variables })
    .catch(absentOn());
  return inParallel([...refs.entries()], async ([index, ref]) => {
    const target = answer?.data?.nodes?.[index]?.target;
    return {
      tag: ref.tag,
      at: toTime(target?.tagger?.date ?? target?.committedDate) || (await dateOf(remote, ref)),
    };
  });
}

/**
 * The tags that are `wanted`, oldest first. An annotated tag has its own date, any other that of its commit.
 * Those already `known` keep theirs, so that looking again costs one conditional request.
 */
export async function listTags(
  remote: Remote,
  wanted: (tag: string) => boolean,
  known: PublishedRelease[] = [],
): Promise<PublishedRelease[]> {
  // 409 is a repository with no commit.
  const all = await remote.api
    .list(`${repoPath(remote)}/git/matching-refs/tags`, readRef)
    .catch(absentOn(404, 409));
  const refs = (all ?? []).filter(({ tag }) => wanted(tag));
  const dates = new Map(known.map(({ tag, at }) => [tag, at]));
  const undated = refs.filter(({ tag }) => !dates.has(tag));
  while (undated.length > 0)
    for (const { tag, at } of await withDates(remote, undated.splice(0, MOST_NODES))) dates.set(tag, at);
  return refs
    .map(({ tag }) => ({ tag, at: dates.get(tag) ?? 0 }))
    .filter(({ at }) => at > 0)
    .sort((a, b) => a.at - b.at);
}
