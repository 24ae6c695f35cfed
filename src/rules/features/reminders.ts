import type { Config } from "../../config/schema.js";
import { formatTime, toMinute } from "../../text/duration.js";
import type { Refusal } from "../model/command.js";
import type { Notice } from "../model/effects.js";
import type { Feature } from "../model/feature.js";
import type { Proposal } from "../model/proposal.js";
import type { Act } from "../model/thread.js";
import { checkSnoozer } from "../policy/authority.js";
import { featureApprovals, hasFcp } from "../policy/decisions.js";
import { liveProposal } from "../policy/standing.js";
import { issueSubjects, TAG } from "../tags.js";
import { hasBotLabel } from "../thread-labels.js";
import { announce, hasCome, isOpen, record, type Turn, tellRepo, wakeAt } from "../turn.js";
import { progressOf } from "./progress.js";

type Settings = NonNullable<Config["features"]>;

export const tracksFeature = (turn: Turn): boolean =>
  !turn.state.thread.pull &&
  !turn.state.change &&
  !hasBotLabel(turn, "breaking-change") &&
  hasBotLabel(turn, "C-tracking-issue") &&
  !hasBotLabel(turn, "C-future-incompatibility");

const hasPullTagged = (turn: Turn, tag: (subject: string) => string): boolean =>
  issueSubjects(turn.state).some((subject) => turn.lookup.tagged(tag(subject)).length > 0);

/** Nobody has proposed to stabilize it, here or on a pull request, and nothing says that they cannot. */
export const awaitsFcp = (turn: Turn): boolean =>
  !hasBotLabel(turn, "S-blocked") && !hasFcp(turn) && !hasPullTagged(turn, TAG.decides);

/** The finished FCP that has not been followed up yet. */
function awaitingFollowUp(turn: Turn): Proposal | undefined {
  const { state } = turn;
  const approved = featureApprovals(turn, state).at(-1);
  return approved?.id === state.feature?.followedUp ? undefined : approved;
}

function featureOf({ state }: Turn): Feature {
  state.feature ??= { reminders: 0 };
  return state.feature;
}

export function noteImplementation(turn: Turn, at: number): void {
  const feature = featureOf(turn);
  feature.firstMergedAt = Math.min(feature.firstMergedAt ?? at, at);
}

export function snooze(turn: Turn, act: Act, duration: number): Refusal | undefined {
  const { features } = turn.config;
  const refusal = checkSnoozer(turn, act.by);
  if (refusal) return refusal;
  if (!features) return { reason: "needs-section", section: "features" };
  const spent = (turn.state.feature?.reminders ?? 0) >= features.max_reminders;
  const next = awaitingFollowUp(turn)
    ? "followUpAt"
    : !spent && features.remind !== false && "nextReminderAt";
  if (!tracksFeature(turn) || !isOpen(turn) || !next) return { reason: "no-reminder-due" };
  featureOf(turn)[next] = turn.now + duration;
  record(turn, "snoozed", act, `until ${formatTime(turn.now + duration)}`);
  return undefined;
}

interface Reminder {
  notice: Notice;
  markSent(): void;
}

function stabilizationReminder(
  turn: Turn,
  settings: Settings,
  feature: Feature,
  bakingSince: number,
): Reminder | undefined {
  const { remind, max_reminders } = settings;
  if (!feature.followed || remind === false || feature.reminders >= max_reminders || !awaitsFcp(turn))
    return undefined;
  if (!hasCome(turn, feature.nextReminderAt ?? feature.followed.readyAt)) return undefined;
  const last = feature.reminders + 1 === max_reminders;
  const sinceMerge = feature.firstMergedAt !== undefined;
  return {
    notice: {
      kind: "stabilize",
      bakedFor: turn.now - bakingSince,
      sinceMerge,
      progress: feature.followed.progress,
      last,
    },
    markSent() {
      feature.reminders += 1;
      feature.nextReminderAt = turn.now + remind;
      if (!last) wakeAt(turn, feature.nextReminderAt);
    },
  };
}

function followUp(turn: Turn, settings: Settings, feature: Feature): Reminder | undefined {
  const approved = awaitingFollowUp(turn);
  if (!approved || liveProposal(turn.state) || hasBotLabel(turn, "S-blocked")) return undefined;
  if (!hasCome(turn, feature.followUpAt ?? approved.since + settings.follow_up)) return undefined;
  if (hasPullTagged(turn, TAG.stabilizes)) return undefined;
  return {
    notice: { kind: "stabilize-follow-up", finishedAt: approved.since },
    markSent() {
      feature.followedUp = approved.id;
      feature.followUpAt = undefined;
    },
  };
}

/** Follows a tracking issue. A reminder that is due waits until the repository has `granted` it a turn. */
export function followFeature(turn: Turn, granted: boolean): void {
  const { state, config } = turn;
  if (state.feature) state.feature.followed = undefined;
  if (state.feature && granted) state.feature.queued = undefined;
  if (!config.features || !isOpen(turn) || !tracksFeature(turn)) return;

  const feature = featureOf(turn);
  const bakingSince = toMinute(feature.firstMergedAt ?? state.thread.createdAt);
  feature.followed = { readyAt: bakingSince + config.features.bake, progress: progressOf(turn) };
  const due =
    stabilizationReminder(turn, config.features, feature, bakingSince) ??
    followUp(turn, config.features, feature);
  if (!due || feature.queued) return;
  if (granted) {
    announce(turn, due.notice);
    due.markSent();
    record(turn, "reminded", undefined, "stabilization");
  } else {
    feature.queued = true;
    tellRepo(turn, { type: "reminder-due", number: state.thread.number });
  }
}
