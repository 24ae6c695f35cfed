import type { Declaration, Release } from "./change.js";
import type { Hint } from "./hint.js";
import type { Disposition, FcpDisposition, Requirement } from "./proposal.js";
import type { ThreadRef } from "./thread.js";

/** Without a sign, the name is an alias or a label to add. */
export interface LabelChange {
  sign?: "+" | "-";
  name: string;
}

/** A digest of its JSON is stored, to run it only once. So a new field must be absent unless it is used. */
export type Command =
  | { type: "help" | "help-all" | "status" }
  | { type: "propose"; disposition: FcpDisposition; teams: string[]; profile?: string }
  | { type: "reviewed" | "unreviewed" | "abstain" | "hold" | "unhold" }
  | { type: "concern" | "resolve"; name: string }
  | { type: "cancel" | "refresh" | "second" }
  | { type: "add-team" | "adopt"; teams: string[] }
  | { type: "excuse" | "feedback"; logins: string[] }
  | { type: "record"; link: string; teams: string[] }
  | { type: "poll"; text: string }
  | { type: "answered" | "unanswered"; poll?: number }
  | { type: "label"; changes: LabelChange[] }
  | { type: "breaking"; declaration: Partial<Declaration> }
  | { type: "impact"; affected: number; link?: string }
  | { type: "not-breaking" | "notified" | "nominate" | "cycle-review" | "diff-reviewed" }
  | { type: "track"; name?: string }
  | { type: "snooze"; duration: number }
  | { type: "ping-goals"; days: number }
  | ({ type: "hint" } & Hint)
  | { type: "claim" | "unclaim" }
  | { type: "assign"; to: string }
  | { type: "invalid"; refusal: Refusal };

/** Why a command did not work. The wording is in messages/refusals.ts. */
export type Refusal =
  | { reason: "unknown-command"; suggestion?: string }
  | { reason: "malformed"; usage: string }
  | { reason: "too-many"; what: "commands" | "concerns" | "polls" | "reviewers" | "requests"; limit: number }
  | { reason: "too-long"; what: "name" | "question" | "label"; limit: number }
  | { reason: "unconfirmed" }
  | { reason: "needs-section"; section: string }
  | { reason: "no-valid-config" }
  | { reason: "not-member" | "not-member-or-assignee" | "not-member-or-author" }
  | { reason: "not-lead"; teams?: string[] }
  | { reason: "unreadable-team"; team: string }
  | { reason: "unknown-profile"; name: string; profiles: string[] }
  | { reason: "profile-too-light"; profile: string; requirement: Requirement }
  | { reason: "not-mcp-team"; team: string }
  | { reason: "rejected"; disposition: Disposition }
  | { reason: "head-moved" }
  | { reason: "private-issue" }
  | { reason: "already-assigned"; logins: string[] }
  | { reason: "not-assigned" | "own-review" }
  | { reason: "nobody-to-assign"; team: string }
  | { reason: "not-reviewer"; teams: string[] }
  | { reason: "thread-closed" | "pull-requests-only" }
  | { reason: "unknown-team"; name: string; teams: string[]; suggestion?: string }
  | { reason: "which-team"; teams: string[]; usage: string }
  | { reason: "empty-team" | "team-decides-already"; team: string }
  | { reason: "already-live"; disposition: Disposition }
  | { reason: "away" | "no-proposal" | "already-finished" | "not-holding" | "not-for-mcp" }
  | { reason: "concern-taken"; name: string; author: string }
  | { reason: "unknown-concern"; name: string; open: string[]; suggestion?: string }
  | { reason: "not-resolver"; name: string; resolvers: string[] }
  | {
      reason: "not-their-lead" | "not-absent" | "excuses-half" | "not-counted" | "unknown-user";
      login: string;
    }
  | { reason: "nothing-to-adopt" }
  | { reason: "not-an-mcp"; label: string }
  | { reason: "own-mcp" }
  | { reason: "unknown-labels"; labels: { name: string }[]; near?: string[] }
  | { reason: "not-polled" }
  | { reason: "question"; meant: string }
  | { reason: "which-poll"; answered: boolean; polls: number[] }
  | { reason: "reserved-labels" | "restricted-labels"; labels: string[] }
  | { reason: "label-limit"; limit: number }
  | { reason: "not-breaking" }
  | { reason: "not-a-change"; trackingIssue?: ThreadRef }
  | { reason: "not-ripe"; ripens?: Release }
  | { reason: "no-warning" | "needs-no-decision" | "already-nominated" | "already-decided" | "no-cycle" }
  | { reason: "already-tracked"; issue?: ThreadRef }
  | { reason: "no-reminder-due" | "diff-is-readable" };
