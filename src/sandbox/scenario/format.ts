/** The scenario file format. */
import { z } from "zod";
import { parseDuration } from "../../text/duration.js";
import { diffLines } from "../github/git.js";
import { LOGIN } from "../github/hub.js";
import { CONCLUSIONS } from "../github/model.js";

/** YAML takes `12` and `true` for other things, but here they can only be text. */
const text = z.preprocess(
  (value) => (/^(number|boolean)$/.test(typeof value) ? String(value) : value),
  z.string(),
);
const someText = text.refine((given) => given.trim() !== "", "must not be empty");
const name = someText.transform((given) => given.replace(/^@/, ""));
const login = name.refine((given) => LOGIN.test(given), "is not a GitHub login");
const count = z.preprocess(
  (value) => (typeof value === "string" && /^\d+$/.test(value) ? Number(value) : value),
  z.int().min(0, "must not be negative"),
);

/** One value will do for a list of one. */
const list = <T extends z.ZodType>(item: T) =>
  z.preprocess((value) => (Array.isArray(value) ? value : value === null ? [] : [value]), z.array(item));

/** Like `z.strictObject`, but its issue for an unknown key also lists the known ones. */
const mapping = <Shape extends z.ZodRawShape>(shape: Shape) =>
  z.strictObject(shape, {
    error: ({ code }) => (code === "unrecognized_keys" ? Object.keys(shape).join(", ") : undefined),
  });

const readWith = <T>(read: (given: string) => T | undefined, complaint: string) =>
  text.transform((given, context) => {
    const value = read(given);
    if (value === undefined) context.issues.push({ code: "custom", message: complaint, input: given });
    return value ?? z.NEVER;
  });

/** A time without a zone is in UTC, so that a scenario plays the same everywhere. */
function parseTime(given: string): number | undefined {
  const [, date, time = "00:00", zone = "Z"] =
    /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(?:UTC|(Z|[+-]\d\d:?\d\d))?)?$/.exec(given) ??
    [];
  const parsed = Date.parse(`${date}T${time}${zone}`);
  return z.iso.date().safeParse(date).success && !Number.isNaN(parsed) ? parsed : undefined;
}

const diff = z.record(
  z.string(),
  text.refine(
    (lines) => diffLines(lines).every((line) => /^[-+ ]/.test(line)),
    "must be diff lines, each starting with +, - or a space, and no hunk header",
  ),
);

const config = z.union(
  [z.string(), z.record(z.string(), z.unknown()), z.null()],
  "must be a mapping or text",
);
const teams = z.record(z.string(), list(login));

const opening = {
  title: someText,
  body: text.nullish().transform((body) => body ?? ""),
  labels: list(someText).optional(),
  assignees: list(login).optional(),
};

const expectation = mapping({
  labels: list(someText),
  no_labels: list(someText),
  ticked: list(login),
  unticked: list(login),
  status: list(someText),
  new_comments: count,
  said: list(someText),
  not_said: list(someText),
  mentions: list(name),
  no_mentions: list(name),
  open: z.boolean(),
  body: list(someText),
  no_body: list(someText),
  assignees: list(login),
  check: z.enum(["pass", "blocked", "none"]),
  check_says: list(someText),
  issues: z.record(z.string(), count),
  writes_at_most: count,
}).partial();

/** Steps written `LOGIN verb: value`. */
export const DEEDS = {
  "opens issue": mapping(opening),
  "opens pr": mapping({
    ...opening,
    draft: z.boolean().optional(),
    files: diff.optional(),
    base: someText.optional(),
  }),
  says: someText,
  reviews: text,
  edits: mapping({ from: text.refine(Boolean, "must not be empty"), to: text }),
  deletes: someText,
  ticks: login,
  unticks: login,
  labels: someText,
  unlabels: someText,
  pushes: diff,
  does: z.enum(["close", "reopen", "merge", "ready", "draft", "approve", "request-changes"]),
  releases: someText,
};

/** Steps written `verb: value`. */
export const DIRECTIONS = {
  goto: z.union(
    [z.int().positive("must be 1 or more"), someText],
    "must be a thread's number or part of its title",
  ),
  wait: readWith(parseDuration, "must be a duration such as 30s, 36h, 10d or 6w"),
  config,
  github_teams: teams,
  ci: mapping({ name: someText, conclusion: z.enum(CONCLUSIONS) }),
  restart: z.literal(true),
  redeliver: z.literal("all"),
  fail: mapping({
    on: z.enum(["comment", "issue", "label", "any"]),
    status: count.refine((status) => status >= 400 && status <= 599, "must be from 400 to 599"),
    applied: z.boolean().optional(),
    times: count.optional(),
  }),
  expect: expectation,
};

/** Steps written `verb: [steps]`. */
export const GROUPS = ["together", "offline"] as const;

export const stepList = z.array(z.unknown());

export const scenarioFile = mapping({
  name: text.optional(),
  start: readWith(parseTime, "must be a time such as 2027-01-04T09:00:00Z").optional(),
  config: config.optional(),
  files: z.record(z.string(), text).optional(),
  labels: list(
    someText.refine((label) => [...label].length <= 50, "is longer than 50 characters"),
  ).optional(),
  github_teams: teams.optional(),
  writers: list(login).optional(),
  strict_access: z.boolean().optional(),
  steps: stepList,
});

type StepsOf<Table extends Record<string, z.ZodType>> = {
  [Verb in keyof Table]: { verb: Verb; value: z.output<Table[Verb]> };
}[keyof Table];

export type Deed = StepsOf<typeof DEEDS> & { who: string; line: number };
export type Direction = StepsOf<typeof DIRECTIONS> & { line: number };
export type Step = Deed | Direction | { verb: (typeof GROUPS)[number]; steps: Step[]; line: number };
export type Expectation = z.output<typeof expectation>;
export type Scenario = Omit<z.output<typeof scenarioFile>, "steps"> & { file: string; steps: Step[] };
