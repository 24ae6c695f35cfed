import type { Comment, Source } from "../rules/model/thread.js";
import { inParallel } from "./api.js";
import { absentOn, GitHubError } from "./errors.js";
import { absentOnOutage } from "./history.js";
import { type Remote, repoPath } from "./repo.js";
import { submittedReviews } from "./reviews.js";
import { type RawComment, toComment, toTime } from "./shapes.js";
import { issuePath, pullPath, sinceQuery } from "./threads.js";
import type { Query, Schema } from "./types.js";

const readComment = (raw: RawComment): Comment => toComment(raw, "comment");
const commentPath = (remote: Remote, id: number): string => `${repoPath(remote)}/issues/comments/${id}`;

export const listComments = (remote: Remote, number: number, since = 0): Promise<Comment[]> =>
  remote.api.list(`${issuePath(remote, number)}/comments`, readComment, { since: sinceQuery(since) });

/** The text of each review. */
export const listReviews = async (remote: Remote, number: number, since: number): Promise<Comment[]> =>
  (await submittedReviews(remote, number))
    .filter(({ createdAt }) => createdAt >= since)
    .map(({ state: _, head: __, ...comment }) => comment);

export const listReviewComments = (remote: Remote, number: number, since: number): Promise<Comment[]> =>
  remote.api.list(
    `${pullPath(remote, number)}/comments`,
    (raw: RawComment) => toComment(raw, "review-comment"),
    { since: sinceQuery(since) },
  );

export interface Placed {
  number: number;
  comment: Comment;
}

function toPlaced(raw: Schema<"issue-comment" | "pull-request-review-comment">): Placed {
  const [url, kind] =
    "issue_url" in raw
      ? [raw.issue_url, "comment" as const]
      : [raw.pull_request_url, "review-comment" as const];
  return { number: Number(url.split("/").at(-1)), comment: toComment(raw, kind) };
}

/** The whole repository's comments, page by page from the newest. */
export const newestRepoComments = (remote: Remote): AsyncGenerator<Placed[]> =>
  remote.api.pages(
    `${repoPath(remote)}/issues/comments`,
    (page: Schema<"issue-comment">[]) => page.map(toPlaced),
    {
      sort: "created",
      direction: "desc",
    } satisfies Query<"issues/list-comments-for-repo">,
  );

/** The whole repository's comments and review comments that were written or edited since then. */
export async function listRepoComments(
  remote: Remote,
  since: number,
  changed: number[] = [],
): Promise<Placed[]> {
  const list = (path: string) =>
    remote.api.list(`${repoPath(remote)}/${path}/comments`, toPlaced, {
      since: sinceQuery(since),
      sort: "created",
      direction: "asc",
    } satisfies Query<"issues/list-comments-for-repo">);
  // Either list is missing where the repository has turned that feature off.
  const comments = await list("issues").catch(absentOn(404, 410));
  const reviewComments = await list("pulls").catch(absentOn(404, 410));
  // Pull requests are commented on all the same, so then the threads that have changed are asked one by one.
  const ofThread = async (number: number) =>
    ((await listComments(remote, number, since).catch(absentOn(404, 410))) ?? []).map((comment) => ({
      number,
      comment,
    }));
  return [...(comments ?? (await inParallel(changed, ofThread)).flat()), ...(reviewComments ?? [])];
}

export const getComment = (remote: Remote, id: number): Promise<Comment | undefined> =>
  remote.api.get(commentPath(remote, id), readComment).catch(absentOn(404));

function written(raw: RawComment): Comment {
  if (raw.id === undefined) throw new GitHubError("GitHub's answer names no comment", "outage", 502);
  return readComment(raw);
}

export const createComment = async (remote: Remote, number: number, body: string): Promise<Comment> =>
  written(await remote.api.send("POST", `${issuePath(remote, number)}/comments`, { body }));

export const editComment = async (remote: Remote, id: number, body: string): Promise<Comment> =>
  written(await remote.api.send("PATCH", commentPath(remote, id), { body }));

const REACT =
  "mutation($id: ID!) { addReaction(input: {subjectId: $id, content: THUMBS_UP}) { clientMutationId } }";

/** Only GraphQL knows the reactions to a review. */
function reactionsPath(remote: Remote, number: number, { kind, id }: Source): string | undefined {
  const paths = {
    post: issuePath(remote, number),
    comment: commentPath(remote, id),
    "review-comment": `${repoPath(remote)}/pulls/comments/${id}`,
  };
  return kind === "review" ? undefined : `${paths[kind]}/reactions`;
}

export async function thumbsUp(remote: Remote, number: number, source: Source): Promise<void> {
  const path = reactionsPath(remote, number, source);
  if (path) await remote.api.send("POST", path, { content: "+1" });
  else await remote.api.send("POST", "/graphql", { query: REACT, variables: { id: source.nodeId } });
}

/** When this account gave the comment a 👍, or false. Absent if GitHub does not tell: nothing waits for reactions. */
export async function thumbsUpAt(remote: Remote, number: number, source: Source, login: string) {
  const path = reactionsPath(remote, number, source);
  if (!path) return undefined;
  const read = ({ user, content, created_at }: Schema<"reaction">) => ({
    by: user?.login,
    content,
    at: toTime(created_at),
  });
  const reactions = await remote.api
    .list(path, read, { content: "+1" })
    .catch(absentOnOutage)
    .catch(absentOn());
  return reactions && (reactions.find(({ by, content }) => by === login && content === "+1")?.at ?? false);
}

/** In milliseconds. */
const STORING_TIME = 100;

const LAST_EDITED = "query($id: ID!) { node(id: $id) { ... on Comment { lastEditedAt } } }";

/** Whether its text was changed since it was written. If only GraphQL knows, and it will not say, yes. */
export async function wasEdited(
  { api }: Remote,
  { source, createdAt, updatedAt }: Comment,
): Promise<boolean> {
  // A review has no time of editing, and that of a post or a review comment moves for other reasons too.
  const isPlain = source.kind === "comment" || (source.kind !== "review" && updatedAt === createdAt);
  // GitHub's times are whole seconds. An emulator's two may differ by the moment that it took to store the comment.
  const isInstant = isPlain && updatedAt > createdAt && updatedAt - createdAt < STORING_TIME;
  if (isPlain && !isInstant) return updatedAt > createdAt;
  const answer = await api
    .send<{ data?: { node?: { lastEditedAt?: string | null } | null } }>("POST", "/graphql", {
      query: LAST_EDITED,
      variables: { id: source.nodeId },
    })
    .catch(absentOn());
  return answer ? answer.data?.node?.lastEditedAt !== null : !isInstant;
}
