import type { Config } from "../../config/schema.js";
import type { ThreadEvent } from "../model/events.js";
import { isAmong, type Person, samePerson } from "../model/people.js";
import { isMember } from "../policy/authority.js";
import { setLabel } from "../thread-labels.js";
import { isOpen, type Turn } from "../turn.js";
import { onSince } from "../turned-on.js";
import { isLatestChange } from "./by-people.js";

type Step = keyof NonNullable<Config["labels"]["on"]>;

/** A label that someone has changed since is left as they set it. */
function apply(turn: Turn, step: Step, at: number): void {
  for (const change of turn.config.labels.on?.[step] ?? []) {
    const name = change.replace(/^[+-]/, "");
    const on = !change.startsWith("-");
    if (isLatestChange(turn, name, { at, on })) setLabel(turn, name, on);
  }
}

/** `labels.on`. It goes by what GitHub shows, so that a review whose webhook was lost is followed too. */
export function followReviewLabels(turn: Turn, event: ThreadEvent): void {
  const { state, config, onGitHub } = turn;
  const { pull, assignees, author } = state.thread;
  if (!config.labels.on || !pull || !isOpen(turn)) return;
  const counts = (person: Person) =>
    !samePerson(person, author) && (isAmong(assignees, person) || isMember(turn, person));
  const since = onSince(turn, "review-labels");
  const requested = pull.draft ? [] : (pull.requestedReviewers ?? []);
  // Requests that an older pull request already had are history.
  const before = state.labels.reviews ?? {
    upTo: since,
    requested: onGitHub.createdAt < since ? requested.map(({ id }) => id) : [],
  };
  const mayBeNews = ["reviewed", "reviewer-requested", "changed", "pushed", "wake"].includes(event.type);
  const reviews = mayBeNews ? turn.lookup.reviews().filter(({ createdAt }) => createdAt > before.upTo) : [];
  for (const { state: verdict, author: reviewer, createdAt } of reviews) {
    const step =
      verdict === "approved" ? "approved" : verdict === "changes-requested" ? "changes_requested" : undefined;
    if (step && counts(reviewer)) apply(turn, step, createdAt);
  }
  // A review ends its request, so one that stands beside a new review was made again.
  const isNew = (person: Person) =>
    !before.requested.includes(person.id) ||
    reviews.some((review) => samePerson(review.author, person)) ||
    (event.type === "reviewer-requested" && event.reviewer?.id === person.id);
  const upTo = reviews.at(-1)?.createdAt ?? before.upTo;
  if (requested.some((person) => isNew(person) && counts(person)))
    apply(
      turn,
      "review_requested",
      Math.max(upTo, event.type === "reviewer-requested" ? event.at : onGitHub.updatedAt),
    );
  state.labels.reviews = { upTo, requested: requested.map(({ id }) => id) };
}
