import { digest } from "../../text/digest.js";
import { withoutPrefix } from "../../text/titles.js";
import { allowNewIssue, followIssue, mayTell, requestIssue } from "../issues.js";
import type { ChangeSummary, Declaration, Procedure, Shipping } from "../model/change.js";
import type { Refusal } from "../model/command.js";
import type { ThreadEvent } from "../model/events.js";
import { type Act, refTo } from "../model/thread.js";
import { followsSemver, isBreaking, modeOf, signalsAfter, standingRemovals } from "../policy/breaking.js";
import { determination } from "../policy/decisions.js";
import { findTeam } from "../policy/teams.js";
import { setBotLabel } from "../thread-labels.js";
import { isOpen, labelName, landedAt, record, type Turn, tellThread } from "../turn.js";
import { followSchedule, isAbandoned } from "./change.js";
import { shippingOf } from "./shipping.js";
import { procedureOf } from "./signals.js";

/** Declaring again changes only what it names. */
export function declareBreaking(
  turn: Turn,
  act: Act | undefined,
  wanted: Partial<Declaration>,
): Refusal | undefined {
  const { thread } = turn.state;
  if (!thread.pull) return { reason: "pull-requests-only" };
  if (thread.status === "closed") return { reason: "thread-closed" };
  const procedure = procedureOf(turn);
  const before = procedure.declared;
  if (act) allowNewIssue(turn, "breaking");
  // Under semver, a change that breaks at once is the usual kind.
  const mode = wanted.mode === "error" && followsSemver(turn.config) ? "major" : wanted.mode;
  procedure.declared = {
    name: wanted.name ?? before?.name ?? withoutPrefix(thread.title),
    mode: mode ?? modeOf(turn.config, procedure),
    milestone: wanted.milestone ?? before?.milestone,
  };
  setBotLabel(turn, "breaking-change", true);
  record(turn, "breaking-declared", act, `${procedure.declared.name} as ${procedure.declared.mode}`);
  return undefined;
}

export function dismissBreaking(turn: Turn, act: Act): Refusal | undefined {
  if (!turn.state.thread.pull) return { reason: "pull-requests-only" };
  const { procedure } = turn.state;
  if (!procedure || !isBreaking(procedure)) return { reason: "not-breaking" };
  if (signalsAfter(turn.state, procedure, act.at).length > 0) return { reason: "head-moved" };
  procedure.dismissed = [...new Set([...procedure.dismissed, ...procedure.signals])];
  procedure.dismissedBy = act.by.login;
  procedure.declared = undefined;
  setBotLabel(turn, "breaking-change", false);
  record(turn, "breaking-dismissed", act);
  return undefined;
}

function standingOf(turn: Turn): ChangeSummary["standing"] {
  const { thread, reverted } = turn.state;
  if (reverted) return "reverted";
  return thread.status === "merged" && landedAt(turn) === undefined ? "merged-elsewhere" : thread.status;
}

function summaryOf(
  turn: Turn,
  procedure: Procedure,
  shipping: Shipping | undefined,
): ChangeSummary | undefined {
  const { declared, summary, impact } = procedure;
  if (!declared) return summary && { ...summary, standing: "withdrawn" };
  const mergedAt = landedAt(turn);
  const removed = standingRemovals(turn.state).map(({ feature, file }) => feature ?? file);
  return {
    ...declared,
    source: refTo(turn.repo, turn.state.thread.number),
    standing: standingOf(turn),
    mergedAt,
    impact,
    schedule: shipping ? undefined : followSchedule(turn, mergedAt),
    shipping,
    removed: removed.length > 0 ? removed : undefined,
  };
}

function openTrackingIssue(turn: Turn, change: ChangeSummary): void {
  const { config } = turn;
  const teamLabel = config.breaking?.team && findTeam(turn, config.breaking.team)?.label;
  const labels = (
    change.mode === "major"
      ? (["breaking-change"] as const)
      : (["C-future-incompatibility", "B-unstable"] as const)
  ).map((label) => labelName(config, label));
  requestIssue(turn, "breaking", {
    kind: "breaking",
    name: change.name,
    change,
    labels: teamLabel ? [...labels, teamLabel] : labels,
  });
}

function informIssue(
  turn: Turn,
  procedure: Procedure,
  summary: ChangeSummary | undefined,
  askGitHub: boolean,
): void {
  const { issues } = turn.state;
  const before = issues.breaking;
  const issue = followIssue(turn, "breaking", askGitHub);
  if (summary?.standing === "merged") procedure.outcome = determination(issue);
  // While the issue is being opened, `summary` stays what it was opened with, so that no change is missed.
  if (!summary || issues.breaking === null) return;
  const hasMoved = before?.repoId !== issue?.ref.repoId || before?.number !== issue?.ref.number;
  if (!issue) {
    if (!isAbandoned(summary)) openTrackingIssue(turn, summary);
  } else if ((hasMoved || digest(summary) !== digest(procedure.summary)) && mayTell(turn, issue.ref))
    tellThread(turn, issue.ref, { type: "change-updated", summary });
  procedure.summary = summary;
}

/** The pull request's side of the procedure: it labels, and keeps the tracking issue informed. */
export function followProcedure(turn: Turn, event: ThreadEvent): void {
  const { state, config } = turn;
  const { procedure } = state;
  if (!procedure) return;
  const active = isBreaking(procedure);
  if (active && !procedure.declared && landedAt(turn) !== undefined) declareBreaking(turn, undefined, {});
  if (active !== (procedure.shown === "active")) {
    procedure.shown = active ? "active" : "inactive";
    setBotLabel(turn, "breaking-change", active);
  }
  const shipping = active && modeOf(config, procedure) === "major" ? shippingOf(turn, procedure) : undefined;
  procedure.lowest = shipping?.lowest;
  // The webhook for a deletion may have been lost, so GitHub is asked when nobody is waiting for an answer.
  const askGitHub = active && isOpen(turn) && ["wake", "changed", "check-requested"].includes(event.type);
  informIssue(turn, procedure, summaryOf(turn, procedure, shipping), askGitHub);
}
