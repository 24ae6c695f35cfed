import { lineEnd, skipSpace } from "../blanking.js";
import type { Finding } from "../finding.js";
import type { Hunk, Sides, Spot } from "../hunks.js";
import { findingAt, type Item, type Mark, uniqueBy } from "../marks.js";
import { readSources } from "./code.js";
import { declarationAt } from "./declarations.js";

interface Survivor {
  name: string | null;
  spot: Spot;
}

type SurvivorOf = (tag: Mark) => Survivor | undefined;

/**
 * Finds the item of an old tag on the new side, if it is stable API there. `reservations` are the new side's tags
 * that keep an item, or the members of a class, from being that.
 */
export function survivors(tags: Mark[], reservations: Mark[], hunks: Hunk[]): SurvivorOf {
  const reserved = new Set(reservations.map(({ spot, item }) => identity(spot, item)));
  const reservedLines = new Set(reservations.map(({ item }) => `${item.spot?.file}:${item.spot?.line}`));
  const isReserved = ({ spot, name }: Survivor, owner?: string): boolean =>
    reserved.has(identity(spot, { name, owner })) ||
    (!!owner && reserved.has(identity(spot, { name: owner })));

  const rewritten = tags.filter(({ item }) => item.spot?.changed && item.name);
  const redeclared = redeclarations(new Set(rewritten.map(({ item }) => stem(item.name))), hunks);
  const find: SurvivorOf = ({ spot, item }) => {
    if (!item.spot?.changed) return { name: item.name, spot };
    const name = stem(item.name);
    const found = redeclared.get(`${spot.hunk} ${name}`) ?? (item.owner ? undefined : redeclared.get(name));
    return found && !reservedLines.has(`${found.spot.file}:${found.spot.line}`) ? found : undefined;
  };
  return (tag) => {
    const survivor = find(tag);
    return survivor && !isReserved(survivor, tag.item.owner) ? survivor : undefined;
  };
}

/** The old tags whose item is declared anew without one, while no new tag is on what may be the same item. */
export function surelyLost({ before, after }: Sides<Mark[]>, survivorOf: SurvivorOf): Set<Mark> {
  const owners = new Map<string | null, (string | undefined)[]>();
  for (const { item } of after)
    if (!owners.get(item.name)?.push(item.owner)) owners.set(item.name, [item.owner]);
  const mayKeepTag = ({ name, owner }: Item): boolean =>
    owners.get(name)?.some((other) => !owner || !other || other === owner) ?? false;
  return new Set(before.filter((tag) => tag.item.spot?.changed && survivorOf(tag) && !mayKeepTag(tag.item)));
}

/** The items that lose an unstable tag and stay. Overloads are one item. */
export function stabilizations(lost: Mark[], survivorOf: SurvivorOf): Finding[] {
  const findings = lost.flatMap((tag) => {
    const { name, spot } = survivorOf(tag) ?? {};
    if (!spot || name === undefined) return [];
    return findingAt(spot, "stabilized", { feature: name }, { name, owner: tag.item.owner });
  });
  return uniqueBy(findings, (finding) => (finding.feature ? `${finding.file} ${finding.items}` : finding));
}

const identity = (spot: Spot, { name, owner }: Omit<Item, "spot">): string =>
  name ? `${spot.file} ${owner} ${name}` : `${spot.hunk}`;

/** `unstable_frob` and `experimentalFrob` become `frob`. */
const stem = (name: string | null): string =>
  (name ?? "").toLowerCase().replace(/^_*(?:unstable|experimental)_*(?=.)/, "");

/** `frob(1);` and `this.frob = 1;` use an item and do not declare it. */
const STATEMENT = /^(?:this\.|[\w$.]+\([^:{\n]*(?:\n|$))/;

/** `const frob: never` only tells users that it is gone. */
const TOMBSTONE = /^[^\n(={]*[:=] *never\b/;

/** Where added lines declare these names: by hunk and name, and for exports by name alone. */
function redeclarations(stems: Set<string>, hunks: Hunk[]): Map<string, Survivor> {
  const found = new Map<string, Survivor>();
  if (stems.size === 0) return found;
  for (const hunk of hunks) {
    const { text, code, spotAt } = readSources(hunk).after;
    for (let at = skipSpace(code, 0); at < code.length; at = skipSpace(code, lineEnd(text, at))) {
      const spot = spotAt(at);
      if (!spot.changed) continue;
      const { name, isExported } = declarationAt(code, at);
      const key = stem(name);
      const head = code.slice(at, at + 200);
      if (!stems.has(key) || STATEMENT.test(head) || TOMBSTONE.test(head)) continue;
      if (!found.has(`${spot.hunk} ${key}`)) found.set(`${spot.hunk} ${key}`, { name, spot });
      if (isExported && !found.has(key)) found.set(key, { name, spot });
    }
  }
  return found;
}
