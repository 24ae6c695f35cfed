import { createComment, thumbsUp } from "../../github/comments.js";
import { absentOn, type GitHubError, isRefusal } from "../../github/errors.js";
import { findThread, setBody, setOpen } from "../../github/threads.js";
import { changeSection } from "../../messages/issues/change-section.js";
import { reviewSection } from "../../messages/issues/review.js";
import { withSection } from "../../messages/markers.js";
import type { Effect } from "../../rules/model/effects.js";
import { notePosted } from "../../rules/recovery/claims.js";
import { DAY } from "../../text/duration.js";
import { markedNotice } from "../recovery/marking.js";
import { describeError } from "../services.js";
import { publishAssignees } from "./assignees.js";
import { publishCheck } from "./check.js";
import { abandonIssue, findEarlierIssues, publishIssue } from "./issues.js";
import { publishLabels } from "./labels.js";
import { giveUp, PATIENCE, type Publisher, strike } from "./publisher.js";
import { publishStickyComments } from "./sticky-comments.js";

/** The issue is read just before it is written, so that people's edits outside the section survive. */
async function publishSection({ remote, repo, state }: Publisher): Promise<void> {
  const { change, review, thread } = state;
  const content = change
    ? changeSection(repo, change)
    : review && !review.superseded
      ? reviewSection(review)
      : undefined;
  if (!content) return;
  const found = await findThread(remote, thread.number);
  if (found.kind !== "here") return;
  const body = withSection(found.thread.body, content);
  if (body !== found.thread.body) await setBody(remote, thread.number, body);
}

/** A 👍 is not worth more than a day's trying. The start of a period must be announced, or it does not run. */
async function isHopeless(publisher: Publisher, effect: Effect, error: unknown): Promise<boolean> {
  if (effect.type === "react") return publisher.services.clock() > effect.at + DAY;
  const isEssential =
    effect.type === "comment" && (effect.notice.kind === "started" || effect.notice.kind === "shortened");
  if (isEssential || !isRefusal(error, 422)) return false;
  effect.refusals = (effect.refusals ?? 0) + 1;
  await publisher.save();
  return effect.refusals > PATIENCE;
}

async function carryOut(publisher: Publisher, effect: Effect): Promise<void> {
  const { remote, state } = publisher;
  const { number } = state.thread;
  try {
    switch (effect.type) {
      case "open-issue":
        return await publishIssue(publisher, effect);
      case "comment":
        notePosted(state, await createComment(remote, number, markedNotice(publisher, effect)));
        break;
      case "assign":
        await publishAssignees(publisher, effect);
        break;
      case "react":
        await thumbsUp(remote, number, effect.source).catch(absentOn());
        break;
      case "close":
        await setOpen(remote, state.thread, effect.completed ? "completed" : "not_planned");
        break;
      case "reopen":
        await setOpen(remote, state.thread, "reopened");
        break;
    }
  } catch (error) {
    if (!(await isHopeless(publisher, effect, error))) throw error;
    const what = effect.type === "comment" ? effect.notice.kind : effect.type;
    const events = effect.type === "open-issue" ? abandonIssue(publisher, effect, error) : [];
    return strike(publisher, effect, {
      events,
      log: [giveUp(publisher, `${what}: ${describeError(error)}`)],
    });
  }
  await strike(publisher, effect);
}

const inOrder =
  (...types: Effect["type"][]) =>
  async (publisher: Publisher): Promise<void> => {
    for (const effect of publisher.state.outbox.filter(({ type }) => types.includes(type)))
      await carryOut(publisher, effect);
  };

/** Sticky comments come before the notices that link to them, and a thread is closed only after the last word on it. */
const STEPS = [
  publishStickyComments,
  publishLabels,
  publishCheck,
  publishSection,
  inOrder("assign"),
  inOrder("open-issue"),
  inOrder("comment"),
  inOrder("close", "reopen"),
  inOrder("react"),
];

/** Sends the difference between the state and GitHub. A step that is refused, as on a locked thread, holds up no other. */
export async function publishThread(publisher: Publisher): Promise<void> {
  // The rules hear of them first, or the thread would say for a moment that it has none.
  if (await findEarlierIssues(publisher)) return;
  let refusal: GitHubError | undefined;
  for (const step of STEPS) {
    try {
      await step(publisher);
    } catch (error) {
      if (!isRefusal(error)) throw error;
      refusal ??= error;
    }
  }
  if (refusal) throw refusal;
}
