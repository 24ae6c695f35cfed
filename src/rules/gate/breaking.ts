import { SECTION_DEFAULTS } from "../../config/schema.js";
import { followIssue, isLost } from "../issues.js";
import type { Procedure } from "../model/change.js";
import type { Verdict } from "../model/feature.js";
import { isBreaking, modeOf, namesAnItem, signalsAfter } from "../policy/breaking.js";
import { rejections, standardFor, teamExists, together } from "../policy/decisions.js";
import {
  breakingNeed,
  exemptionItems,
  judgeNeed,
  notExempted,
  undeprecatedRemovals,
} from "../policy/needs.js";
import type { Turn } from "../turn.js";

function semverVerdicts(turn: Turn): Verdict[] {
  const need = breakingNeed(turn);
  if (!need) return [];
  const { approval, uncovered } = judgeNeed(turn, need);
  return [
    {
      rule: "breaking-fcp",
      ok: approval !== undefined,
      teams: standardFor(turn, "breaking").teams,
      uncovered,
    },
  ];
}

function warnFirstVerdicts(turn: Turn, procedure: Procedure): Verdict[] {
  const { state, config } = turn;
  const { impact } = procedure;
  const declared = procedure.declared !== undefined;
  const issue = declared ? state.issues.breaking?.number : undefined;
  // A figure says nothing of what was pushed after it.
  const outdated =
    (impact &&
      signalsAfter(state, procedure, impact.at).some(
        (signal) => namesAnItem(signal) || signal.startsWith("changeset:"),
      )) ||
    undefined;
  const affected = impact?.affected;
  const verdicts: Verdict[] = [
    {
      rule: "tracking-issue",
      ok: issue !== undefined,
      declared,
      issue,
      lost: isLost(state, "breaking") || undefined,
    },
    { rule: "impact", ok: affected !== undefined && !outdated, affected, outdated },
  ];
  if (procedure.declared?.mode !== "error") return verdicts;
  const below = (config.breaking ?? SECTION_DEFAULTS.breaking).negligible_below;
  const exempt = notExempted(turn, exemptionItems(turn)).length === 0;
  return [
    ...verdicts,
    { rule: "straight-to-error", ok: exempt || (affected ?? below) < below, below, exempt },
  ];
}

function deprecationVerdicts(turn: Turn): Verdict[] {
  const items = undeprecatedRemovals(turn);
  if (items.length === 0) return [];
  const left = notExempted(turn, items);
  return [{ rule: "deprecate-first", ok: left.length === 0, items: left.length > 0 ? left : items }];
}

/** A team may turn the change down on its tracking issue as well as here. */
function rejectedOnIssue(turn: Turn): Verdict[] {
  const issue = followIssue(turn, "breaking");
  return (issue ? rejections(together(turn.state, issue), teamExists(turn)) : [])
    .filter(({ proposal }) => issue?.proposals.includes(proposal))
    .map(({ proposal, teams }) => ({
      rule: "rejected",
      ok: false,
      disposition: proposal.disposition,
      teams,
      onIssue: true,
    }));
}

/** What a breaking change needs before it merges. The procedure comment shows the same answers. */
export function breakingVerdicts(turn: Turn): Verdict[] {
  const { procedure } = turn.state;
  if (!procedure || !isBreaking(procedure)) return [];
  const isSemver = modeOf(turn.config, procedure) === "major";
  return [
    ...(isSemver ? semverVerdicts(turn) : warnFirstVerdicts(turn, procedure)),
    ...deprecationVerdicts(turn),
    ...rejectedOnIssue(turn),
  ];
}
