import { updateChange } from "../breaking/change.js";
import { listFollowUp } from "../breaking/follow-up.js";
import { noteImpact } from "../breaking/impact.js";
import { procedureOf } from "../breaking/signals.js";
import { type Receipt, readWriting } from "../commands/answer.js";
import { pingGoal } from "../features/goals.js";
import { noteImplementation } from "../features/reminders.js";
import { doubtCheck } from "../gate/shared-head.js";
import { loseIssue, noteIssue } from "../issues.js";
import { isLatestChange, noteLabel, noteLabeller } from "../labels/by-people.js";
import type { ThreadEvent } from "../model/events.js";
import { statusKey } from "../model/state.js";
import { liveProposal } from "../policy/standing.js";
import { readStickyEdit, stickyKeyOf } from "../proposal/ticks.js";
import { landWith } from "../releases/landing.js";
import { noteRevert } from "../releases/reverts.js";
import { beginReview, reopenReview, supersedeReview } from "../releases/review.js";
import { hasLabel } from "../thread-labels.js";
import type { Turn } from "../turn.js";
import { arrive } from "./moves.js";
import { forgetSticky } from "./sticky-comments.js";

function redoCheck(turn: Turn, queueHead: string | undefined): void {
  const { state } = turn;
  const head = state.thread.pull?.head;
  if (queueHead && head) state.gate = { verdicts: [], ...state.gate, head, queueHead };
  if (queueHead) return;
  if (state.diff) state.diff.key = "";
  doubtCheck(turn);
}

/** Has the publisher look at it again: it may have been deleted with no webhook to say so. */
function doubtStatusComment({ state }: Turn): void {
  const proposal = liveProposal(state);
  const sticky = proposal && state.boards[statusKey(proposal)];
  if (sticky) sticky.hash = undefined;
}

/** What the event itself changes. What follows from that is worked out afterwards, the same way for every event. */
export function handle(turn: Turn, event: ThreadEvent): Receipt | undefined {
  const { state } = turn;
  switch (event.type) {
    case "opened": {
      const { author: by, createdAt: at } = event.comment;
      // A re-read shows today's labels, not those that the opener chose.
      if (!event.found) for (const label of event.glimpse.labels) noteLabeller(turn, { by, at }, label);
      return readWriting(turn, event);
    }
    case "commented":
    case "edited":
      return readWriting(turn, event);
    case "board-edited":
      readStickyEdit(turn, event);
      break;
    case "board-deleted":
      forgetSticky(state, stickyKeyOf(state, event.commentId) ?? "");
      break;
    case "labeled":
      if (
        !isLatestChange(turn, event.label, { at: event.at, on: event.on }) ||
        hasLabel(turn, event.label) !== event.on
      )
        break;
      noteLabel(turn, event.label, event.on);
      noteLabeller(turn, event, event.label);
      break;
    case "check-requested":
      redoCheck(turn, event.queueHead);
      break;
    case "transferred-in":
      state.commandsFrom ??= event.at;
      break;
    case "arrived":
      arrive(turn, event);
      break;
    case "issue-opened":
      noteIssue(turn, event.purpose, event.issue);
      break;
    case "issue-rejected":
      loseIssue(turn, event.purpose);
      break;
    case "head-shared":
      doubtCheck(turn);
      break;
    case "changes-landed":
      landWith(turn, event);
      break;
    case "reverted":
      noteRevert(turn, event);
      break;
    case "followed-up":
      listFollowUp(turn, event);
      break;
    case "introduced":
      state.openedFor = event.request.origin.author;
      if (event.request.kind === "breaking" && !state.change) updateChange(turn, event.request.change);
      break;
    case "change-updated":
      updateChange(turn, event.summary);
      break;
    case "impact-reported":
      noteImpact(turn, event.impact);
      break;
    case "projects-notified":
      procedureOf(turn).notifiedBy = event.by;
      break;
    case "implemented":
      noteImplementation(turn, event.at);
      break;
    case "goals-pinged":
      pingGoal(turn, event.spareWithin);
      break;
    case "review-opened":
      beginReview(turn, event.scope);
      break;
    case "review-requested":
      reopenReview(turn);
      break;
    case "review-superseded":
      supersedeReview(turn);
      break;
    case "changed":
    case "wake":
      doubtStatusComment(turn);
      break;
    case "pushed":
    case "reviewed":
    case "review-dismissed":
    case "reviewer-requested":
    case "ci-finished":
    case "status-changed":
    case "reminder-granted":
    case "transferred":
    case "deleted":
      break;
    default:
      event satisfies never;
  }
  return undefined;
}
