import { wasEdited } from "../../github/comments.js";
import { absentOn } from "../../github/errors.js";
import { findThread } from "../../github/threads.js";
import { freshCommands } from "../../rules/commands/fresh.js";
import { decide } from "../../rules/decide.js";
import type { ThreadEvent } from "../../rules/model/events.js";
import type { Lookups } from "../../rules/model/facts.js";
import { refTo, type Thread, type ThreadKey, type ThreadRef } from "../../rules/model/thread.js";
import { depart } from "../../rules/moves.js";
import { matters } from "../../rules/relevance.js";
import { SUBJECT, TAG } from "../../rules/tags.js";
import { hasOpenEvent, type Item, isPending, postpone } from "../../store/inbox.js";
import { LANE } from "../../store/lanes.js";
import { type RepoRecord, readRepo, type StoredConfig } from "../../store/repos.js";
import { readThread, taggedThreads } from "../../store/threads.js";
import { SECOND } from "../../text/duration.js";
import { recoverDeliveries } from "../catch-up/deliveries.js";
import { rereadThread } from "../catch-up/missed.js";
import { reloadConfig } from "../facts/config.js";
import { withLookups } from "../facts/lookups.js";
import { threadLoaders } from "../facts/thread.js";
import type { Desk } from "../publish/desk.js";
import { publishThread } from "../publish/publish.js";
import { recoverUnclear } from "../publish/recover.js";
import { remoteOf, save, slugOf } from "../services.js";
import { chooseEvent, isAnonymous } from "./order.js";
import { commitStep, isWakeDue, type Shift, type Worker } from "./shift.js";

/** How long the webhook for an edit is given to arrive. GitHub itself waits ten seconds for an answer. */
const WEBHOOK_GRACE = 15 * SECOND;

/** Commands that fix a roster or settings, and so must not rely on having heard of every push. */
const READS_CONFIG_ANEW = ["propose", "second", "refresh", "adopt", "record", "add-team"];

/** Events that only say "look again", of which one look serves all that wait. */
const isNudge = (event: ThreadEvent): boolean => event.type === "changed" || event.type === "wake";

/** Receives, decides and publishes for one issue or pull request. */
class ThreadWorker implements Worker<ThreadEvent> {
  readonly choose = chooseEvent;
  /** What has been done in this shift. */
  private readonly did = { recover: false, reread: false, decide: false, wake: false };

  constructor(
    private readonly shift: Shift,
    private record: RepoRecord,
    private readonly key: ThreadKey,
    private stored: Awaited<ReturnType<typeof readThread>>,
  ) {}

  async handle(item: Item<ThreadEvent>, ready: Item<ThreadEvent>[]): Promise<void> {
    const { services } = this.shift;
    const { event } = item;
    const movedTo = this.stored?.state.gone?.movedTo;
    if (this.stored?.state.gone) {
      const mail =
        movedTo && "comment" in event
          ? [{ to: "thread", repoId: movedTo.repoId, number: movedTo.number, event } as const]
          : [];
      return void (await save(services, { done: [item.id], mail }));
    }
    if (event.type === "transferred" || event.type === "deleted")
      return this.leave(event.type === "transferred" ? event.to : undefined, [item.id]);

    const [appSlug, inForce] = [await slugOf(services), await this.config()];
    const state = this.stored?.state;
    const watched =
      !state &&
      (await taggedThreads(services.store.db, this.key.repoId, TAG.watches(SUBJECT.thread(this.key.number))))
        .length > 0;
    if (!matters(event, { state, config: inForce.config, appSlug, watched }))
      return void (await save(services, { done: [item.id] }));

    const written = event.type === "opened" || event.type === "commented" || event.type === "edited";
    const commands = written
      ? freshCommands(state, event, { appSlug, handles: inForce.config.handles }).commands
      : [];
    if (isAnonymous(event) && (!written || commands.length > 0) && (await this.awaitsWebhook(item, event)))
      return;

    const isDoubtful = commands.some(
      ({ command }) => inForce.fault || READS_CONFIG_ANEW.includes(command.type),
    );
    const config = isDoubtful ? await reloadConfig(services, this.record.repo) : inForce;
    const done = isNudge(event)
      ? ready.filter((other) => isNudge(other.event)).map(({ id }) => id)
      : [item.id];
    await this.decideOn(event, config, done);
  }

  async idle(eventsPostponed: boolean): Promise<boolean> {
    const { shift, did } = this;
    const state = this.stored?.state;
    if (!state || state.gone) return false;
    if (isWakeDue(shift) && !eventsPostponed && !did.wake) {
      if (!did.reread) await this.reread(state.thread);
      else {
        did.wake = true;
        await this.decideOn(
          { type: "wake" },
          await this.config(),
          [],
          !(await hasOpenEvent(shift.services.store, shift.lane)),
        );
      }
      return true;
    }
    // A notice that is about to be sent again may name a deadline that has to move.
    if (
      did.decide ||
      !state.outbox.some((effect) => effect.type === "comment" && effect.notice.kind === "started")
    )
      return false;
    await this.decideOn({ type: "wake" }, await this.config(), []);
    return true;
  }

  async publish(): Promise<void> {
    const desk = await this.desk();
    if (desk) await publishThread(desk);
  }

  /** The stored config, unless a push that is still in the inbox may have changed it. */
  private async config(): Promise<StoredConfig> {
    const { services } = this.shift;
    const pushed = await isPending(services.store, LANE.repo(this.key.repoId), "config-pushed");
    this.record = (await readRepo(services.store, this.key.repoId)) ?? this.record;
    return this.record.config && !pushed ? this.record.config : reloadConfig(services, this.record.repo);
  }

  /** The publisher's view of the thread. The first call settles what an earlier shift left unclear. */
  private async desk(): Promise<Desk | undefined> {
    const { shift, record, key, stored, did } = this;
    const isFirst = !did.recover;
    did.recover = true;
    if (!stored || stored.state.gone) return undefined;
    const { services } = shift;
    const desk: Desk = {
      services,
      remote: remoteOf(services, record.repo),
      repo: record.repo,
      publicUrl: services.settings.publicUrl,
      config: (record.config ?? (await this.config())).config,
      state: stored.state,
      failures: shift.schedule.failures,
      async save({ log, ...change } = {}) {
        await commitStep(shift, { ...change, thread: { key, ...stored, log } });
        stored.version += 1;
      },
    };
    if (isFirst) await recoverUnclear(desk);
    return desk;
  }

  private async reread(thread: Omit<Thread, "body">): Promise<void> {
    const { services, schedule } = this.shift;
    this.did.reread = true;
    await recoverDeliveries(services, schedule.failures);
    await rereadThread(services, this.record, { thread, proposals: this.stored?.state.proposals ?? [] });
  }

  /** Before an edit is treated as anonymous, gives the webhook that names its author every chance. */
  private async awaitsWebhook(
    item: Item<ThreadEvent>,
    event: Extract<ThreadEvent, { comment: unknown }>,
  ): Promise<boolean> {
    const { services, schedule } = this.shift;
    if ("found" in event && !(await wasEdited(remoteOf(services, this.record.repo), event.comment))) {
      event.found = "intact";
      return false;
    }
    if (item.notBefore > 0 && this.recoveredFor === item.id) return false;
    const now = services.clock();
    const until = item.notBefore || Math.min(event.comment.updatedAt, now) + WEBHOOK_GRACE;
    if (item.notBefore === 0) await postpone(services.store, item.id, until);
    if (until > now) return true;
    await recoverDeliveries(services, schedule.failures);
    this.recoveredFor = item.id;
    return true;
  }

  private recoveredFor?: number;

  private async leave(movedTo: ThreadRef | undefined, done: number[]): Promise<void> {
    const { shift, key, stored } = this;
    if (!stored) return void (await save(shift.services, { done }));
    const { mail, ...left } = depart(
      stored.state,
      refTo(this.record.repo, key.number),
      movedTo,
      shift.services.clock(),
    );
    await commitStep(shift, { thread: { key, version: stored.version, movedTo, ...left }, mail, done }, {});
    this.stored = { state: left.state, version: stored.version + 1 };
  }

  private async decideOn(
    event: ThreadEvent,
    inForce: StoredConfig,
    done: number[],
    upToDate = false,
  ): Promise<void> {
    const { shift, key, record, did } = this;
    const { services, lane } = shift;
    const { repo, installedAt } = record;
    did.decide = true;
    const isPull = this.stored
      ? this.stored.state.thread.pull !== undefined
      : "glimpse" in event && event.glimpse?.isPull;
    const search = findThread(remoteOf(services, repo), key.number, isPull);
    // A pull request may name a tracking issue that never existed.
    const found = await (event.type === "implemented" ? search.catch(absentOn(404)) : search);
    if (found?.kind === "moved" && !this.stored && "comment" in event) {
      return void (await save(services, {
        done,
        mail: [{ to: "thread", repoId: found.to.repoId, number: found.to.number, event }],
      }));
    }
    // With a state to leave behind, the event stays in the lane and is sent on after it.
    if (found?.kind !== "here")
      return this.leave(found?.kind === "moved" ? found.to : undefined, this.stored ? [] : done);

    await this.desk();
    const { thread } = found;
    const { config, fault, neverValid } = inForce;
    const statusQueued = await isPending(services.store, lane, "status-changed", done[0]);
    const facts = {
      config,
      fault,
      neverValid,
      repo,
      installedAt,
      appSlug: await slugOf(services),
      thread,
      statusQueued,
      upToDate,
    };
    const now = services.clock();
    const { state, mail, wakeAt, mayBeEarly, ...indexed } = await withLookups(
      threadLoaders(services, record, config, thread, now),
      (lookup: Lookups) => decide(this.stored?.state, event, { ...facts, lookup }, now),
    );
    // The decision is thrown away: the event comes again, after whatever the re-read finds before it.
    if (mayBeEarly && !did.reread) return this.reread(thread);

    const version = this.stored?.version ?? 0;
    await commitStep(shift, { thread: { key, state, version, ...indexed }, mail, done }, { wakeAt });
    this.stored = { state, version: version + 1 };
    // The old thread may have posted what is still in the outbox.
    if (event.type === "arrived") did.recover = false;
  }
}

export const threadWorker = async (
  shift: Shift,
  record: RepoRecord,
  { repoId, number }: ThreadKey,
): Promise<Worker<ThreadEvent>> =>
  new ThreadWorker(
    shift,
    record,
    { repoId, number },
    await readThread(shift.services.store, { repoId, number }),
  );
