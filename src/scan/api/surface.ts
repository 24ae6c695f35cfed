import { allMarks, append, byName, type Item, type Marks } from "./item.js";

import { giveWay } from "./slices.js";

/** An item as users come upon it, under one name. */
export interface Reach {
  name: string;
  item: Item;
  file: string;
  /** The re-exports that lead to it, and the `impl` that holds it. Their marks apply to it. */
  via: Item[];
  /** The marks of the modules and macros around it. */
  around?: Marks;
  /** A module or an entry point: when it goes, what users lose is the items in it. */
  isModule?: boolean;
  /** Nothing is promised by this path, as by an entry point named `internal`. */
  isUnofficial?: boolean;
  contents(): Contents;
}

export interface Contents {
  reaches: Reach[];
  /**
   * Code that may supply further names: a macro, another project's module, a syntax error. While it stays the same
   * it explains no disappearance; when it is new, any missing name may have moved there.
   */
  unknown: string[];
}

/** A package's entry points, followed to their items. */
export interface Trace {
  entries: Reach[];
  /** Every entry was found and followed, so what was not reached is not public. */
  isComplete: boolean;
  /** The declarations of each file that was read. */
  outlines: ReadonlyMap<string, Item[]>;
  /** Code that may declare public items without the scanner seeing them. */
  unreadItems?: Item[];
}

export interface PublicItem {
  /** From the entry point's name down to its own. */
  path: string[];
  parent?: PublicItem;
  children: Map<string, PublicItem>;
  /** The first of its declarations. */
  item: Item;
  file: string;
  isModule: boolean;
  isOfficial: boolean;
  deprecated: boolean;
  unstable: Marks["unstable"];
  unknown: ReadonlySet<string>;
}

/** All that users of a package can name. */
export interface Surface extends Pick<Trace, "isComplete" | "outlines"> {
  entries: Map<string, PublicItem>;
  /** The declarations and re-exports that are part of it. */
  reached: Set<Item>;
  pathsTo: Map<Item, PublicItem[]>;
}

/** One package, before and after a change. */
export interface Versions {
  name: string;
  before: Surface;
  after: Surface;
}

const marksOf = ({ around = {}, via, item }: Reach): Marks => allMarks(around, ...via, item);

/** Hiding what is deprecated is a way to retire it, not to remove it. */
function isVisible(reach: Reach): boolean {
  const { hidden, deprecated } = marksOf(reach);
  return reach.item.access !== "private" && (!hidden || deprecated === true);
}

const isOfficial = (reach: Reach): boolean =>
  reach.item.access === "public" && !reach.isUnofficial && !marksOf(reach).hidden;

const isInside = (item: Item, outer?: PublicItem): boolean =>
  outer !== undefined && (outer.item === item || isInside(item, outer.parent));

export async function surfaceOf({ entries, isComplete, outlines, unreadItems }: Trace): Promise<Surface> {
  const reached = new Set<Item>(unreadItems);
  const pathsTo = new Map<Item, PublicItem[]>();

  /** Namesakes, such as the variants of a function for two platforms, are one item. */
  async function expand(reaches: Reach[], parent?: PublicItem): Promise<Map<string, PublicItem>> {
    const found = new Map<string, PublicItem>();
    for (const [name, namesakes] of byName(reaches.filter(isVisible))) {
      await giveWay();
      const { item, file } = namesakes.find(isOfficial) ?? (namesakes[0] as Reach);
      const marks = namesakes.map(marksOf);
      const isCircular = isInside(item, parent);
      const contents = isCircular ? [] : namesakes.map((reach) => reach.contents());
      const publicItem: PublicItem = {
        path: [...(parent?.path ?? []), name],
        parent,
        children: new Map(),
        item,
        file,
        isModule: namesakes.every(({ isModule }) => isModule),
        isOfficial: namesakes.some(isOfficial) && parent?.isOfficial !== false,
        deprecated: parent?.deprecated || marks.every(({ deprecated }) => deprecated),
        unstable:
          (marks.every(({ unstable }) => unstable) ? marks[0]?.unstable : undefined) ?? parent?.unstable,
        unknown: new Set(isCircular ? ["itself"] : contents.flatMap(({ unknown }) => unknown)),
      };
      for (const reach of namesakes) for (const part of [reach.item, ...reach.via]) reached.add(part);
      publicItem.children = await expand(
        contents.flatMap((inside) => inside.reaches),
        publicItem,
      );
      found.set(name, publicItem);
      append(pathsTo, item, publicItem);
    }
    return found;
  }

  return { entries: await expand(entries), reached, pathsTo, isComplete, outlines };
}

/** Each of these items, followed by what is in it. */
export function* everyItem(items: Map<string, PublicItem>): Generator<PublicItem> {
  for (const item of items.values()) {
    yield item;
    yield* everyItem(item.children);
  }
}

/** The item at a path, or else the last one on the way to it. */
export function nearest({ entries }: Surface, path: string[]): PublicItem | undefined {
  let found: PublicItem | undefined;
  for (const name of path) {
    const next: PublicItem | undefined = (found?.children ?? entries).get(name);
    if (!next) break;
    found = next;
  }
  return found;
}

export function itemAt(surface: Surface, path: string[]): PublicItem | undefined {
  const found = nearest(surface, path);
  return found?.path.length === path.length ? found : undefined;
}

/** Something of which only the name is known, such as an item of another project. */
export const opaque = (name: string, item: Item, file: string, source: string): Reach => ({
  name,
  item,
  file,
  via: [],
  contents: () => ({ reaches: [], unknown: [source] }),
});

/** The same item, as a re-export gives it. */
export const through = (link: Item, reach: Reach, name = reach.name): Reach => ({
  ...reach,
  name,
  via: [link, ...reach.via],
});

/** Adds the contents of further sources. The names that are already there hide theirs. */
export function inheriting(own: Contents, sources: Contents[]): Contents {
  if (sources.length === 0) return own;
  const taken = new Set(own.reaches.map(({ name }) => name));
  return {
    reaches: [
      ...own.reaches,
      ...sources.flatMap(({ reaches }) => reaches.filter(({ name }) => !taken.has(name))),
    ],
    unknown: [own, ...sources].flatMap(({ unknown }) => unknown),
  };
}

/** Stands for a whole file. */
export const fileItem = (name: string, marks: Marks = {}): Item => ({
  ...marks,
  name,
  line: 1,
  span: [0, 0],
  access: "public",
  members: [],
  bases: [],
  unknown: [],
});

/** A short path is the best known, unless the item is only inherited there. */
export function remoteness({ path, item, parent }: PublicItem): number {
  const isInherited = parent && !parent.isModule && item.isOfType && !parent.item.members.includes(item);
  return (
    path.length +
    (isInherited || path.slice(0, -1).some((name) => name === "default" || name === "prelude") ? 100 : 0)
  );
}
