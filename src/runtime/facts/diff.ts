import type { Config } from "../../config/schema.js";
import { inParallel } from "../../github/api.js";
import { listFiles, mergeBase, type PullFile } from "../../github/pulls.js";
import { type Remote, readFile } from "../../github/repo.js";
import { digestDiff, needsPatch } from "../../rules/features/digest.js";
import type { DiffDigest } from "../../rules/model/feature.js";
import type { Thread } from "../../rules/model/thread.js";
import { patchBetween } from "../../scan/index.js";
import { decodeText } from "../../text/decode.js";

/** Each costs up to four requests. */
const COMPARISON_LIMIT = 100;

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

export async function loadDiff(
  remote: Remote,
  config: Config,
  { number, pull }: Thread,
): Promise<DiffDigest> {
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
  return digestDiff(config, files, pull?.fileCount ?? 0);
}
