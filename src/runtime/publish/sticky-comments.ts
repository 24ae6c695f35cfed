import { createComment, editComment } from "../../github/comments.js";
import type { StickyComment } from "../../rules/model/state.js";
import type { Comment } from "../../rules/model/thread.js";
import { readBoxes, unexplainedBoxes } from "../../rules/proposal/ticks.js";
import { forgetSticky, stickyKeys } from "../../rules/thread/sticky-comments.js";
import { digest } from "../../text/digest.js";
import { anonymousEdit } from "../catch-up/missed.js";
import { markedSticky, recordDigest } from "../recovery/marking.js";
import type { Publisher } from "./publisher.js";

/** Remembers a comment as the sticky comment `key`, showing `body`. */
function noteSticky(
  { state }: Publisher,
  key: string,
  { source, createdAt, updatedAt, body: shown }: Comment,
  body: string,
): void {
  state.boards[key] = {
    commentId: source.id,
    url: source.url,
    createdAt,
    updatedAt,
    hash: digest(body),
    record: recordDigest(body),
    boxes: readBoxes(shown),
  };
}

async function redraw(
  publisher: Publisher,
  sticky: StickyComment,
  current: Comment,
  body: string,
): Promise<Comment> {
  if (current.body === body) return current;
  const [shown, drawing] = [readBoxes(current.body), readBoxes(body)];
  if (digest(shown) !== digest(drawing)) {
    // If the answer is lost, the bot's own change to a box must not pass for somebody's vote.
    Object.assign(sticky, { boxes: shown, drawing });
    await publisher.save();
  }
  return editComment(publisher.remote, sticky.commentId, body);
}

async function draw(publisher: Publisher, key: string, body: string): Promise<void> {
  const { remote, state, repo } = publisher;
  const { number } = state.thread;
  const sticky = state.boards[key];
  const current = sticky && (await publisher.readSticky(sticky.commentId));
  // Drawing over a tick that no webhook has reported yet would wipe the only trace of it.
  if (current && unexplainedBoxes(state, current).length > 0)
    return publisher.save({ events: [anonymousEdit(repo.id, number, current)] });
  if (sticky && !current) {
    // Saved first, so that an unclear failure to post it again is followed by a look for its marker.
    forgetSticky(state, key);
    await publisher.save();
    if (!stickyKeys(state).includes(key)) return;
  }
  const drawn = await (current
    ? redraw(publisher, sticky, current, body)
    : createComment(remote, number, body));
  noteSticky(publisher, key, drawn, body);
  await publisher.save();
}

export async function publishStickyComments(publisher: Publisher): Promise<void> {
  for (const key of stickyKeys(publisher.state)) {
    const body = markedSticky(publisher, key);
    if (publisher.state.boards[key]?.hash !== digest(body)) await draw(publisher, key, body);
  }
}
