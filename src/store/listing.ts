import { isAbandoned } from "../rules/breaking/change.js";
import type { Member } from "../rules/model/people.js";
import type { Proposal } from "../rules/model/proposal.js";
import type { ThreadState } from "../rules/model/state.js";
import type { ThreadKey } from "../rules/model/thread.js";
import { isBreaking } from "../rules/policy/breaking.js";
import {
  deadlineOf,
  holdersOf,
  isMcp,
  liveProposal,
  openConcerns,
  reviewersOf,
  stanceOf,
} from "../rules/policy/standing.js";
import { unsent } from "../rules/proposal/phases.js";
import { digest } from "../text/digest.js";
import { SUBJECT_LIMIT, searchLines } from "./listing-words.js";
import { type Database, inBatches, storable } from "./tables.js";

export const STAGES = ["proposed", "running", "decided", "suspended", "ended"] as const;
export type Stage = (typeof STAGES)[number];

export type List =
  // Listed once for everyone, and once more with each team as the subject.
  | Stage
  | "poll"
  | "nominated"
  // The subject is a login.
  | "review"
  | "reviewed"
  | "blocking"
  | "feedback"
  // For everyone once it is known to ship. If that was not noted, the subject is the branch that it was merged to.
  | "deprecation"
  | "release-note"
  // The subject is a line of the words that search reads.
  | "words"
  // These have no subject. `thread` has every thread that is in another list.
  | "thread"
  | "concerned"
  | "change"
  | "closed-change"
  | "feature"
  | "goal";

/** A place in a list. `item` is a proposal's or a poll's id, and the lowest `rank` comes first. */
type Listing = [list: List, subject: string, item: number, rank: number];

export const EVERYONE = "";

/** Names compare without case. */
export const subjectKey = (name: string): string => storable(name).toLowerCase().slice(0, SUBJECT_LIMIT);

export function stageOf(state: ThreadState, { phase, suspended }: Proposal): Stage {
  if (phase !== "proposed" && phase !== "running") return phase === "finished" ? "decided" : "ended";
  if (suspended) return "suspended";
  // A period starts when it is announced, and the bot cannot comment on a locked thread.
  return state.thread.locked && unsent(state, "started") ? "proposed" : phase;
}

/** The deprecations that a pull request makes. A rollup only repeats those of its parts. */
export const deprecationsIn = ({ diff, rollup }: ThreadState) =>
  rollup ? [] : (diff?.findings ?? []).filter(({ kind }) => kind === "deprecated");

const isNoteworthy = ({ diff, rollup, procedure, followsUp }: ThreadState): boolean =>
  !rollup &&
  (isBreaking(procedure) ||
    followsUp !== undefined ||
    (diff?.findings ?? []).some(({ kind }) => kind !== "unstable"));

/** When a pull request began to count towards a release. An earlier version noted only the merge, to whatever branch. */
export const shippedFrom = (state: ThreadState): number | undefined =>
  state.landing === undefined ? state.thread.pull?.mergedAt : state.reverted ? undefined : state.landing?.at;

const forTeams = (list: List, teams: string[], item: number, rank: number): Listing[] =>
  [EVERYONE, ...teams].map((team) => [list, team, item, rank]);

function proposalListings(state: ThreadState, proposal: Proposal): Listing[] {
  const stage = stageOf(state, proposal);
  const rank =
    stage === "running"
      ? deadlineOf(proposal)
      : -(stage === "proposed" ? proposal.proposed.at : proposal.since);
  const teams = proposal.teams.map(({ name }) => name);
  return forTeams(stage, teams, proposal.id, rank);
}

function personalListings(state: ThreadState): Listing[] {
  const { thread, concerns, feedback } = state;
  const live = liveProposal(state);
  const listings = feedback.map(({ from, at }): Listing => ["feedback", from.login, 0, at]);
  const blocking: Member[] =
    thread.status === "open" ? openConcerns(concerns).map(({ author }) => author) : [];
  if (live && !live.suspended && !isMcp(live)) {
    blocking.push(...holdersOf(live));
    for (const person of reviewersOf(live.teams)) {
      const list = stanceOf(live, person) === "waiting" ? "review" : "reviewed";
      listings.push([list, person.login, live.id, live.proposed.at]);
    }
  }
  const since = live?.proposed.at ?? thread.createdAt;
  for (const login of new Set(blocking.map((person) => subjectKey(person.login))))
    listings.push(["blocking", login, 0, since]);
  return listings;
}

function releaseListings(state: ThreadState): Listing[] {
  const { thread, change, feature } = state;
  const listings: Listing[] = [];
  if (change && !isAbandoned(change)) {
    const list = thread.status === "open" ? "change" : "closed-change";
    listings.push([list, EVERYONE, 0, -(change.mergedAt ?? thread.createdAt)]);
  }
  if (feature?.followed) listings.push(["feature", EVERYONE, 0, feature.followed.readyAt]);
  const at = shippedFrom(state);
  if (at !== undefined) {
    const subject = state.landing ? EVERYONE : (thread.pull?.baseBranch ?? EVERYONE);
    if (deprecationsIn(state).length > 0) listings.push(["deprecation", subject, 0, -at]);
    if (isNoteworthy(state)) listings.push(["release-note", subject, 0, -at]);
  }
  return listings;
}

function reportListings({ thread, nominatedFor, concerns, goal }: ThreadState): Listing[] {
  const listings = nominatedFor ? forTeams("nominated", nominatedFor, 0, thread.createdAt) : [];
  const [oldest] = thread.status === "open" ? openConcerns(concerns) : [];
  if (oldest) listings.push(["concerned", EVERYONE, 0, oldest.raised.at]);
  if (goal) listings.push(["goal", EVERYONE, 0, thread.createdAt]);
  return listings;
}

function listingsOf(state: ThreadState): Listing[] {
  if (state.gone) return [];
  const polls = state.thread.status === "open" ? state.polls : [];
  const listings = [
    ...state.proposals.flatMap((proposal) => proposalListings(state, proposal)),
    ...polls.flatMap(({ id, teams, askedAt }) => forTeams("poll", teams, id, -askedAt)),
    ...personalListings(state),
    ...releaseListings(state),
    ...reportListings(state),
  ];
  if (listings.length === 0) return [];
  const words = searchLines(state).map((line): Listing => ["words", line, 0, 0]);
  return [...listings, ["thread", EVERYONE, 0, -state.thread.createdAt], ...words];
}

/** Starts every digest. Raise it whenever `listingsOf` changes, so that a store's threads are listed anew. */
const EDITION = "3:";

/** Brings a thread's listings in line with its state. Most writes change none, and then no SQL is run. */
export async function relist(
  db: Database,
  { repoId, number }: ThreadKey,
  state: ThreadState,
  listedBefore: string | null,
): Promise<void> {
  const listings = listingsOf(state);
  const listed = EDITION + digest(listings);
  if (listed === listedBefore) return;
  const thread = { repo_id: repoId, number };
  await db
    .deleteFrom("listings")
    .where((eb) => eb.and(thread))
    .execute();
  const rows = listings.map(([list, subject, item, rank]) => ({
    ...thread,
    list,
    subject: subjectKey(subject),
    item,
    rank: Math.round(rank),
  }));
  for (const batch of inBatches(rows)) await db.insertInto("listings").values(batch).execute();
  await db
    .updateTable("threads")
    .set({ listed })
    .where((eb) => eb.and(thread))
    .execute();
}

/** Lists anew the threads that an earlier version listed. Only derived rows change, so backups do not. */
export async function relistOutdated(db: Database): Promise<void> {
  const outdated = await db
    .selectFrom("threads")
    .select(["repo_id", "number"])
    .where((eb) => eb.or([eb("listed", "is", null), eb("listed", "not like", `${EDITION}%`)]))
    .execute();
  for (const batch of inBatches(outdated, 100)) {
    await db.transaction().execute(async (trx) => {
      for (const key of batch) {
        // Writing the row first makes another replica's write to this thread wait.
        const row = await trx
          .updateTable("threads")
          .set({ listed: null })
          .where((eb) => eb.and(key))
          .returning("state")
          .executeTakeFirst();
        if (row) await relist(trx, { repoId: key.repo_id, number: key.number }, JSON.parse(row.state), null);
      }
    });
  }
}
