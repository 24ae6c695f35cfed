import { digest } from "../../text/digest.js";
import type { GitHubThreadEvent } from "../model/events.js";
import { loginsOf, type Member, samePerson } from "../model/people.js";
import type { Poll, Proposal } from "../model/proposal.js";
import { pollKey, type StickyComment, statusKey, type ThreadState } from "../model/state.js";
import type { Act, Comment } from "../model/thread.js";
import { liveProposal, reviewersOf, stanceOf, voteOf } from "../policy/standing.js";
import { announce, record, type Turn } from "../turn.js";
import { castVote, putVote, voteBy, withdraw } from "./votes.js";

/** Lower-case login to whether its box is ticked. Of two boxes for one login, the first counts. */
export function readBoxes(body: string): Record<string, boolean> {
  const boxes = [...body.matchAll(/^[-*] \[([ xX])\] @([\w-]+)/gm)].reverse();
  return Object.fromEntries(boxes.map(([, mark, login = ""]) => [login.toLowerCase(), mark !== " "]));
}

const boxOf = (boxes: Record<string, boolean>, { login }: Member): boolean | undefined =>
  Object.hasOwn(boxes, login.toLowerCase()) ? boxes[login.toLowerCase()] : undefined;

export const stickyKeyOf = (state: ThreadState, commentId: number): string | undefined =>
  Object.keys(state.boards).find((key) => state.boards[key]?.commentId === commentId);

/** The live proposal or the poll that a sticky comment shows. */
function ballotOn(state: ThreadState, key: string): Proposal | Poll | undefined {
  const proposal = liveProposal(state);
  return proposal && statusKey(proposal) === key
    ? proposal
    : state.polls.find((poll) => pollKey(poll) === key);
}

const votersOf = (ballot: Proposal | Poll): Member[] =>
  "people" in ballot ? ballot.people : reviewersOf(ballot.teams);

/** Whether the comment is newer than, and not the same as, what the bot last wrote or examined. */
export const isUnaccounted = (sticky: StickyComment, { body, updatedAt }: Comment): boolean =>
  updatedAt >= sticky.updatedAt && updatedAt > (sticky.examinedAt ?? 0) && digest(body) !== sticky.hash;

/** People whose box was changed by an edit that no webhook has reported. */
export function unexplainedBoxes(state: ThreadState, comment: Comment): Member[] {
  const key = stickyKeyOf(state, comment.source.id) ?? "";
  const [sticky, ballot] = [state.boards[key], ballotOn(state, key)];
  if (!sticky || !ballot || !isUnaccounted(sticky, comment)) return [];
  const boxes = readBoxes(comment.body);
  return votersOf(ballot).filter((voter) => {
    const ticked = boxOf(boxes, voter);
    return (
      ticked !== undefined &&
      ticked !== boxOf(sticky.boxes, voter) &&
      ticked !== boxOf(sticky.drawing ?? {}, voter) &&
      ticked !== (stanceOf(ballot, voter) === "approved") &&
      comment.updatedAt > (voteOf(ballot, voter)?.at ?? 0)
    );
  });
}

/** Neither a tick nor an untick is taken on trust: the approval does not count until its owner gives it again. */
function askToConfirm(turn: Turn, ballot: Proposal | Poll, comment: Comment): void {
  const owners = unexplainedBoxes(turn.state, comment);
  if (owners.length === 0) return;
  for (const who of owners) {
    const vote = voteOf(ballot, who);
    if (vote?.stance === "approved") vote.stance = "waiting";
    record(turn, "unconfirmed", undefined, who.login);
  }
  announce(turn, { kind: "confirm-boxes", logins: loginsOf(owners) });
}

function countBox(turn: Turn, ballot: Proposal | Poll, act: Act, ticked: boolean): void {
  if ("people" in ballot) {
    const changed = putVote(ballot, voteBy(act, ticked ? "approved" : "waiting"));
    if (changed) record(turn, "poll-answered", act, `${ticked ? "ticked" : "unticked"}: ${ballot.question}`);
  } else if (ticked) castVote(turn, ballot, act, "approved");
  else if (["approved", "waiting"].includes(stanceOf(ballot, act.by))) withdraw(turn, ballot, act);
}

type StickyEdit = Extract<GitHubThreadEvent, { type: "board-edited" }>;

/** Only a change to the editor's own box counts. Everything else is drawn over. */
export function readStickyEdit(turn: Turn, { comment, editor, previous }: StickyEdit): void {
  const { state } = turn;
  const key = stickyKeyOf(state, comment.source.id) ?? "";
  const [sticky, ballot] = [state.boards[key], ballotOn(state, key)];
  if (!sticky) return;
  const before = previous === undefined ? sticky.boxes : readBoxes(previous);
  const after = readBoxes(comment.body);

  if (ballot && !editor) askToConfirm(turn, ballot, comment);
  if (ballot && editor) {
    const own = votersOf(ballot).find((voter) => samePerson(voter, editor));
    // After a rename the box may carry either login.
    const ownBox = (boxes: Record<string, boolean>) => own && (boxOf(boxes, own) ?? boxOf(boxes, editor));
    const [was, is] = [ownBox(before), ownBox(after)];
    // The second half of a double click has the same second as the first, and may arrive before it. It then starts
    // from a box that the bot has never seen, and is stamped a little later so that it wins.
    const overtook = was !== ownBox(sticky.boxes) && was !== ownBox(sticky.drawing ?? sticky.boxes);
    const act = {
      by: editor,
      at: comment.updatedAt + Number(overtook),
      source: { ...comment.source, kind: "post" as const },
    };
    if (was === undefined || is === undefined || was === is) record(turn, "edit-ignored", act);
    else countBox(turn, ballot, act, is);
  }
  sticky.hash = undefined;
  if (!editor) sticky.examinedAt = Math.max(sticky.examinedAt ?? 0, comment.updatedAt);
  if (comment.updatedAt < sticky.updatedAt) return;
  // An edit explains only the boxes that it changed. One that was different before it is still somebody's vote.
  const changed = Object.entries(after).filter(([login, ticked]) => boxOf(before, { login }) !== ticked);
  sticky.boxes = { ...sticky.boxes, ...Object.fromEntries(changed) };
}
