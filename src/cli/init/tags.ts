import semver from "semver";
import { DAY, formatDate, SECOND } from "../../text/duration.js";
import { escapeGlob } from "../../text/glob.js";
import { git } from "./git.js";

const RECENT = 6;

/** The tag of a release: `v1.2.0`, `kit@1.2.0`, `oven-v1.2`. */
export interface Tag {
  /** All that stands before the version. */
  prefix: string;
  /** The package that the prefix names, without its scope; empty if it names none. */
  name: string;
  /** The major or minor release that it belongs to. */
  cycle: string;
  time: number;
}

export interface Cadence {
  /** Matches the main package's tags and no others. */
  glob: string;
  latest: { version: string; date: string };
  /** The usual time between releases, if there have been several. */
  every?: string;
  /** Whether they come on a schedule. */
  regular: boolean;
}

/** Drops a scope or a folder, and the difference between `-` and `_`. */
export const bareName = (name: string): string =>
  name.replace(/^.*\//, "").replaceAll("_", "-").toLowerCase();

/** Oldest first, and without prereleases. */
export function findTags(root: string): Tag[] {
  const format = "--format=%(creatordate:unix) %(refname:lstrip=2)";
  const lines = git(root, ["for-each-ref", "--sort=v:refname", "--sort=creatordate", format, "refs/tags"]);
  return lines.flatMap((line) => {
    const [, seconds, prefix = "", name = "", major, minor] =
      /^(\d+) ((?:(.*)[@/_-])?v?)(\d+)\.(\d+)(?:\.\d+)?(?:\+[\w.-]+)?$/i.exec(line) ?? [];
    const cycle = semver.valid(`${Number(major)}.${Number(minor)}.0`);
    if (!cycle || /\d\.\d/.test(prefix)) return [];
    return [{ prefix, name: bareName(name), cycle, time: Number(seconds) * SECOND }];
  });
}

/** A project may have changed how it tags, so the newest tag that can be the main package's sets the pattern. */
function mainTags(tags: Tag[], main = ""): Tag[] {
  const count = (name: string) => tags.filter((tag) => tag.name === name).length;
  const [commonest] = [...new Set(tags.map(({ name }) => name))].sort((a, b) => count(b) - count(a));
  const own = tags.filter(({ name }) => name === "" || name === bareName(main));
  return own.length > 0 ? own : tags.filter(({ name }) => name === commonest);
}

/** The first tag of each major or minor version. */
function cycleStarts(tags: Tag[]): Tag[] {
  const starts: Tag[] = [];
  for (const tag of tags) if (semver.gt(tag.cycle, starts.at(-1)?.cycle ?? "0.0.0")) starts.push(tag);
  return starts;
}

export function findCadence(all: Tag[], mainPackage?: string): Cadence | undefined {
  const tags = mainTags(all, mainPackage);
  const newest = tags.at(-1);
  if (!newest) return undefined;
  const cycles = cycleStarts(tags).slice(-RECENT);
  const last = cycles.at(-1) ?? newest;
  const gaps = cycles
    .slice(1)
    .map(({ time }, index) => Math.round((time - (cycles[index]?.time ?? 0)) / DAY));
  const days = gaps.toSorted((a, b) => a - b)[gaps.length >> 1] ?? 0;
  const weeks = Math.round(days / 7);
  return {
    glob: `${escapeGlob(newest.prefix)}[0-9]*`,
    latest: { version: last.cycle, date: formatDate(last.time) },
    every: weeks > 0 ? `${weeks}w` : undefined,
    regular: weeks > 0 && gaps.length >= 2 && gaps.every((gap) => Math.abs(gap - weeks * 7) <= 2),
  };
}
