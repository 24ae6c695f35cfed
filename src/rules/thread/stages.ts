import { readCi } from "../breaking/ci.js";
import { noteFollowUp } from "../breaking/follow-up.js";
import { followChange, holdDecisionToCycle } from "../breaking/nomination.js";
import { followProcedure } from "../breaking/procedure.js";
import { detect } from "../breaking/signals.js";
import type { Receipt } from "../commands/answer.js";
import { readDiff } from "../features/diff.js";
import { followGoal } from "../features/goals.js";
import { followFeature } from "../features/reminders.js";
import { followFindings } from "../features/requirements.js";
import { followMerge } from "../features/tracking.js";
import { judgePull } from "../gate/verdicts.js";
import { applyAutoLabels, followNeedsFcpRule } from "../labels/auto.js";
import { followReviewLabels } from "../labels/by-reviews.js";
import type { ThreadEvent } from "../model/events.js";
import { advanceProposal } from "../proposal/machine.js";
import { introduceMcp } from "../proposal/mcp.js";
import { countReviews } from "../proposal/reviews.js";
import { noteLanding } from "../releases/landing.js";
import { followReview } from "../releases/review.js";
import { fitLabels } from "../thread-labels.js";
import { assignReviewer } from "../triage/assign.js";
import { mentionForPaths } from "../triage/mentions.js";
import type { Turn } from "../turn.js";
import { handle } from "./handle.js";
import { observeThread } from "./observe.js";
import { keepForReports } from "./reported.js";

// Every event goes through these three stages. Each reads what those before it wrote, and going through them
// again changes nothing more.

/** What the pull request holds. Commands are judged by it, and may change it, so it is read before them and after. */
function examinePull(turn: Turn, event: ThreadEvent): void {
  readDiff(turn, event.type === "wake" || event.type === "changed");
  followNeedsFcpRule(turn);
  detect(turn);
  countReviews(turn, event.type === "reviewed" ? event.review.createdAt : Infinity);
}

/** Learns the facts: what GitHub shows, then what the event says, then the labels that those call for. */
export function learn(turn: Turn, event: ThreadEvent): Receipt | undefined {
  observeThread(turn, event);
  readCi(turn, event);
  noteFollowUp(turn);
  examinePull(turn, event);
  noteLanding(turn);
  const receipt = handle(turn, event);
  applyAutoLabels(turn, event);
  followReviewLabels(turn, event);
  examinePull(turn, event);
  return receipt;
}

/** Moves each process on. The proposal goes first, since its finish is a step in the others. */
export function advance(turn: Turn, event: ThreadEvent): void {
  // These two set the terms that the proposal runs under.
  introduceMcp(turn);
  holdDecisionToCycle(turn);
  advanceProposal(turn, "comment" in event ? event.comment.updatedAt : turn.now);

  followProcedure(turn, event);
  followChange(turn);
  followMerge(turn);
  assignReviewer(turn);
  mentionForPaths(turn);
}

/** Derives what is shown. Labels go first, since the rest reads them, and are cut to GitHub's limit last. */
export function derive(turn: Turn, event: ThreadEvent): void {
  followFindings(turn);
  // Again, for the rules that the bot's own labels trigger.
  applyAutoLabels(turn);

  followFeature(turn, event.type === "reminder-granted");
  followGoal(turn, event.type === "reminder-granted");
  followReview(turn);
  judgePull(turn, event);

  fitLabels(turn);
  keepForReports(turn, event);
}
