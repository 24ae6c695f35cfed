import { lineEnd, skipSpace } from "../blanking.js";
import type { Finding } from "../finding.js";
import { collect, type Hunk, mapSides } from "../hunks.js";
import { compareMarks, findingAt, type Mark } from "../marks.js";
import { attributesOf } from "./attributes.js";
import { readSources } from "./code.js";
import { itemAt } from "./items.js";
import { UNSTABLE_ATTRIBUTES, type Unstable, unstableMark } from "./unstable.js";

/** A mark that puts an item behind a flag: `cfg(kitchen_unstable)` and the like. */
type Flag = Mark & Unstable;

const NAMES = new Set(UNSTABLE_ATTRIBUTES);
/** An added line that may cover items which have no mark of their own. */
const ADDS_COVER = /^\+\s*(?:#!\[cfg\(.*unstable|\w*unstable\w*! *\{)/m;

const flagsOf = (hunk: Hunk) =>
  mapSides(readSources(hunk), (source) =>
    attributesOf(source, NAMES).flatMap((attribute): Flag[] => {
      const mark = unstableMark(attribute.name, attribute.text);
      // Under one name and with no words, so that going from one such mark to another is no change.
      return mark ? [{ ...attribute, ...mark, name: "unstable", text: "" }] : [];
    }),
  );

/** The public items that added lines declare, each as its hunk and its name. */
function redeclared(hunks: Hunk[]): Set<string> {
  const found = new Set<string>();
  for (const hunk of hunks) {
    const source = readSources(hunk).after;
    const { code, text } = source;
    for (let at = skipSpace(code, 0); at < code.length; at = skipSpace(code, lineEnd(text, at))) {
      const { name, spot, mayBePublic } = itemAt(source, at);
      if (spot?.changed && mayBePublic) found.add(`${hunk.index} ${name}`);
    }
  }
  return found;
}

const report = (kind: "unstable" | "stabilized", { spot, item, feature, issue }: Flag): Finding =>
  findingAt(spot, kind, { feature: feature ?? item.name, issue }, item);

/** The items that go behind a flag, and those that come out from behind one and stay. */
export function flagFindings(all: Hunk[]): Finding[] {
  const hunks = all.filter(({ text }) => text.includes("unstable"));
  const { added, removed } = compareMarks(collect(hunks, flagsOf));
  const covered = new Set([
    ...hunks.filter(({ text }) => ADDS_COVER.test(text)).map(({ file }) => file),
    ...added.filter(({ item }) => item.name?.startsWith("impl")).map(({ spot }) => spot.file),
  ]);
  const lost = removed.filter(({ item, spot }) => item.mayBePublic && !covered.has(spot.file));
  const rewritten = redeclared(lost.length > 0 ? hunks : []);
  const stays = ({ item, spot }: Flag) => !item.spot?.changed || rewritten.has(`${spot.hunk} ${item.name}`);
  return [
    ...added.filter(({ item }) => item.mayBePublic).map((flag) => report("unstable", flag)),
    ...lost.filter(stays).map((flag) => report("stabilized", flag)),
  ];
}
