import { z } from "zod";
import { DAY, parseDuration, WEEK } from "../text/duration.js";
import { BOT_LABELS, type BotLabel } from "./label-names.js";

const text = z.string();
const label = z.string().min(1).max(50);
const login = z.string().transform((name) => name.replace(/^@/, ""));
const count = z.int().min(0);
const duration = z.string().transform((value) => parseDuration(value) ?? z.NEVER);
const list = <T extends z.ZodType>(item: T) => z.array(item).default([]);

const quorum = z.union([
  z.enum(["rfcbot", "majority", "all"]).transform((rule) => ({ rule })),
  z.int().transform((approvals) => ({ rule: "number" as const, approvals })),
  z.string().transform((value) => ({ rule: "percent" as const, percent: Number.parseFloat(value) })),
]);

const team = z.strictObject({
  members: list(login),
  /** `org/slug` */
  github: text.optional(),
  label: label.optional(),
  leads: list(login),
  advisors: list(login),
  away: list(login),
  quorum: quorum.optional(),
});

const tracking = z.strictObject({
  /** `owner/name` or `name` */
  repo: text.optional(),
  template: text.optional(),
  /** An inline template, used when `template` names no file. */
  title: text.optional(),
  body: text.optional(),
  labels: list(label),
});

const phaseLabels = z
  .strictObject({ name: label.optional(), add: list(label), remove: list(label) })
  .prefault({});

const fcp = z.strictObject({
  length: duration.default(10 * DAY),
  quorum: quorum.default({ rule: "rfcbot" }),
  count: z.enum(["per-team", "pooled"]).default("per-team"),
  clock: z.enum(["restart", "pause", "run"]).default("restart"),
  resolve: z.enum(["author", "team"]).default("author"),
  remind: z.union([z.literal(false), duration]).default(7 * DAY),
  max_reminders: count.default(3),
  /** Written as true, false or a list. */
  close: list(z.enum(["close", "postpone"])),
  tracking: tracking.optional(),
  labels: z
    .strictObject({
      proposed: phaseLabels,
      running: phaseLabels,
      finished: phaseLabels,
      cancelled: phaseLabels,
    })
    .prefault({}),
});

const mcp = z.strictObject({
  team: text.optional(),
  length: duration.default(10 * DAY),
  close: z.boolean().default(false),
  /** The maintainers' own Markdown, appended to the comment that explains the process. */
  intro: text.optional(),
  tracking: tracking.optional(),
});

const autoLabel = z.strictObject({
  files: list(text),
  labels: list(text),
  title: list(text),
  on: list(z.enum(["new_issue", "new_pr", "new_draft", "pr_merged"])),
  unless: list(text),
});

const labels = z.strictObject({
  anyone: list(text),
  /** Each change is `+name` or `-name`. */
  aliases: z.record(text, list(text)).default({}),
  auto: z.record(label, autoLabel).default({}),
  names: z.partialRecord(z.enum(Object.keys(BOT_LABELS) as BotLabel[]), label).default({}),
});

const releases = z.strictObject({
  /** `version` is a full semver version; `date` is 00:00 UTC in epoch milliseconds. */
  anchor: z.strictObject({ version: text, date: text.transform((date) => Date.parse(date)) }).optional(),
  every: duration.default(6 * WEEK),
  cutoff: duration.default(0),
  stalled_after: duration.default(2 * WEEK),
});

const breaking = z.strictObject({
  team: text.optional(),
  negligible_below: count.default(10),
  impact_bots: z.array(login).default(["craterbot"]),
  cycles: count.default(1),
  auto_nominate: z.boolean().default(false),
  call_before: duration.default(2 * WEEK),
  template: text.optional(),
});

const features = z.strictObject({
  teams: list(text),
  bake: duration.default(12 * WEEK),
  remind: z.union([z.literal(false), duration]).default(12 * WEEK),
  max_reminders: count.default(3),
  reminders_per_day: count.default(10),
  follow_up: duration.default(14 * DAY),
  deprecation_cycles: count.default(2),
  /** Attribute name to a login or `org/team`. */
  ping: z.record(text, login).default({}),
});

const goals = z.strictObject({ label: label.default("C-goal"), every: duration.default(4 * WEEK) });

const check = z.strictObject({ no_merges: z.boolean().default(false) });

const configSchema = z.strictObject({
  handles: list(login),
  teams: z.record(text, team).default({}),
  fcp: fcp.prefault({}),
  mcp: mcp.optional(),
  labels: labels.prefault({}),
  releases: releases.optional(),
  breaking: breaking.optional(),
  features: features.optional(),
  goals: goals.optional(),
  check: check.optional(),
});

/** A repository's settings with presets, inheritance and defaults applied. Durations are milliseconds. Plain JSON. */
export type Config = z.output<typeof configSchema>;
export type Quorum = z.output<typeof quorum>;
export type Tracking = z.output<typeof tracking>;
export type AutoLabel = z.output<typeof autoLabel>;

export const DEFAULT_CONFIG: Config = configSchema.parse({});

/** Commands work without their section, on these settings. */
export const SECTION_DEFAULTS = {
  releases: releases.parse({}),
  breaking: breaking.parse({}),
  features: features.parse({}),
  goals: goals.parse({}),
};
