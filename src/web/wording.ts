import { AIMS } from "../messages/terms.js";
import type { LogAction } from "../rules/model/effects.js";
import type { Disposition } from "../rules/model/proposal.js";
import { DAY, formatDate, HOUR, MINUTE, WEEK } from "../text/duration.js";
import type { ChangeView } from "./views/change.js";
import type { ThreadSummary } from "./views/links.js";
import type { ProposalView } from "./views/proposal.js";
import type { ReleaseView } from "./views/train.js";

const relative = new Intl.RelativeTimeFormat("en");

/** Each unit takes over at `from`, before the next smaller would round to "24 hours" or "60 minutes". */
const UNITS = [
  { unit: "year", length: 365 * DAY, from: 730 * DAY },
  { unit: "month", length: 30.4 * DAY, from: 13 * WEEK },
  { unit: "week", length: WEEK, from: 3 * WEEK },
  { unit: "day", length: DAY, from: 23.5 * HOUR },
  { unit: "hour", length: HOUR, from: 59.5 * MINUTE },
  { unit: "minute", length: MINUTE, from: MINUTE },
] as const;

/** `3 days ago`, `in 2 hours` */
export function fromNow(time: Date, now: number): string {
  const distance = time.getTime() - now;
  const scale = UNITS.find(({ from }) => Math.abs(distance) >= from);
  if (!scale) return distance > 0 ? "in a moment" : "just now";
  return relative.format(Math.round(distance / scale.length), scale.unit);
}

/** GitHub has a clock of its own, so what has happened may seem to lie ahead. */
export const ago = (time: Date, now: number): string => fromNow(time, Math.max(now, time.getTime()));

const months = new Intl.DateTimeFormat("en", { month: "long", year: "numeric", timeZone: "UTC" });

export const monthName = (time: number): string => months.format(time);

export const reference = ({ repository, number }: Pick<ThreadSummary, "repository" | "number">): string =>
  `${repository}#${number}`;

const ENDINGS: Record<string, string> = { one: "st", two: "nd", few: "rd" };
const ordinals = new Intl.PluralRules("en", { type: "ordinal" });
const ordinal = (place: number): string => `${place}${ENDINGS[ordinals.select(place)] ?? "th"}`;

export function releaseWords({ version, date, ahead }: ReleaseView): string {
  if (date) return `${version} (${formatDate(date.getTime())})`;
  const which =
    ahead === 1
      ? "the next release"
      : ahead === 2
        ? "the release after next"
        : `the ${ordinal(ahead)} release from now`;
  return version ? `${which} (${version} or later)` : which;
}

export const decisionWords = ({ teams, disposition }: ProposalView): string =>
  `${teams.join(", ")} decided to ${AIMS[disposition]}`;

/** What a finished proposal means for its thread. */
export const OUTCOMES: Record<Disposition, string> = {
  merge: "approved",
  accept: "accepted",
  close: "rejected",
  postpone: "postponed",
  exempt: "exempted",
  convert: "becomes an error",
  revert: "warning reverted",
  defer: "deferred",
};

export const LOCKED =
  "The bot cannot comment on a locked thread, so the period cannot start until it is unlocked.";

export const CHANGE_STAGES: Record<ChangeView["stage"], string> = {
  unmerged: "not merged yet",
  warning: "warning",
  ripe: "ripe for a decision",
  nominated: "nominated",
  held: "held for a milestone",
  converted: "becomes an error",
  reverted: "reverted",
  error: "error",
  merged: "merged",
  released: "released",
  abandoned: "abandoned",
};

function majorOutlook({ stage, ships, released_early_in: early }: ChangeView): string {
  const leak = early ? ` It is in ${early} already, whose version does not say so.` : "";
  if (ships?.date) return `Released in ${releaseWords(ships)}.${leak}`;
  const release = ships?.version ?? "the next major release";
  return `${stage === "merged" ? "Ships" : "Once it is merged, it ships"} in ${release} at the earliest.${leak}`;
}

/** What will break and when, for someone who depends on the project. */
export function changeOutlook(change: ChangeView): string {
  const { mode, ships, error_from, removed_from, milestone, decision_at } = change;
  const warns = ships && mode === "warning" ? `Warns from ${releaseWords(ships)}. ` : "";
  const atEarliest = (release: ReleaseView | null) =>
    release ? `, in ${releaseWords(release)} at the earliest` : "";
  switch (change.stage) {
    case "abandoned":
      return "This change will not be made.";
    case "released":
    case "merged":
      return majorOutlook(change);
    case "unmerged":
      if (mode === "major") return majorOutlook(change);
      return mode === "error"
        ? "Will be an error, with no warning period, once it is merged and released."
        : "Will start as a warning once it is merged and released.";
    case "error":
      return `An error from ${ships && releaseWords(ships)}, with no warning period.`;
    case "held":
      return `${warns}Becomes an error with ${milestone ?? "a later milestone"}.`;
    case "converted":
      return `${warns}The team decided to make it an error${atEarliest(error_from)}.`;
    case "reverted":
      return `${warns}The team decided to remove the warning${atEarliest(removed_from)}.`;
    case "warning":
    case "ripe":
    case "nominated": {
      if (change.thread.status !== "open") return `${warns}Its tracking issue was closed with no decision.`;
      const due = decision_at ? ` The team decides by ${formatDate(decision_at.getTime())}.` : "";
      return `${warns}May become an error${atEarliest(error_from)}.${due}`;
    }
  }
}

/** Follows the name of whoever did it, which may be the bot. */
export const DEEDS: Record<LogAction, string> = {
  proposed: "proposed",
  seconded: "seconded",
  adopted: "adopted rfcbot's proposal",
  recorded: "recorded an earlier decision",
  approved: "approved",
  withdrew: "withdrew their approval or hold",
  abstained: "abstained",
  held: "put it on hold",
  excused: "excused",
  unconfirmed: "did not count a tick by an unknown editor for",
  "edit-ignored": "made an edit that does not count",
  "concern-raised": "raised a concern",
  "concern-resolved": "resolved a concern",
  "team-added": "added a deciding team",
  refreshed: "had the rosters read again",
  started: "started the final comment period",
  stopped: "stopped the final comment period",
  finished: "finished the period with the decision to",
  cancelled: "cancelled the proposal to",
  "merged-early": "ended the proposal, as the pull request was merged first",
  expired: "ended, for want of approvals, the proposal to",
  shortened: "shortened the period, as everyone approves,",
  lengthened: "restored the full period",
  "stood-in": "stood in for people who have left the team, with",
  assigned: "changed the assignees",
  "issue-lost": "lost a tracking issue, which was deleted or refused",
  reverted: "noted that this was reverted before its release",
  replaced: "replaced the proposal",
  suspended: "suspended the proposal, as the thread was closed",
  resumed: "resumed the proposal",
  reminded: "sent a reminder",
  ran: "ran the command",
  refused: "was refused",
  "poll-opened": "opened a poll",
  "poll-answered": "answered a poll",
  "feedback-asked": "asked for feedback from",
  "feedback-given": "gave feedback",
  "mcp-opened": "introduced the major change proposal",
  "labels-changed": "changed labels",
  "breaking-detected": "detected a breaking change",
  "breaking-declared": "declared a breaking change",
  "breaking-dismissed": "said that this is not breaking",
  "impact-reported": "reported the number of projects affected",
  "projects-notified": "told the affected projects",
  nominated: "nominated it for a decision",
  "nomination-lapsed": "let the nomination lapse",
  "issue-opened": "opened a tracking issue",
  "review-opened": "opened the release-cycle review",
  "diff-reviewed": "vouched for the diff",
  snoozed: "snoozed the reminder",
  "goal-pinged": "asked for an update",
  transferred: "followed the issue's transfer",
  deleted: "saw the issue deleted",
  undeliverable: "could not deliver something",
};
