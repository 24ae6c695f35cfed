import { findingsOf } from "../findings.js";
import { isCalledFor } from "../label-triggers.js";
import type { Procedure } from "../model/change.js";
import { followsSemver, isFromCi, isRevert, removalSignals } from "../policy/breaking.js";
import { WHOLE } from "../policy/coverage.js";
import { grantedElsewhere, isNamed } from "../policy/grants.js";
import { hasBotLabel } from "../thread-labels.js";
import { isCurrent, record, type Turn } from "../turn.js";
import { footerSaysBreaking, titleSaysBreaking } from "./markers.js";

/** These can change without a push. */
const IN_WORDS = ["title", "footer", "label", WHOLE.breaking];

/** Every reason why the pull request looks like a breaking change. */
function signalsOf(turn: Turn): string[] {
  const { onGitHub, state, config } = turn;
  if (state.rollup || !config.breaking) return [];
  const removals = (config.breaking.api ?? followsSemver(config)) ? findingsOf(turn, "removed") : [];
  // A decision on a warning does not reach what was never warned of.
  if (state.followsUp) return removals.filter(({ deprecated }) => !deprecated).flatMap(removalSignals);
  const { changesets = [], changelogs = [] } = state.diff ?? {};
  const signals = [
    titleSaysBreaking(onGitHub.title) && "title",
    footerSaysBreaking(onGitHub.body) && "footer",
    isCalledFor(turn, "breaking-change") && "label",
    state.labelCopied === true && hasBotLabel(turn, "breaking-change") && WHOLE.breaking,
    ...changesets.map((path) => `changeset:${path}`),
    ...changelogs.map((entry) => `changelog:${entry}`),
    ...findingsOf(turn, "future-incompat").map(({ feature, file }) => `lint:${feature ?? file}`),
    ...removals.filter(({ unreleased }) => !(unreleased && isRevert(state))).flatMap(removalSignals),
    ...(state.ci?.failed ?? []).map((name) => `ci:${name}`),
  ];
  return [...new Set(signals.filter((signal) => signal !== false))];
}

export function procedureOf({ state }: Turn): Procedure {
  state.procedure ??= { signals: [], dismissed: [] };
  return state.procedure;
}

/** Notes at which head each signal appeared. A CI verdict is about one head, and so is its dismissal. */
function dateSignals(procedure: Procedure, signals: string[], head: string): void {
  const before = procedure.firstSeenAt ?? {};
  procedure.dismissed = procedure.dismissed.filter(
    (signal) => !isFromCi(signal) || (before[signal] ?? head) === head,
  );
  const undated = procedure.firstSeenAt ? [] : procedure.signals;
  procedure.firstSeenAt = Object.fromEntries(
    signals
      .filter((signal) => !IN_WORDS.includes(signal))
      .map((signal) => [
        signal,
        isFromCi(signal) ? head : (before[signal] ?? (undated.includes(signal) ? "" : head)),
      ]),
  );
}

export function detect(turn: Turn): void {
  const { state } = turn;
  const { pull } = state.thread;
  // Format 1 knew fewer signals, and what it let through at a merge is history.
  const isHistory = (pull?.mergedAt ?? Infinity) <= (state.upgradedAt ?? 0);
  if (!pull || !isCurrent(turn, "breaking") || isHistory) return;
  const found = signalsOf(turn);
  const granted = state.procedure?.declared ? new Map<string, number>() : grantedElsewhere(turn, found);
  // A port of all that it names may say in its own words that it breaks.
  const named = found.filter(isNamed);
  const isPort = named.length > 0 && named.every((signal) => granted.has(signal));
  const signals = found.filter((signal) => !granted.has(signal) && !(isPort && !isFromCi(signal)));
  [state.backportOf] = granted.values();
  const known = state.procedure?.signals ?? [];
  if (signals.length + known.length === 0) return;
  const procedure = procedureOf(turn);
  dateSignals(procedure, signals, pull.head);
  procedure.signals = signals;
  const added = signals.filter((signal) => !known.includes(signal));
  for (const signal of turn.isFirstLook ? [] : added) {
    const since = isFromCi(signal)
      ? turn.now
      : ["title", "footer"].includes(signal)
        ? turn.onGitHub.updatedAt
        : undefined;
    if (since) procedure.seenSince = { ...procedure.seenSince, [signal]: since };
  }
  if (added.length > 0) record(turn, "breaking-detected", undefined, added.join(", "));
}
