import { DAY } from "../../text/duration.js";
import { hasName, sameName } from "../../text/names.js";
import { freshCommands } from "../commands/fresh.js";
import { phaseLabel } from "../known-labels.js";
import type { RoutedEvent, ThreadEvent } from "../model/events.js";
import type { Facts } from "../model/facts.js";
import type { Moment, Past, PostedNotice, PostedSticky } from "../model/recovery.js";
import type { ThreadState } from "../model/state.js";
import { isLive } from "../policy/standing.js";
import { type Decision, decide } from "../thread/decide.js";
import { labelName } from "../turn.js";
import { causeOfProposal, causeOfSource, pendingNotices } from "./causes.js";
import { adoptSticky, dropEffects, dropUnclaimed, keyFor } from "./claims.js";
import { takeEnd, takeNotice, takeRecord } from "./notices.js";
import { mergeConcerns, mergeShown } from "./records.js";
import { accept, beginReplay, changeLabel, decideThen, labelChangeIn, type Replay } from "./step.js";

/** What the bot left unsaid for this long, while it was at work on the thread, it never meant to say. */
const UNSAID_FOR = DAY;

/** A command asks these of other threads once. The rest of what threads tell each other can be said twice. */
const ONE_OFF = ["goals-pinged", "review-requested"];

type EventMoment = Extract<Moment, { kind: "event" }>;

interface Findings {
  /** The proposals whose terms are known to be the original ones. */
  recorded: Set<string>;
  unplaced: PostedSticky[];
  unclaimed: PostedNotice[];
  doubt?: string;
}

/** What was refused then stays refused, whoever is a member today. */
function wasRefused({ past }: Replay, { event, at }: EventMoment): boolean {
  if (event.type !== "commented" && event.type !== "opened" && event.type !== "edited") return false;
  const { source, author } = event.comment;
  const answers = ({ kind, cause, to = "" }: PostedNotice) =>
    kind === "reply" && (cause ? cause === causeOfSource(source) : sameName(to, author.login));
  const rest = past.moments.filter((moment) => moment.at >= at);
  const reply = rest.find((moment) => moment.kind === "notice" && answers(moment.notice));
  if (reply?.kind !== "notice" || !reply.notice.refusesAll) return false;
  // A later version of the comment, or for a reply that names no cause a later comment, is the one that it answers.
  return !rest.some(
    (other) =>
      other.kind === "event" &&
      other.event !== event &&
      other.at > at &&
      other.at <= reply.at &&
      "comment" in other.event &&
      (reply.notice.cause
        ? other.event.comment.source.id === source.id
        : other.event.comment.author.id === author.id),
  );
}

function passOver({ state, facts: { appSlug, config }, at }: Replay, event: ThreadEvent): void {
  if (event.type !== "commented" && event.type !== "opened" && event.type !== "edited") return;
  const { id, seen } = freshCommands(state, event, { appSlug, handles: config.handles });
  state.seen[id] = seen;
  state.refused[event.comment.author.id] = at;
}

function takeEvent(replay: Replay, moment: EventMoment): void {
  const { event, acknowledged } = moment;
  if (!acknowledged && wasRefused(replay, moment)) {
    passOver(replay, event);
    return;
  }
  let decision = decideThen(replay, event);
  if (acknowledged && "comment" in event) {
    const { author, source, createdAt, updatedAt } = event.comment;
    const cause = causeOfSource(source);
    const replies = ({ state }: Decision) =>
      pendingNotices(state).filter((effect) => effect.cause === cause && effect.notice.kind === "reply");
    // The 👍 says that it worked, so its author may have left the team since.
    const isIntact = event.type !== "edited" && updatedAt === createdAt;
    const wasTurnedDown = decision.log.some(({ action }) => action === "refused");
    if (isIntact && wasTurnedDown) decision = decideThen(replay, event, { member: author });
    const reactions = decision.state.outbox.filter(
      (effect) => effect.type === "react" && effect.source.id === source.id,
    );
    dropEffects(decision.state, [...replies(decision), ...reactions]);
    decision.events = decision.events.filter((routed) => !ONE_OFF.includes(routed.event.type));
  }
  accept(replay, decision);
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
      dropEffects(
        replay.state,
        replay.state.outbox.filter(({ type }) => type === (moment.open ? "reopen" : "close")),
      );
      break;
  }
  findings.unplaced = findings.unplaced.filter((sticky) => {
    const key = keyFor(replay.state, sticky);
    if (key) adoptSticky(replay.state, key, sticky);
    return !key;
  });
}

/** A label that the bot put on, and that nothing in the state accounts for. */
function hasStrayLabel({ state, facts: { config, onGitHub: thread }, past }: Replay): boolean {
  const since = (label: string) => {
    const last = past.moments.findLast((moment) => sameName(labelChangeIn(moment)?.name ?? "", label));
    return last?.kind === "own-label" && last.on && hasName(thread.labels, label) ? last.at : undefined;
  };
  const phases = (["proposed", "running", "finished"] as const).map((phase) => phaseLabel(config, phase));
  if (state.proposals.length === 0 && phases.some((label) => since(label) !== undefined)) return true;
  const raisedAt = since(labelName(config, "has-concerns"));
  const isExplained = ({ resolved }: ThreadState["concerns"][number]) =>
    !resolved || resolved.at >= (raisedAt ?? 0) - UNSAID_FOR;
  return raisedAt !== undefined && !state.concerns.some(isExplained);
}

/** Leaves in the outbox only what the bot had not got round to. */
function dropStale({ state, past, decidedAt, facts }: Replay, stored: ThreadState | undefined): void {
  const isStale = (at = Infinity) => at + UNSAID_FOR < past.lastActiveAt;
  const isOpen = facts.onGitHub.status === "open";
  state.outbox = state.outbox.filter((effect) => {
    if (effect.type === (isOpen ? "reopen" : "close")) return false;
    const isOwed =
      effect.type === "open-issue" ||
      (effect.type === "comment" && effect.notice.kind === "started") ||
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

  const { state } = replay;
  const orphan = findings.unplaced.findLast(({ key }) => key.startsWith("status-"))?.comment;
  const isOvertaken = orphan && state.proposals.some(({ proposed }) => proposed.at > orphan.createdAt);
  const url =
    findings.doubt ??
    (orphan && !isOvertaken ? orphan.source.url : undefined) ??
    (hasStrayLabel(replay) ? facts.onGitHub.url : undefined);
  state.recovery = {
    at: now,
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
