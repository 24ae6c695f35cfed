import { type Config, SECTION_DEFAULTS } from "../../config/schema.js";
import type { Cycle, Release } from "../model/change.js";
import type { PublishedRelease } from "../model/events.js";
import { cycleStarts, minorsAfter } from "./versions.js";

export interface Calendar {
  /** The cycle that is under way, and when the one before it began. */
  current?: { cycle: Cycle; previousStart: number };
  /** The release that ships a merge, or the one `later` releases after that. */
  releaseFor(mergedAt: number, later?: number): Release;
  isOut(release: Release): boolean;
}

type Settings = NonNullable<Config["releases"]>;
type Anchor = NonNullable<Settings["anchor"]>;

/** One minor version per period, counted from the anchor. */
function train({ every, cutoff }: Settings, anchor: Anchor, now: number): Calendar {
  const nth = (index: number) => ({
    version: minorsAfter(anchor.version, index),
    date: anchor.date + index * every,
  });
  const indexAt = (time: number) => Math.floor((time - anchor.date) / every);
  const latest = now < anchor.date ? undefined : nth(indexAt(now));
  return {
    current: latest && {
      cycle: { version: latest.version, start: latest.date, end: latest.date + every },
      previousStart: latest.date - every,
    },
    releaseFor: (mergedAt, later = 0) => ({
      kind: "dated",
      ...nth(Math.max(0, indexAt(mergedAt + cutoff) + 1) + later),
    }),
    isOut: (release) => release.kind === "dated" && release.date <= now,
  };
}

function published(config: Config, every: number, releases: PublishedRelease[]): Calendar {
  const starts = cycleStarts(config, releases);
  const latest = starts.at(-1);
  return {
    current: latest && {
      cycle: { version: latest.version, start: latest.at, end: latest.at + every },
      previousStart: starts.at(-2)?.at ?? 0,
    },
    releaseFor(mergedAt, later = 0) {
      const index = starts.filter(({ at }) => at <= mergedAt).length + later;
      const release = starts[index];
      if (release) return { kind: "dated", version: release.version, date: release.at };
      const ahead = index - starts.length + 1;
      return { kind: "coming", ahead, earliest: latest && minorsAfter(latest.version, ahead) };
    },
    isOut: (release) => release.kind === "dated",
  };
}

/** `releases` is called only when there is no train. */
export function calendarOf(config: Config, now: number, releases: () => PublishedRelease[]): Calendar {
  const settings = config.releases ?? SECTION_DEFAULTS.releases;
  return settings.anchor
    ? train(settings, settings.anchor, now)
    : published(config, settings.every, releases());
}
