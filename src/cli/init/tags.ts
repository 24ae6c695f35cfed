import semver from "semver";
import { DAY, formatDate, SECOND } from "../../text/duration.js";
import { git } from "./git.js";

const RECENT = 6;

export interface Cadence {
  latest: { version: string; date: string };
  /** The usual time between releases, if there have been several. */
  every?: string;
  /** Whether they come on a schedule. */
  regular: boolean;
}

/** The first tag of each major or minor version, oldest first. */
function findCycles(root: string): { version: string; time: number }[] {
  const format = "--format=%(creatordate:unix) %(refname:lstrip=2)";
  const cycles: { version: string; time: number }[] = [];
  for (const line of git(root, [
    "for-each-ref",
    "--sort=v:refname",
    "--sort=creatordate",
    format,
    "refs/tags",
  ])) {
    const [, seconds, number] = /^(\d+) (?:.*[@/-])?v?(\d+\.\d+)(?:\.\d+)?$/.exec(line) ?? [];
    const version = semver.valid(`${number}.0`);
    if (version && semver.gt(version, cycles.at(-1)?.version ?? "0.0.0")) {
      cycles.push({ version, time: Number(seconds) * SECOND });
    }
  }
  return cycles;
}

export function findCadence(root: string): Cadence | undefined {
  const cycles = findCycles(root).slice(-RECENT);
  const last = cycles.at(-1);
  if (!last) return undefined;
  const gaps = cycles
    .slice(1)
    .map(({ time }, index) => Math.round((time - (cycles[index]?.time ?? 0)) / DAY));
  const days = gaps.toSorted((a, b) => a - b)[gaps.length >> 1] ?? 0;
  const weeks = Math.round(days / 7);
  return {
    latest: { version: last.version, date: formatDate(last.time) },
    every: weeks > 0 ? `${weeks}w` : undefined,
    regular: weeks > 0 && gaps.length >= 2 && gaps.every((gap) => Math.abs(gap - weeks * 7) <= 2),
  };
}
