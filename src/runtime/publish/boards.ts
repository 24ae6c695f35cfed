import { createComment, editComment, getComment } from "../../github/comments.js";
import { boardBody } from "../../messages/boards.js";
import { boardKeys } from "../../rules/boards.js";
import type { Board } from "../../rules/model/state.js";
import type { Comment } from "../../rules/model/thread.js";
import { readBoxes, unexplainedBoxes } from "../../rules/proposal/ticks.js";
import { digest } from "../../text/digest.js";
import { anonymousEdit } from "../catch-up/missed.js";
import type { Desk } from "./desk.js";

/** Remembers a comment as the board `key`, showing `body`. Without that, it is drawn again. */
export function noteBoard(
  { state }: Desk,
  key: string,
  { source, createdAt, updatedAt, body: shown }: Comment,
  body?: string,
): void {
  state.boards[key] = {
    commentId: source.id,
    url: source.url,
    createdAt,
    updatedAt,
    hash: body && digest(body),
    boxes: readBoxes(shown),
  };
}

async function redraw(desk: Desk, board: Board, current: Comment, body: string): Promise<Comment> {
  if (current.body === body) return current;
  const [shown, drawing] = [readBoxes(current.body), readBoxes(body)];
  if (digest(shown) !== digest(drawing)) {
    // If the answer is lost, the bot's own change to a box must not pass for somebody's vote.
    Object.assign(board, { boxes: shown, drawing });
    await desk.save();
  }
  return editComment(desk.remote, board.commentId, body);
}

async function draw(desk: Desk, key: string, body: string): Promise<void> {
  const { remote, state, repo } = desk;
  const { number } = state.thread;
  const board = state.boards[key];
  const current = board && (await getComment(remote, board.commentId));
  // Drawing over a tick that no webhook has reported yet would wipe the only trace of it.
  if (current && unexplainedBoxes(state, current).length > 0)
    return desk.save({ mail: [anonymousEdit(repo.id, number, current)] });
  if (board && !current) {
    // Saved first, so that an unclear failure to post it again is followed by a look for its marker.
    delete state.boards[key];
    await desk.save();
  }
  const drawn = await (current ? redraw(desk, board, current, body) : createComment(remote, number, body));
  noteBoard(desk, key, drawn, body);
  await desk.save();
}

export async function publishBoards(desk: Desk): Promise<void> {
  for (const key of boardKeys(desk.state)) {
    const body = boardBody(desk, key);
    if (desk.state.boards[key]?.hash !== digest(body)) await draw(desk, key, body);
  }
}
