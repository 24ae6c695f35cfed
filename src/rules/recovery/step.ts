import { hasName, sameName, withoutName } from "../../text/names.js";
import type { LogEntry } from "../model/effects.js";
import type { RoutedEvent, ThreadEvent } from "../model/events.js";
import type { Facts, Lookups } from "../model/facts.js";
import type { DiffDigest } from "../model/feature.js";
import { isAmong, type Person } from "../model/people.js";
import type { Moment, Past } from "../model/recovery.js";
import { newThreadState, type ThreadState } from "../model/state.js";
import type { Thread } from "../model/thread.js";
import { TAG } from "../tags.js";
import { type Decision, decide } from "../thread/decide.js";
import { noteCauses } from "./causes.js";
import { noteEditRead } from "./edits.js";

/** A thread on its way through its past. */
export interface Replay {
  state: ThreadState;
  facts: Facts;
  past: Past;
  /** The time that it has reached, and the real one. */
  at: number;
  now: number;
  /** The thread's labels at that time. */
  labels: string[];
  /** When each label change that is still unsent was decided. */
  decidedAt: Map<string, number>;
  /** The purposes of the issues that were surely opened. */
  opened: string[];
  log: LogEntry[];
  events: RoutedEvent[];
}

export function labelChangeIn(moment: Moment): { name: string; on: boolean } | undefined {
  if (moment.kind === "own-label") return moment;
  const event = moment.kind === "event" ? moment.event : undefined;
  return event?.type === "labeled" ? { name: event.label, on: event.on } : undefined;
}

const withLabel = (labels: string[], name: string, on: boolean): string[] =>
  on ? (hasName(labels, name) ? labels : [...labels, name]) : withoutName(labels, name);

export function beginReplay(stored: ThreadState | undefined, past: Past, facts: Facts, now: number): Replay {
  const labels = past.moments
    .flatMap((moment) => labelChangeIn(moment) ?? [])
    .reduceRight((later, { name, on }) => withLabel(later, name, !on), facts.onGitHub.labels);
  const state = structuredClone(stored ?? newThreadState(facts.onGitHub));
  if (!stored && facts.onGitHub.pull)
    state.thread.pull = { ...facts.onGitHub.pull, head: facts.onGitHub.pull.base };
  return { state, facts, past, at: 0, now, labels, decidedAt: new Map(), opened: [], log: [], events: [] };
}

/** Whoever made it, a change on GitHub settles what the bot meant to do with that label. */
export function changeLabel(replay: Replay, { name, on }: { name: string; on: boolean }): void {
  const { labels } = replay.state;
  replay.labels = withLabel(replay.labels, name, on);
  labels.pending = labels.pending.filter((change) => !sameName(change.name, name));
}

/** Once the bot had stopped, the head may have come at any time, and the rules know what to make of that. */
const isEarlierHead = ({ at, past }: Replay): boolean => at < past.headSince && at <= past.lastActiveAt;

function threadThen(replay: Replay): Thread {
  const { facts, state, past, at, labels } = replay;
  const thread = facts.onGitHub;
  const [pull, updatedAt] = isEarlierHead(replay)
    ? [state.thread.pull, at]
    : [thread.pull, Math.max(at, past.headSince)];
  return { ...thread, labels, updatedAt, pull: pull && { ...pull, mergedAt: thread.pull?.mergedAt } };
}

/** An earlier diff is gone, so nothing that was said of it covers today's. */
const GONE: Partial<DiffDigest> = {
  findings: [],
  changesets: [],
  changelogs: [],
  changes: undefined,
  unavailable: true,
};

function lookupsThen(replay: Replay, member?: Person): Lookups {
  const { facts, past, at } = replay;
  const { lookup } = facts;
  const isEarlierDiff = isEarlierHead(replay) || at < past.retargetedAt;
  return {
    ...lookup,
    diff: (tag) => ({ ...lookup.diff(tag), ...(isEarlierDiff && GONE) }),
    ciResults: () => (isEarlierDiff ? [] : lookup.ciResults()),
    reviews: () => lookup.reviews().filter(({ createdAt }) => createdAt <= at),
    releases: () => lookup.releases().filter((release) => release.at <= at),
    teams: (recheck) =>
      lookup.teams(recheck).map((team) => ({
        ...team,
        members: member && !isAmong(team.members, member) ? [...team.members, member] : team.members,
      })),
    // A tracking issue must not stand in the way of the command that opened it.
    tagged: (tag) =>
      lookup
        .tagged(tag)
        .filter((number) => !tag.startsWith(TAG.tracks("")) || (lookup.thread(number)?.createdAt ?? 0) < at),
  };
}

interface StepOptions {
  /** Lets timers act, as they did when the bot posted. */
  upToDate?: boolean;
  /** Counts as a member of every team, as they must have been of one. */
  member?: Person;
}

/** What the rules would have made of the event at that time. */
export function decideThen(replay: Replay, event: ThreadEvent, options: StepOptions = {}): Decision {
  const facts = {
    ...replay.facts,
    onGitHub: threadThen(replay),
    lookup: lookupsThen(replay, options.member),
    // Closing and reopening are followed event by event.
    statusQueued: true,
    upToDate: options.upToDate === true,
  };
  const decision = decide(replay.state, event, facts, replay.at);
  noteCauses(replay.state, decision.state, event);
  noteEditRead(decision.state, event);
  return decision;
}

export function accept(replay: Replay, { state, log, events }: Decision): void {
  for (const { name, on } of state.labels.pending) {
    const isKnown = replay.state.labels.pending.some((change) => change.name === name && change.on === on);
    if (!isKnown) replay.decidedAt.set(name, replay.at);
  }
  replay.state = state;
  replay.log.push(...log);
  replay.events.push(...events);
}

export const step = (replay: Replay, event: ThreadEvent, options?: StepOptions): void =>
  accept(replay, decideThen(replay, event, options));
