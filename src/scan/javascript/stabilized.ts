import { lineEnd, skipSpace } from "../blanking.js";
import type { Finding } from "../finding.js";
import type { Hunk, Spot } from "../hunks.js";
import { findingAt, type Item, type Mark } from "../marks.js";
import { readSources } from "./code.js";
import { declarationAt } from "./declarations.js";

interface Survivor {
  name: string | null;
  spot: Spot;
}

/**
 * The items that lose an unstable tag and stay. `reservations` are the new side's tags that keep an item,
 * or the members of a class, from being stable API.
 */
export function stabilizations(lost: Mark[], reservations: Mark[], hunks: Hunk[]): Finding[] {
  const reserved = new Set(reservations.map(({ spot, item }) => identity(spot, item)));
  const isReserved = (spot: Spot, { name, owner }: Omit<Item, "spot">): boolean =>
    reserved.has(identity(spot, { name, owner })) ||
    (!!owner && reserved.has(identity(spot, { name: owner })));

  const rewritten = lost.filter(({ item }) => item.spot?.changed && item.name);
  const redeclared = redeclarations(new Set(rewritten.map(({ item }) => stem(item.name))), hunks);
  const survivorOf = ({ spot, item }: Mark): Survivor | undefined => {
    if (!item.spot?.changed) return { name: item.name, spot };
    const name = stem(item.name);
    return redeclared.get(`${spot.hunk} ${name}`) ?? (item.owner ? undefined : redeclared.get(name));
  };

  return lost.flatMap((tag) => {
    const survivor = survivorOf(tag);
    if (!survivor || isReserved(survivor.spot, { name: survivor.name, owner: tag.item.owner })) return [];
    return findingAt(survivor.spot, "stabilized", { feature: survivor.name });
  });
}

const identity = (spot: Spot, { name, owner }: Omit<Item, "spot">): string =>
  name ? `${spot.file} ${owner} ${name}` : `${spot.hunk}`;

/** `unstable_frob` and `experimentalFrob` become `frob`. */
const stem = (name: string | null): string =>
  (name ?? "").toLowerCase().replace(/^_*(?:unstable|experimental)_*(?=.)/, "");

/** `frob(1);` and `this.frob = 1;` use an item and do not declare it. */
const STATEMENT = /^(?:this\.|[\w$.]+\([^:{\n]*(?:\n|$))/;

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
      if (!stems.has(key) || STATEMENT.test(code.slice(at, at + 200))) continue;
      if (!found.has(`${spot.hunk} ${key}`)) found.set(`${spot.hunk} ${key}`, { name, spot });
      if (isExported && !found.has(key)) found.set(key, { name, spot });
    }
  }
  return found;
}
