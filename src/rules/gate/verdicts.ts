import { SECTION_DEFAULTS } from "../../config/schema.js";
import { isBreaking } from "../breaking/signals.js";
import { isIncomplete } from "../features/diff.js";
import { findingVerdicts } from "../features/requirements.js";
import type { Verdict } from "../model/feature.js";
import { finishedTo, isExempt, rejectionOf } from "../policy/decisions.js";
import { doubtVerdicts } from "../policy/doubt.js";
import { liveProposal, openConcerns } from "../policy/standing.js";
import { TAG } from "../tags.js";
import { isOpen, type Turn, tellThread } from "../turn.js";

function decisionVerdicts({ state }: Turn): Verdict[] {
  const live = liveProposal(state);
  const names = openConcerns(state.concerns).map(({ name }) => name);
  const verdicts: Verdict[] = [
    { rule: "proposal", ok: !live, live: live?.disposition },
    { rule: "concerns", ok: names.length === 0, names },
    ...doubtVerdicts(state),
  ];
  const rejection = rejectionOf(state);
  if (rejection) verdicts.push({ rule: "rejected", ok: false, disposition: rejection.disposition });
  if (state.needsFcp) verdicts.push({ rule: "needs-fcp", ok: finishedTo(state, "merge").length > 0 });
  return verdicts;
}

function breakingVerdicts(turn: Turn): Verdict[] {
  const { procedure, issues } = turn.state;
  if (!procedure || !isBreaking(procedure)) return [];
  const declared = procedure.declared !== undefined;
  const issue = declared ? issues.breaking?.number : undefined;
  const affected = procedure.impact?.affected;
  const verdicts: Verdict[] = [
    { rule: "tracking-issue", ok: issue !== undefined, declared, issue },
    { rule: "impact", ok: affected !== undefined, affected },
  ];
  if (procedure.declared?.mode !== "error") return verdicts;
  const below = (turn.config.breaking ?? SECTION_DEFAULTS.breaking).negligible_below;
  const exempt = procedure.exempt === true;
  return [
    ...verdicts,
    { rule: "straight-to-error", ok: exempt || (affected ?? below) < below, below, exempt },
  ];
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

const blocksItself = (verdicts: Verdict[] = []): boolean =>
  verdicts.some(({ ok, rule }) => !ok && rule !== "same-commit");

/** Decides the check of an open pull request. */
export function judgePull(turn: Turn): void {
  const { state, config, lookup, repo } = turn;
  const { pull, number } = state.thread;
  if (!pull) return;
  const before = state.gate;
  if (state.procedure?.declared?.mode === "error" && isOpen(turn))
    state.procedure.exempt = isExempt(turn) || undefined;
  const checked = config.check !== undefined && isOpen(turn);
  const verdicts = checked
    ? [...decisionVerdicts(turn), ...breakingVerdicts(turn), ...diffVerdicts(turn)]
    : [];
  state.gate = checked
    ? { verdicts, head: pull.head, queueHead: before?.head === pull.head ? before.queueHead : undefined }
    : undefined;

  // A check belongs to a commit, so a second pull request for the same commit must not pass it for a blocked one.
  const twinsAt = (head: string) => lookup.tagged(TAG.head(head)).filter((other) => other !== number);
  if (blocksItself(verdicts) !== blocksItself(before?.verdicts) || before?.head !== state.gate?.head) {
    const twins = [before?.head, state.gate?.head].flatMap((head) => (head ? twinsAt(head) : []));
    for (const twin of new Set(twins))
      tellThread(turn, { repoId: repo.id, number: twin }, { type: "changed" });
  }
  const numbers = checked
    ? twinsAt(pull.head).filter((twin) => blocksItself(lookup.thread(twin)?.verdicts))
    : [];
  if (numbers.length > 0) verdicts.push({ rule: "same-commit", ok: false, numbers });
}
