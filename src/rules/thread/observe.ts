import { sameName } from "../../text/names.js";
import { dateHead, noteHead } from "../heads.js";
import { observeLabels } from "../labels/by-people.js";
import type { ThreadEvent } from "../model/events.js";
import { liveProposal } from "../policy/standing.js";
import { advanceProposal } from "../proposal/machine.js";
import { unspendLabels } from "../thread-labels.js";
import type { Turn } from "../turn.js";

/**
 * Takes in the thread as GitHub shows it now. Only its status is followed event by event, so that a command
 * meets the thread as its author saw it, and a close that is undone at once still restarts the period.
 */
export function observeThread(turn: Turn, event: ThreadEvent): void {
  const { state, onGitHub } = turn;
  const { body: _, ...current } = onGitHub;
  state.thread = { ...current, labels: state.thread.labels, status: state.thread.status };
  const isPushed = state.heads !== undefined && state.heads.at(-1)?.commit !== current.pull?.head;
  if (isPushed && !liveProposal(state)) unspendLabels(turn, "breaking-change", "needs-fcp");
  noteHead(turn);
  if (event.type === "pushed") dateHead(turn, event.glimpse.head, event.at);
  if (event.type === "opened" && !event.found) dateHead(turn, event.glimpse.head, event.comment.createdAt);
  if (event.type === "labeled" && !event.on) {
    // An addition that seemed to fail went through, and someone has undone it: it must not be sent again.
    state.labels.pending = state.labels.pending.filter(({ name }) => !sameName(name, event.label));
  }
  observeLabels(turn, event.type !== "labeled" && (event.type !== "opened" || event.found !== undefined));

  if (event.type === "status-changed" && event.at >= state.statusAt && state.thread.status !== "merged") {
    state.thread.status = event.status;
    state.statusAt = event.at;
  }
  if (turn.statusQueued || onGitHub.status === state.thread.status || onGitHub.updatedAt < state.statusAt)
    return;
  if (state.thread.status === "closed") advanceProposal(turn);
  state.thread.status = onGitHub.status;
  state.statusAt = onGitHub.updatedAt;
}
