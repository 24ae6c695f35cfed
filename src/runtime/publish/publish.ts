import { createComment, thumbsUp } from "../../github/comments.js";
import { absentOn, type GitHubError, isRefusal } from "../../github/errors.js";
import { findThread, setBody, setOpen } from "../../github/threads.js";
import { changeSection } from "../../messages/issues/change-section.js";
import { reviewSection } from "../../messages/issues/review.js";
import { withMarker, withSection } from "../../messages/markers.js";
import { noticeText } from "../../messages/notices.js";
import type { Effect } from "../../rules/model/effects.js";
import { DAY } from "../../text/duration.js";
import { publishBoards } from "./boards.js";
import { publishCheck } from "./check.js";
import { type Desk, strike } from "./desk.js";
import { publishIssue } from "./issues.js";
import { publishLabels } from "./labels.js";

/** GitHub answers 422 both to "too quickly" and to what it will never take. Only time tells them apart. */
const PATIENCE = 8;

/** The issue is read just before it is written, so that people's edits outside the section survive. */
async function publishSection({ remote, repo, state }: Desk): Promise<void> {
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
async function isHopeless(desk: Desk, effect: Effect, error: unknown): Promise<boolean> {
  if (effect.type === "react") return desk.services.clock() > effect.at + DAY;
  const isEssential =
    effect.type === "open-issue" || (effect.type === "comment" && effect.notice.kind === "started");
  if (isEssential || !isRefusal(error, 422)) return false;
  effect.refusals = (effect.refusals ?? 0) + 1;
  await desk.save();
  return effect.refusals > PATIENCE;
}

async function carryOut(desk: Desk, effect: Effect): Promise<void> {
  const { remote, state } = desk;
  const { number } = state.thread;
  try {
    switch (effect.type) {
      case "open-issue":
        return await publishIssue(desk, effect);
      case "comment":
        await createComment(remote, number, withMarker(noticeText(desk, effect.notice), effect.id));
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
    if (!(await isHopeless(desk, effect, error))) throw error;
    const detail = `${effect.type === "comment" ? effect.notice.kind : effect.type}: ${(error as Error).message}`;
    desk.services.log.error(`Gave up on ${detail}`);
    return strike(desk, effect, { log: [{ at: desk.services.clock(), action: "undeliverable", detail }] });
  }
  await strike(desk, effect);
}

const inOrder =
  (...types: Effect["type"][]) =>
  async (desk: Desk): Promise<void> => {
    for (const effect of desk.state.outbox.filter(({ type }) => types.includes(type)))
      await carryOut(desk, effect);
  };

/** Boards come before the notices that link to them, and a thread is closed only after the last word on it. */
const STEPS = [
  publishBoards,
  publishLabels,
  publishCheck,
  publishSection,
  inOrder("open-issue"),
  inOrder("comment"),
  inOrder("close", "reopen"),
  inOrder("react"),
];

/** Sends the difference between the state and GitHub. A step that is refused, as on a locked thread, holds up no other. */
export async function publishThread(desk: Desk): Promise<void> {
  let refusal: GitHubError | undefined;
  for (const step of STEPS) {
    try {
      await step(desk);
    } catch (error) {
      if (!isRefusal(error)) throw error;
      refusal ??= error;
    }
  }
  if (refusal) throw refusal;
}
