import { followChange, holdDecisionToCycle } from "../breaking/nomination.js";
import { followProcedure } from "../breaking/procedure.js";
import type { Receipt } from "../commands/answer.js";
import { readDiff } from "../features/diff.js";
import { followGoal } from "../features/goals.js";
import { followFeature } from "../features/reminders.js";
import { followFindings } from "../features/requirements.js";
import { followMerge } from "../features/tracking.js";
import { judgePull } from "../gate/verdicts.js";
import { applyAutoLabels } from "../labels/auto.js";
import type { ThreadEvent } from "../model/events.js";
import { advanceProposal } from "../proposal/machine.js";
import { introduceMcp } from "../proposal/mcp.js";
import { followReview } from "../releases/review.js";
import { fitLabels } from "../thread-labels.js";
import type { Turn } from "../turn.js";
import { handle } from "./handle.js";
import { observeThread } from "./observe.js";
import { keepForReports } from "./reported.js";

// Every event goes through these three stages. Each reads what those before it wrote, and going through them
// again changes nothing more.

/** Learns the facts: what GitHub shows, then what the event says, then the labels that those call for. */
export function learn(turn: Turn, event: ThreadEvent): Receipt | undefined {
  observeThread(turn, event);
  readDiff(turn);
  const receipt = handle(turn, event);
  // The event may have asked for the diff to be read again.
  readDiff(turn);
  applyAutoLabels(turn, event);
  return receipt;
}

/** Moves each process on. The proposal goes first, since its finish is a step in the others. */
export function advance(turn: Turn, event: ThreadEvent): void {
  // These two set the terms that the proposal runs under.
  introduceMcp(turn);
  holdDecisionToCycle(turn);
  advanceProposal(turn, "comment" in event ? event.comment.updatedAt : turn.now);

  followProcedure(turn);
  followChange(turn);
  followMerge(turn);
}

/** Derives what is shown. Labels go first, since the rest reads them, and are cut to GitHub's limit last. */
export function derive(turn: Turn, event: ThreadEvent): void {
  followFindings(turn);
  // Again, for the rules that the bot's own labels trigger.
  applyAutoLabels(turn);

  followFeature(turn, event.type === "reminder-granted");
  followGoal(turn);
  followReview(turn);
  judgePull(turn);

  fitLabels(turn);
  keepForReports(turn, event);
}
