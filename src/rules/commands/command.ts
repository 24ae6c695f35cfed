import type { Declaration } from "../model/change.js";
import type { FcpDisposition } from "../model/proposal.js";
import type { Refusal } from "../model/refusal.js";

/** Without a sign, the name is an alias or a label to add. */
export interface LabelChange {
  sign?: "+" | "-";
  name: string;
}

export type Command =
  | { type: "help" | "status" }
  | { type: "propose"; disposition: FcpDisposition; teams: string[] }
  | { type: "reviewed" | "unreviewed" | "abstain" | "hold" | "unhold" }
  | { type: "concern" | "resolve"; name: string }
  | { type: "cancel" | "refresh" | "second" }
  | { type: "add-team" | "adopt"; teams: string[] }
  | { type: "excuse" | "feedback"; logins: string[] }
  | { type: "record"; link: string; teams: string[] }
  | { type: "poll"; text: string }
  | { type: "label"; changes: LabelChange[] }
  | { type: "breaking"; declaration: Partial<Declaration> }
  | { type: "impact"; affected: number; link?: string }
  | { type: "not-breaking" | "notified" | "nominate" | "cycle-review" | "diff-reviewed" }
  | { type: "track"; name?: string }
  | { type: "snooze"; duration: number }
  | { type: "ping-goals"; days: number }
  | { type: "invalid"; refusal: Refusal };
