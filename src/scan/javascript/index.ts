import { type Finding, type FindingKind, ifPublic, type MarkFinding } from "../finding.js";
import { collect, type Hunk, mapSides } from "../hunks.js";
import type { Language } from "../language.js";
import { compareMarks, findingAt, type Mark, uniqueBy } from "../marks.js";
import { stabilizations, surelyLost, survivors } from "./stabilized.js";
import { tagsOf } from "./tags.js";

const WORTH_READING = /@(?:experimental|alpha|beta|deprecated)/;
const UNSTABLE = new Set(["experimental", "alpha", "beta"]);
const NOT_PUBLIC = new Set(["internal", "private", "hidden"]);
const OF_INTEREST = new Set([...UNSTABLE, ...NOT_PUBLIC, "deprecated"]);

export const javascript: Language = {
  extensions: /\.(?:[cm]?[jt]s|[jt]sx)$/,
  marks: tagsOf,
  findings,
};

function findings(hunks: Hunk[]): MarkFinding[] {
  const tags = collect(
    hunks.filter(({ text }) => WORTH_READING.test(text)),
    (hunk) => tagsOf(hunk, OF_INTEREST),
  );
  // Under one name, so that going from `@alpha` to `@beta` is no change.
  for (const tag of [...tags.before, ...tags.after]) if (UNSTABLE.has(tag.name)) tag.name = "unstable";
  const unstable = mapSides(tags, (side) => side.filter(({ name }) => name === "unstable"));
  const deprecated = compareMarks(mapSides(tags, (side) => side.filter(({ name }) => name === "deprecated")));
  const withdrawn = tags.after.filter(({ name }) => NOT_PUBLIC.has(name));
  const survivorOf = survivors(
    unstable.before,
    [...unstable.after, ...withdrawn, ...deprecated.added],
    hunks,
  );
  const { added, removed } = compareMarks(unstable, surelyLost(unstable, survivorOf));
  return [
    ...report("unstable", added),
    ...stabilizations(removed, survivorOf),
    ...report("deprecated", deprecated.added),
  ].map(ifPublic);
}

/** Overloads, and a getter with its setter, are one item. */
const report = (kind: FindingKind, tags: Mark[]): Finding[] =>
  uniqueBy(tags, ({ spot, item }) => (item.name ? `${spot.file} ${item.owner} ${item.name}` : item)).map(
    ({ spot, item, text }) => findingAt(spot, kind, { feature: item.name, since: versionIn(text) }, item),
  );

const NUMBER = String.raw`(v(?:ersion)? ?)?(\d+(?:\.\d+){0,2}(?:-[a-z]+(?:\.?\d+)?(?<=\d|alpha|beta|rc))?)(?![\w-]|\.\d)`;
const LEADING_VERSION = new RegExp(String.raw`^[-:(\[ ]*(?:(?:deprecated )?(in|from) )?${NUMBER}`, "i");
const SINCE_VERSION = new RegExp(String.raw`\b(since|as of):? ${NUMBER}`, "i");

/** The version that follows a tag. One that is only spoken of, as in "removed in 3.0", does not count. */
function versionIn(text: string): string | null {
  const [, word, prefix, version] = LEADING_VERSION.exec(text) ?? SINCE_VERSION.exec(text) ?? [];
  if (!version || version.includes(".")) return version ?? null;
  return /^\d{1,3}$/.test(version) && (word || prefix) ? `${version}.0` : null;
}
