import { lineEnd } from "./blanking.js";
import { readPaths } from "./diff-paths.js";
import type { FilePatch } from "./finding.js";

// biome-ignore lint/suspicious/noControlCharactersInRegex: colour codes begin with the escape character.
const COLOUR = /\x1b\[[\d;]*[mK]/g;
const COMMIT = /^(?:commit [\da-f]{7,64}\b|From [\da-f]{40,64} )/;
const ONE_LINE_COMMIT = /^[\da-f]{7,64} /;
const GIT_FILE = /^diff --(?:git|cc|combined) /;
const FILE_WITHOUT_HUNKS = /^(?:Binary files |Only in )/;
const HUNK = /^@@ -\d+(?:,(\d+))? \+\d+(?:,(\d+))? @@/;
const MERGE_HUNK = /^@(@{2,32}) (-\d+(?:,\d+)?) [-\d, ]{1,800}(\+\d+(?:,\d+)?) @+/;
const OTHER_FORMAT = /^(?:\*{15}|\d+(?:,\d+)?[acd]\d+(?:,\d+)?)$/;
const WORD_CHANGE = /\[-.|\{\+./;
const UNSIGNED = `a hunk's lines must begin with "+", "-" or a space; was the diff wrapped, or made with --word-diff?`;

/**
 * Splits the output of `git diff`, `show`, `log -p`, `format-patch` or `diff -u` into the files of each commit.
 * Files without hunks (binary, or only renamed) are left out. Throws if the text is no unified diff.
 */
export function parseDiff(raw: string): FilePatch[][] {
  const text = raw
    .replace(COLOUR, "")
    .replace(/^\uFEFF/, "")
    .replace(raw.includes("\n") ? /\r\r?\n/g : /\r/g, "\n");
  const commits: FilePatch[][] = [[]];
  let gitNames: string | undefined;
  let [isDiff, inMessage] = [false, false];

  // Works on offsets, because an array of a large diff's lines costs as much as scanning them.
  for (let at = 0; at < text.length; ) {
    const line = lineAt(text, at);
    let next = at + line.length + 1;
    if (COMMIT.test(line) || ONE_LINE_COMMIT.test(line)) {
      if (commits.at(-1)?.length) commits.push([]);
      inMessage = true;
      isDiff ||= COMMIT.test(line);
    } else if (GIT_FILE.test(line)) {
      [gitNames, isDiff, inMessage] = [line.replace(GIT_FILE, ""), true, false];
    } else if (isFileHeader(text, at)) {
      const { patch, end } = readHunks(text, nextLine(text, next));
      commits.at(-1)?.push({ ...readPaths(line, lineAt(text, next), gitNames), patch });
      [gitNames, isDiff, next] = [undefined, true, end];
    } else if (!inMessage) {
      if (HUNK.test(line)) throw fault(text, at, 'this hunk has no "---" and "+++" lines to name its file');
      if (OTHER_FORMAT.test(line)) throw fault(text, at, 'not a unified diff; make it with "diff -u"');
      isDiff ||= FILE_WITHOUT_HUNKS.test(line);
    }
    at = next;
  }
  if (!isDiff && /\S/.test(text)) {
    throw new Error(
      'not a diff: expected the output of "git diff", "git show", "git format-patch" or "diff -u"',
    );
  }
  return commits.filter((files) => files.length > 0);
}

const lineAt = (text: string, at: number): string => text.slice(at, lineEnd(text, at));
const nextLine = (text: string, at: number): number => lineEnd(text, at) + 1;

const isFileHeader = (text: string, at: number): boolean =>
  text.startsWith("--- ", at) && text.startsWith("+++ ", nextLine(text, at));

const fault = (text: string, at: number, cause: string): Error =>
  new Error(`line ${text.slice(0, at).split("\n").length}: ${cause}`);

function readHunks(text: string, start: number): { patch: string; end: number } {
  const hunks: string[] = [];
  let end = start;
  for (let at = skipBlankLines(text, end); text.startsWith("@@", at); at = skipBlankLines(text, end)) {
    const isMerge = text[at + 2] === "@";
    end = isMerge ? mergeHunkEnd(text, at) : hunkEnd(text, at);
    const hunk = text.slice(at, end - 1);
    hunks.push(isMerge ? againstFirstParent(hunk) : hunk);
  }
  return { patch: hunks.join("\n"), end };
}

function skipBlankLines(text: string, start: number): number {
  let at = start;
  while (text[at] === "\n") at++;
  return at;
}

/** The header's counts tell content from what follows, but a diff edited by hand may have them wrong. */
function hunkEnd(text: string, start: number): number {
  const counts = HUNK.exec(lineAt(text, start));
  let oldLeft = counts ? Number(counts[1] ?? 1) : Number.POSITIVE_INFINITY;
  let newLeft = counts ? Number(counts[2] ?? 1) : Number.POSITIVE_INFINITY;
  let hasChanges = false;
  let end = nextLine(text, start);
  for (; end < text.length; end = nextLine(text, end)) {
    // Editors and mail strip the space from an empty context line.
    const sign = text[end] === "\n" ? " " : text[end];
    if (sign !== "+" && sign !== "-" && sign !== " " && sign !== "\\") break;
    if (oldLeft <= 0 && newLeft <= 0) {
      if (isFileHeader(text, end) || /^(?:--+ ?)?$/.test(lineAt(text, end))) break;
    } else if (sign === "-" && oldLeft + newLeft > 2 && isFileHeader(text, end)) {
      if (text.startsWith("@@", nextLine(text, nextLine(text, end)))) break;
    }
    if (sign === "-" || sign === " ") oldLeft--;
    if (sign === "+" || sign === " ") newLeft--;
    hasChanges ||= sign !== " ";
  }
  const isBrokenOff = counts && oldLeft > 0 && newLeft > 0 && nextLine(text, end) < text.length;
  if (isBrokenOff && !/^(?:@@|diff |commit |From |--- )/.test(lineAt(text, end)))
    throw fault(text, end, UNSIGNED);
  if (!hasChanges && WORD_CHANGE.test(text.slice(start, nextLine(text, end))))
    throw fault(text, start, UNSIGNED);
  return end;
}

function mergeHunkEnd(text: string, start: number): number {
  let end = nextLine(text, start);
  while (/[-+ \\]/.test(text.charAt(end))) end = nextLine(text, end);
  return end;
}

/** A merge has a column of signs for each parent. */
function againstFirstParent(hunk: string): string {
  const [header = "", ...lines] = hunk.split("\n");
  const [, { length: parents } = "@@", from = "-1", to = "+1"] = MERGE_HUNK.exec(header) ?? [];
  const rows = lines
    .filter((line) => line[0] !== " " || !line.slice(0, parents).includes("-"))
    .map((line) => line[0] + line.slice(parents));
  return [`@@ ${from} ${to} @@`, ...rows].join("\n");
}
