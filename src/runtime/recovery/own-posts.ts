import { z } from "zod";
import { readRevisions } from "../../github/history.js";
import type { Remote } from "../../github/repo.js";
import { countIn, readOldNotice, readOldStatus } from "../../messages/first-release.js";
import { markerOf } from "../../messages/markers.js";
import type { View } from "../../messages/view.js";
import { isOwn } from "../../rules/commands/fresh.js";
import type { Moment, PostedNotice, PostedSticky } from "../../rules/model/recovery.js";
import type { Revision } from "../../rules/model/revision.js";
import type { StickyComment, ThreadState } from "../../rules/model/state.js";
import type { Comment } from "../../rules/model/thread.js";
import { stickyKeyOf } from "../../rules/proposal/ticks.js";
import { causeOfLink } from "../../rules/recovery/causes.js";
import { stickyKeys } from "../../rules/thread/sticky-comments.js";
import { markedSticky, recordDigest, recordIn } from "./marking.js";

/** One of the bot's comments, with what can be proved of it. */
export interface OwnPost {
  comment: Comment;
  /** Absent where GitHub does not tell. */
  revisions?: Revision[];
  /** The texts that the bot itself gave it, oldest first. No other text proves anything. */
  written: { at: number; body: string }[];
}

const STICKY_KEY = /^(?:(?:status|poll)-\d+|procedure)$/;

const isSticky = (body: string): boolean => STICKY_KEY.test(markerOf(body)?.id ?? "");

export async function readOwnPost(remote: Remote, comment: Comment, appSlug: string): Promise<OwnPost> {
  const { createdAt, updatedAt, body, source } = comment;
  // An edit within the first second does not show in the times.
  const revisions = await readRevisions(remote, source);
  const isIntact = revisions ? revisions.length === 0 : updatedAt === createdAt;
  const written = isIntact
    ? [{ at: createdAt, body }]
    : (revisions ?? []).flatMap(({ editor, at, body: text }) =>
        editor && isOwn(editor, appSlug) && text !== undefined ? [{ at, body: text }] : [],
      );
  return { comment, revisions, written };
}

/** Whether the state has a note of this comment. The first release kept only a count of its notices. */
function isNoted(state: ThreadState, { source, body }: Comment): boolean {
  if (state.posted?.includes(source.id) || stickyKeyOf(state, source.id) !== undefined) return true;
  const marker = markerOf(body)?.id ?? "";
  return (countIn(marker) ?? Infinity) <= state.effectCount && !state.outbox.some(({ id }) => id === marker);
}

/** Whether the bot may have posted or redrawn this comment of its own since the state was saved. */
export function isUnknown(view: View | undefined, comment: Comment): boolean {
  // The notice of a parked event goes around the state.
  const isMarked = (markerOf(comment.body)?.id ?? "parked") !== "parked";
  if (!isMarked && comment.updatedAt === comment.createdAt) return false;
  if (!view || !isNoted(view.state, comment)) return true;
  const key = stickyKeyOf(view.state, comment.source.id) ?? "";
  const [sticky, record] = [view.state.boards[key], recordDigest(comment.body)];
  if (!sticky || !record || record === sticky.record || comment.updatedAt < sticky.updatedAt) return false;
  // A redraw whose answer was lost.
  return !stickyKeys(view.state).includes(key) || record !== recordDigest(markedSticky(view, key));
}

export function asNotice({ written: [first] }: OwnPost): PostedNotice | undefined {
  const marker = first && markerOf(first.body);
  if (!first || !marker || isSticky(first.body)) return undefined;
  if (countIn(marker.id) !== undefined) return readOldNotice(marker.id, first.body);
  const [kind, cause] = marker.id.split(":");
  const record = recordIn(first.body);
  const refusesAll = marker.details.refuses === "all";
  return { marker: marker.id, kind, cause, proposal: record?.proposal.id, refusesAll, record };
}

/** Without proof it may still be the place where the bot draws, since that takes nothing from it. */
export function asSticky({ comment, written: [first] }: OwnPost): PostedSticky | undefined {
  const body = first?.body ?? comment.body;
  const marker = markerOf(body);
  if (!marker || !isSticky(body)) return undefined;
  const link = marker.details.cause === undefined ? readOldStatus(body)?.url : undefined;
  return { key: marker.id, cause: link ? causeOfLink(link) : marker.details.cause, comment };
}

const openConcerns = z.array(
  z.object({
    name: z.string().max(1000),
    author: z.object({ id: z.number(), login: z.string() }),
    raised: z.object({
      at: z.number(),
      commentId: z.number().optional(),
      url: z.url({ protocol: /^https?$/ }),
    }),
  }),
);

/** A concern only blocks, so it is taken up even from a text that someone else may have written. */
function unprovenConcerns({ body, updatedAt }: Comment): Moment[] {
  const { concerns } = recordIn(body) ?? {};
  const open = openConcerns.safeParse(
    Array.isArray(concerns) && concerns.filter((concern) => !concern?.resolved),
  );
  return open.success ? [{ kind: "unproven", at: updatedAt, concerns: open.data }] : [];
}

/** What a status comment has shown since `known` was drawn. */
export function statusMoments({ comment, written }: OwnPost, known: StickyComment | undefined): Moment[] {
  const { url } = comment.source;
  if (written.length === 0) return known ? [] : unprovenConcerns(comment);
  return written
    .filter(
      ({ at, body }) =>
        !known || at > known.updatedAt || (at === known.updatedAt && recordDigest(body) !== known.record),
    )
    .flatMap(({ at, body }): Moment[] => {
      const record = recordIn(body);
      if (record) return [{ kind: "record", at, record }];
      const shown = markerOf(body)?.details.cause === undefined ? readOldStatus(body) : undefined;
      return shown ? [{ kind: "shown", at, shown, url }] : [];
    });
}
