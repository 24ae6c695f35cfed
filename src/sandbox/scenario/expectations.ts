import { hasName, sameName } from "../../text/names.js";
import type { Comment, Thread } from "../github/model.js";
import { mentionsIn, shows } from "../visible.js";
import type { World } from "../world.js";
import type { Expectation } from "./format.js";

/** What an `expect` step looks at. */
export interface Scene {
  world: World;
  /** A function, because `issues` and `writes_at_most` need no thread. */
  thread(): Thread;
  newComments(): Comment[];
  newWrites: World["writes"];
}

const listed = (names: string[]): string => names.join(", ") || "none";
const folded = (names: string[]): string => listed(names.map((name) => name.toLowerCase()).sort());

/** A complaint if there are any culprits. */
const naming = (culprits: string[], complaint: (names: string) => string): string | undefined =>
  culprits.length > 0 ? complaint(listed(culprits)) : undefined;

const absentTexts = (texts: string[], bodies: string[]): string[] =>
  texts.filter((text) => !bodies.some((body) => shows(body, text))).map((text) => JSON.stringify(text));

const presentTexts = (texts: string[], bodies: string[]): string[] =>
  texts.filter((text) => bodies.some((body) => shows(body, text))).map((text) => JSON.stringify(text));

const mentioned = ({ newComments }: Scene): string[] => newComments().flatMap(({ body }) => mentionsIn(body));

const boxes =
  (state: "ticked" | "unticked") =>
  (expected: string[], { world, thread }: Scene) => {
    const actual = world.boxes(thread())[state];
    if (folded(actual) === folded(expected)) return undefined;
    const found = world.statusComment(thread()) ? `found ${listed(actual)}` : "there is no status comment";
    return `expected ${listed(expected)}, but ${found}`;
  };

const same = <T>(expected: T, actual: T): string | undefined =>
  expected === actual ? undefined : `expected ${expected}, but found ${actual}`;

type Given = Required<Expectation>;

/** Each says what is wrong, if anything. */
const JUDGES: { [Key in keyof Given]: (expected: Given[Key], scene: Scene) => string | undefined } = {
  labels(expected, { world, thread }) {
    const actual = world.labels(thread());
    const missing = expected.filter((name) => !actual.includes(name));
    return naming(missing, (names) => `missing ${names}; the thread has ${listed(actual)}`);
  },
  no_labels(unwanted, { world, thread }) {
    const present = world.labels(thread()).filter((name) => hasName(unwanted, name));
    return naming(present, (names) => `the thread has ${names}`);
  },
  ticked: boxes("ticked"),
  unticked: boxes("unticked"),
  status(texts, { world, thread }) {
    const status = world.statusComment(thread());
    if (!status) return "there is no status comment";
    return naming(
      absentTexts(texts, [status.body]),
      (absent) => `the status comment does not contain ${absent}`,
    );
  },
  new_comments: (expected, { newComments }) => same(expected, newComments().length),
  said(texts, { newComments }) {
    const bodies = newComments().map(({ body }) => body);
    const where =
      bodies.length > 0 ? "no new comment of the bot's contains" : "the bot posted nothing new, so not";
    return naming(absentTexts(texts, bodies), (absent) => `${where} ${absent}`);
  },
  not_said(texts, { newComments }) {
    const bodies = newComments().map(({ body }) => body);
    return naming(presentTexts(texts, bodies), (present) => `a new comment of the bot's contains ${present}`);
  },
  mentions(expected, scene) {
    const actual = mentioned(scene);
    const missing = expected.filter((name) => !hasName(actual, name));
    return naming(missing, (names) => `the bot did not mention ${names}; it mentioned ${listed(actual)}`);
  },
  no_mentions(unwanted, scene) {
    const actual = mentioned(scene);
    const present = unwanted.filter((name) => hasName(actual, name));
    return naming(present, (names) => `the bot mentioned ${names}`);
  },
  open: (expected, { thread }) =>
    expected === !thread().closed ? undefined : `the thread is ${expected ? "closed" : "open"}`,
  body: (texts, { thread }) =>
    naming(absentTexts(texts, [thread().body]), (absent) => `the opening post does not contain ${absent}`),
  no_body: (texts, { thread }) =>
    naming(presentTexts(texts, [thread().body]), (present) => `the opening post contains ${present}`),
  assignees: (expected, { thread }) =>
    same(folded(expected), folded(thread().assignees.map(({ login }) => login))),
  check(expected, { world, thread }) {
    const run = world.check(thread());
    const passes = ["success", "neutral", "skipped"].includes(run?.conclusion ?? "");
    return same(expected, run ? (passes ? "pass" : "blocked") : "none");
  },
  check_says(texts, { world, thread }) {
    const run = world.check(thread());
    if (!run) return "there is no check";
    const absent = absentTexts(texts, [run.output?.summary ?? ""]);
    return naming(absent, (names) => `the check's summary does not contain ${names}`);
  },
  issues(counts, { world }) {
    const issues = world.repo.threads.filter(({ pull }) => !pull);
    const wrong = Object.entries(counts).flatMap(([label, expected]) => {
      const actual = issues.filter(({ labels }) => labels.some(({ name }) => sameName(name, label))).length;
      return actual === expected ? [] : `expected ${expected} with ${label}, but found ${actual}`;
    });
    return wrong.join("; ") || undefined;
  },
  writes_at_most(most, { newWrites }) {
    const sent = newWrites.map(({ method, path }) => `${method} ${path}`);
    return sent.length > most
      ? `expected at most ${most}, but the bot sent ${sent.length}: ${listed(sent)}`
      : undefined;
  },
};

function judge<Key extends keyof Given>(key: Key, expected: Given[Key] | undefined, scene: Scene): string[] {
  const complaint = expected === undefined ? undefined : JUDGES[key](expected, scene);
  return complaint ? [`${key}: ${complaint}`] : [];
}

/** One complaint for each key that does not hold. */
export const unmet = (expectation: Expectation, scene: Scene): string[] =>
  (Object.keys(expectation) as (keyof Given)[]).flatMap((key) => judge(key, expectation[key], scene));
