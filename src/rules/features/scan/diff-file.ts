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

/**
 * Splits the output of `git diff`, `show`, `log -p`, `format-patch` or `diff -u` into the files of each commit.
 * Files without hunks (binary, or only renamed) are left out. Throws if the text is no unified diff.
 */
export function parseDiff(text: string): FilePatch[][] {
  const lines = text
    .replace(COLOUR, "")
    .replace(/^\uFEFF/, "")
    .split(text.includes("\n") ? /\r{0,2}\n/ : "\r");
  const commits: FilePatch[][] = [[]];
  let file: FilePatch | undefined;
  let gitNames: string | undefined;
  let [isDiff, inMessage] = [false, false];

  for (let at = 0; at < lines.length; ) {
    const line = lines[at] ?? "";
    let next = at + 1;
    if (COMMIT.test(line) || ONE_LINE_COMMIT.test(line)) {
      if (commits.at(-1)?.length) commits.push([]);
      [file, inMessage] = [undefined, true];
      isDiff ||= COMMIT.test(line);
    } else if (GIT_FILE.test(line)) {
      [file, gitNames, isDiff, inMessage] = [undefined, line.replace(GIT_FILE, ""), true, false];
    } else if (isFileHeader(lines, at)) {
      file = { ...readPaths(line, lines[next++] ?? "", gitNames), patch: "" };
      commits.at(-1)?.push(file);
      [gitNames, isDiff] = [undefined, true];
    } else if (file && line.startsWith("@@")) {
      const hunk = line.startsWith("@@@") ? readMergeHunk(lines, at) : readHunk(lines, at);
      file.patch += `${file.patch && "\n"}${hunk.rows.join("\n")}`;
      next = hunk.end;
    } else if (!inMessage) {
      if (HUNK.test(line))
        throw new Error(`line ${next}: this hunk has no "---" and "+++" lines to name its file`);
      if (OTHER_FORMAT.test(line))
        throw new Error(`line ${next}: not a unified diff; make it with "diff -u"`);
      isDiff ||= FILE_WITHOUT_HUNKS.test(line);
    }
    at = next;
  }
  if (!isDiff && lines.some((line) => line.trim() !== "")) {
    throw new Error(
      'not a diff: expected the output of "git diff", "git show", "git format-patch" or "diff -u"',
    );
  }
  return commits.filter((files) => files.length > 0);
}

const isFileHeader = (lines: string[], at: number): boolean =>
  !!lines[at]?.startsWith("--- ") && !!lines[at + 1]?.startsWith("+++ ");

interface HunkText {
  rows: string[];
  end: number;
}

/** The header's counts tell content from what follows, but a diff edited by hand may have them wrong. */
function readHunk(lines: string[], start: number): HunkText {
  const counts = HUNK.exec(lines[start] ?? "");
  let oldLeft = counts ? Number(counts[1] ?? 1) : Number.POSITIVE_INFINITY;
  let newLeft = counts ? Number(counts[2] ?? 1) : Number.POSITIVE_INFINITY;
  let end = start + 1;
  for (; end < lines.length; end++) {
    const line = lines[end] ?? "";
    // Editors and mail strip the space from an empty context line.
    const sign = line[0] ?? " ";
    const isCounted = oldLeft > 0 || newLeft > 0;
    if (!"+- \\".includes(sign) || (!isCounted && /^(?:--+ ?)?$/.test(line))) break;
    if (
      isFileHeader(lines, end) &&
      (!isCounted || (oldLeft + newLeft > 2 && lines[end + 2]?.startsWith("@@")))
    )
      break;
    if (sign === "-" || sign === " ") oldLeft--;
    if (sign === "+" || sign === " ") newLeft--;
  }
  const rows = lines.slice(start, end);
  const stopsShort = oldLeft > 0 && newLeft > 0 && !/^(?:@@|diff |commit |From |$)/.test(lines[end] ?? "");
  const hasOnlyWords = !rows.some((row) => /^[+-]/.test(row)) && rows.some((row) => WORD_CHANGE.test(row));
  if ((counts && stopsShort && end < lines.length - 1) || hasOnlyWords) {
    throw new Error(
      `line ${hasOnlyWords ? start + 1 : end + 1}: a hunk's lines must begin with "+", "-" or a space; was the diff wrapped, or made with --word-diff?`,
    );
  }
  return { rows, end };
}

/** A merge has a column of signs for each parent. It is read against the first. */
function readMergeHunk(lines: string[], start: number): HunkText {
  const [, parents = "@@", from = "-1", to = "+1"] = MERGE_HUNK.exec(lines[start] ?? "") ?? [];
  const rows = [`@@ ${from} ${to} @@`];
  let end = start + 1;
  for (; /^[-+ \\]/.test(lines[end] ?? ""); end++) {
    const line = lines[end] ?? "";
    const onlyInOtherParent = line[0] === " " && line.slice(0, parents.length).includes("-");
    if (!onlyInOtherParent) rows.push(line[0] + line.slice(parents.length));
  }
  return { rows, end };
}
