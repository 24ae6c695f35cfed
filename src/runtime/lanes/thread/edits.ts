import { wasEdited } from "../../../github/comments.js";
import { readRevisions } from "../../../github/history.js";
import { markerOf } from "../../../messages/markers.js";
import { isOwn } from "../../../rules/commands/fresh.js";
import type { ThreadEvent } from "../../../rules/model/events.js";
import { stickyKeyOf } from "../../../rules/proposal/ticks.js";
import { indexOfEditRead, isBallot, unreportedEdits } from "../../../rules/recovery/edits.js";
import { type Item, postpone } from "../../../store/inbox.js";
import { SECOND } from "../../../text/duration.js";
import { recoverDeliveries } from "../../catch-up/deliveries.js";
import { githubTime, remoteOf, save } from "../../services.js";
import { historyRemote, saveState, type ThreadRun } from "./run.js";

type StickyEdit = Extract<ThreadEvent, { type: "board-edited" }>;

/** How long the webhook for an edit is given to arrive. GitHub itself waits ten seconds for an answer. */
const WEBHOOK_GRACE = 15 * SECOND;

/** Before an edit is treated as anonymous, the webhook that names its author gets every chance to turn up. */
export async function awaitsWebhook(
  run: ThreadRun,
  { id, notBefore }: Item<ThreadEvent>,
  event: Extract<ThreadEvent, { comment: unknown }>,
): Promise<boolean> {
  const { services, schedule } = run.laneRun;
  if (run.did.has(`wait for ${id}`)) return false;
  if (notBefore > 0) {
    await recoverDeliveries(services, schedule.failures);
    run.did.add(`wait for ${id}`);
  } else if ("found" in event && !(await wasEdited(remoteOf(services, run.record.repo), event.comment))) {
    event.found = "intact";
    if (event.comment.source.kind === "review-comment") event.comment.createdAt = event.comment.updatedAt;
    return false;
  } else if (services.withoutWebhooks) return false;
  else {
    const age = Math.max(0, githubTime(services) - event.comment.updatedAt);
    await postpone(services.store, id, services.clock() - age + WEBHOOK_GRACE);
  }
  return true;
}

/** A vote may be cast on a sticky comment that has since been posted again or transferred. */
export function followSticky({ stored }: ThreadRun, event: StickyEdit, appSlug: string): void {
  const { source, author } = event.comment;
  const state = stored?.state;
  // A notice is no checklist, whatever marker has been edited into it.
  if (!state || !isOwn(author, appSlug) || stickyKeyOf(state, source.id) || state.posted?.includes(source.id))
    return;
  const key = markerOf(event.previous ?? "")?.id ?? "";
  if (Object.hasOwn(state.boards, key)) source.id = state.boards[key]?.commentId ?? source.id;
}

/**
 * Asks the edit history who changed the boxes of a sticky comment, and puts each edit into the lane as its webhook
 * would have. That also finds a tick that the bot drew over. Tells whether there was any.
 */
export async function readTicks(run: ThreadRun, id: number, { comment }: StickyEdit, appSlug: string) {
  const { laneRun, key, did } = run;
  const state = run.stored?.state;
  if (!state || !isBallot(state, comment.source.id) || did.has(`history for ${id}`)) return false;
  did.add(`history for ${id}`);
  const revisions = await readRevisions(historyRemote(run), comment.source);
  const events = unreportedEdits(state, comment, revisions ?? [], appSlug).map(
    (event) => ({ to: "thread", ...key, event, key: `${key.repoId}:revision:${event.revision}` }) as const,
  );
  return events.length > 0 && (await save(laneRun.services, { events })) > 0;
}

/** Whether the history told of this edit before its webhook did. If so, the event is finished. */
export async function wasRead(run: ThreadRun, id: number, event: StickyEdit): Promise<boolean> {
  const state = run.stored?.state;
  const index = state ? indexOfEditRead(state, event) : -1;
  if (index < 0) return false;
  state?.editsRead?.splice(index, 1);
  await saveState(run, { done: [id] });
  return true;
}
