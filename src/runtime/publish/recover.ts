import { listComments } from "../../github/comments.js";
import { markersIn } from "../../messages/markers.js";
import { stickyBody } from "../../messages/sticky-comments.js";
import { isOwn } from "../../rules/commands/fresh.js";
import type { Comment } from "../../rules/model/thread.js";
import { stickyKeys } from "../../rules/thread/sticky-comments.js";
import { slugOf } from "../services.js";
import { CLOCK_SKEW, recoverIssue } from "./issues.js";
import { type Publisher, strike } from "./publisher.js";
import { noteSticky } from "./sticky-comments.js";

/**
 * Whatever an earlier run left unsent may have been sent after all: GitHub can fail after taking a write, and the
 * process can die before noting it. So its marker is looked for before anything is decided or sent again.
 */
export async function recoverUnclear(publisher: Publisher): Promise<void> {
  const { state, remote, services } = publisher;
  for (const effect of state.outbox) if (effect.type === "open-issue") await recoverIssue(publisher, effect);

  const notices = state.outbox.filter(({ type }) => type === "comment");
  const unposted = stickyKeys(state).filter((key) => !state.boards[key]);
  if (notices.length + unposted.length === 0) return;
  const slug = await slugOf(services);
  const since = unposted.length > 0 ? 0 : Math.min(...notices.map(({ at }) => at)) - CLOCK_SKEW;
  const marked = new Map<string, Comment>();
  for (const comment of await listComments(remote, state.thread.number, since)) {
    if (isOwn(comment.author, slug))
      for (const marker of markersIn(comment.body)) marked.set(marker, comment);
  }
  for (const key of unposted) {
    const comment = marked.get(key);
    if (!comment) continue;
    // It is noted as it was posted, so that a tick made since is seen as one.
    noteSticky(publisher, key, {
      ...comment,
      body: stickyBody(publisher, key),
      updatedAt: comment.createdAt,
    });
    await publisher.save();
  }
  for (const notice of notices) if (marked.has(notice.id)) await strike(publisher, notice);
}
