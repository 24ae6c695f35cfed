import type { Actor } from "../hub.js";
import type { Account, Comment, Thread } from "../model.js";
import { found } from "../refusal.js";

export interface Revision {
  by: Account;
  at: number;
  body: string;
  deletedAt?: number;
}

const commentEdits = new WeakMap<Comment, Revision[]>();
const deletions = new WeakMap<Thread | Comment, Map<number, number>>();

/** Call it before the comment's text changes. */
export function noteRevision({ account }: Actor, comment: Comment, body: string, at: number): void {
  const original = { by: comment.author, at: comment.createdAt, body: comment.body };
  commentEdits.set(comment, [...(commentEdits.get(comment) ?? [original]), { by: account, at, body }]);
}

function postEdits(thread: Thread): Revision[] {
  const edits = thread.history.filter(({ what }) => what === "edited the opening post");
  const original = edits[0] && { by: thread.author, at: thread.createdAt, body: edits[0].previous ?? "" };
  return original ? [original, ...edits.map(({ by, at, body = "" }) => ({ by, at, body }))] : [];
}

/** Every text that it has had, oldest first. What was never edited has none. */
export const revisionsOf = (post: Thread | Comment): Revision[] =>
  (post.kind === "thread" ? postEdits(post) : (commentEdits.get(post) ?? [])).map((revision, index) => ({
    ...revision,
    deletedAt: deletions.get(post)?.get(index),
  }));

/** "Delete revision from history": the editor and the time remain. 0 is the original, and -1 the latest. */
export function deleteRevision({ hub }: Pick<Actor, "hub">, post: Thread | Comment, index: number): void {
  const revisions = revisionsOf(post);
  const position = revisions.indexOf(found(revisions.at(index), "There is no such revision"));
  deletions.set(post, (deletions.get(post) ?? new Map()).set(position, hub.stamp()));
}
