import { hasName, sameName, uniqueNames } from "../../text/names.js";
import { phaseLabel } from "../known-labels.js";
import type { Effect } from "../model/effects.js";
import type { RoutedEvent } from "../model/events.js";
import type { Facts } from "../model/facts.js";
import type { Moment, Past, PostedNotice, PostedSticky } from "../model/recovery.js";
import { statusKey, type ThreadState } from "../model/state.js";
import { isLive, isMcp } from "../policy/standing.js";
import { type Decision, decide } from "../thread/decide.js";
import { forgetSticky } from "../thread/sticky-comments.js";
import { labelName } from "../turn.js";
import { causeOfProposal } from "./causes.js";
import { adoptSticky, dropUnclaimed, keyFor } from "./claims.js";
import { purposeOf, takeEvent, UNSAID_FOR } from "./commands.js";
import { takeEnd, takeNotice, takeRecord } from "./notices.js";
import { mergeConcerns, mergeShown } from "./records.js";
import { beginReplay, changeLabel, labelChangeIn, type Replay } from "./step.js";

interface Findings {
  /** The proposals whose terms are known to be the original ones. */
  recorded: Set<string>;
  unplaced: PostedSticky[];
  unclaimed: PostedNotice[];
  doubt?: string;
}

function dropOfType({ state }: Replay, type: Effect["type"]): void {
  state.outbox = state.outbox.filter((effect) => effect.type !== type);
}

function take(replay: Replay, moment: Moment, findings: Findings): void {
  const change = labelChangeIn(moment);
  if (change) changeLabel(replay, change);
  switch (moment.kind) {
    case "event":
      takeEvent(replay, moment);
      break;
    case "notice":
      if (!takeNotice(replay, moment.notice, findings.recorded)) findings.unclaimed.push(moment.notice);
      break;
    case "sticky":
      findings.unplaced.push(moment.sticky);
      break;
    case "record":
      takeRecord(replay, moment.record, findings.recorded);
      if (!isLive(moment.record.proposal)) takeEnd(replay, moment.record);
      break;
    case "shown":
      if (!mergeShown(replay.state, moment.shown, moment.at, replay.facts.lookup))
        findings.doubt = moment.url;
      break;
    case "unproven":
      mergeConcerns(replay.state, moment.concerns);
      break;
    case "own-label": {
      const { thread } = replay.state;
      thread.labels = [
        ...thread.labels.filter((name) => !sameName(name, moment.name)),
        ...(moment.on ? [moment.name] : []),
      ];
      break;
    }
    case "own-status":
      dropOfType(replay, moment.open ? "reopen" : "close");
      break;
    case "own-assignment":
      dropOfType(replay, "assign");
      break;
    case "retargeted":
      if (replay.state.diff)
        Object.assign(replay.state.diff, { key: "", retargetedAt: moment.at, reviewedBy: undefined });
      break;
  }
  findings.unplaced = findings.unplaced.filter((sticky) => {
    const key = keyFor(replay.state, sticky);
    if (key) adoptSticky(replay.state, key, sticky);
    return !key;
  });
}

/** When the bot put this label on the thread, if it is still there and nobody has touched it since. */
function labelledAt({ facts, past }: Replay, label: string): number | undefined {
  const last = past.moments.findLast((moment) => sameName(labelChangeIn(moment)?.name ?? "", label));
  return last?.kind === "own-label" && last.on && hasName(facts.onGitHub.labels, label) ? last.at : undefined;
}

/** The bot takes off only the labels that it put on, and an earlier diff may have called for these. */
function claimLabels(replay: Replay): void {
  const { labels } = replay.state;
  const { config } = replay.facts;
  const isOurs = (label: string) =>
    labelledAt(replay, label) !== undefined && !labels.changed?.some(({ name }) => sameName(name, label));
  const automatic = Object.keys(config.labels.auto);
  labels.added = uniqueNames([...(labels.added ?? []), ...automatic.filter(isOurs)]);
  for (const name of config.features ? (["relnotes", "needs-fcp"] as const) : []) {
    if (!isOurs(labelName(config, name)) || hasName(automatic, labelName(config, name))) continue;
    labels.forFindings = [...labels.forFindings.filter((known) => known.name !== name), { name, ours: true }];
  }
}

/** A label that the bot put on, and that nothing in the state accounts for. */
function hasStrayLabel(replay: Replay): boolean {
  const { state } = replay;
  const { config } = replay.facts;
  const since = (label: string) => labelledAt(replay, label);
  const phases = (["proposed", "running", "finished"] as const).map((phase) => phaseLabel(config, phase));
  if (state.proposals.length === 0 && phases.some((label) => since(label) !== undefined)) return true;
  const raisedAt = since(labelName(config, "has-concerns"));
  const isExplained = ({ resolved }: ThreadState["concerns"][number]) =>
    !resolved || resolved.at >= (raisedAt ?? 0) - UNSAID_FOR;
  return raisedAt !== undefined && !state.concerns.some(isExplained);
}

/** Leaves in the outbox only what the bot had not got round to. */
function dropStale({ state, past, decidedAt, opened, facts }: Replay, stored: ThreadState | undefined): void {
  const isStale = (at = Infinity) => at + UNSAID_FOR < past.lastActiveAt;
  const isOpen = facts.onGitHub.status === "open";
  opened.push(...state.outbox.filter(({ at }) => isStale(at)).flatMap(purposeOf));
  state.outbox = state.outbox.filter((effect) => {
    // It was worked out from today's assignees, and may undo what people have done since.
    if (effect.type === "assign") return effect.at > past.lastActiveAt;
    if (effect.type === (isOpen ? "reopen" : "close")) return false;
    const isOwed =
      effect.type === "open-issue" ||
      (effect.type === "comment" && ["started", "shortened"].includes(effect.notice.kind)) ||
      stored?.outbox.some(({ id }) => id === effect.id);
    return isOwed || !isStale(effect.at);
  });
  state.labels.pending = state.labels.pending.filter(
    ({ name, on }) => hasName(facts.onGitHub.labels, name) !== on && !isStale(decidedAt.get(name)),
  );
}

/** Of the same news twice, the later is kept, so that the last word stays last. */
const once = (events: RoutedEvent[]): RoutedEvent[] =>
  [...new Map(events.toReversed().map((event) => [JSON.stringify(event), event])).values()].reverse();

/**
 * Brings a state that is missing, or older than GitHub, up to date. The rules run again over what people did, at the
 * times they did it, and each comment of the bot's own takes its notice out of the outbox as if it had just been sent.
 */
export function replayThread(
  stored: ThreadState | undefined,
  past: Past,
  facts: Facts,
  now: number,
): Decision {
  const replay = beginReplay(stored, past, facts, now);
  const recorded = new Set(stored?.proposals.map(causeOfProposal));
  const findings: Findings = { recorded, unplaced: [], unclaimed: [] };
  for (const moment of past.moments) {
    replay.at = moment.at;
    take(replay, moment, findings);
  }
  dropStale(replay, stored);
  claimLabels(replay);
  for (const proposal of replay.state.proposals) {
    const wasDeleted = recorded.has(causeOfProposal(proposal)) && !replay.state.boards[statusKey(proposal)];
    if (wasDeleted && !isMcp(proposal)) forgetSticky(replay.state, statusKey(proposal));
  }

  const { state } = replay;
  const orphan = findings.unplaced.findLast(({ key }) => key.startsWith("status-"))?.comment;
  const isOvertaken = orphan && state.proposals.some(({ proposed }) => proposed.at > orphan.createdAt);
  const url =
    findings.doubt ??
    (orphan && !isOvertaken ? orphan.source.url : undefined) ??
    (hasStrayLabel(replay) ? facts.onGitHub.url : undefined);
  state.recovery = {
    at: now,
    opened: replay.opened,
    doubt: url ? { url, at: past.lastActiveAt } : state.recovery?.doubt,
    unclaimed: findings.unclaimed.map(({ kind, cause }) => ({ kind, cause })),
  };
  const decision = decide(state, { type: "changed" }, facts, now);
  dropUnclaimed(decision.state, now);
  return {
    ...decision,
    log: [...replay.log, ...decision.log],
    events: once([...replay.events, ...decision.events]),
  };
}
