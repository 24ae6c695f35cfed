import type { Config } from "../../config/schema.js";
import type { Agenda, Entry, ReviewScope } from "../model/feature.js";
import type { Calendar } from "./calendar.js";
import { deprecationDue, scheduleOf } from "./schedule.js";

/** Sorts what the threads have registered into the sections of one cycle's review. */
export function agendaOf(config: Config, calendar: Calendar, scope: ReviewScope, entries: Entry[]): Agenda {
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
        const schedule =
          entry.mergedAt === undefined ? undefined : scheduleOf(config, calendar, entry.mergedAt);
        if (entry.milestone) agenda.held.push(entry);
        else if (schedule?.ripe) agenda.ripe.push(entry);
        else agenda.unripe.push({ ...entry, ripens: schedule?.ripens });
        break;
      }
      case "deprecation": {
        const due = deprecationDue(config, calendar, entry.mergedAt);
        if (due.kind === "dated" && due.date > scope.coveredUntil && due.date <= scope.cycle.start) {
          agenda.deprecations.push({ ...entry, shipped: calendar.releaseFor(entry.mergedAt) });
        }
        break;
      }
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
  return agenda;
}

export const isEmpty = (agenda: Agenda): boolean =>
  Object.values(agenda).every((section) => section.length === 0);
