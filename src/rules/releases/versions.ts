import semver from "semver";
import type { Config } from "../../config/schema.js";
import { matchesLabel } from "../../text/glob.js";
import type { PublishedRelease } from "../model/events.js";

export type VersionedRelease = PublishedRelease & { version: string };

/** Calendar versions pad their months with a zero. */
const LOOSE = { loose: true };

export const isBelow = (version: string, other: string): boolean => semver.lt(version, other, LOOSE);

export const minorsAfter = (version: string, count: number): string =>
  count === 0 ? version : `${semver.major(version, LOOSE)}.${semver.minor(version, LOOSE) + count}.0`;

export const patchAfter = (version: string): string => semver.inc(version, "patch", LOOSE) ?? version;

/** The lowest version that may break what this one offers: the next major, or below 1.0 the next minor. */
export const breakingAfter = (version: string): string =>
  semver.inc(version, semver.major(version, LOOSE) === 0 ? "minor" : "major", LOOSE) ?? version;

/** The package and version in `v2.1.0`, `pkg@2.1.0`, `pkg-v2.1` or `2.1.0+build`. A prerelease has none. */
function readTag(tag: string): { name: string; version: string } | undefined {
  const written = /(?:^|[@/_-])v?(\d+\.\d+)(\.\d+)?(?:\+[\w.-]+)?$/i.exec(tag);
  if (!written || /\d\.\d+-/.test(tag.slice(0, written.index + 1))) return undefined;
  const version = `${written[1]}${written[2] ?? ".0"}`;
  return semver.valid(version, LOOSE) ? { name: tag.slice(0, written.index), version } : undefined;
}

/** Whether `releases.tags` names this tag. */
export const isWantedTag = ({ releases }: Config, tag: string): boolean =>
  matchesLabel(releases?.tags ?? [], tag) && readTag(tag) !== undefined;

export const followsTags = ({ releases }: Config): boolean => (releases?.tags?.length ?? 0) > 0;

/** The releases that count, oldest first: those of `releases.tags`, or else of the package with the shortest name. */
export function countedReleases(config: Config, releases: PublishedRelease[]): VersionedRelease[] {
  const all = [...new Map(releases.map((release) => [release.tag, release])).values()].flatMap(
    ({ tag, at }) => {
      const read = readTag(tag);
      return read ? [{ tag, at, ...read }] : [];
    },
  );
  const [main] = all.map(({ name }) => name).sort((a, b) => a.length - b.length || a.localeCompare(b, "en"));
  return all
    .filter(({ tag, name }) => (followsTags(config) ? isWantedTag(config, tag) : name === main))
    .map(({ tag, at, version }) => ({ tag, at, version }))
    .sort((a, b) => a.at - b.at || semver.compare(a.version, b.version, LOOSE));
}

/** The highest version, which a later fix to an older line does not replace. */
export const highest = (releases: VersionedRelease[]): VersionedRelease | undefined =>
  releases.reduce<VersionedRelease | undefined>(
    (best, release) => (best && !isBelow(best.version, release.version) ? best : release),
    undefined,
  );

/** The releases that raise the major or minor version, oldest first. Each starts a cycle. */
export function cycleStarts(config: Config, releases: PublishedRelease[]): VersionedRelease[] {
  const starts: VersionedRelease[] = [];
  for (const release of countedReleases(config, releases)) {
    const latest = starts.at(-1)?.version;
    if (!latest || !isBelow(release.version, minorsAfter(latest, 1))) starts.push(release);
  }
  return starts;
}
