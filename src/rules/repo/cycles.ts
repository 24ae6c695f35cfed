import { digest } from "../../text/digest.js";
import type { RepoEvent, ThreadEvent } from "../model/events.js";
import type { ReviewScope } from "../model/feature.js";
import { followsSemver } from "../policy/breaking.js";
import { calendarOf } from "../releases/calendar.js";
import { countedReleases } from "../releases/versions.js";
import { TAG } from "../tags.js";
import { wakeAt } from "../turn.js";
import { openReview } from "./opening.js";
import type { RepoTurn } from "./turn.js";

/** GitHub's list decides, so a deleted release stops counting. It may lag behind the webhook for a new one. */
function readReleases(turn: RepoTurn, event: RepoEvent): void {
  const { state, config, repoId } = turn;
  const reported = event.type === "released" ? [event.release] : [];
  const wanted =
    config.releases ||
    followsSemver(config) ||
    state.releases ||
    reported.length > 0 ||
    event.type === "review-requested";
  const isNews = event.type !== "wake" && event.type !== "reminder-due";
  if ((config.releases?.anchor && !followsSemver(config)) || !wanted || (state.releases && !isNews)) return;
  const known = state.releases ?? [];
  state.releases = countedReleases(config, [...turn.lookup.releases(), ...reported]).map(({ tag, at }) => ({
    tag,
    at,
  }));
  if (digest(known) !== digest(state.releases)) {
    turn.events.push({ to: "tagged", repoId, tag: TAG.calendar, event: { type: "wake" } });
    if (followsSemver(config)) tellReview(turn, { type: "changed" });
  }
}

function tellReview({ state, repoId, events }: RepoTurn, event: ThreadEvent): void {
  if (state.reviewNumber !== undefined)
    events.push({ to: "thread", repoId, number: state.reviewNumber, event });
}

function enterCycle(
  turn: RepoTurn,
  { cycle, previousStart }: Omit<ReviewScope, "coveredUntil">,
): ReviewScope {
  const { state } = turn;
  tellReview(turn, { type: "review-superseded" });
  state.reviewNumber = state.opening = state.reviewDueSince = undefined;
  // After downtime, this review also takes the deprecations of the cycles that got none.
  state.scope = {
    cycle,
    previousStart,
    coveredUntil: Math.min(state.scope?.cycle.start ?? previousStart, previousStart),
  };
  return state.scope;
}

/** Opens a review when a cycle starts, or when someone asks for one. */
export function followCycles(turn: RepoTurn, event: RepoEvent): void {
  const { state, config, now } = turn;
  readReleases(turn, event);
  if (event.type === "review-deleted" && event.number === state.reviewNumber) state.reviewNumber = undefined;

  const key = digest(config.releases?.anchor && [config.releases.anchor, config.releases.every]);
  if (!config.releases) state.scheduled = undefined;
  else if (state.scheduled?.key !== key) state.scheduled = { key, since: now };
  const asked = event.type === "review-requested";
  if (!state.scheduled && !asked) return;

  const { current } = calendarOf(config, now, () => state.releases ?? []);
  if (config.releases?.anchor) wakeAt(turn, current?.cycle.end ?? config.releases.anchor.date);
  if (!current) return;

  const known = state.scope?.cycle.version === current.cycle.version ? state.scope : undefined;
  // When a release is deleted, the cycle before it resumes, and has had its review.
  const resumes = current.cycle.start < (state.scope?.cycle.start ?? 0);
  const scope = known ?? enterCycle(turn, current);
  if (!known && !resumes && state.scheduled && current.cycle.start >= state.scheduled.since)
    state.reviewDueSince = now;
  if (digest(scope.cycle) !== digest(current.cycle)) {
    // The config has moved this cycle's dates.
    scope.cycle = current.cycle;
    tellReview(turn, { type: "review-opened", scope });
  }
  if (asked) tellReview(turn, { type: "review-requested" });
  openReview(turn, scope, asked);
}
