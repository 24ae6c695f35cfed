import type { FilePatch } from "./finding.js";

/** Where something stands in a diff. */
export interface Spot {
  /** Numbers the hunks of the whole diff. */
  hunk: number;
  file: string;
  line: number;
  /** Equal on both sides for one context line, and for removed lines and the lines that replace them. */
  place: number;
  changed: boolean;
}

/** What a hunk shows of one version of its file. */
export interface Side {
  text: string;
  spotAt(offset: number): Spot;
}

export interface Sides<T> {
  before: T;
  after: T;
}

export interface Hunk extends Sides<Side> {
  file: string;
  /** What follows the second `@@`: git's guess at the enclosing declaration. */
  heading: string;
}

const HEADER = /^@@ -(\d+)(?:,\d+)? \+(\d+)(?:,\d+)? @@/;

export function hunksOf(files: FilePatch[]): Hunk[] {
  const hunks: Hunk[] = [];
  for (const { path, patch } of files) {
    for (const text of patch.split(/\n(?=@@)/)) hunks.push(readHunk(text, path, hunks.length));
  }
  return hunks;
}

function readHunk(text: string, file: string, hunk: number): Hunk {
  const rows = text.split(/\r?\n/);
  if (rows.at(-1) === "") rows.pop();
  const header = text.startsWith("@@") ? (rows.shift() ?? "") : "";
  const [range = "", oldStart = 1, newStart = 1] = HEADER.exec(header) ?? [];
  return {
    file,
    heading: header.slice(range.length),
    before: sideOf(rows, "-", { hunk, file, line: Number(oldStart) }),
    after: sideOf(rows, "+", { hunk, file, line: Number(newStart) }),
  };
}

function sideOf(rows: string[], sign: "+" | "-", first: Pick<Spot, "hunk" | "file" | "line">): Side {
  const lines: string[] = [];
  const starts: number[] = [];
  // Context lines take the odd places, and the changes between them the even ones.
  const places: number[] = [];
  let contextLines = 0;
  let offset = 0;
  for (const row of rows) {
    const isContext = row === "" || row[0] === " ";
    if (!isContext && row[0] !== sign) continue;
    lines.push(row.slice(1));
    starts.push(offset);
    places.push(isContext ? 2 * contextLines++ + 1 : 2 * contextLines);
    offset += Math.max(row.length, 1);
  }
  return {
    text: lines.join("\n"),
    spotAt(at) {
      const index = lastAtOrBefore(starts, at);
      const place = places[index] ?? 0;
      return {
        hunk: first.hunk,
        file: first.file,
        line: first.line + index,
        place,
        changed: place % 2 === 0,
      };
    },
  };
}

function lastAtOrBefore(sorted: number[], value: number): number {
  let [low, high] = [0, sorted.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if ((sorted[middle] ?? 0) <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

export const mentions = (hunk: Hunk, words: RegExp): boolean =>
  words.test(hunk.before.text) || words.test(hunk.after.text);

export const mapSides = <From, To>(sides: Sides<From>, convert: (side: From) => To): Sides<To> => ({
  before: convert(sides.before),
  after: convert(sides.after),
});

export const joinSides = <T>(parts: Sides<T[]>[]): Sides<T[]> => ({
  before: parts.flatMap((part) => part.before),
  after: parts.flatMap((part) => part.after),
});
