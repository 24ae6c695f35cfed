import type { Config } from "../../config/schema.js";
import type { Member, Person, Team } from "./people.js";
import type { Stamp } from "./thread.js";

export type FcpDisposition = "merge" | "close" | "postpone" | "exempt" | "convert" | "revert" | "defer";

/** `accept` is a seconded major change proposal. */
export type Disposition = FcpDisposition | "accept";

export type Stance = "waiting" | "approved" | "holding" | "abstained" | "excused";

export interface Vote extends Stamp {
  who: Member;
  stance: Stance;
  excusedBy?: string;
  /** On a withdrawal: a hold given since this time stands, though it arrives afterwards. */
  keepsHoldsFrom?: number;
}

export interface Concern {
  name: string;
  author: Person;
  raised: Stamp & { url: string };
  resolved?: Stamp & { url: string; by: string };
}

export type Phase = "proposed" | "running" | "finished" | "cancelled" | "merged-early" | "replaced";

export type ProposalSettings = Pick<
  Config["fcp"],
  | "length"
  | "quorum"
  | "count"
  | "clock"
  | "resolve"
  | "remind"
  | "max_reminders"
  | "remind_blockers"
  | "close"
  | "labels"
> & {
  /** The labels that show each phase, as they were named when the proposal was made. */
  shownAs: Record<"proposed" | "running" | "finished", string[]>;
};

export interface Proposal {
  /** Counts from 1 within the thread. */
  id: number;
  disposition: Disposition;
  proposer: Member;
  proposed: Stamp & { url: string };
  /** The pull request's head when the proposal was made. */
  head?: string;
  teams: Team[];
  settings: ProposalSettings;
  votes: Vote[];
  phase: Phase;
  /** When the phase was entered. */
  since: number;
  /** The thread is closed. */
  suspended?: true;
  /** The end of the period: kept while blocked only under `clock: run`. */
  periodEndsAt?: number;
  /** What was left of the period when `clock: pause` stopped it. */
  timeLeft?: number;
  /** The end of the release cycle, for a decision on a nominated change. */
  notBefore?: number;
  reminders: number;
  /** The last person whom a reminder could notify. The next one starts after them. */
  lastReminded?: string;
  /** For each open concern and hold, how often and when its owner was last reminded. */
  blockerReminders?: Record<string, { count: number; at: number }>;
  /** Since when nothing has blocked and nobody has been reminded. */
  quietSince?: number;
  /** Made elsewhere: `adopted` from rfcbot in flight, or `recorded` after its finish. */
  origin?: { kind: "adopted" | "recorded"; by: string; url: string };
  /** The thread as it stood at the end; later events leave it alone. */
  ended?: { by?: string; head?: string; concerns: Concern[]; findings: string[] };
}

export interface Poll {
  id: number;
  question: string;
  asker: Person;
  askedAt: number;
  teams: string[];
  people: Member[];
  votes: Vote[];
}

export interface FeedbackRequest {
  from: Member;
  by: string;
  at: number;
  url: string;
}
