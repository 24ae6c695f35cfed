import type { Fault } from "../../config/load.js";
import type { Config } from "../../config/schema.js";
import type { PublishedRelease } from "./events.js";
import type { DiffDigest, Register, Verdict } from "./feature.js";
import type { Access, Member, Person, Team } from "./people.js";
import type { Proposal } from "./proposal.js";
import type { Act, Comment, Repo, Thread } from "./thread.js";

/** The config in force, and what is wrong with the file if it is not the one on the default branch. */
export interface ConfigInForce {
  config: Config;
  fault?: Fault;
  /** The file has never been valid, so `config` is only the defaults. */
  neverValid?: true;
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
  thread(number: number): RelatedThread | undefined;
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
