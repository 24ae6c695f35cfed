import { NotCompared } from "../scan/api/limits.js";
import type { Blob } from "../scan/api/snapshot.js";
import { decodeText } from "../text/decode.js";
import { inParallel, route } from "./api.js";
import { absentOn } from "./errors.js";
import { type Remote, repoPath } from "./repo.js";
import type { Schema } from "./types.js";

/** Of one GraphQL request, which GitHub gives ten seconds. */
export const BATCH = { files: 200, bytes: 2_000_000 };
/** Without GraphQL each file costs a request. */
const MOST_READ_SINGLY = 200;
const SYMBOLIC_LINK = "120000";

/** The files of a commit or a tag. Not conditional: a large repository's list would fill the cache of answers. */
export async function listBlobs(remote: Remote, revision: string): Promise<Map<string, Blob>> {
  const path = `${repoPath(remote)}${route`/git/trees/${revision}`}?recursive=1`;
  const { tree, truncated } = await remote.api.send<Schema<"git-tree">>("GET", path);
  if (truncated) throw new NotCompared("too-many-files");
  const files = tree.filter(({ type, mode }) => type === "blob" && mode !== SYMBOLIC_LINK);
  return new Map(files.map(({ path, sha, size = 0 }) => [path, { id: sha, size }]));
}

interface Answer {
  data?: {
    repository?: Record<string, { text?: string | null; isTruncated?: boolean } | null> | null;
  } | null;
}

/** A text is absent if GitHub cuts it short, takes it for binary, or has no GraphQL. */
async function readBatch({ api, repo }: Remote, blobs: Blob[]): Promise<(string | undefined)[]> {
  const fields = blobs.map(({ id }, index) => `b${index}: object(oid: ${JSON.stringify(id)}) { ...Text }`);
  const query = `query Blobs($owner: String!, $name: String!) { repository(owner: $owner, name: $name) { ${fields.join(" ")} } }
fragment Text on Blob { text isTruncated }`;
  const answer = await api
    .send<Answer>("POST", "/graphql", { query, variables: { owner: repo.owner, name: repo.name } })
    .catch(absentOn());
  return blobs.map((_, index) => {
    const blob = answer?.data?.repository?.[`b${index}`];
    return blob?.isTruncated ? undefined : blob?.text?.replace(/^\uFEFF/, "");
  });
}

function inBatches(blobs: Blob[]): Blob[][] {
  const batches: Blob[][] = [];
  let bytes = Number.POSITIVE_INFINITY;
  for (const blob of blobs) {
    if (bytes + blob.size > BATCH.bytes || batches.at(-1)?.length === BATCH.files) {
      batches.push([]);
      bytes = 0;
    }
    batches.at(-1)?.push(blob);
    bytes += blob.size;
  }
  return batches;
}

/** Their texts. That of a `spare` one is left out if it would cost a request of its own. */
export async function readBlobs(
  remote: Remote,
  needed: Blob[],
  spare: Blob[],
): Promise<(string | undefined)[]> {
  const texts = (
    await inParallel(inBatches([...needed, ...spare]), (batch) => readBatch(remote, batch))
  ).flat();
  const missing = [...needed.entries()].filter(([index]) => texts[index] === undefined);
  if (missing.length > MOST_READ_SINGLY) throw new NotCompared("too-many-files");
  await inParallel(missing, async ([index, { id }]) => {
    const { content } = await remote.api.send<Schema<"blob">>(
      "GET",
      repoPath(remote) + route`/git/blobs/${id}`,
    );
    texts[index] = decodeText(Buffer.from(content, "base64"));
  });
  return texts;
}
