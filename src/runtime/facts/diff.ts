import type { Config } from "../../config/schema.js";
import { inParallel } from "../../github/api.js";
import { GitHubError, isRefusal } from "../../github/errors.js";
import { listFiles, mergeBase, type PullFile } from "../../github/pulls.js";
import { type Remote, readFile } from "../../github/repo.js";
import { digestDiff, needsPatch, needsText } from "../../rules/features/digest.js";
import type { DiffDigest } from "../../rules/model/feature.js";
import type { Thread, ThreadKey } from "../../rules/model/thread.js";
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

async function readDiff(remote: Remote, config: Config, { number, pull }: Thread): Promise<DiffDigest> {
  const files = await listFiles(remote, number);
  const omitted = files
    .filter(({ path, patch }) => patch === undefined && needsPatch(config, path))
    .slice(0, COMPARISON_LIMIT);
  const base = pull && omitted.length > 0 ? await mergeBase(remote, pull.base, pull.head) : undefined;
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
  return digestDiff(config, files, pull?.fileCount ?? 0);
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
  { store }: { store?: Store; releaseTag?: string } = {},
): Promise<DiffDigest> {
  try {
    return await readDiff(remote, config, thread);
  } catch (error) {
    const key = { repoId: remote.repo.id, number: thread.number };
    const isDown = error instanceof GitHubError && (error.status >= 500 || error.status === 0);
    if (!(isDown && store && (await keepsFailing(store, key, error))) && !isRefusal(error, 422)) throw error;
    return { ...digestDiff(config, [], Math.max(1, thread.pull?.fileCount ?? 0)), unavailable: true };
  }
}
