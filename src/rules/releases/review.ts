import type { Refusal } from "../model/command.js";
import type { ReviewScope } from "../model/feature.js";
import type { Act } from "../model/thread.js";
import { isOpen, perform, record, type Turn, tellRepo, wakeAt } from "../turn.js";
import { agendaOf } from "./agenda.js";
import { calendarOf } from "./calendar.js";

export function requestReview(turn: Turn, act: Act): Refusal | undefined {
  if (!calendarOf(turn.config, turn.now, turn.lookup.releases).current) return { reason: "no-cycle" };
  tellRepo(turn, { type: "review-requested" });
  record(turn, "ran", act, "cycle review");
  return undefined;
}

function draw(turn: Turn, { cycle, previousStart, coveredUntil }: ReviewScope): void {
  const scope = { cycle, previousStart, coveredUntil };
  const { entries, nextAt } = turn.lookup.register(previousStart);
  turn.state.review = {
    ...scope,
    agenda: agendaOf(turn, scope, entries),
  };
  if (nextAt !== undefined) wakeAt(turn, nextAt);
}

export function beginReview(turn: Turn, scope: ReviewScope): void {
  draw(turn, scope);
  record(turn, "review-opened", undefined, scope.cycle.version);
}

export function reopenReview(turn: Turn): void {
  if (!isOpen(turn)) perform(turn, { type: "reopen" });
}

export function supersedeReview(turn: Turn): void {
  if (turn.state.review) turn.state.review.superseded = true;
  if (isOpen(turn)) perform(turn, { type: "close", completed: true });
}

/** Keeps an open review current. */
export function followReview(turn: Turn): void {
  const { review } = turn.state;
  if (review && !review.superseded && isOpen(turn)) draw(turn, review);
}
