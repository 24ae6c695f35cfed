import type { Config } from "../../config/schema.js";
import type { Lookups } from "../model/facts.js";
import type { Agenda, Entry, ReviewScope } from "../model/feature.js";
import { followsSemver } from "../policy/breaking.js";
import { calendarOf } from "./calendar.js";
import { deprecationDue, scheduleOf } from "./schedule.js";
import {
  breakingAfter,
  countedReleases,
  highest,
  isBelow,
  minorsAfter,
  patchAfter,
  type VersionedRelease,
} from "./versions.js";

interface Reader {
  config: Config;
  now: number;
  lookup: Pick<Lookups, "releases">;
}

/** A deprecation knows an item by its own name, and a removal may give its path. */
const ownName = (item: string): string => item.split(/::|[.#]/).at(-1) ?? item;

export function notRemoved(
  { items, mergedAt }: Extract<Entry, { kind: "deprecation" }>,
  entries: Entry[],
): string[] {
  const removed = entries.flatMap((entry) =>
    entry.kind === "removal" && entry.mergedAt >= mergedAt ? entry.items : [],
  );
  const names = new Set(removed.map(ownName));
  return items.filter((item) => !names.has(ownName(item)));
}

function nextVersion(
  { version, at }: VersionedRelease,
  { major = [] }: Agenda,
  entries: Entry[],
): Agenda["next"] {
  const minor = minorsAfter(version, 1);
  if (major.some(({ mergedAt }) => mergedAt !== undefined))
    return { version: breakingAfter(version), raises: "breaking", minor };
  const deprecates = entries.some((entry) => entry.kind === "deprecation" && entry.mergedAt > at);
  // Below 1.0 the minor version is kept for what breaks.
  return deprecates && minor !== breakingAfter(version)
    ? { version: minor, raises: "minor", minor }
    : { version: patchAfter(version), raises: "patch", minor };
}

/** Sorts what the threads have registered into the sections of one cycle's review. */
export function agendaOf({ config, now, lookup }: Reader, scope: ReviewScope, entries: Entry[]): Agenda {
  const calendar = calendarOf(config, now, lookup.releases);
  const isSemver = followsSemver(config);
  const latest = isSemver ? highest(countedReleases(config, lookup.releases())) : undefined;
  const agenda: Agenda = {
    ripe: [],
    unripe: [],
    held: [],
    features: [],
    deprecations: [],
    stalled: [],
    decided: [],
  };
  for (const entry of entries.toSorted((a, b) => a.number - b.number)) {
    switch (entry.kind) {
      case "change": {
        if (entry.major) {
          // The release that carries it may be out, and its issue yet to hear.
          const { lowest } = entry.major;
          const isOut = latest && lowest && entry.mergedAt !== undefined && !isBelow(latest.version, lowest);
          if (!isOut) agenda.major = [...(agenda.major ?? []), entry];
          break;
        }
        const schedule =
          entry.mergedAt === undefined ? undefined : scheduleOf(config, calendar, entry.mergedAt);
        if (entry.milestone) agenda.held.push(entry);
        else if (schedule?.ripe) agenda.ripe.push(entry);
        else agenda.unripe.push({ ...entry, ripens: schedule?.ripens });
        break;
      }
      case "deprecation": {
        const due = deprecationDue(config, calendar, entry.mergedAt);
        const isDue =
          due.kind === "dated" &&
          due.date <= scope.cycle.start &&
          (isSemver || due.date > scope.coveredUntil);
        const items = isDue ? notRemoved(entry, entries) : [];
        if (items.length > 0)
          agenda.deprecations.push({ ...entry, items, shipped: calendar.releaseFor(entry.mergedAt) });
        break;
      }
      case "removal":
        break;
      case "feature":
        agenda.features.push(entry);
        break;
      case "stalled":
        agenda.stalled.push(entry);
        break;
      case "decision":
        if (entry.from > scope.previousStart && entry.from <= scope.cycle.start) agenda.decided.push(entry);
        break;
    }
  }
  return latest ? { ...agenda, next: nextVersion(latest, agenda, entries) } : agenda;
}

export const isEmpty = ({ next: _, ...sections }: Agenda): boolean =>
  Object.values(sections).every((section) => section.length === 0);
