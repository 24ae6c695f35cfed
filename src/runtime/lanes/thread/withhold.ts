import { relatedThread } from "../../../github/threads.js";
import type { ThreadState } from "../../../rules/model/state.js";
import { RECOVER } from "../../../rules/recovery/signs.js";
import { SUBJECT } from "../../../rules/tags.js";
import { readThread } from "../../../store/threads.js";
import { MINUTE } from "../../../text/duration.js";
import { shownVerdicts } from "../../facts/shown-check.js";
import { commitStep } from "../../lane-run.js";
import { isUnknown } from "../../recovery/own-posts.js";
import { githubTime, remoteOf, save, slugOf } from "../../services.js";
import { commentsSince, hasChanged, hasUnsent, ownAmong } from "./look.js";
import { type ThreadRun, viewOf } from "./run.js";

/** How long the other threads of a repository are given to be recovered after the store was lost. */
const SETTLING = 10 * MINUTE;

/** How much of that time is left. */
export const settlingLeft = ({ laneRun, record }: ThreadRun): number =>
  (record.state.lostUntil ?? 0) + SETTLING - githubTime(laneRun.services);

/** Whether the decisions stored for another thread are not its latest. If so, it is asked to recover. */
async function isBehind(run: ThreadRun, number: number): Promise<boolean> {
  const { services } = run.laneRun;
  const key = { repoId: run.key.repoId, number };
  const stored = async () => (await readThread(services.store, key))?.state;
  const before = await stored();
  if (!before?.proposals.length) return false;
  const thread = await relatedThread(remoteOf(services, run.record.repo), number);
  if (!thread || !hasChanged(before, thread)) return false;
  const own = await ownAmong(run, await commentsSince(run, number, before.thread.updatedAt));
  // Its lane may be posting at this very moment.
  const state = (await stored()) ?? before;
  if (hasUnsent(state) || !own.some((comment) => isUnknown(viewOf(run, state), comment))) return false;
  await save(services, { events: [{ to: "thread", ...key, event: RECOVER }] });
  return true;
}

/** A red verdict from before the loss may come from another thread: a tracking issue, or the same commit. */
async function mayBeAnothers(run: ThreadRun, state: ThreadState, commit: string) {
  const { record } = run;
  const { services } = run.laneRun;
  if (state.checks[commit] || (record.sweptAt !== undefined && settlingLeft(run) <= 0)) return false;
  const shown = await shownVerdicts(remoteOf(services, record.repo), commit, await slugOf(services));
  return shown.at(-1)?.passed === false;
}

/** Whether a pass may rest on a thread that is yet to be recovered. If so, the lane looks again in a minute. */
export async function withholdsPass(run: ThreadRun, state: ThreadState, commit: string): Promise<boolean> {
  const { laneRun } = run;
  const watched = state.watches.flatMap((subject) => {
    const number = Number(subject.slice(1));
    return subject === SUBJECT.thread(number) ? [number] : [];
  });
  let waits = await mayBeAnothers(run, state, commit);
  for (const number of watched) waits ||= await isBehind(run, number);
  if (waits) {
    const wakeAt = Math.min(laneRun.schedule.wakeAt ?? Infinity, laneRun.services.clock() + MINUTE);
    await commitStep(laneRun, {}, { wakeAt });
  }
  return waits;
}
