import { isOwn } from "../../../rules/commands/fresh.js";
import type { Lookups } from "../../../rules/model/facts.js";
import type { Moment } from "../../../rules/model/recovery.js";
import type { ThreadState } from "../../../rules/model/state.js";
import type { Thread, ThreadKey } from "../../../rules/model/thread.js";
import { stickyKeyOf, unexplainedBoxes } from "../../../rules/proposal/ticks.js";
import { accountFor } from "../../../rules/recovery/edits.js";
import { replayThread } from "../../../rules/recovery/replay.js";
import { RECOVER } from "../../../rules/recovery/signs.js";
import { pendingEvents, postpone } from "../../../store/inbox.js";
import { LANE, readSchedule } from "../../../store/lanes.js";
import { readRepo } from "../../../store/repos.js";
import { readThread } from "../../../store/threads.js";
import { MINUTE, SECOND } from "../../../text/duration.js";
import { withLookups } from "../../facts/lookups.js";
import { sourceOf } from "../../recovery/issues.js";
import { recordDigest } from "../../recovery/marking.js";
import { isUnknown } from "../../recovery/own-posts.js";
import { type FoundPast, readPast } from "../../recovery/past.js";
import { save } from "../../services.js";
import { commitDecision, type Gathered, historyRemote, type ThreadRun, viewOf } from "./run.js";

const SOURCE_PATIENCE = 2 * SECOND;

/** A tracking issue's past makes sense only with what its pull request says, so that is recovered first. */
async function awaitsSource(
  { laneRun, key }: ThreadRun,
  source: ThreadKey,
  thread: Thread,
): Promise<boolean> {
  const { services } = laneRun;
  const { store } = services;
  if ((await readRepo(store, source.repoId))?.status !== "active") return false;
  // Nothing is opened from a later thread, so two can never wait for each other.
  if (source.repoId === key.repoId && source.number >= key.number) return false;
  const lane = LANE.thread(source);
  const once = `${key.repoId}:source:${key.number}:${thread.updatedAt}`;
  await save(services, { events: [{ to: "thread", ...source, event: RECOVER, key: once }] });
  const { failures, blockedUntil = 0 } = await readSchedule(store, lane);
  const isOpening = (await readThread(store, source))?.state.outbox.some(({ type }) => type === "open-issue");
  const hasEvents = (await pendingEvents(store, lane)).some(({ notBefore }) => notBefore <= services.clock());
  if (!hasEvents && !(isOpening && failures === 0)) return false;
  const until = Math.max(
    services.clock() + SOURCE_PATIENCE,
    Math.min(blockedUntil, services.clock() + MINUTE),
  );
  // A timer has no event that could wait.
  if ((await pendingEvents(store, laneRun.lane)).length === 0)
    await save(services, { events: [{ to: "thread", ...key, event: RECOVER }] });
  for (const { id } of await pendingEvents(store, laneRun.lane)) await postpone(store, id, until);
  return true;
}

async function newsFrom(
  { laneRun, key }: ThreadRun,
  source: ThreadKey | undefined,
  at: number,
): Promise<Moment[]> {
  const { procedure, issues } = (source && (await readThread(laneRun.services.store, source))?.state) ?? {};
  const isOurs = issues?.breaking?.repoId === key.repoId && issues.breaking.number === key.number;
  const summary = isOurs ? procedure?.summary : undefined;
  return summary ? [{ kind: "event", at, event: { type: "change-updated", summary } }] : [];
}

/** From here on each of the bot's comments is known, and the sticky ones and the check are drawn afresh. */
function noteOwn(state: ThreadState, { own, posts }: FoundPast, appSlug: string): void {
  state.posted = own.map(({ source }) => source.id).filter((id) => stickyKeyOf(state, id) === undefined);
  for (const { comment, revisions, written } of posts) {
    const sticky = state.boards[stickyKeyOf(state, comment.source.id) ?? ""];
    if (!sticky) continue;
    const first = written.slice(0, 1).map((text) => ({ ...text, id: "", editor: comment.author }));
    accountFor(sticky, comment, revisions?.length ? revisions : first, appSlug);
    Object.assign(sticky, { hash: undefined, record: recordDigest(comment.body) });
  }
  for (const check of Object.values(state.checks)) check.hash = undefined;
}

/** Brings a state that GitHub is ahead of up to date. Tells whether the lane's events must be looked at again. */
export async function recoverThread(
  run: ThreadRun,
  { facts, loaders, now }: Gathered,
  hasUnknownCheck = false,
): Promise<boolean> {
  const { laneRun, record, key, did } = run;
  const { services } = laneRun;
  const { onGitHub: thread, appSlug, config } = facts;
  if (did.has("replay")) return false;
  const source = isOwn(thread.author, appSlug) ? sourceOf(thread.body) : undefined;
  if (source && (await awaitsSource(run, source, thread))) {
    did.delete("look");
    did.add("give way");
    return true;
  }
  did.add("replay");
  did.delete("give way");
  const state = run.stored?.state;
  const view = state && viewOf(run, state);
  const past = await readPast({
    remote: historyRemote(run),
    appSlug,
    config,
    installedAt: record.installedAt,
    thread,
    state,
    isUnknown: (comment) => isUnknown(view, comment),
    hasUnknownCheck,
  });
  if (!past) return false;
  const name = `${record.repo.owner}/${record.repo.name}#${key.number}`;
  services.log.warn(`Recovering ${name}: GitHub shows more than the store knows, so its past is read again.`);

  past.moments.unshift(...(await newsFrom(run, source, thread.createdAt)));
  const { installedAt } = past;
  const decision = await withLookups(loaders, (lookup: Lookups) =>
    replayThread(state, past, { ...facts, installedAt, upToDate: false, lookup }, now),
  );
  noteOwn(decision.state, past, appSlug);
  for (const { comment } of past.posts) {
    if (unexplainedBoxes(decision.state, comment).length > 0)
      decision.events.push({ to: "thread", ...key, event: { type: "board-edited", comment } });
  }
  if (decision.state.recovery?.doubt)
    services.log.warn(`Not all of ${name} could be recovered: see ${decision.state.recovery.doubt.url}`);
  // Chat has heard of whatever the bot did before.
  await commitDecision(
    run,
    decision,
    [],
    decision.log.filter(({ at }) => at > past.lastActiveAt),
  );
  return true;
}
