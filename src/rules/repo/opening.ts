import { MINUTE } from "../../text/duration.js";
import type { Entry, ReviewScope } from "../model/feature.js";
import { agendaOf, isEmpty } from "../releases/agenda.js";
import { hasCome } from "../turn.js";
import type { RepoTurn } from "./turn.js";

/** Threads are worked on side by side, so they get this long to report what happened up to a cycle's start. */
const GRACE = 30 * MINUTE;

/** When the entry came to be, by GitHub's clock, however late the bot heard of it. */
function existsSince(entry: Entry): number {
  if (entry.kind === "change") return Math.min(entry.openedAt ?? Infinity, entry.mergedAt ?? Infinity);
  return "mergedAt" in entry ? entry.mergedAt : entry.from;
}

/** Last cycle's decisions finish before this cycle's review is written. */
const isAboutToSettle = (entry: Entry, { cycle }: ReviewScope): boolean =>
  entry.kind === "change" &&
  entry.settles !== undefined &&
  entry.settles.cycle !== cycle.version &&
  entry.settles.after <= cycle.start;

/** Opens the cycle's review if someone has `asked`, or if it is due and the cycle began with something to list. */
export function openReview(turn: RepoTurn, scope: ReviewScope, asked: boolean): void {
  const { state, config, now } = turn;
  const reader = { config, now, lookup: { releases: () => state.releases ?? [] } };
  const { reviewDueSince: dueSince } = state;
  if (state.reviewNumber !== undefined || state.opening || (dueSince === undefined && !asked)) return;
  const { entries } = turn.lookup.register(scope.previousStart);

  if (dueSince !== undefined && !asked) {
    const isLastLook = hasCome(turn, dueSince + GRACE);
    if (isLastLook) state.reviewDueSince = undefined;
    else if (entries.some((entry) => isAboutToSettle(entry, scope))) return;
    const atStart = entries.filter((entry) => existsSince(entry) <= scope.cycle.start);
    if (isEmpty(agendaOf(reader, scope, atStart))) return;
  }
  state.reviewDueSince = undefined;
  state.opening = {
    id: `review-${scope.cycle.version}-${now.toString(36)}`,
    at: now,
    review: { ...scope, agenda: agendaOf(reader, scope, entries) },
  };
}
