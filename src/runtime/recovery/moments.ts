import type { Config } from "../../config/schema.js";
import { thumbsUpAt } from "../../github/comments.js";
import { readRevisions } from "../../github/history.js";
import type { Remote } from "../../github/repo.js";
import { listEvents } from "../../github/threads.js";
import { isImpactReport } from "../../rules/breaking/impact.js";
import { freshCommands, isOwn } from "../../rules/commands/fresh.js";
import type { WritingEvent } from "../../rules/model/events.js";
import type { Moment } from "../../rules/model/recovery.js";
import type { ThreadState } from "../../rules/model/state.js";
import type { Comment, Source, Thread } from "../../rules/model/thread.js";
import { stickyKeyOf } from "../../rules/proposal/ticks.js";
import { provenEdits } from "../../rules/recovery/edits.js";
import { foundAs } from "../catch-up/missed.js";
import { isSharedLogin } from "../facts/shown-check.js";
import { asNotice, asSticky, type OwnPost, statusMoments } from "./own-posts.js";

/** What is known before a thread's past is read. */
export interface Known {
  remote: Remote;
  appSlug: string;
  config: Config;
  installedAt: number;
  thread: Thread;
  state?: ThreadState;
  isUnknown(comment: Comment): boolean;
  /** GitHub shows a later verdict of the bot's than the state has. */
  hasUnknownCheck: boolean;
}

export const outlineOf = ({ pull }: Thread) => ({ isPull: pull !== undefined, labels: [] });

export function asWriting({ thread }: Known, comment: Comment, found = foundAs(comment)): WritingEvent {
  return comment.source.kind === "post"
    ? { type: "opened", comment, found, glimpse: outlineOf(thread) }
    : { type: "commented", comment, found };
}

export function saysSomething(known: Known, comment: Comment): boolean {
  const { state, config, appSlug } = known;
  const { commands } = freshCommands(state, asWriting(known, comment), { ...config, appSlug });
  return commands.length > 0 || (isImpactReport(config, comment) && comment.updatedAt > knownUntil(known));
}

export const knownUntil = ({ state }: Known): number => state?.thread.updatedAt ?? 0;

/** A comment as it was written and then edited. Unless the whole history is there, only its last text is known. */
async function versionsOf(known: Known, comment: Comment): Promise<WritingEvent[]> {
  const revisions = foundAs(comment) === "intact" ? [] : await readRevisions(known.remote, comment.source);
  const asFirst = (body: string) =>
    asWriting(known, { ...comment, body, updatedAt: comment.createdAt }, "intact");
  if (revisions?.length === 0) return [asFirst(comment.body)];
  const [original, edits] = [revisions?.[0]?.body, provenEdits(comment, revisions ?? [])];
  if (original === undefined || edits.length + 1 !== revisions?.length) return [asWriting(known, comment)];
  return [
    asFirst(original),
    ...edits.map(({ revision: _, ...edit }) => ({ type: "edited", ...edit }) as const),
  ];
}

/** When the bot gave this comment its 👍, or false. Absent if that cannot be known: all workflows share one login. */
export async function acknowledgedAt(remote: Remote, number: number, source: Source, appSlug: string) {
  return isSharedLogin(appSlug) ? undefined : thumbsUpAt(remote, number, source, `${appSlug}[bot]`);
}

export async function commandMoments(known: Known, comment: Comment) {
  const { remote, thread, appSlug } = known;
  const thumb = await acknowledgedAt(remote, thread.number, comment.source, appSlug);
  const thumbAt = thumb || undefined;
  const moments = (await versionsOf(known, comment)).map((event): Moment => {
    const { createdAt, updatedAt } = event.comment;
    const at = event.type === "edited" ? updatedAt : createdAt;
    const lacksThumb = thumb === false ? false : undefined;
    return {
      kind: "event",
      at,
      event,
      acknowledged: thumbAt === undefined ? lacksThumb : updatedAt <= thumbAt || undefined,
    };
  });
  return { comment, thumbAt, moments };
}

/** Labels, closing, reopening and the merge. */
export async function threadMoments(known: Known): Promise<Moment[]> {
  const { remote, thread, appSlug } = known;
  const [glimpse, mergedAt = Infinity] = [outlineOf(thread), thread.pull?.mergedAt];
  const moments = (await listEvents(remote, thread.number)).flatMap(({ type, label, by, at }): Moment[] => {
    const isOurs = isOwn(by, appSlug);
    if (type === "labeled" || type === "unlabeled") {
      const on = type === "labeled";
      return isOurs
        ? [{ kind: "own-label", at, name: label, on }]
        : [{ kind: "event", at, event: { type: "labeled", label, on, by, at, glimpse } }];
    }
    if (type === "base_ref_changed" || type === "base_ref_force_pushed") return [{ kind: "retargeted", at }];
    if (type === "assigned" || type === "unassigned") return isOurs ? [{ kind: "own-assignment", at }] : [];
    // GitHub reports a merge as a close too.
    if ((type !== "closed" && type !== "reopened") || at >= mergedAt) return [];
    const status = type === "closed" ? "closed" : "open";
    const change: Moment = { kind: "event", at, event: { type: "status-changed", status, by, at, glimpse } };
    return isOurs ? [{ kind: "own-status", at, open: status === "open" }, change] : [change];
  });
  if (mergedAt !== Infinity) {
    const event = {
      type: "status-changed",
      status: "merged",
      by: thread.author,
      at: mergedAt,
      glimpse,
    } as const;
    moments.push({ kind: "event", at: mergedAt, event });
  }
  return moments.filter(({ at }) => at > knownUntil(known));
}

export function postMoments({ state, appSlug }: Known, post: OwnPost): Moment[] {
  const { comment, revisions = [] } = post;
  const [notice, sticky] = [asNotice(post), asSticky(post)];
  if (notice) return [{ kind: "notice", at: comment.createdAt, notice }];
  if (!sticky) return [];
  const known = state?.boards[stickyKeyOf(state, comment.source.id) ?? ""];
  const ticks = provenEdits(comment, revisions)
    .filter((edit) => !isOwn(edit.editor, appSlug) && edit.comment.updatedAt >= (known?.updatedAt ?? 0))
    .map(
      (edit): Moment => ({
        kind: "event",
        at: edit.comment.updatedAt,
        event: { type: "board-edited", ...edit },
      }),
    );
  return [
    ...(known ? [] : [{ kind: "sticky", at: comment.createdAt, sticky } as const]),
    ...ticks,
    ...statusMoments(post, known),
  ];
}
