import type { ThreadEvent } from "./events.js";
import type { Concern, Proposal } from "./proposal.js";
import type { Comment } from "./thread.js";

/** A proposal as the bot knew it, hidden in a comment about it. It outlives deleted comments and changed rosters. */
export interface ProposalRecord {
  proposal: Proposal;
  /** The thread's concerns, if this is its latest proposal. */
  concerns?: Concern[];
}

/** What a status comment showed, in the time before comments had records. */
export interface ShownProposal {
  /** Of the comment that proposed it. */
  url?: string;
  reviewers: string[];
  approved: string[];
  holding: string[];
  concerns: { name: string; url: string; author: string }[];
}

/** A comment that the bot posted once, as its marker describes it. */
export interface PostedNotice {
  marker: string;
  /** Unknown for some comments of the first release. */
  kind?: string;
  /** Unknown for all of them. */
  cause?: string;
  /** The number of the proposal that it is about. */
  proposal?: number;
  /** Whom a reply addresses. */
  to?: string;
  /** A reply that refuses every command of its cause. */
  refusesAll?: boolean;
  /** The deadline that it announced, if it has no record. */
  endsAt?: number;
  record?: ProposalRecord;
}

/** A comment that the bot keeps current. */
export interface PostedSticky {
  /** Its key when it was posted. */
  key: string;
  cause?: string;
  comment: Comment;
}

/** One step of a thread's past, at a time by GitHub's clock. */
export type Moment = {
  at: number;
} /** `acknowledged` is whether the bot gave a command its 👍, if that is known. */ & (
  | { kind: "event"; event: ThreadEvent; acknowledged?: boolean }
  | { kind: "notice"; notice: PostedNotice }
  | { kind: "sticky"; sticky: PostedSticky }
  | { kind: "record"; record: ProposalRecord }
  | { kind: "shown"; shown: ShownProposal; url: string }
  /** The concerns in a status comment that someone else may have written. */
  | { kind: "unproven"; concerns: Concern[] }
  | { kind: "own-label"; name: string; on: boolean }
  | { kind: "own-status"; open: boolean }
  | { kind: "own-assignment" }
  /** The base was changed or rewritten, which alters the diff and not the head. */
  | { kind: "retargeted" }
);

/** What GitHub shows of the time that a thread's state has missed. */
export interface Past {
  /** Oldest first. */
  moments: Moment[];
  /** The last sign that the bot was at work here. */
  lastActiveAt: number;
  /** Since when the pull request has surely had today's head. */
  headSince: number;
  /** When its base last changed, or 0. */
  retargetedAt: number;
}
