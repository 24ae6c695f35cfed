import { GitHubError } from "../../github/errors.js";
import { createSeals, type Seals } from "../../github/seals.js";
import { commitMessage, type RoundReport } from "../../messages/round.js";
import { isPending, parkedEvents, prune, unpark } from "../../store/inbox.js";
import { LANE } from "../../store/lanes.js";
import { readRepo } from "../../store/repos.js";
import { essenceOf, type Rows, readRows, rowsOfRepo } from "../../store/state-file.js";
import { MINUTE, SECOND, WEEK } from "../../text/duration.js";
import { describeError, type Services, save } from "../services.js";
import { findHeads, Overtaken, readState, withRows, writeState } from "./branch.js";
import { equip } from "./equip.js";
import { eventsOf, type Hint } from "./hint.js";
import { type Lease, readLease } from "./lease.js";
import { createMeter } from "./meter.js";
import { emptyReport, reportOn } from "./report.js";
import { pause, type Session, signIn } from "./session.js";
import type { RoundSettings } from "./settings.js";
import { firstServedAt } from "./start.js";
import { hasUnfinished, work } from "./work.js";

export interface RoundOptions {
  log: Services["log"];
  hint?: Hint;
  /** A parked event to give up. */
  drop?: number;
  /** Ends the round early, with what it has done saved. */
  signal?: AbortSignal;
}

/** A run can be run again for a month, but the rules know what they have seen for longer than the inbox does. */
const KEYS_KEPT_FOR = 2 * WEEK;
/** A look that cost more than this is worth a commit, so that the next run does not repeat it. */
const IDLE_REQUESTS = 10;
/** How long a run waits for others, and how often it looks. */
const PATIENCE = 6 * MINUTE;
const LOOK_EVERY = 5 * SECOND;
const MOST_ATTEMPTS = 5;

const keysIn = (rows?: Rows): string[] =>
  rows?.records.flatMap(([table, row]) => (table === "inbox" && row.key) || []) ?? [];

function hasLookedFurther(before: Rows | undefined, after: Rows): boolean {
  const known = new Set(keysIn(before));
  return keysIn(after).some((key) => !known.has(key));
}

/** Puts the hint and a catch-up into the inbox. Gives the time since which the bot has served the repository. */
async function takeIn(session: Session, services: Services, lease: Lease, options: RoundOptions) {
  const { repo } = session;
  const { store } = services;
  const { hint, drop, log } = options;
  const hinted = await (hint ? eventsOf(services, repo, hint) : Promise.resolve([])).catch((error) => {
    if (!(error instanceof TypeError)) throw error;
    log.warn(`The event is malformed, so the run goes on without it: ${describeError(error)}.`);
    return [];
  });
  const known = await readRepo(store, repo.id);
  const since = known?.installedAt ?? lease.since ?? (await firstServedAt(session, hinted));
  // It is the only way to the commands of runs that were cancelled.
  const catchUp = { to: "repo", repoId: repo.id, event: { type: "catch-up" }, priority: "command" } as const;
  const isBehind = await isPending(store, LANE.repo(repo.id), "catch-up");
  await save(services, {
    seenRepos: known ? [] : [{ repo, at: since }],
    listed: [{ repo, status: "active" }],
    events: isBehind ? hinted : [catchUp, ...hinted],
  });
  if (drop !== undefined && !(await unpark(store, drop, "drop", services.clock())))
    log.warn(`There is no parked event ${drop}.`);
  // Someone who starts the workflow by hand has mended something.
  if (hint?.name === "workflow_dispatch")
    for (const { id } of await parkedEvents(store)) await unpark(store, id, "retry", services.clock());
  return since;
}

async function attempt(session: Session, seals: Seals, options: RoundOptions): Promise<RoundReport> {
  const { repo, meter } = session;
  const heads = await findHeads(session);
  const before = heads.state ? await readState(session, heads.state) : undefined;
  const lease = await readLease(session, heads.lease, before, seals.keyId);
  if (lease.busyUntil) return { ...emptyReport(meter, "busy"), nextDue: lease.busyUntil };
  for (const key of lease.keys) seals.trusted.add(key);
  for (const [seal, post] of Object.entries(before?.seals ?? {})) seals.firstBearers.set(seal, post);
  // Otherwise a run has taken the lease since, and may have posted.
  const isLatest = heads.lease !== undefined && heads.lease === before?.lease?.commit;

  return withRows(before, async (store) => {
    const holdLease = () => lease.hold(since);
    const equipment = await equip(session, store, { log: options.log, seals, holdLease });
    const { services } = equipment;
    // What an earlier run left unfinished may be the recovery from one that was killed.
    const isInStep = isLatest && !(await hasUnfinished(store));
    const hint = structuredClone(options.hint);
    if (!session.app) seals.open(hint);
    const since = await takeIn(session, services, lease, { ...options, hint });
    const cut = await work(equipment, isInStep, options.signal);
    await prune(store, services.clock() - KEYS_KEPT_FOR);

    const rows = rowsOfRepo(await readRows(store), repo.id, true);
    const report = await reportOn(session, services, before, rows, cut);
    const matters =
      !isLatest ||
      !before ||
      lease.receipt() !== undefined ||
      essenceOf(before) !== essenceOf(rows) ||
      (meter.requests > IDLE_REQUESTS && hasLookedFurther(before, rows));
    if (!matters) return report;
    // A lease that is held need not be renewed: the state has a compare-and-swap of its own.
    if (!lease.receipt()) await holdLease();
    const keys = [...new Set([...lease.keys, ...(seals.hasSigned() ? [seals.keyId] : [])])];
    const header = { lease: lease.receipt(), keys, seals: Object.fromEntries(seals.firstBearers) };
    await writeState(session, { header, rows, message: commitMessage(report), from: before?.tip });
    return { ...report, saved: true, requests: meter.requests };
  });
}

async function takeTurn(session: Session, options: RoundOptions): Promise<RoundReport> {
  const { settings, meter } = session;
  const seals = createSeals(meter.now);
  const patientUntil = meter.now() + PATIENCE;
  for (let attempts = 0; attempts < MOST_ATTEMPTS; ) {
    try {
      const report = await attempt(session, seals, options);
      const mayWait = !settings.clock && !options.signal?.aborted && meter.now() < patientUntil;
      if (report.cut !== "busy" || !mayWait) return report;
      await pause(settings, Math.min(LOOK_EVERY, (report.nextDue ?? 0) - meter.now()));
    } catch (error) {
      if (!(error instanceof Overtaken)) throw error;
      attempts++;
    }
  }
  return emptyReport(meter, "busy");
}

/** One round: loads the state, takes in the hint, catches up, does what is due, publishes and saves. */
export async function runRound(settings: RoundSettings, options: RoundOptions): Promise<RoundReport> {
  const meter = createMeter(settings.clock ?? Date.now);
  try {
    const session = await signIn(settings, meter);
    return session.archived ? emptyReport(meter, "archived") : await takeTurn(session, options);
  } catch (error) {
    // Other workflows share the quota. That is nothing for a person to mend.
    if (!(error instanceof GitHubError) || error.kind !== "limited") throw error;
    return { ...emptyReport(meter, "quota"), nextDue: error.details.retryAt };
  }
}
