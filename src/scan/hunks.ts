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

export interface Hunk {
  index: number;
  file: string;
  /** As the patch has it, header and signs included. */
  text: string;
}

export function hunksOf(files: FilePatch[]): Hunk[] {
  const hunks: Hunk[] = [];
  for (const { path, patch } of files) {
    for (const text of patch.split(/\n(?=@@)/)) hunks.push({ index: hunks.length, file: path, text });
  }
  return hunks;
}

const HEADER = /^@@(?: -(\d+)(?:,\d+)? \+(\d+)(?:,\d+)? @@)?(.*)/;

/** What follows the second `@@`: git's guess at the enclosing declaration. */
export const headingOf = ({ text }: Hunk): string => HEADER.exec(text)?.[3] ?? "";

/** Sides are made on demand and soon dropped: most of a large diff's cost would be in keeping them. */
export function sidesOf(hunk: Hunk): Sides<Side> {
  const rows = hunk.text.includes("\r") ? hunk.text.split(/\r?\n/) : hunk.text.split("\n");
  if (rows.at(-1) === "") rows.pop();
  const header = HEADER.exec(hunk.text);
  return {
    before: sideOf(hunk, rows, "-", Number(header?.[1] ?? 1)),
    after: sideOf(hunk, rows, "+", Number(header?.[2] ?? 1)),
  };
}

function sideOf({ index: hunk, file }: Hunk, rows: string[], sign: "+" | "-", firstLine: number): Side {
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
  const spotAt = (at: number): Spot => {
    const index = lastAtOrBefore(starts, at);
    const place = places[index] ?? 0;
    return { hunk, file, line: firstLine + index, place, changed: place % 2 === 0 };
  };
  return { text: lines.join("\n"), spotAt };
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

export const mapSides = <From, To>(sides: Sides<From>, convert: (side: From) => To): Sides<To> => ({
  before: convert(sides.before),
  after: convert(sides.after),
});

/** Reads each hunk and lists what was found on either side. */
export function collect<T>(hunks: Hunk[], read: (hunk: Hunk) => Sides<T[]>): Sides<T[]> {
  const all: Sides<T[]> = { before: [], after: [] };
  for (const hunk of hunks) {
    const { before, after } = read(hunk);
    for (const thing of before) all.before.push(thing);
    for (const thing of after) all.after.push(thing);
  }
  return all;
}
