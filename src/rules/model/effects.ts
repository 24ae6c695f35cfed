import type { Fault } from "../../config/load.js";
import type { ChangeSummary, Cycle } from "./change.js";
import type { Refusal } from "./command.js";
import type { Progress } from "./feature.js";
import type { Hint } from "./hint.js";
import type { Member, Person } from "./people.js";
import type { Source } from "./thread.js";

export type Answer =
  | { kind: "refusal"; command: string; refusal: Refusal }
  | ({ kind: "hint"; command: string } & Hint)
  | { kind: "blocked"; blockers: Blockers }
  | { kind: "help" | "help-all" | "status" };

export interface Blockers {
  concerns: string[];
  holds: string[];
  shortOfQuorum: boolean;
}

/** A comment that is posted once and never edited. The wording is in messages/. */
export type Notice =
  | { kind: "reply"; to: string; answers: Answer[]; othersWorked: boolean; fault?: Fault }
  | { kind: "started"; proposal: number; at: number; endsAt: number; again: boolean; added?: string[] }
  | { kind: "shortened"; proposal: number; at: number; endsAt: number }
  | { kind: "lengthened"; proposal: number; endsAt: number }
  | { kind: "expired"; proposal: number }
  | { kind: "stopped"; proposal: number; blockers: Blockers }
  | { kind: "finished"; proposal: number; closes: boolean }
  | { kind: "cancelled"; proposal: number; by: string }
  | { kind: "review-reminder"; proposal: number; awaited: string[]; last: boolean }
  | {
      kind: "blocker-reminder";
      proposal: number;
      blocks: { login: string; concern?: string }[];
      last: boolean;
    }
  | { kind: "confirm-boxes"; logins: string[] }
  | { kind: "issue-refused"; status: number }
  | { kind: "issue-rejected"; message: string }
  | { kind: "released"; version: string }
  | { kind: "released-early"; version: string; lowest: string }
  | { kind: "paths-changed"; paths: { path: string; cc: string[]; message?: string }[] }
  | { kind: "not-assignable"; logins: string[] }
  | { kind: "mcp-intro"; team?: string; length: number; intro?: string }
  | { kind: "labels-full"; labels: string[]; limit: number }
  | { kind: "nominated"; by?: string; cycle?: Cycle; team?: string[] }
  | { kind: "decision-call"; cycle: Cycle; team: string[] }
  | { kind: "attribute-ping"; pings: { attribute: string; team: string }[] }
  | { kind: "stabilize"; bakedFor: number; sinceMerge: boolean; progress: Progress; last: boolean }
  | { kind: "stabilize-follow-up"; finishedAt: number }
  | { kind: "goal-update"; logins: string[]; quietFor: number };

export type IssueRequest = {
  name: string;
  /** The source thread when the issue was asked for. */
  origin: { title: string; body: string; author: Person };
  labels: string[];
} & ({ kind: "breaking"; change: ChangeSummary } | { kind: "feature"; accepted?: true } | { kind: "mcp" });

export type Action =
  | { type: "comment"; notice: Notice }
  | { type: "react"; source: Source }
  | { type: "close"; completed: boolean }
  | { type: "reopen" }
  | { type: "assign"; add: Member[]; remove: Member[] }
  | { type: "open-issue"; purpose: string; request: IssueRequest; refusalTold?: true };

/** Something to do exactly once. Its `cause`, the comment that it answers, goes into the hidden marker. */
export type Effect = Action & { id: string; at: number; cause?: string; refusals?: number };

export type LogAction =
  | "proposed"
  | "seconded"
  | "adopted"
  | "recorded"
  | "approved"
  | "withdrew"
  | "abstained"
  | "held"
  | "excused"
  | "unconfirmed"
  | "edit-ignored"
  | "concern-raised"
  | "concern-resolved"
  | "team-added"
  | "refreshed"
  | "started"
  | "stopped"
  | "finished"
  | "cancelled"
  | "merged-early"
  | "expired"
  | "shortened"
  | "lengthened"
  | "stood-in"
  | "assigned"
  | "issue-lost"
  | "reverted"
  | "replaced"
  | "suspended"
  | "resumed"
  | "reminded"
  /** For a command that has no word of its own here. */
  | "ran"
  | "refused"
  | "poll-opened"
  | "poll-answered"
  | "feedback-asked"
  | "feedback-given"
  | "mcp-opened"
  | "labels-changed"
  | "breaking-detected"
  | "breaking-declared"
  | "breaking-dismissed"
  | "impact-reported"
  | "projects-notified"
  | "nominated"
  | "nomination-lapsed"
  | "issue-opened"
  | "review-opened"
  | "diff-reviewed"
  | "snoozed"
  | "goal-pinged"
  | "transferred"
  | "deleted"
  | "undeliverable";

/** One line of a thread's audit trail. */
export interface LogEntry {
  at: number;
  action: LogAction;
  /** Absent when the bot acted on its own. */
  actor?: { id?: number; login: string };
  /** Plain text: a disposition, a concern's name, a time. */
  detail?: string;
  url?: string;
  /** Taken over from rfcbot, not witnessed. */
  imported?: true;
}
