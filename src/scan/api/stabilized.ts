import type { Finding } from "../finding.js";
import { uniqueBy } from "../marks.js";
import type { Ecosystem } from "./package.js";
import { everyItem, itemAt, type PublicItem, remoteness, type Surface } from "./surface.js";

interface Promotion {
  old: PublicItem;
  now: PublicItem;
}

const isStable = ({ isOfficial, unstable }: PublicItem): boolean => isOfficial && !unstable;

/** The outermost items that were unstable and no longer are. A mark that gives way to a deprecation promotes nothing. */
function* inPlace(before: Map<string, PublicItem>, after: Map<string, PublicItem>): Generator<Promotion> {
  for (const [name, old] of before) {
    const now = after.get(name);
    if (!now) continue;
    if (old.unstable && isStable(now) && (old.deprecated || !now.deprecated)) yield { old, now };
    else yield* inPlace(old.children, now.children);
  }
}

/** Unstable items that leave their module and turn up in another, stable and under the same name. */
function moved(before: Surface, after: Surface): Promotion[] {
  const isInModule = ({ parent, isModule }: PublicItem) => parent?.isModule && !isModule;
  const gone = new Map(
    [...everyItem(before.entries)]
      .filter((old) => old.unstable && isInModule(old) && !itemAt(after, old.path))
      .map((old) => [old.path.at(-1), old]),
  );
  if (gone.size === 0) return [];
  // A stable namesake that merely gains a path is not the same item.
  for (const old of everyItem(before.entries))
    if (isInModule(old) && isStable(old)) gone.delete(old.path.at(-1));
  return [...everyItem(after.entries)].flatMap((now) => {
    const old = isInModule(now) && isStable(now) && gone.get(now.path.at(-1));
    return old && !itemAt(before, now.path) ? { old, now } : [];
  });
}

/** A finding for each item that users can now rely on, though no line of it may have changed. */
export function stabilizedFindings({ spell }: Ecosystem, before: Surface, after: Surface): Finding[] {
  const promotions = [...inPlace(before.entries, after.entries), ...moved(before, after)]
    .filter(({ old }) => !before.pathsTo.get(old.item)?.some(isStable))
    .sort((a, b) => remoteness(a.now) - remoteness(b.now));
  return uniqueBy(promotions, ({ now }) => now.item).map(({ old, now }) => {
    const inside = [...everyItem(now.children)].filter((item) => isStable(item) && item.parent?.isModule);
    return {
      kind: "stabilized",
      feature: old.unstable?.feature ?? (now.path.at(-1) as string).replace(/^\./, ""),
      issue: old.unstable?.issue ?? null,
      since: null,
      file: now.file,
      line: now.item.line,
      items: [now, ...inside].map(({ path }) => spell(path).short),
    };
  });
}
