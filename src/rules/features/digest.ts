import { CONFIG_PATHS } from "../../config/load.js";
import type { Config } from "../../config/schema.js";
import { countBreakingEntries, isChangelog } from "../../scan/changelog.js";
import type { FileChange, FilePatch, Finding } from "../../scan/finding.js";
import { addedAttributes, isScannable, isValidSince, scanFiles } from "../../scan/index.js";
import { isIgnored, type Scan, type ScanSettings } from "../../scan/settings.js";
import { labelsForFiles } from "../../text/paths.js";
import type { DiffDigest } from "../model/feature.js";
import { triagedPaths } from "../triage/paths.js";
import { changesOf } from "./changes.js";

export type ChangedFile = FileChange & {
  /** The new version of a changelog whose patch does not show enough. */
  text?: string;
};

/** Each finding may cost a request, so files with more than this count as unread. */
const FINDING_LIMIT = 300;

/** A deprecation that asks nothing of anyone must neither block by its numbers nor crowd out what does. */
const isHarmless = ({ kind, since }: Finding): boolean =>
  kind === "deprecated" && (since === null || isValidSince(since));

const isChangeset = (path: string): boolean => /(?:^|\/)\.changeset\/(?!readme\.md$)[^/]+\.md$/i.test(path);

/** All that the config says to the scanner. When it changes, a diff must be read again. */
export const scanSettings = ({ features, breaking }: Config): ScanSettings => ({
  findsRemoved: breaking !== undefined && (breaking.api ?? breaking.policy === "semver"),
  findsMarks: features !== undefined,
  entries: features?.entries ?? [],
  ignore: features?.ignore ?? [],
});

/** Whether any rule reads this file's lines, and not only its name. */
export const needsPatch = (config: Config, path: string): boolean =>
  Boolean(
    (config.features || config.breaking) && isScannable(path) && !isIgnored(scanSettings(config), path),
  ) || Boolean(config.breaking && isChangeset(path));

/** Whether a changelog's patch leaves it open which headings its new entries are under. */
export const needsText = (config: Config, { path, patch }: ChangedFile): boolean =>
  Boolean(config.breaking) &&
  isChangelog(path) &&
  patch !== undefined &&
  countBreakingEntries(patch) === undefined;

/** The changelog's path for its first new entry under a "Breaking" heading, and numbered for each further one. */
function breakingEntries({ path, patch, text }: ChangedFile): string[] {
  const count = (patch && isChangelog(path) && countBreakingEntries(patch, text)) || 0;
  return Array.from({ length: Math.min(count, FINDING_LIMIT) }, (_, index) =>
    index === 0 ? path : `${path} (${index + 1})`,
  );
}

/** Whether the patch adds `"package": major` to the front matter. */
function asksForMajor({ patch }: FilePatch): boolean {
  let fences = 0;
  for (const line of patch.split("\n")) {
    const text = line.slice(1).trim();
    if (line.startsWith("-")) continue;
    if (text === "---") fences++;
    else if (fences < 2 && line.startsWith("+") && /^[^\s:]+ ?: *["']?major["']?(?: +#.*)?$/.test(text))
      return true;
  }
  return false;
}

/** Those that nobody was warned of come first, so that they are not among those left out. */
const mostAbruptFirst = (removed: Finding[]): Finding[] => {
  const wasAnnounced = (item: Finding) =>
    Number(item.unreleased ?? item.deprecatedInRelease ?? item.deprecated);
  return removed.length > FINDING_LIMIT
    ? removed.toSorted((a, b) => wasAnnounced(a) - wasAnnounced(b))
    : removed;
};

/**
 * Boils a pull request's files down to what the rules keep. `total` counts those that GitHub did not list too.
 * Without a `scan` of whole files, the findings are those that the patches show.
 */
export function digestDiff(config: Config, files: ChangedFile[], total: number, scan?: Scan): DiffDigest {
  const paths = files.flatMap(({ path, previousPath }) => (previousPath ? [path, previousPath] : [path]));
  const wanted = files.filter(({ path }) => needsPatch(config, path));
  const patches = wanted.flatMap(({ patch, ...file }) => (patch === undefined ? [] : [{ ...file, patch }]));
  const found = scan?.findings ?? scanFiles(patches);
  const removed = mostAbruptFirst(found.filter(({ kind }) => kind === "removed"));
  const findings = found.filter((finding) => finding.kind !== "removed" && !isHarmless(finding));
  const unread = [
    ...wanted.filter(({ patch }) => patch === undefined).map(({ path }) => path),
    ...findings.slice(FINDING_LIMIT).map(({ file }) => file),
  ];
  return {
    labels: labelsForFiles(config.labels.auto, paths),
    findings: [findings, found.filter(isHarmless), removed].flatMap((some) => some.slice(0, FINDING_LIMIT)),
    ...(scan?.apiNotCompared && { apiNotCompared: scan.apiNotCompared }),
    changesets: patches
      .filter((file) => isChangeset(file.path) && asksForMajor(file))
      .map(({ path }) => path),
    changelogs: config.breaking ? files.flatMap(breakingEntries) : [],
    attributes: addedAttributes(patches, Object.keys(config.features?.ping ?? {})),
    unreadable: [...new Set(unread)],
    unlisted: Math.max(0, total - files.length),
    changes: changesOf(files, total),
    ...triagedPaths(config, paths),
    touchesConfig: paths.some((path) => CONFIG_PATHS.some((configPath) => configPath === path)),
  };
}
