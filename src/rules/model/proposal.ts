import type { Config } from "../../config/schema.js";
import type { Member, Person, Team } from "./people.js";
import type { Review, Stamp } from "./thread.js";

export type FcpDisposition = "merge" | "close" | "postpone" | "exempt" | "convert" | "revert" | "defer";

/** `accept` is a seconded major change proposal. */
export type Disposition = FcpDisposition | "accept";

export type Stance = "waiting" | "approved" | "holding" | "abstained" | "excused";

export interface Vote extends Stamp {
  who: Member;
  stance: Stance;
  excusedBy?: string;
  /** Cast by a review on GitHub, so that dismissing the review withdraws it. */
  byReview?: true;
  /** On a withdrawal: a hold given since this time stands, though it arrives afterwards. */
  keepsHoldsFrom?: number;
}

export interface Concern {
  name: string;
  author: Person;
  raised: Stamp & { url: string };
  /** The author's teams whose thread this was when it was raised. No other team may resolve it. */
  teams?: string[];
  resolved?: Stamp & { url: string; by: string };
}

export type Phase =
  "proposed" | "running" | "finished" | "cancelled" | "merged-early" | "replaced" | "expired";

export type ProposalSettings = Pick<
  Config["fcp"],
  | "length"
  | "quorum"
  | "count"
  | "clock"
  | "resolve"
  | "remind"
  | "max_reminders"
  | "close"
  | "labels"
  | "remind_blockers"
  | "reviews"
  | "unanimous"
  | "expire"
> & {
  /** The labels that show each phase, as they were named when the proposal was made. */
  shownAs: Record<"proposed" | "running" | "finished", string[]>;
};

/** What an FCP can be needed for. */
export type Requirement = "breaking" | "features" | "needs-fcp" | "mcp";

/** What a thread holds that an FCP on it could cover. See policy/coverage.ts. */
export interface Contents {
  head?: string;
  retargetedAt?: number;
  items: string[];
}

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
  /** Without a profile, it can meet any requirement. */
  profile?: { name: string; countsFor: Requirement[] };
  votes: Vote[];
  /** For each reviewer's id, the review on GitHub that was last taken as their vote. */
  reviewsCounted?: Record<string, { at: number; state: Review["state"] }>;
  /** The thread as last seen within the period, and its head when the period began. */
  held?: Contents & { firstHead?: string };
  phase: Phase;
  /** When the phase was entered. */
  since: number;
  /** The thread is closed. */
  suspended?: true;
  /** The end of the period: kept while blocked only under `clock: run`. */
  periodEndsAt?: number;
  /** What was left of the period when `clock: pause` stopped it. */
  timeLeft?: number;
  /** The earlier end that holds for as long as everyone approves. */
  shortenedTo?: number;
  /** Since when it has been short of quorum, if it can expire. */
  shortSince?: number;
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
  ended?: Partial<Contents> & {
    by?: string;
    /** The announced end, however late the bot got round to it. */
    at?: number;
    concerns: Concern[];
    /** All that format 1 kept of the contents. Read only where `items` is absent. */
    findings?: string[];
  };
  /** Its status comment was deleted after the end, and is not posted again. */
  statusDeleted?: true;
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
