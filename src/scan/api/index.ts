import type { FileChange, FilePatch, Finding, MarkFinding } from "../finding.js";
import { isScannable, markFindings, summarize } from "../index.js";
import { isIgnored, type Scan, type ScanSettings } from "../settings.js";
import { catalogOf } from "./catalog.js";
import { Comparison } from "./comparison.js";
import { npm } from "./javascript/index.js";
import { NotCompared } from "./limits.js";
import { type Ecosystem, isManifest } from "./package.js";
import { cargo } from "./rust/index.js";
import { type Repository, type Snapshot, snapshotsOf } from "./snapshot.js";
import { manifestMayRemove, mayStabilize, sourceMayRemove } from "./suspects.js";

export interface Change {
  files: FileChange[];
  /** More files changed than are listed. */
  isPartial?: boolean;
  /** The commit that it starts from. Asking may cost a request. */
  findBase(): Promise<string | undefined>;
  head: string;
  /** With this, each removed item says whether that release had deprecated it. */
  releaseTag?: string;
}

const ECOSYSTEMS = [cargo, npm];

const hasPatch = (file: FileChange): file is FilePatch => file.patch !== undefined;
const pathsOf = ({ path, previousPath }: FileChange): string[] =>
  previousPath ? [previousPath, path] : [path];

/** The changed paths that make a comparison worth its requests. */
function suspectsAmong(files: FileChange[], ecosystem: Ecosystem, settings: ScanSettings) {
  const isSource = (path: string) => ecosystem.extensions.test(path) && isScannable(path);

  const sources = files.filter((file) => pathsOf(file).some(isSource));
  const manifests = files.filter((file) => pathsOf(file).some((path) => isManifest(ecosystem, path)));
  const where = (among: FileChange[], test: (file: FilePatch) => boolean) =>
    among.filter((file) => file.previousPath || !hasPatch(file) || test(file)).flatMap(pathsOf);
  const removing = settings.findsRemoved
    ? [...where(sources, sourceMayRemove), ...where(manifests, manifestMayRemove)]
    : [];
  const stabilizing = settings.findsMarks
    ? sources.filter(hasPatch).filter(mayStabilize).flatMap(pathsOf)
    : [];
  return { removing, stabilizing };
}

/**
 * What a change does to its packages' API. Its patches are read first, and whole files only if those leave a doubt.
 * No code is ever built or run.
 */
export async function scanChange(
  repository: Repository,
  change: Change,
  settings: ScanSettings,
): Promise<Scan> {
  const files = change.files.filter((file) => !pathsOf(file).every((path) => isIgnored(settings, path)));
  const movedTo = new Map(files.map(({ path, previousPath }) => [previousPath ?? path, path]));
  const open = snapshotsOf(repository, isScannable);
  let snapshots: Promise<[Snapshot, Snapshot]> | undefined;

  async function openBoth(): Promise<[Snapshot, Snapshot]> {
    const base = await change.findBase();
    if (!base) throw new NotCompared("unreadable");
    return [await open(base), await open(change.head)];
  }

  let marks = markFindings(files.filter(hasPatch));
  let removed: Finding[] = [];
  let apiNotCompared: Scan["apiNotCompared"] = change.isPartial ? "too-many-files" : undefined;
  for (const ecosystem of ECOSYSTEMS) {
    const { removing, stabilizing } = suspectsAmong(files, ecosystem, settings);
    const isDoubtful = (mark: MarkFinding) =>
      settings.findsMarks && mark.ifPublic && ecosystem.extensions.test(mark.file);
    const doubtful = marks.filter(isDoubtful);
    if (removing.length + stabilizing.length + doubtful.length === 0) continue;
    try {
      snapshots ??= openBoth();
      const [before, after] = await snapshots;
      const comparison = new Comparison(
        ecosystem,
        await catalogOf(ecosystem, before, settings),
        await catalogOf(ecosystem, after, settings, movedTo),
      );
      if (settings.findsMarks) {
        const corrected = await comparison.corrected(doubtful, [
          ...removing,
          ...stabilizing,
          ...doubtful.map(({ file }) => file),
        ]);
        marks = [...marks.filter((mark) => !isDoubtful(mark)), ...corrected];
      }
      const { releaseTag } = change;
      const release = async () =>
        releaseTag ? catalogOf(ecosystem, await open(releaseTag), settings) : undefined;
      removed = [...removed, ...(await comparison.removed(removing, release))];
      if (await comparison.isObscured(removing)) apiNotCompared = "unreadable";
    } catch (error) {
      // Code that is nested thousands deep overflows the stack.
      if (!(error instanceof NotCompared || error instanceof RangeError)) throw error;
      if (removing.length > 0) apiNotCompared = error instanceof NotCompared ? error.reason : "too-large";
    }
  }
  const findings = [...summarize(marks, files), ...removed].filter(({ file }) => !isIgnored(settings, file));
  return { findings, ...(settings.findsRemoved && apiNotCompared && { apiNotCompared }) };
}
