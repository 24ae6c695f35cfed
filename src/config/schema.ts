import type { z } from "zod";
import { BOT_LABELS, type BotLabel } from "./label-names.js";
import { PRESET_NAMES } from "./presets.js";
import { list, mapping, named, readFlag, section, shorthand } from "./shapes.js";
import * as value from "./values.js";

export type { Quorum } from "./values.js";

const { count, duration, flag, interval, intervalOrOff, label, login, name, oneOf, quorum } = value;

const listOf = <T extends z.ZodType>(item: T) => list(item).prefault([]);

// A config is stored as parsed, so a key that is newer than store format 1 has no default: it may be absent.
const optionalList = <T extends z.ZodType>(item: T) => list(item).optional();
const optionalNamed = <T extends z.ZodType>(key: z.ZodType<string>, entry: T) =>
  named(key, entry).unwrap().optional();

const team = shorthand(
  { type: ["array", "string"] },
  (written) => (Array.isArray(written) || typeof written === "string" ? { members: written } : written),
  mapping({
    members: listOf(login).describe("The reviewers' logins."),
    github: value.githubTeam.optional().describe("A GitHub team, org/team, whose members are reviewers too."),
    label: label.optional().describe("The team's label. Default: T-<name>."),
    leads: listOf(login).describe("Who may resolve any concern, excuse a reviewer and record past FCPs."),
    advisors: listOf(login).describe("Who may raise concerns without having a vote."),
    away: listOf(login).describe("Members who get no checkbox for now."),
    quorum: quorum.optional().describe("Replaces fcp.quorum for this team."),
    nominated: label.optional().describe("Puts a thread on the team's agenda. Default: I-<name>-nominated."),
  }),
);

const tracking = mapping({
  repo: value.repository.optional().describe("Another repository of the same owner to open the issue in."),
  template: value.filePath.optional().describe("The path of a Markdown template."),
  title: value.template.optional().describe("An inline template for the title."),
  body: value.template.optional().describe("An inline template, used when template names no file."),
  labels: listOf(label).describe("Labels besides the default ones."),
});

const phaseExtras = {
  add: listOf(label).describe("Labels to add on entering the phase."),
  remove: listOf(label).describe("Labels to remove on entering the phase."),
};

const phaseLabels = shorthand(
  { type: "string" },
  (written) => (typeof written === "object" ? written : { name: written }),
  mapping({ name: label.optional().describe("A new name for the phase's own label."), ...phaseExtras }),
).prefault({});

const renames = Object.fromEntries(
  Object.entries(BOT_LABELS).map(([key, [, meaning]]) => [key, label.optional().describe(`${meaning}.`)]),
) as Record<BotLabel, z.ZodOptional<typeof label>>;

const closing = shorthand(
  { type: "boolean" },
  (written) => (readFlag(written) === undefined ? written : readFlag(written) ? ["close", "postpone"] : []),
  list(oneOf("close", "postpone")),
);

const counting = oneOf("per-team", "pooled");
const clock = oneOf("restart", "pause", "run");
const resolvers = oneOf("author", "team");

const laterSettings = {
  remind_blockers: intervalOrOff.optional().describe("How often the owner of a concern or hold is reminded."),
  reviews: flag.optional().describe("An approving review is a tick, and a request for changes a hold."),
  unanimous: duration.optional().describe("The most that is left of the period once everyone approves."),
  expire: intervalOrOff.optional().describe("When a proposal that is short of quorum ends with no decision."),
};

const profile = mapping({
  length: duration.optional(),
  quorum: quorum.optional(),
  count: counting.optional(),
  clock: clock.optional(),
  resolve: resolvers.optional(),
  remind: intervalOrOff.optional(),
  max_reminders: count.optional(),
  close: closing.optional(),
  ...laterSettings,
  counts_for: listOf(oneOf("breaking", "features", "needs-fcp", "mcp")).describe(
    "The requirements that an FCP under this profile meets.",
  ),
});

const fcp = mapping({
  length: duration.prefault("10d").describe("How long the final comment period runs."),
  quorum: quorum.prefault("rfcbot").describe("How many reviewers must approve."),
  count: counting.prefault("per-team").describe("Count each team, or all as one list."),
  clock: clock.prefault("restart").describe("What a block does to the period."),
  resolve: resolvers.prefault("author").describe("Who, besides leads, may resolve a concern."),
  remind: intervalOrOff.prefault("7d").describe("How often awaited reviewers are reminded, or false."),
  max_reminders: count.prefault(3).describe("The most reminders for one proposal."),
  close: closing.prefault(false).describe("Close the thread after a finished close or postpone."),
  ...laterSettings,
  profiles: optionalNamed(name, profile).describe("Other ways to decide, chosen by `fcp merge as NAME`."),
  tracking: section(tracking).describe("Open a tracking issue when a PR merges after its FCP."),
  labels: mapping({
    proposed: phaseLabels,
    running: phaseLabels,
    finished: phaseLabels,
    cancelled: phaseLabels,
    ...renames,
  })
    .prefault({})
    .describe("Rename the phase labels, and add or remove more in each phase."),
});

const mcp = mapping({
  team: name.optional().describe("Whose members may second. Default: any team."),
  length: duration.prefault("10d").describe("How long a seconded proposal waits."),
  close: flag.prefault(false).describe("Close the issue once it is accepted."),
  intro: value.markdown.optional().describe("Markdown to append to the comment that explains the process."),
  tracking: section(tracking).describe("Open a tracking issue on acceptance."),
});

const autoLabel = mapping({
  files: listOf(value.pathGlob).describe("Path prefixes or globs; ! excludes."),
  labels: listOf(value.labelGlob).describe("Globs of labels that bring this one."),
  title: listOf(name).describe("Words in the title, in any case."),
  on: listOf(oneOf("new_issue", "new_pr", "new_draft", "pr_merged")).describe("Events that add the label."),
  unless: listOf(value.labelGlob).describe("Globs of labels that keep this one off."),
  sync: flag.optional().describe("Take the label off again once its trigger is gone."),
  until_closed: flag.optional().describe("Take the label off when the thread is closed."),
});

const reviewLabels = mapping({
  changes_requested: listOf(value.labelChange).describe("When a member or an assignee requests changes."),
  review_requested: listOf(value.labelChange).describe(
    "When a member's or an assignee's review is requested.",
  ),
  approved: listOf(value.labelChange).describe("When a member or an assignee approves."),
});

const labels = mapping({
  anyone: listOf(value.labelGlob).describe("Globs of the labels that anyone may set; ! excludes."),
  aliases: named(label, list(value.labelChange)).describe("Names that stand for changes: +add, -remove."),
  auto: named(label, autoLabel).describe("Labels that the bot adds by itself, with their triggers."),
  shortcuts: flag.optional().describe("An alias alone is a command after a handle too."),
  on: reviewLabels.optional().describe("Label changes that follow reviews: +add, -remove."),
  concerns: listOf(label).describe("More labels that come and go with has-concerns."),
  names: mapping(renames).prefault({}).describe("New names for the bot's own labels."),
});

const releases = mapping({
  anchor: mapping({ version: value.version, date: value.date })
    .optional()
    .describe("One release of a regular train. Without it, published releases start the cycles."),
  tags: optionalList(value.labelGlob).describe("Globs of the tags that count, published or only pushed."),
  every: interval.prefault("6w").describe("The length of a cycle."),
  cutoff: duration.prefault(0).describe("How long before a release a change must merge to ship in it."),
  stalled_after: duration.prefault("2w").describe("When the cycle's review lists a proposal as stalled."),
});

const breaking = mapping({
  policy: oneOf("warn-first", "semver").optional().describe("How a change lands. Default: warn-first."),
  fcp: flag.optional().describe("Under semver, a breaking change needs an FCP to merge. Default: true."),
  api: flag.optional().describe("Removed API is a signal. Default: only under semver."),
  deprecate_first: flag.optional().describe("An item must be deprecated in a release before it is removed."),
  checks: optionalList(name).describe("CI checks whose failure is a signal."),
  team: name.optional().describe("Who decides on breaking changes."),
  negligible_below: count.prefault(10).describe("With fewer affected, a change may go straight to an error."),
  impact_bots: list(login).prefault(["craterbot"]).describe("Accounts whose impact reports are read."),
  cycles: count.prefault(1).describe("How many releases must carry a warning."),
  auto_nominate: flag.prefault(false).describe("Nominate ripe warnings unasked."),
  call_before: duration
    .prefault("2w")
    .describe("How long before the cycle ends the team is asked to decide."),
  template: value.filePath.optional().describe("The path of the tracking issue's template."),
});

const features = mapping({
  teams: listOf(name).describe("Whose FCP may stabilize a feature. Default: any team's."),
  bake: duration.prefault("12w").describe("The time before the first stabilization reminder."),
  remind: intervalOrOff.prefault("12w").describe("The time between reminders, or false."),
  max_reminders: count.prefault(3).describe("The most reminders for one feature."),
  reminders_per_day: count.prefault(10).describe("The most reminders in the repository in one day."),
  follow_up: duration.prefault("14d").describe("When a finished FCP with no stabilizing PR is pointed out."),
  deprecation_cycles: count.prefault(2).describe("Releases until a deprecation is due for review."),
  entries: optionalList(value.filePath).describe("Entry files of the public API, where the guess fails."),
  ignore: optionalList(value.pathGlob).describe("Paths that the scanner skips."),
  ping: named(name, value.mention).describe("Whom to mention, by attribute, when a PR adds it."),
});

const goals = mapping({
  label: label.prefault("C-goal").describe("The label of goal issues."),
  every: interval.prefault("4w").describe("How long the assignees may be silent."),
});

const check = mapping({
  no_merges: flag.prefault(false).describe("Block pull requests with merge commits."),
});

const assign = mapping({
  owners: named(value.pathGlob, list(name)).describe("Paths, and the team or logins who review them."),
});

const mention = mapping({
  cc: listOf(value.mention).describe("Whom to mention."),
  message: value.markdown.optional().describe("Markdown to say to them."),
});

/** What a file may say. */
export const fileSchema = mapping({
  _extends: name.optional().describe("A config of the same owner to build on: [owner/]repo[:path.yml]."),
  preset: oneOf(...PRESET_NAMES)
    .optional()
    .describe("A project's settings to start from."),
  handles: listOf(login).describe("More names that the bot answers to."),
  teams: named(name, team).describe("Who decides. Default: everyone with write access."),
  fcp: fcp.prefault({}).describe("Final comment periods."),
  mcp: section(mcp).describe("Major change proposals."),
  labels: labels.prefault({}).describe("The label command and automatic labels."),
  assign: section(assign).describe("Reviewers for pull requests."),
  mentions: optionalNamed(value.pathGlob, mention).describe(
    "Whom to tell when a pull request changes a path.",
  ),
  releases: section(releases).describe("Release cycles and their review."),
  breaking: section(breaking).describe("The procedure for breaking changes."),
  features: section(features).describe("Unstable features, stabilization and deprecation."),
  goals: section(goals).describe("Requests for updates on goals."),
  check: section(check).describe("The fcpbot check on pull requests."),
});

/** Leaves one way to say each thing. */
export const configSchema = fileSchema.transform(({ _extends, preset: _, ...config }) => {
  const { proposed, running, finished, cancelled, ...names } = config.fcp.labels;
  // A cancelled proposal has no label to rename, so a name can only mean one to add.
  const ended: typeof cancelled = {
    add: cancelled.name ? [cancelled.name, ...cancelled.add] : cancelled.add,
    remove: cancelled.remove,
  };
  return {
    ...config,
    fcp: { ...config.fcp, labels: { proposed, running, finished, cancelled: ended } },
    labels: { ...config.labels, names: { ...config.labels.names, ...names } },
  };
});

/** A repository's settings with presets, inheritance and defaults applied. Durations are milliseconds. Plain JSON. */
export type Config = z.output<typeof configSchema>;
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
