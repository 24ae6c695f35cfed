import type { Placed } from "../../github/comments.js";
import { isOwn } from "../../rules/commands/fresh.js";
import type { Found } from "../../rules/model/events.js";
import type { Comment } from "../../rules/model/thread.js";
import type { KeyedEvent } from "../../store/commit.js";
import type { RepoRecord } from "../../store/repos.js";
import { digest } from "../../text/digest.js";
import { MINUTE } from "../../text/duration.js";
import { actionKey, mayMatter } from "../intake.js";
import { type Services, slugOf } from "../services.js";

/** Allows for GitHub's replicas lagging. */
const OVERLAP = 5 * MINUTE;

/** By GitHub's clock. */
export const sweptUpTo = ({ sweptAt, installedAt }: RepoRecord): number => (sweptAt ?? installedAt) - OVERLAP;

/** A review does not say whether it was edited, so it is presumed to be until its lane has asked. */
export const foundAs = ({ source, createdAt, updatedAt }: Comment): Found =>
  source.kind === "review" || updatedAt > createdAt ? "edited" : "intact";

/** An edit to one of the bot's comments, as seen without a webhook: nobody knows who made it. */
export const anonymousEdit = (repoId: number, number: number, comment: Comment): KeyedEvent => ({
  to: "thread",
  repoId,
  number,
  event: { type: "board-edited", comment },
  key: `${repoId}:board:${comment.source.id}:${digest([comment.updatedAt, comment.body])}`,
});

/** The events that these comments would have come as. Those that did come are turned away by their keys. */
export async function asEvents(
  services: Services,
  { repo, installedAt }: RepoRecord,
  placed: Placed[],
): Promise<KeyedEvent[]> {
  const slug = await slugOf(services);
  const events: KeyedEvent[] = [];
  const written = placed.filter(
    ({ comment }) => comment.createdAt >= installedAt || isOwn(comment.author, slug),
  );
  const asked = new Set<number>();
  for (const { number, comment } of written.sort((a, b) => a.comment.createdAt - b.comment.createdAt)) {
    const isEdited = comment.updatedAt > comment.createdAt;
    if (isOwn(comment.author, slug)) {
      if (isEdited) events.push(anonymousEdit(repo.id, number, comment));
      continue;
    }
    const item = {
      to: "thread",
      repoId: repo.id,
      number,
      event: { type: "commented", comment, found: foundAs(comment) },
    } as const;
    // After a missed command, an ordinary comment may be the feedback that it asked for.
    if (!asked.has(number) && !(await mayMatter(services, item))) continue;
    if (comment.body.includes("f?")) asked.add(number);
    events.push({ ...item, key: `${actionKey(item)}${isEdited ? `:${digest(comment.body)}` : ""}` });
  }
  return events;
}
