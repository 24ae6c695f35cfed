import type { Fault } from "../../config/load.js";
import type { Finding } from "../../scan/finding.js";
import type { Cycle, Release } from "./change.js";
import type { Disposition } from "./proposal.js";

/** Everything the rules keep of a pull request's diff. */
export interface DiffDigest {
  /** The auto labels whose `files` match. */
  labels: string[];
  findings: Finding[];
  /** Paths of changesets that ask for a major version. */
  changesets: string[];
  /** The entries that changelogs gain under a "Breaking" heading in their unreleased part. */
  changelogs?: string[];
  /** Why removed API could not be looked for, in all or part of the change. */
  apiNotCompared?: "too-many-files" | "too-large" | "unreadable";
  /** GitHub kept failing to make the diff, so all of it counts as `unlisted`. It may succeed another time. */
  unavailable?: true;
  /** Attributes of `features.ping` that it adds. */
  attributes: string[];
  /** Source files that could not be read, and how many files GitHub did not list. */
  unreadable: string[];
  unlisted: number;
  touchesConfig: boolean;
  /** A digest of each file's changed lines, the same after a cherry-pick. Absent if there are too many. */
  changes?: string[];
  /** The patterns of `assign.owners` that own a changed file, and those of `mentions` that match one. */
  owned?: string[];
  mentioned?: string[];
}

/** What a pull request had been granted when it was merged. */
export interface Grant {
  branch: string;
  commit?: string;
  /** Items and signals that name what they stand for, and so carry over to any backport. */
  named: string[];
  /** The rest, which carry over only with the same `changes`. */
  unnamed: string[];
  changes?: string[];
}

/** Where the FCP that meets a need was held. */
export type Approval = { place: "here" } | { place: "issue" | "backport"; number: number };

export interface Progress {
  done: number;
  total: number;
  /** The first few unchecked items. */
  unchecked: string[];
  /** The other issues whose checkboxes are counted. */
  includes: number[];
  /** Counted from a `Tracked issues` search, not from checkboxes. */
  searched?: true;
}

export interface Feature {
  /** Set while the issue is followed. */
  followed?: { readyAt: number; progress: Progress };
  firstMergedAt?: number;
  reminders: number;
  /** Overrides the end of baking, after a reminder or a snooze. */
  nextReminderAt?: number;
  /** Overrides the time of the follow-up to a finished proposal, after a snooze. */
  followUpAt?: number;
  /** The finished proposal that was already followed up. */
  followedUp?: number;
  /** Waiting for its turn among the repository's reminders. */
  queued?: true;
}

/** One rule's verdict in the check run. */
export type Verdict = { ok: boolean } & (
  | { rule: "proposal"; live?: Disposition; locked?: true }
  | { rule: "concerns"; names: string[] }
  | { rule: "rejected"; disposition: Disposition; teams?: string[]; onIssue?: true }
  | { rule: "needs-fcp"; again?: true }
  | { rule: "recovery"; url: string }
  | { rule: "rollup" }
  | { rule: "tracking-issue"; declared: boolean; issue?: number; lost?: true }
  | { rule: "impact"; affected?: number; outdated?: true }
  | { rule: "breaking-fcp"; teams: string[]; uncovered?: string[] }
  | { rule: "deprecate-first"; items: string[] }
  | { rule: "decided-before"; number: number; as: "backport" | "follow-up" }
  | { rule: "api"; why: NonNullable<DiffDigest["apiNotCompared"]> }
  | { rule: "off" }
  | { rule: "straight-to-error"; below: number; exempt: boolean }
  | { rule: "finding"; finding: Finding; issue?: number; teams: string[]; uncovered?: string[] }
  | { rule: "diff"; unreadable: string[]; unlisted: number; reviewedBy?: string }
  | { rule: "no-merges"; commits: string[] }
  | { rule: "config"; faults: Fault[] }
  | { rule: "same-commit"; numbers: number[] }
);

/** Something a thread offers to the release-cycle review, from the time `from`. */
export type Entry = { number: number; title: string; from: number } & (
  | {
      kind: "change";
      milestone?: string;
      /** When its tracking issue was opened. */
      openedAt?: number;
      mergedAt?: number;
      affected?: number;
      nominated: boolean;
      /** Under semver, with the lowest version that may carry it. */
      major?: { lowest?: string };
      /** Its nomination ends with this cycle, provided that the time `after` has come by then. */
      settles?: { cycle: string; after: number };
    }
  | { kind: "feature"; done: number; total: number }
  | { kind: "deprecation"; items: string[]; mergedAt: number }
  | { kind: "removal"; items: string[]; mergedAt: number }
  | { kind: "stalled"; disposition: Disposition; since: number }
  | { kind: "decision"; disposition: Disposition }
);

export interface Register {
  entries: Entry[];
  nextAt?: number;
}

export interface ReviewScope {
  cycle: Cycle;
  /** The start of the cycle before: decisions after it are listed. */
  previousStart: number;
  /** The start of the last cycle that was looked at: deprecations due after it are listed. */
  coveredUntil: number;
}

type EntryOf<Kind> = Extract<Entry, { kind: Kind }>;

export interface Agenda {
  ripe: EntryOf<"change">[];
  unripe: (EntryOf<"change"> & { ripens?: Release })[];
  held: EntryOf<"change">[];
  features: EntryOf<"feature">[];
  deprecations: (EntryOf<"deprecation"> & { shipped: Release })[];
  stalled: EntryOf<"stalled">[];
  decided: EntryOf<"decision">[];
  /** The changes that wait for a major release. */
  major?: EntryOf<"change">[];
  /** Under semver, the lowest version that the next release may have. */
  next?: { version: string; raises: "breaking" | "minor" | "patch"; minor: string };
}

export interface Review extends ReviewScope {
  agenda: Agenda;
  superseded?: true;
}
