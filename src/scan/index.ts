import { parseDiff } from "./diff-file.js";
import type { FilePatch, Finding, MarkFinding } from "./finding.js";
import { collect, type Hunk, hunksOf } from "./hunks.js";
import { javascript } from "./javascript/index.js";
import type { Language } from "./language.js";
import { compareMarks } from "./marks.js";
import { rust } from "./rust/index.js";

export { patchBetween } from "./between.js";

const LANGUAGES: Language[] = [rust, javascript];

/** Tests declare made-up features and vendored code another project's. `test/src` is a package named `test`. */
const NOT_API_FOLDER =
  /(?:^|\/)(?:tests|test(?!\/src\/)|__tests__|__mocks__|(?:__)?fixtures(?:__)?|test_?data|benches|node_modules|vendor)\//;
const NOT_API_FILE = /(?:^|\/)tests\.rs$|\.(?:test|spec|test-d|min)\.\w+$/;

export const isInApiFolder = (path: string): boolean => !NOT_API_FOLDER.test(path);

/** Whether a path is a source file, other than a test, in a language that the scanner reads. */
export const isScannable = (path: string): boolean =>
  LANGUAGES.some(({ extensions }) => extensions.test(path)) &&
  isInApiFolder(path) &&
  !NOT_API_FILE.test(path);

const hunksIn = ({ extensions }: Language, files: FilePatch[]): Hunk[] =>
  hunksOf(files.filter(({ path }) => extensions.test(path) && isScannable(path)));

/** What one change's patches show: a finding per kind and feature, and per item for `deprecated`. */
export const scanFiles = (files: FilePatch[]): Finding[] => summarize(markFindings(files), files);

export const markFindings = (files: FilePatch[]): MarkFinding[] =>
  LANGUAGES.flatMap((language) => language.findings(hunksIn(language, files)));

/** Joins the findings of each feature, and puts them in the order of the files. */
export function summarize(marks: MarkFinding[], files: { path: string }[]): Finding[] {
  const order = new Map(files.map(({ path }, index) => [path, index]));
  const findings = marks.map(({ ifPublic: _, ...finding }) => finding);
  findings.sort((a, b) => (order.get(a.file) ?? 0) - (order.get(b.file) ?? 0) || a.line - b.line);
  return oncePerFeature(findings).map(({ items = [], ...finding }) => ({
    ...finding,
    items: numbered(items),
  }));
}

function numbered(items: string[]): string[] {
  const counts = new Map<string, number>();
  const distinct = items.map((item) => {
    const count = (counts.get(item) ?? 0) + 1;
    counts.set(item, count);
    return count > 1 ? `${item} (${count})` : item;
  });
  return distinct.sort();
}

/** Scans the text of a diff, each of its commits by itself. Throws if it is no unified diff. */
export function scanDiff(text: string): Finding[] {
  const findings = oncePerFeature(parseDiff(text).flatMap(scanFiles));
  return findings.map(({ items: _, ...finding }) => finding);
}

/** Keeps the first finding for a feature, or the first that names an issue, with the items of all. */
function oncePerFeature(findings: Finding[]): Finding[] {
  const kept = new Map<string, Finding>();
  for (const finding of findings) {
    const { kind, feature, issue, file, line } = finding;
    const key = `${kind} ${feature} ${kind === "deprecated" || feature === null ? `${file}:${line}` : ""}`;
    const first = kept.get(key);
    const items = first?.items ?? [];
    for (const item of finding.items ?? []) items.push(item);
    if (!first || (first.issue === null && issue !== null)) kept.set(key, { ...finding, items });
  }
  return [...kept.values()];
}

/** Which of these attributes or JSDoc tags (`name`, `#[name]` or `@name`) the change really adds. */
export function addedAttributes(files: FilePatch[], names: string[]): string[] {
  const bare = (name: string) => name.replace(/^(?:@|#!?\[)|\]$/g, "");
  const wanted = new Set(names.map(bare));
  const mayHaveOne = ({ text }: Hunk) => [...wanted].some((name) => text.includes(name));
  const added = LANGUAGES.flatMap((language) => {
    const hunks = hunksIn(language, files).filter(mayHaveOne);
    return compareMarks(collect(hunks, (hunk) => language.marks(hunk, wanted))).added;
  });
  return names.filter((name) => added.some((mark) => mark.name === bare(name)));
}

const SINCE = /^(?:TBD|CURRENT_RUSTC_VERSION|v?\d+\.\d+(?:\.\d+)?(?:-[\dA-Za-z.-]+)?(?:\+[\dA-Za-z.-]+)?)$/;

export const isValidSince = (since: string): boolean => SINCE.test(since);
