import semver from "semver";
import { type Config, DEFAULT_CONFIG, SECTION_DEFAULTS } from "../../config/schema.js";
import type { Release } from "../../rules/model/change.js";
import { type Calendar, calendarOf } from "../../rules/releases/calendar.js";
import { countedReleases, cycleStarts } from "../../rules/releases/versions.js";
import type { RepoRecord } from "../../store/repos.js";

export interface ReleaseView {
  /** For a release that is only expected, the lowest that it can be. */
  version: string | null;
  date: Date | null;
  status: "released" | "scheduled" | "expected";
  /** 0 is the latest release, 1 the next, -1 the one before. */
  ahead: number;
}

/** A repository's releases, seen from now. */
export interface Train {
  config: Config;
  calendar: Calendar;
  now: number;
  view(release: Release): ReleaseView;
  /** When a version came out, or is due. */
  dateOf(version: string): number | undefined;
  /** The last two releases and the next few; none if the repository has neither a train nor a release. */
  releases: ReleaseView[];
}

const BEHIND = 2;
const AHEAD = 5;

const times = <T>(count: number, make: (index: number) => T): T[] =>
  Array.from({ length: count }, (_, index) => make(index));

export function trainOf(record: RepoRecord, now: number): Train {
  const config = record.config?.config ?? DEFAULT_CONFIG;
  const { anchor, every, cutoff } = config.releases ?? SECTION_DEFAULTS.releases;
  const published = anchor ? [] : cycleStarts(config, record.state.releases ?? []);
  const calendar = calendarOf(config, now, () => published);

  function view(release: Release): ReleaseView {
    if (release.kind === "coming")
      return { version: release.earliest ?? null, date: null, status: "expected", ahead: release.ahead };
    const { version, date } = release;
    const ahead = anchor ? Math.ceil((date - now) / every) : -published.filter(({ at }) => at > date).length;
    // `|| 0` turns -0 into 0.
    return {
      version,
      date: new Date(date),
      status: date <= now ? "released" : "scheduled",
      ahead: ahead || 0,
    };
  }

  const releases: Release[] = anchor
    ? times(BEHIND + AHEAD, (later) => calendar.releaseFor(now - cutoff - BEHIND * every, later))
    : [
        ...published.slice(-BEHIND).map(({ version, at }) => ({ kind: "dated", version, date: at }) as const),
        ...times(published.length > 0 ? AHEAD - 1 : 0, (later) => calendar.releaseFor(now, later)),
      ];
  function dateOf(version: string): number | undefined {
    if (!anchor)
      return countedReleases(config, record.state.releases ?? []).find(
        (release) => release.version === version,
      )?.at;
    return anchor.date + (semver.minor(version, true) - semver.minor(anchor.version, true)) * every;
  }
  return { config, calendar, now, view, dateOf, releases: releases.map(view) };
}
