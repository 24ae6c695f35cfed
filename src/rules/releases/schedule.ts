import { type Config, SECTION_DEFAULTS } from "../../config/schema.js";
import type { Release, Schedule } from "../model/change.js";
import type { Calendar } from "./calendar.js";

/** A warning is ripe once `breaking.cycles` releases have carried it. */
export function scheduleOf(config: Config, calendar: Calendar, mergedAt: number): Schedule {
  const { cycles } = config.breaking ?? SECTION_DEFAULTS.breaking;
  const ripens = calendar.releaseFor(mergedAt, Math.max(0, cycles - 1));
  return { ships: calendar.releaseFor(mergedAt), ripens, ripe: cycles === 0 || calendar.isOut(ripens) };
}

/** The release at which a deprecation is due for review. */
export const deprecationDue = (config: Config, calendar: Calendar, mergedAt: number): Release =>
  calendar.releaseFor(mergedAt, (config.features ?? SECTION_DEFAULTS.features).deprecation_cycles);
