import type { Sides } from "./hunks.js";

/** Two things with the same key are one thing, before and after. No key, no match. */
export type Likeness<T> = (thing: T, side: keyof Sides<T>) => string | undefined;

interface Pairing<T> {
  /** From a thing on the new side to what it was. */
  origins: Map<T, T>;
  added: T[];
  removed: T[];
}

/** Tries each likeness in turn on what is still unpaired, so the surest should come first. */
export function pairUp<T>({ before, after }: Sides<T[]>, likenesses: Likeness<T>[]): Pairing<T> {
  const origins = new Map<T, T>();
  let [removed, added] = [before, after];
  for (const keyOf of likenesses) {
    if (removed.length === 0 || added.length === 0) break;
    const waiting = new Map<string | undefined, T[]>();
    for (const old of removed.toReversed()) {
      const key = keyOf(old, "before");
      if (key !== undefined && !waiting.get(key)?.push(old)) waiting.set(key, [old]);
    }
    const taken = new Set<T>();
    added = added.filter((thing) => {
      const old = waiting.get(keyOf(thing, "after"))?.pop();
      if (old === undefined) return true;
      origins.set(thing, old);
      taken.add(old);
      return false;
    });
    removed = removed.filter((old) => !taken.has(old));
  }
  return { origins, added, removed };
}
