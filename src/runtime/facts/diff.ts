import type { Config } from "../../config/schema.js";
import { inParallel } from "../../github/api.js";
import { BATCH, listBlobs, readBlobs } from "../../github/blobs.js";
import { GitHubError, isRefusal } from "../../github/errors.js";
import { listFiles, mergeBase, type PullFile } from "../../github/pulls.js";
import { type Remote, readFile } from "../../github/repo.js";
import { digestDiff, needsPatch, needsText, scanSettings } from "../../rules/features/digest.js";
import type { DiffDigest } from "../../rules/model/feature.js";
import type { Thread, ThreadKey } from "../../rules/model/thread.js";
import { scanChange } from "../../scan/api/index.js";
import { NotCompared } from "../../scan/api/limits.js";
import type { Repository } from "../../scan/api/snapshot.js";
import { patchBetween } from "../../scan/index.js";
import { LANE, readSchedule } from "../../store/lanes.js";
import type { Store } from "../../store/store.js";
import { readThread } from "../../store/threads.js";
import { decodeText } from "../../text/decode.js";

/** Each costs up to four requests. */
const COMPARISON_LIMIT = 100;
const CHANGELOG_LIMIT = 10;
/** Failed attempts, about four minutes' worth, after which a diff counts as one that GitHub cannot make. */
const PATIENCE = 5;

/** Makes the patch that GitHub left out, from the file's two versions. */
async function compareVersions(
  remote: Remote,
  { path, previousPath, status }: PullFile,
  base: string,
  head: string,
) {
  const version = async (absent: boolean, name: string, ref: string) => {
    const file = absent ? new Uint8Array() : await readFile(remote, name, ref);
    return typeof file === "object" ? decodeText(file) : undefined;
  };
  const before = await version(status === "added", previousPath ?? path, base);
  const after = await version(status === "removed", path, head);
  return before === undefined || after === undefined ? undefined : patchBetween(before, after);
}

/** GitHub as the scanner reads it. What it refuses, or has long failed to give, leaves the API not compared. */
function repositoryOf(remote: Remote, isLasting: Reading["isLasting"]): Repository {
  const giveUp = async (error: unknown): Promise<never> => {
    throw isRefusal(error, 404, 409, 422) || (await isLasting(error)) ? new NotCompared("unreadable") : error;
  };
  return {
    list: (revision) => listBlobs(remote, revision).catch(giveUp),
    read: (needed, spare) => readBlobs(remote, needed, spare).catch(giveUp),
    batch: BATCH,
  };
}

interface Reading {
  releaseTag?: string;
  /** Whether an error has been coming for so long that waiting is of no use. */
  isLasting(error: unknown): Promise<boolean>;
}

async function readDiff(
  remote: Remote,
  config: Config,
  { number, pull }: Thread,
  { releaseTag, isLasting }: Reading,
): Promise<DiffDigest> {
  const files = await listFiles(remote, number);
  const omitted = files
    .filter(({ path, patch }) => patch === undefined && needsPatch(config, path))
    .slice(0, COMPARISON_LIMIT);
  let forkPoint: Promise<string | undefined> | undefined;
  const findBase = async () => (forkPoint ??= pull && mergeBase(remote, pull.base, pull.head));
  const base = omitted.length > 0 ? await findBase() : undefined;
  if (pull && base) {
    await inParallel(omitted, async (file) => {
      file.patch = await compareVersions(remote, file, base, pull.head);
    });
  }
  const changelogs = files.filter((file) => needsText(config, file)).slice(0, CHANGELOG_LIMIT);
  await inParallel(changelogs, async (file) => {
    const bytes = await readFile(remote, file.path, pull?.head);
    if (typeof bytes === "object") file.text = decodeText(bytes);
  });
  if (!pull || !(config.features || config.breaking)) return digestDiff(config, files, pull?.fileCount ?? 0);
  const change = { files, isPartial: pull.fileCount > files.length, findBase, head: pull.head, releaseTag };
  const scan = await scanChange(repositoryOf(remote, isLasting), change, scanSettings(config));
  return digestDiff(config, files, pull.fileCount, scan);
}

/** Whether this same request has been failing for a while, now or when the diff was last read. */
async function keepsFailing(store: Store, key: ThreadKey, { message }: GitHubError): Promise<boolean> {
  const { failures, error } = await readSchedule(store, LANE.thread(key));
  const isSameRequest = error?.split(": ", 1)[0] === message.split(": ", 1)[0];
  return (
    (failures >= PATIENCE && isSameRequest) ||
    (await readThread(store, key))?.state.diff?.unavailable === true
  );
}

/** A diff that GitHub cannot make is unread: the check blocks on it, and the thread's other work goes on. */
export async function loadDiff(
  remote: Remote,
  config: Config,
  thread: Thread,
  { store, releaseTag }: { store?: Store; releaseTag?: string } = {},
): Promise<DiffDigest> {
  async function isLasting(error: unknown): Promise<boolean> {
    const key = { repoId: remote.repo.id, number: thread.number };
    const isDown = error instanceof GitHubError && (error.status >= 500 || error.status === 0);
    return isDown && store !== undefined && keepsFailing(store, key, error);
  }
  try {
    return await readDiff(remote, config, thread, { releaseTag, isLasting });
  } catch (error) {
    if (!isRefusal(error, 422) && !(await isLasting(error))) throw error;
    return { ...digestDiff(config, [], Math.max(1, thread.pull?.fileCount ?? 0)), unavailable: true };
  }
}
