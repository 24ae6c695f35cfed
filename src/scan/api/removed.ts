import type { Finding } from "../finding.js";
import { append, type Item, UNREADABLE } from "./item.js";
import type { Ecosystem } from "./package.js";
import { itemAt, nearest, type PublicItem, remoteness, type Surface, type Versions } from "./surface.js";

type Items = Map<string, PublicItem>;

/** One name of a declaration, and the paths to it that are gone. The first is the one to call it by. */
export interface Removal {
  paths: [PublicItem, ...PublicItem[]];
  /** Users can still reach it by another path. */
  staysElsewhere: boolean;
  packageName: string;
}

const hasNewUnknown = (old: PublicItem, now: PublicItem): boolean =>
  [...now.unknown].some((code) => !old.unknown.has(code));

/** Code that was misread may have shown members that were never there. */
const wasMisread = (old: PublicItem, now: PublicItem): boolean =>
  [...old.unknown].some((code) => code.startsWith(UNREADABLE) && !now.unknown.has(code));

/** A class that goes is one loss, but a module that goes is the loss of each item in it. */
function* lossesIn(old: PublicItem): Generator<PublicItem> {
  if (!old.isOfficial || old.unstable || old.unknown.has(UNREADABLE)) return;
  if (!old.isModule || (old.children.size === 0 && old.unknown.size > 0)) yield old;
  else for (const child of old.children.values()) yield* lossesIn(child);
}

/** The paths that users could write before, and surely cannot after. */
function* lostPaths(before: Items, after: Items): Generator<PublicItem> {
  for (const [name, old] of before) {
    const now = after.get(name);
    if (!now) yield* lossesIn(old);
    else if (!hasNewUnknown(old, now) && !wasMisread(old, now)) yield* lostPaths(old.children, now.children);
  }
}

/** Whether a name is missing where code is or was unreadable, so that nothing can be said of it. */
export const isObscured = (before: Items, after: Items): boolean =>
  [...before].some(([name, old]) => {
    const now = after.get(name);
    if (!now) return false;
    const isBroken = wasMisread(now, old) || wasMisread(old, now);
    return isBroken
      ? !lostPaths(old.children, now.children).next().done
      : isObscured(old.children, now.children);
  });

/** One removal for each name of a declaration. Packages that re-export it lose it together. */
export function removalsIn(packages: Versions[]): Removal[] {
  const removals = new Map<Item, Removal[]>();
  for (const { name: packageName, before, after } of packages) {
    for (const old of lostPaths(before.entries, after.entries)) {
      const isNamesake = ({ path }: PublicItem) => path.at(-1) === old.path.at(-1);
      const stays = before.pathsTo
        .get(old.item)
        ?.some((other) => isNamesake(other) && itemAt(after, other.path));
      const known = removals.get(old.item)?.find(({ paths }) => isNamesake(paths[0]));
      if (known) {
        known.paths.push(old);
        known.staysElsewhere ||= stays === true;
      } else append(removals, old.item, { paths: [old], staysElsewhere: stays === true, packageName });
    }
  }
  const all = [...removals.values()].flat();
  for (const { paths } of all) paths.sort((a, b) => remoteness(a) - remoteness(b));
  return all;
}

/** An item goes by its short name, unless that would mislead. */
export function removedFindings({ spell }: Ecosystem, removals: Removal[]): Finding[] {
  const namesakes = new Map<string, Removal[]>();
  for (const removal of removals) append(namesakes, spell(removal.paths[0].path).short, removal);
  return removals.map(({ paths, staysElsewhere }) => {
    const [{ path, file, item }] = paths;
    const { short, full } = spell(path);
    return {
      kind: "removed",
      feature: staysElsewhere || namesakes.get(short)?.length !== 1 ? full : short,
      issue: null,
      since: null,
      file,
      line: item.line,
      items: paths.map((lost) => spell(lost.path).full).sort(),
      deprecated: paths.every(({ deprecated }) => deprecated),
    };
  });
}

/** What a release says of an item that is being removed. Nothing, if the scanner may have overlooked it there. */
export function standingIn(
  release: Surface,
  paths: PublicItem[],
): Pick<Finding, "unreleased" | "deprecatedInRelease"> {
  const released = paths
    .flatMap(({ path }) => itemAt(release, path) ?? [])
    .filter(({ unstable }) => !unstable);
  if (released.length > 0) return { deprecatedInRelease: released.every(({ deprecated }) => deprecated) };
  const mayBeThere = ({ path, parent }: PublicItem): boolean => {
    const around = nearest(release, path);
    if (!around) return !release.isComplete;
    return parent !== undefined && !itemAt(release, path) && hasNewUnknown(parent, around);
  };
  return paths.some(mayBeThere) ? {} : { unreleased: true };
}
