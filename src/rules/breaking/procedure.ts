import { digest } from "../../text/digest.js";
import { requestIssue } from "../issues.js";
import type { ChangeSummary, Declaration, Outcome, Procedure } from "../model/change.js";
import type { Refusal } from "../model/command.js";
import { type Act, refTo } from "../model/thread.js";
import { findTeam } from "../policy/teams.js";
import { setBotLabel } from "../thread-labels.js";
import { isCurrent, labelName, landedAt, record, type Turn, tellThread, watchThread } from "../turn.js";
import { followSchedule, isDetermination } from "./change.js";
import { isBreaking, signalsOf } from "./signals.js";

export function procedureOf({ state }: Turn): Procedure {
  state.procedure ??= { signals: [], dismissed: [] };
  return state.procedure;
}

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
  procedure.declared = {
    name: wanted.name ?? before?.name ?? thread.title,
    mode: wanted.mode ?? before?.mode ?? "warning",
    milestone: wanted.milestone ?? before?.milestone,
  };
  setBotLabel(turn, "breaking-change", true);
  record(turn, "breaking-declared", act, `${procedure.declared.name} as ${procedure.declared.mode}`);
  return undefined;
}

export function dismissBreaking(turn: Turn, act: Act): Refusal | undefined {
  if (!turn.state.thread.pull) return { reason: "pull-requests-only" };
  detect(turn);
  const { procedure } = turn.state;
  if (!procedure || !isBreaking(procedure)) return { reason: "not-breaking" };
  procedure.dismissed = [...new Set([...procedure.dismissed, ...procedure.signals])];
  procedure.dismissedBy = act.by.login;
  procedure.declared = undefined;
  setBotLabel(turn, "breaking-change", false);
  record(turn, "breaking-dismissed", act);
  return undefined;
}

export function detect(turn: Turn): void {
  if (!turn.state.thread.pull || !isCurrent(turn)) return;
  const signals = turn.config.breaking ? signalsOf(turn) : [];
  const known = turn.state.procedure?.signals ?? [];
  if (signals.length + known.length === 0) return;
  procedureOf(turn).signals = signals;
  const added = signals.filter((signal) => !known.includes(signal));
  if (added.length > 0) record(turn, "breaking-detected", undefined, added.join(", "));
}

function summaryOf(turn: Turn, { declared, summary, impact }: Procedure): ChangeSummary | undefined {
  if (!declared) return summary && { ...summary, standing: "withdrawn" };
  const { status, number } = turn.state.thread;
  const mergedAt = landedAt(turn);
  const standing = status === "merged" && mergedAt === undefined ? "merged-elsewhere" : status;
  return {
    ...declared,
    source: refTo(turn.repo, number),
    standing,
    mergedAt,
    impact,
    schedule: followSchedule(turn, mergedAt),
  };
}

function openTrackingIssue(turn: Turn, change: ChangeSummary): void {
  const { config } = turn;
  const teamLabel = config.breaking?.team && findTeam(turn, config.breaking.team)?.label;
  const labels = [labelName(config, "C-future-incompatibility"), labelName(config, "B-unstable")];
  requestIssue(turn, "breaking", {
    kind: "breaking",
    name: change.name,
    change,
    labels: teamLabel ? [...labels, teamLabel] : labels,
  });
}

function outcomeOn(turn: Turn, issue: number): Outcome | undefined {
  return (watchThread(turn, issue)?.proposals ?? [])
    .filter(({ phase }) => phase === "finished")
    .map(({ disposition }) => disposition)
    .findLast(isDetermination);
}

/** The pull request's side of the procedure: it detects, labels, and keeps the tracking issue informed. */
export function followProcedure(turn: Turn): void {
  detect(turn);
  const { procedure, issues } = turn.state;
  if (!procedure) return;
  const active = isBreaking(procedure);
  if (active && !procedure.declared && landedAt(turn) !== undefined) declareBreaking(turn, undefined, {});
  if (active !== (procedure.shown === "active")) {
    procedure.shown = active ? "active" : "inactive";
    setBotLabel(turn, "breaking-change", active);
  }

  const summary = summaryOf(turn, procedure);
  if (summary?.standing === "merged" && issues.breaking)
    procedure.outcome = outcomeOn(turn, issues.breaking.number);
  // While the issue is being opened, `summary` stays what it was opened with, so that no change is missed.
  if (!summary || issues.breaking === null) return;
  if (issues.breaking === undefined) openTrackingIssue(turn, summary);
  else if (digest(summary) !== digest(procedure.summary))
    tellThread(turn, issues.breaking, { type: "change-updated", summary });
  procedure.summary = summary;
}
