import { listComments } from "../../github/comments.js";
import { boardBody } from "../../messages/boards.js";
import { markersIn } from "../../messages/markers.js";
import { boardKeys } from "../../rules/boards.js";
import { isOwn } from "../../rules/commands/fresh.js";
import type { Comment } from "../../rules/model/thread.js";
import { slugOf } from "../services.js";
import { noteBoard } from "./boards.js";
import { type Desk, strike } from "./desk.js";
import { CLOCK_SKEW, recoverIssue } from "./issues.js";

/**
 * Whatever an earlier shift left unsent may have been sent after all: GitHub can fail after taking a write, and the
 * process can die before noting it. So its marker is looked for before anything is decided or sent again.
 */
export async function recoverUnclear(desk: Desk): Promise<void> {
  const { state, remote, services } = desk;
  for (const effect of state.outbox) if (effect.type === "open-issue") await recoverIssue(desk, effect);

  const notices = state.outbox.filter(({ type }) => type === "comment");
  const boards = boardKeys(state).filter((key) => !state.boards[key]);
  if (notices.length + boards.length === 0) return;
  const slug = await slugOf(services);
  const since = boards.length > 0 ? 0 : Math.min(...notices.map(({ at }) => at)) - CLOCK_SKEW;
  const marked = new Map<string, Comment>();
  for (const comment of await listComments(remote, state.thread.number, since)) {
    if (isOwn(comment.author, slug))
      for (const marker of markersIn(comment.body)) marked.set(marker, comment);
  }
  for (const key of boards) {
    const comment = marked.get(key);
    if (!comment) continue;
    // It is noted as it was posted, so that a tick made since is seen as one.
    noteBoard(desk, key, { ...comment, body: boardBody(desk, key), updatedAt: comment.createdAt });
    await desk.save();
  }
  for (const notice of notices) if (marked.has(notice.id)) await strike(desk, notice);
}
