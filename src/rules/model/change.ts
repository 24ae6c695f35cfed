import type { ThreadRef } from "./thread.js";

/** A release, or the best that can be said of one that is not yet published. */
export type Release =
  { kind: "dated"; version: string; date: number } | { kind: "coming"; ahead: number; earliest?: string };

export interface Cycle {
  /** The release that starts it. */
  version: string;
  start: number;
  /** Only expected, while the next release is unpublished. */
  end: number;
}

export interface Impact {
  affected: number;
  fixed?: number;
  total?: number;
  spurious?: number;
  link?: string;
  by: string;
  at: number;
  /** The comment that reported it. */
  url: string;
  commit?: string;
}

export interface Declaration {
  name: string;
  /** `major` is the semver policy's: it breaks at once, in a release whose version says so. */
  mode: "warning" | "error" | "major";
  milestone?: string;
}

export type Outcome = "convert" | "revert" | "defer";

export interface Schedule {
  ships: Release;
  /** The release from which the warning may become an error. */
  ripens: Release;
  ripe: boolean;
}

/** Which release may carry a change under semver, and which did. */
export interface Shipping {
  /** Absent before the first release. */
  lowest?: string;
  carriedBy?: { version: string; date: number };
  /** The first release that has it though its version does not say so. */
  leakedIn?: string;
}

/** What a pull request tells its tracking issue. */
export interface ChangeSummary extends Declaration {
  source: ThreadRef;
  standing: "open" | "merged" | "merged-elsewhere" | "closed" | "withdrawn" | "reverted";
  mergedAt?: number;
  impact?: Impact;
  schedule?: Schedule;
  shipping?: Shipping;
  /** The public items that it removes. */
  removed?: string[];
}

/** The pull request's side of a breaking change. */
export interface Procedure {
  /** Why it looks breaking, as `KIND` or `KIND:NAME`. See breaking/signals.ts. */
  signals: string[];
  /** For each signal that comes from the code, the head at which it was first seen. */
  firstSeenAt?: Record<string, string>;
  /** For each of the others that came after the first look, by when it was there. */
  seenSince?: Record<string, number>;
  dismissed: string[];
  dismissedBy?: string;
  declared?: Declaration;
  impact?: Impact;
  notifiedBy?: string;
  exempt?: true;
  /** The rules of the check that it does not meet yet, and the removals that need an exemption. */
  unmet?: string[];
  undeprecated?: string[];
  /** What was last decided on the tracking issue. */
  outcome?: Outcome;
  /** Under semver: the lowest version that may carry it. */
  lowest?: string;
  /** Whether each release since the merge has it, by tag. */
  inRelease?: Record<string, boolean>;
  /** The summary last sent to the tracking issue. */
  summary?: ChangeSummary;
  /** Whether the procedure comment and the label were last shown as active. */
  shown?: "active" | "inactive";
}

/** The tracking issue's side of a breaking change. */
export interface BreakingChange extends ChangeSummary {
  nomination?: { cycle?: Cycle; called?: true };
  /** The cycle in which a nomination last ended: `auto_nominate` waits for the next. */
  restingIn?: string;
  outcome?: Outcome;
  /** The pull requests that say that they carry out the decision. */
  followUps?: { pull: ThreadRef; merged: boolean }[];
  leakTold?: true;
}
