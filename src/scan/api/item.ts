import type { Unstable } from "../rust/unstable.js";

/** What attributes or JSDoc tags say of an item. */
export interface Marks {
  /** `@internal`, `#[doc(hidden)]`, or only there in tests. */
  hidden?: boolean;
  deprecated?: boolean;
  unstable?: Unstable;
}

/** A declaration or a re-export, as its own file shows it. */
export interface Item extends Marks {
  name: string;
  line: number;
  /** Its first and last line, with its comment and attributes. */
  span: [number, number];
  /** Users can reach what is `unofficial`, such as a protected method, but it was never promised to them. */
  access: "public" | "unofficial" | "private";
  members: Item[];
  /** A member of a class or a type. `module.exports = Oven` does not make it an export, as it does a namespace's. */
  isOfType?: boolean;
  /** The paths of the items whose members it has too: what it extends, or is an alias of. */
  bases: string[][];
  /** Code that may give it members which the scanner cannot see. See `Contents`. */
  unknown: string[];
}

/** How `unknown` starts where code should have been readable: a syntax error, or a file that is not found. */
export const UNREADABLE = "unreadable:";

/** Later marks add to earlier ones. */
export function allMarks(...all: Marks[]): Marks {
  const sum: Marks = { hidden: false, deprecated: false, unstable: undefined };
  for (const { hidden, deprecated, unstable } of all) {
    if (hidden) sum.hidden = true;
    if (deprecated) sum.deprecated = true;
    if (unstable) sum.unstable = unstable;
  }
  return sum;
}

export function append<Key, Value>(map: Map<Key, Value[]>, key: Key, value: Value): void {
  if (!map.get(key)?.push(value)) map.set(key, [value]);
}

export function byName<T extends { name: string }>(things: T[]): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const thing of things) append(groups, thing.name, thing);
  return groups;
}
