import type { Finding, FindingKind } from "./finding.js";
import type { Sides, Spot } from "./hunks.js";
import { type Likeness, pairUp } from "./pairing.js";

/** The declaration that a mark is on. */
export interface Item {
  name: string | null;
  /** Null when the hunk ends before the item begins. */
  spot: Spot | null;
  /** The enclosing class or the like, where the language module can tell. */
  owner?: string;
  /** In Rust: nothing in its first line keeps it from users. */
  mayBePublic?: boolean;
}

/** An attribute or a JSDoc tag. */
export interface Mark {
  name: string;
  /** Its arguments, or the words after it. */
  text: string;
  spot: Spot;
  item: Item;
  /** It is in a comment that began above the hunk. */
  headless?: boolean;
}

const isRewritten = ({ item }: Mark): boolean => item.spot?.changed === true;

/** The same however it is wrapped. */
const wording = ({ text }: Mark): string => text.replace(/[\s,]+/g, "");

const onSameItem: Likeness<Mark> = ({ name, spot, item }) =>
  `${name} ${spot.hunk} ${item.spot?.place} ${item.name}`;

const onNamesakeNearby: Likeness<Mark> = ({ name, spot, item }) =>
  item.name ? `${name} ${spot.hunk} ${item.owner} ${item.name}` : undefined;

const movedWithItem = (mark: Mark): string | undefined =>
  isRewritten(mark) && mark.item.name ? `${mark.name} ${mark.item.name}` : undefined;

const onRenamedItem: Likeness<Mark> = (mark) =>
  `${mark.name} ${mark.spot.hunk} ${mark.spot.place} ${mark.item.spot?.place} ${wording(mark)}`;

const movedAndRenamed: Likeness<Mark> = (mark) =>
  isRewritten(mark) && (mark.text || !mark.item.name) ? `${mark.name} ${wording(mark)}` : undefined;

/** A long comment may run out of one hunk and into the next, and a tag may move along it. */
const movedAlongComment =
  (upper: keyof Sides<Mark>): Likeness<Mark> =>
  ({ name, spot, item, headless }, side) => {
    if (side === upper) return item.spot ? undefined : `${name} ${spot.hunk + 1} ${spot.file}`;
    return headless ? `${name} ${spot.hunk} ${spot.file}` : undefined;
  };

/**
 * The marks that really come and go, leaving out those that were moved, copied or reworded. `lost` are old marks whose
 * item is known to live on without them, so that no new mark with the same words can pass for one of them.
 */
export function compareMarks<M extends Mark>(
  all: Sides<M[]>,
  lost: ReadonlySet<M> = new Set(),
): { added: M[]; removed: M[] } {
  const marks = { before: all.before.filter((mark) => !lost.has(mark)), after: all.after };
  const { added, removed } = pairUp<M>(marks, [
    onSameItem,
    onNamesakeNearby,
    movedWithItem,
    onRenamedItem,
    movedAndRenamed,
    movedAlongComment("before"),
    movedAlongComment("after"),
  ]);
  const withoutCopiesOf = (others: M[], unpaired: M[]): M[] => {
    const moved = new Set(unpaired.some(isRewritten) ? others.map(movedWithItem) : []);
    moved.delete(undefined);
    return unpaired.filter((mark) => !moved.has(movedWithItem(mark)));
  };
  return {
    added: withoutCopiesOf(marks.before, added),
    removed: [...withoutCopiesOf(marks.after, removed), ...lost],
  };
}

/** What an item is known by from one push to the next. Only one without a name needs its file. */
export const itemId = ({ file }: Spot, { name, owner }: Omit<Item, "spot">): string =>
  name === null ? `? ${file}` : owner ? `${owner}.${name}` : name;

export const findingAt = (
  spot: Spot,
  kind: FindingKind,
  { feature, issue = null, since = null }: Pick<Finding, "feature"> & Partial<Finding>,
  item: Omit<Item, "spot">,
): Finding => ({
  kind,
  feature,
  issue,
  since,
  file: spot.file,
  line: spot.line,
  items: [itemId(spot, item)],
});

export function uniqueBy<T>(things: T[], keyOf: (thing: T) => unknown): T[] {
  const seen = new Set<unknown>();
  return things.filter((thing) => seen.size < seen.add(keyOf(thing)).size);
}
