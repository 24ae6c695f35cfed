import { digest } from "../../text/digest.js";
import { SECOND } from "../../text/duration.js";
import { isOwn } from "../commands/fresh.js";
import type { ThreadEvent } from "../model/events.js";
import { type Person, samePerson } from "../model/people.js";
import type { Revision } from "../model/revision.js";
import { pollKey, type StickyComment, statusKey, type ThreadState } from "../model/state.js";
import type { Comment } from "../model/thread.js";
import { isLive, voteOf } from "../policy/standing.js";
import { readBoxes, stickyKeyOf, unexplainedBoxes } from "../proposal/ticks.js";

type StickyEdit = Extract<ThreadEvent, { type: "board-edited" }>;

/** An edit that the history proves: who made it, and the whole text on either side. */
interface ProvenEdit {
  revision: string;
  comment: Comment;
  editor: Person;
  previous: string;
}

const REMEMBERED = 20;

/** Only two whole, adjacent revisions show what an edit did. */
export function provenEdits(comment: Comment, revisions: Revision[]): ProvenEdit[] {
  return revisions.flatMap(({ id, editor, at, body, afterGap }, index) => {
    const previous = revisions[index - 1]?.body;
    if (!editor || body === undefined || previous === undefined || afterGap) return [];
    return [{ revision: id, comment: { ...comment, body, updatedAt: at }, editor, previous }];
  });
}

const ballotOf = ({ proposals, polls }: ThreadState, key: string | undefined) =>
  proposals.find((proposal) => statusKey(proposal) === key) ?? polls.find((poll) => pollKey(poll) === key);

/** Whether this is a comment on which a tick would count. */
export function isBallot(state: ThreadState, commentId: number): boolean {
  const ballot = ballotOf(state, stickyKeyOf(state, commentId));
  return ballot !== undefined && ("people" in ballot || isLive(ballot));
}

/** Notes the boxes as the bot drew them and as proven edits changed them. Any other difference is asked about. */
export function accountFor(
  sticky: StickyComment,
  comment: Comment,
  revisions: Revision[],
  appSlug: string,
): void {
  const edits = provenEdits(comment, revisions);
  for (const { id, editor, at, body } of revisions) {
    const edit = edits.find(({ revision }) => revision === id);
    if (at < sticky.updatedAt || body === undefined) continue;
    const boxes = readBoxes(body);
    if (editor && isOwn(editor, appSlug)) Object.assign(sticky, { boxes, updatedAt: at, drawing: undefined });
    else for (const login of edit ? changedBoxes(edit) : []) sticky.boxes[login] = boxes[login] === true;
  }
}

function changedBoxes({ previous, comment }: ProvenEdit): string[] {
  const [before, after] = [readBoxes(previous), readBoxes(comment.body)];
  return Object.keys(after).filter((login) => before[login] !== after[login]);
}

/** The edits to a sticky comment that its webhooks have not already told of. */
export function unreportedEdits(
  state: ThreadState,
  comment: Comment,
  revisions: Revision[],
  appSlug: string,
): StickyEdit[] {
  const key = stickyKeyOf(state, comment.source.id) ?? "";
  const [ballot, sticky] = [ballotOf(state, key), state.boards[key]];
  if (!ballot || !sticky) return [];
  const unexplained = unexplainedBoxes(state, comment).map(({ login }) => login.toLowerCase());
  const edits = provenEdits(comment, revisions).filter(({ editor }) => !isOwn(editor, appSlug));
  const isVote = (edit: ProvenEdit) => changedBoxes(edit).includes(edit.editor.login.toLowerCase());

  function isNewVote(edit: ProvenEdit): boolean {
    const { editor, comment: edited } = edit;
    const vote = voteOf(ballot ?? { votes: [] }, editor);
    if (!vote || edited.updatedAt !== vote.at) return edited.updatedAt > (vote?.at ?? 0);
    // Of several clicks within a second, the last counts.
    const isLast = edit === edits.findLast((other) => samePerson(other.editor, editor) && isVote(other));
    const ticked = readBoxes(edited.body)[editor.login.toLowerCase()];
    return isLast && vote.commentId === undefined && ticked !== (vote.stance === "approved");
  }
  const explains = (edit: ProvenEdit) =>
    edit.comment.updatedAt >= sticky.updatedAt &&
    changedBoxes(edit).some((login) => unexplained.includes(login));

  return edits
    .filter((edit) => (isVote(edit) ? isNewVote(edit) : explains(edit)))
    .map((edit) => ({ type: "board-edited", ...edit }));
}

const digestOf = ({ editor, previous, comment }: StickyEdit): string =>
  digest([editor?.id, readBoxes(previous ?? ""), readBoxes(comment.body)]);

/** Remembers an edit that was taken from the history, since its webhook may still come. */
export function noteEditRead(state: ThreadState, event: ThreadEvent): void {
  if (event.type !== "board-edited" || !event.revision) return;
  const edit = { digest: digestOf(event), at: event.comment.updatedAt };
  state.editsRead = [...(state.editsRead ?? []), edit].slice(-REMEMBERED);
}

/** Where `editsRead` has the edit that this webhook reports, or -1. */
export const indexOfEditRead = ({ editsRead = [] }: ThreadState, event: StickyEdit): number =>
  event.editor && !event.revision
    ? editsRead.findIndex(
        (read) => read.digest === digestOf(event) && Math.abs(read.at - event.comment.updatedAt) <= SECOND,
      )
    : -1;
