import { DAY } from "../../text/duration.js";
import { isIncomplete } from "../features/diff.js";
import { findingVerdicts } from "../features/requirements.js";
import type { ThreadEvent } from "../model/events.js";
import type { Verdict } from "../model/feature.js";
import type { ThreadState } from "../model/state.js";
import { finishedTo, rejections, teamExists } from "../policy/decisions.js";
import { doubtVerdicts } from "../policy/doubt.js";
import { judgeNeed, labelNeed } from "../policy/needs.js";
import { liveProposal, openConcerns } from "../policy/standing.js";
import { isCurrent, isOpen, type Turn, wakeAt } from "../turn.js";
import { breakingVerdicts } from "./breaking.js";
import { noteGrant } from "./grant.js";
import { doubtCheck, shareHead } from "./shared-head.js";

/** GitHub lets a check run expire after 90 days, and a required check that has expired blocks for good. */
const RENEW_AFTER = 60 * DAY;

function decisionVerdicts(turn: Turn): Verdict[] {
  const { state } = turn;
  const live = liveProposal(state);
  const names = openConcerns(state.concerns).map(({ name }) => name);
  const verdicts: Verdict[] = [
    { rule: "proposal", ok: !live, live: live?.disposition, locked: live && state.thread.locked },
    { rule: "concerns", ok: names.length === 0, names },
    ...doubtVerdicts(state),
  ];
  for (const { proposal, teams } of rejections(state, teamExists(turn)))
    verdicts.push({ rule: "rejected", ok: false, disposition: proposal.disposition, teams });
  const need = labelNeed(turn);
  if (need) {
    const again = finishedTo(state, "merge").length > 0 || undefined;
    verdicts.push({ rule: "needs-fcp", ok: judgeNeed(turn, need).approval !== undefined, again });
  }
  if (state.followsUp)
    verdicts.push({ rule: "decided-before", ok: true, as: "follow-up", number: state.followsUp.issue });
  if (state.backportOf)
    verdicts.push({ rule: "decided-before", ok: true, as: "backport", number: state.backportOf });
  return verdicts;
}

function diffVerdicts(turn: Turn): Verdict[] {
  const { state, config, lookup } = turn;
  const { diff } = state;
  if (!diff) return [];
  const verdicts: Verdict[] = state.rollup ? [{ rule: "rollup", ok: true }] : findingVerdicts(turn);
  if (config.features && !state.rollup && isIncomplete(diff)) {
    const { unreadable, unlisted, reviewedBy } = diff;
    verdicts.push({ rule: "diff", ok: reviewedBy !== undefined, unreadable, unlisted, reviewedBy });
  }
  if (diff.apiNotCompared && !state.rollup)
    verdicts.push({ rule: "api", ok: true, why: diff.apiNotCompared });
  // A rollup is made of merge commits.
  if (config.check?.no_merges && !state.rollup) {
    diff.mergeCommits ??= lookup.mergeCommits();
    verdicts.push({ rule: "no-merges", ok: diff.mergeCommits.length === 0, commits: diff.mergeCommits });
  }
  if (diff.touchesConfig) {
    diff.faults ??= lookup.proposedConfigFaults();
    verdicts.push({ rule: "config", ok: diff.faults.length === 0, faults: diff.faults });
  }
  return verdicts;
}

function gateOf(turn: Turn, head: string, breaking: Verdict[]): ThreadState["gate"] {
  const { state, config, now } = turn;
  // With the check turned off, a run that was left behind must not stay red.
  if (!isOpen(turn) || (!config.check && !state.checks[head])) return undefined;
  const before = state.gate?.head === head ? state.gate : undefined;
  const verdicts: Verdict[] = config.check
    ? [...decisionVerdicts(turn), ...breaking, ...diffVerdicts(turn)]
    : [{ rule: "off", ok: true }];
  const isFresh = before !== undefined && (before.renewAt ?? 0) > now;
  if (!isFresh) doubtCheck(turn);
  const renewAt = isFresh ? before.renewAt : now + RENEW_AFTER;
  if (config.check && renewAt) wakeAt(turn, renewAt);
  return { verdicts, head, queueHead: before?.queueHead, renewAt };
}

/** Decides the check of an open pull request, and what a merged one was granted. */
export function judgePull(turn: Turn, event: ThreadEvent): void {
  const { state } = turn;
  const { procedure, gate: before } = state;
  const { pull } = state.thread;
  if (!pull) return;
  const breaking = isCurrent(turn) ? breakingVerdicts(turn) : [];
  if (procedure && isCurrent(turn)) {
    procedure.exempt =
      breaking.some((verdict) => verdict.rule === "straight-to-error" && verdict.exempt) || undefined;
    procedure.unmet = breaking.filter(({ ok }) => !ok).map(({ rule }) => rule);
    procedure.undeprecated = breaking.find((verdict) => verdict.rule === "deprecate-first")?.items;
  }
  state.gate = gateOf(turn, pull.head, breaking);
  shareHead(turn, before, event);
  noteGrant(turn, breaking);
}
