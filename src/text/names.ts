import { distance } from "fastest-levenshtein";

/** GitHub notifies only this many of the people whom a comment mentions. */
export const MENTION_LIMIT = 50;

/** Logins, labels and team names compare without case. */
export const sameName = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

export const hasName = (names: readonly string[], name: string): boolean =>
  names.some((other) => sameName(other, name));

export const withoutName = (names: readonly string[], name: string): string[] =>
  names.filter((other) => !sameName(other, name));

/** Drops repeats, keeping the first spelling. */
export function uniqueNames(names: readonly string[]): string[] {
  const seen = new Set<string>();
  return names.filter((name) => !seen.has(name.toLowerCase()) && seen.add(name.toLowerCase()));
}

const letters = (word: string): string => [...word].sort().join("");

/** The candidate that `typed` is a near miss of, for a "did you mean". A long word may have two slips. */
export function nearestName(
  typed: string,
  candidates: readonly string[],
  mostSlips = typed.length > 4 ? 2 : 1,
): string | undefined {
  const word = typed.toLowerCase().slice(0, 100);
  let nearest: string | undefined;
  let best = mostSlips + 0.5;
  for (const candidate of candidates) {
    const other = candidate.toLowerCase();
    if (Math.abs(word.length - other.length) > best) continue;
    const edits = distance(word, other);
    // Two swapped letters are one slip, though they take two edits.
    const slips = edits === 2 && letters(word) === letters(other) ? 0.9 : edits;
    if (slips < best) [nearest, best] = [candidate, slips];
  }
  return nearest;
}
