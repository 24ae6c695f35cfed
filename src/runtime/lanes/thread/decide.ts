import { absentOn } from "../../../github/errors.js";
import { requireSameRepo } from "../../../github/repo.js";
import { findThread } from "../../../github/threads.js";
import type { RoutedEvent, ThreadEvent } from "../../../rules/model/events.js";
import type { ConfigInForce, Lookups } from "../../../rules/model/facts.js";
import { refTo, type ThreadRef } from "../../../rules/model/thread.js";
import { decide } from "../../../rules/thread/decide.js";
import { depart } from "../../../rules/thread/moves.js";
import { isPending } from "../../../store/inbox.js";
import { chatEvents } from "../../chat/news.js";
import { withLookups } from "../../facts/lookups.js";
import { threadLoaders } from "../../facts/thread.js";
import { commitStep } from "../../lane-run.js";
import { remoteOf, save, slugOf } from "../../services.js";
import { publisherOf, reread, type ThreadRun } from "./run.js";

/** What was written on a thread just before its transfer still counts, at its new place. */
export const forwarded = (event: ThreadEvent, to: ThreadRef | undefined): RoutedEvent[] =>
  to && "comment" in event ? [{ to: "thread", repoId: to.repoId, number: to.number, event }] : [];

/** The thread has been transferred, or with nowhere to go, deleted. `event` is how that came to light. */
export async function leave(
  run: ThreadRun,
  movedTo: ThreadRef | undefined,
  event: ThreadEvent,
  done: number[],
): Promise<void> {
  const { laneRun, key, stored } = run;
  if (!stored) {
    await save(laneRun.services, { done, events: forwarded(event, movedTo) });
    return;
  }
  const { events, ...left } = depart(
    stored.state,
    refTo(run.record.repo, key.number),
    movedTo,
    laneRun.services.clock(),
  );
  const thread = { key, version: stored.version, movedTo, ...left };
  await commitStep(laneRun, { thread, events: [...events, ...forwarded(event, movedTo)], done }, {});
  run.stored = { state: left.state, version: stored.version + 1 };
}

/** Gathers the facts, lets the rules decide, and commits the decision together with the end of the events `done`. */
export async function decideOn(
  run: ThreadRun,
  event: ThreadEvent,
  inForce: ConfigInForce,
  done: number[],
  upToDate = false,
): Promise<void> {
  const { laneRun, key, record, did } = run;
  const { services, lane } = laneRun;
  const { repo, installedAt } = record;
  did.add("decide");
  const isPull = run.stored
    ? run.stored.state.thread.pull !== undefined
    : "glimpse" in event && event.glimpse?.isPull;
  const search = findThread(remoteOf(services, repo), key.number, isPull);
  // A pull request may name a tracking issue that never existed.
  const found = await (event.type === "implemented" && !run.stored ? search.catch(absentOn(404)) : search);
  if (found?.kind !== "here") return leave(run, found?.kind === "moved" ? found.to : undefined, event, done);

  const { thread } = found;
  if (thread.id !== run.stored?.state.thread.id) await requireSameRepo(remoteOf(services, repo));
  await publisherOf(run);
  const { config, fault, neverValid } = inForce;
  const statusQueued = await isPending(services.store, lane, "status-changed", done[0]);
  const facts = {
    config,
    fault,
    neverValid,
    repo,
    installedAt,
    appSlug: await slugOf(services),
    onGitHub: thread,
    statusQueued,
    upToDate,
  };
  const now = services.clock();
  const decision = await withLookups(
    threadLoaders(services, record, config, thread, now),
    (lookup: Lookups) => decide(run.stored?.state, event, { ...facts, lookup }, now),
  );
  // The decision is thrown away: the event comes again, after whatever the re-read finds before it.
  if (decision.mayBeEarly && !did.has("reread")) return reread(run, thread);

  const { state, log, tags, entries, events, wakeAt } = decision;
  const version = run.stored?.version ?? 0;
  const laneEvents = chatEvents(services.settings.chat, repo, decision);
  await commitStep(
    laneRun,
    { thread: { key, state, version, log, tags, entries }, events, laneEvents, done },
    { wakeAt },
  );
  run.stored = { state, version: version + 1 };
  // Its comments came along, and so may some of what is still in the outbox.
  if (event.type === "arrived") did.delete("recover");
}
