import type { Remote } from "../../../github/repo.js";
import type { View } from "../../../messages/view.js";
import type { Comment } from "../../../rules/model/thread.js";
import { adoptSticky, dropEffects, exactEffect, keyFor, notePosted } from "../../../rules/recovery/claims.js";
import { accountFor } from "../../../rules/recovery/edits.js";
import { stickyKeys } from "../../../rules/thread/sticky-comments.js";
import { markedNotice, markedSticky, recordDigest } from "../../recovery/marking.js";
import { asNotice, asSticky, type OwnPost, readOwnPost } from "../../recovery/own-posts.js";

/** Whether the bot's last text there shows nothing but what it would write now. */
function showsNoMore({ written }: OwnPost, body: string): boolean {
  const record = recordDigest(written.at(-1)?.body ?? "");
  return record === undefined || record === recordDigest(body);
}

function claimNotice(view: View, post: OwnPost): boolean {
  const notice = asNotice(post);
  const effect = notice && exactEffect(view.state, notice);
  if (!effect || !showsNoMore(post, markedNotice(view, effect))) return false;
  dropEffects(view.state, [effect]);
  notePosted(view.state, post.comment);
  return true;
}

function claimSticky(view: View, post: OwnPost, appSlug: string, hasMoved: boolean): boolean {
  const { state } = view;
  const { comment, written } = post;
  const sticky = asSticky(post);
  const key = sticky && keyFor(state, sticky);
  if (!key || state.boards[key] || !stickyKeys(state).includes(key)) return false;
  const body = markedSticky(view, key);
  if (!hasMoved && !showsNoMore(post, body)) return false;
  // It is noted as the bot left it, so that a tick made since is seen as one.
  const drawn = { id: "", editor: comment.author, ...(written.at(-1) ?? { at: comment.createdAt, body }) };
  const noted = adoptSticky(state, key, sticky);
  accountFor(noted, comment, [drawn], appSlug);
  noted.record = recordDigest(comment.body);
  return true;
}

/**
 * Notes in the state each of these comments that it was about to post: GitHub can fail after taking a write, and the
 * process can die before noting it. Gives the rest.
 */
export async function claimPosts(
  view: View,
  remote: Remote,
  own: Comment[],
  appSlug: string,
  hasMoved = false,
) {
  const unclaimed: Comment[] = [];
  for (const comment of own) {
    const post = await readOwnPost(remote, comment, appSlug);
    if (!claimNotice(view, post) && !claimSticky(view, post, appSlug, hasMoved)) unclaimed.push(comment);
  }
  return unclaimed;
}
