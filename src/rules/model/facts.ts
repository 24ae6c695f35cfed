import type { Fault } from "../../config/load.js";
import type { Config } from "../../config/schema.js";
import type { PublishedRelease } from "./events.js";
import type { DiffDigest, Grant, Register, Verdict } from "./feature.js";
import type { Access, Member, Person, Team } from "./people.js";
import type { Proposal } from "./proposal.js";
import type { Act, CiResult, Comment, Repo, Review, Thread, ThreadRef } from "./thread.js";

/** The config in force, and what is wrong with the file if it is not the one on the default branch. */
export interface ConfigInForce {
  config: Config;
  fault?: Fault;
  /** The file has never been valid, so `config` is only the defaults. */
  neverValid?: true;
  /** When each handle or section was added to a config that the bot already knew. See turned-on.ts. */
  turnedOnAt?: Record<string, number>;
}

/** Where a tracking issue is now, and what was decided on it. */
export interface OwnIssue {
  ref: ThreadRef;
  private: boolean;
  proposals: Proposal[];
}

export type RelatedThread = Thread & { proposals: Proposal[]; verdicts: Verdict[] };

/**
 * Facts that cost a request, so are fetched only if a rule asks. To the rules these are plain reads
 * that always give the same answer.
 */
export interface Lookups {
  /** The configured teams, or the one team of people with write access. `recheck` looks for renamed users. */
  teams(recheck?: boolean): Team[];
  access(person: Person): Access;
  user(login: string): Member | undefined;
  repoLabels(): string[];
  comments(since: number): Comment[];
  /** Who last put this label on the thread, and when. */
  labelling(name: string): Act | undefined;
  /** With the latest release's tag, removed items also say whether that release had deprecated them. */
  diff(releaseTag?: string): DiffDigest;
  mergeCommits(): string[];
  /** What is wrong with the config as this pull request leaves it. */
  proposedConfigFaults(): Fault[];
  /** Follows a transfer, unless that leads from a public repository into a private one. */
  thread(number: number): RelatedThread | undefined;
  /** Absent once it is deleted. The store answers, unless it is to `askGitHub`. */
  issue(ref: ThreadRef, askGitHub: boolean): OwnIssue | undefined;
  /** What merged pull requests were granted, among those that carry one of these tags. */
  grants(tags: string[]): (Grant & { number: number })[];
  reviews(): Review[];
  ciResults(): CiResult[];
  /** Whether a tag or a commit has this commit in its history. Absent if GitHub cannot tell. */
  contains(ref: string, commit: string): boolean | undefined;
  /** How many open pull requests each lower-case login is assigned to. */
  workloads(): Map<string, number>;
  /** The repository's threads that carry a tag of `tags.ts`. */
  tagged(tag: string): number[];
  search(query: string): { closed: number; total: number } | undefined;
  releases(): PublishedRelease[];
  /** What is listed now, leaving out decisions up to `decidedAfter`, and when the next entry starts. */
  register(decidedAfter: number): Register;
}

export interface Facts extends ConfigInForce {
  repo: Repo;
  /** When the bot first knew the repository. What happened before is history, not work. */
  installedAt: number;
  appSlug: string;
  /**
   * The thread as GitHub showed it just now. Rules take only its body from here. The rest is in `state.thread`, which
   * has the labels that are still to be sent, and the status as of this event.
   */
  onGitHub: Thread;
  /** A close, reopen or merge is still in the inbox, so `onGitHub.status` is ahead of this event. */
  statusQueued: boolean;
  /** The thread has just been re-read, and none of its events is parked. */
  upToDate: boolean;
  lookup: Lookups;
}
