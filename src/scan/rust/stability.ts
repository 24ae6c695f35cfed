import type { Finding } from "../finding.js";
import type { Sides } from "../hunks.js";
import { findingAt, itemId } from "../marks.js";
import { type Likeness, pairUp } from "../pairing.js";
import type { Gate } from "./gates.js";

const featureAndLevel = ({ level, feature }: Gate): string => `${level} ${feature}`;
const claim = (gate: Gate): string => `${gate.scope} ${featureAndLevel(gate)}`;
const claimOnItem = (gate: Gate): string => `${claim(gate)} ${gate.item.name}`;

/** Within a hunk an item is known by its name, else by its place; all that lie past its end are one. */
const itemInHunk = ({ spot, item }: Gate): string => `${spot.hunk} ${item.name ?? item.spot?.place}`;

const isPromotable = ({ level, item }: Gate, side: keyof Sides<Gate>): boolean =>
  item.name !== null && (level === "stable") === (side === "after");

/** Calling an item in a constant is decided apart from using it. A row has no item but its feature. */
const itemOf = ({ scope, feature, item }: Gate): { name: string | null } => ({
  name: scope === "language" ? feature : scope === "const" && item.name ? `const ${item.name}` : item.name,
});

const LIKENESSES: Likeness<Gate>[] = [
  // Untouched, or only reworded.
  (gate) => `${claim(gate)} ${itemInHunk(gate)}`,
  // Replaced on the same item.
  (gate) => `${gate.scope} ${itemInHunk(gate)}`,
  // Moved, with or without its item.
  claimOnItem,
  // Moved and made stable. This comes before the feature's other items can be taken for it.
  (gate, side) => (isPromotable(gate, side) ? `${gate.scope} ${gate.feature} ${gate.item.name}` : undefined),
  (gate, side) =>
    isPromotable(gate, side) && gate.item.spot?.changed ? `${gate.scope} ${gate.item.name}` : undefined,
  (gate) => `${claim(gate)} ${gate.spot.hunk}`,
  claim,
  // The same feature under another attribute.
  ({ scope, feature }) => (feature ? `${scope} ${feature}` : undefined),
  featureAndLevel,
  ({ feature }) => feature ?? undefined,
  // The feature was renamed, and its item was renamed or moved too.
  ({ scope, spot }) => `${scope} ${spot.hunk} ${spot.place}`,
  ({ scope, item }) => (item.name ? `${scope} ${item.name}` : undefined),
];

/** `enabled` holds the names in the old side's `#![feature(…)]` lists. */
export function stabilityFindings(gates: Sides<Gate[]>, enabled: string[]): Finding[] {
  const { origins } = pairUp(gates, LIKENESSES);
  // A stable item that merely stands where an unstable one was deleted must not borrow its FCP.
  for (const [gate, old] of origins)
    if (gate.level === "stable" && isStranger(old, gate)) origins.delete(gate);
  // However a diff lines up moved code, it cannot make a claim more frequent.
  const growth = growthOfClaims(gates);
  const gained = gates.after.filter((gate) => {
    const old = origins.get(gate);
    const isSameClaim = old?.level === gate.level && old.scope === gate.scope && old.feature === gate.feature;
    return !isSameClaim && (growth(gate).get(gate.feature) ?? 0) > 0;
  });
  const at = (level: Gate["level"]) => gained.filter((gate) => gate.level === level);
  return [
    ...newlyUnstable(at("unstable"), origins, gates.before),
    ...newlyStable(at("stable"), origins, gates.before, enabled),
  ];
}

/** For gates of one scope and level, by how many each feature's have grown. */
function growthOfClaims({ before, after }: Sides<Gate[]>): (gate: Gate) => Map<Gate["feature"], number> {
  const byLevel = () => ({ stable: new Map(), unstable: new Map(), internal: new Map() });
  const counts = { item: byLevel(), const: byLevel(), language: byLevel() };
  const growth = ({ scope, level }: Gate): Map<Gate["feature"], number> => counts[scope][level];
  for (const gate of after) growth(gate).set(gate.feature, (growth(gate).get(gate.feature) ?? 0) + 1);
  for (const gate of before) growth(gate).set(gate.feature, (growth(gate).get(gate.feature) ?? 0) - 1);
  return growth;
}

const isPlainlySame = (old: Gate, gate: Gate): boolean =>
  old.feature === gate.feature || itemInHunk(old) === itemInHunk(gate);

const wordsOf = ({ feature, item }: Gate): string[] =>
  `${feature} ${item.name}`.toLowerCase().split(/[^a-z\d]+/);

/** Both the feature and the item have other names, without a word in common. */
const isStranger = (old: Gate, gate: Gate): boolean =>
  old.level !== "stable" &&
  gate.scope !== "language" &&
  old.item.spot?.changed === true &&
  !isPlainlySame(old, gate) &&
  !wordsOf(old).some((word) => wordsOf(gate).includes(word));

function newlyUnstable(gates: Gate[], origins: Map<Gate, Gate>, before: Gate[]): Finding[] {
  const removed = gates.length > 0 ? before.filter((old) => old.spot.changed) : [];
  const movedClaims = new Set(removed.map(claim));
  const movedItems = new Set(removed.map(claimOnItem));

  const isRenamed = (gate: Gate): boolean => {
    const old = origins.get(gate);
    if (!old || old.level === "stable") return false;
    // Another name with another tracking issue is another feature.
    return (
      old.feature === gate.feature || old.issue === gate.issue || (isPlainlySame(old, gate) && !gate.issue)
    );
  };
  // One attribute on a module or in a macro may be spread over the items it covered.
  const isSpread = (gate: Gate): boolean =>
    movedItems.has(claimOnItem(gate)) || (movedClaims.has(claim(gate)) && !gate.item.spot?.changed);

  return gates
    .filter((gate) => gate.feature !== null && !isRenamed(gate) && !isSpread(gate))
    .map((gate) => findingAt(gate.spot, "unstable", gate, itemOf(gate)));
}

function newlyStable(gates: Gate[], origins: Map<Gate, Gate>, before: Gate[], enabled: string[]): Finding[] {
  const stableBefore = new Set(before.filter((old) => old.level === "stable").map((old) => old.feature));
  const stabilizes = (gate: Gate): boolean => {
    const old = origins.get(gate);
    if (old?.level === "stable" || (gate.needsOrigin && !old)) return false;
    // An accepted row counts without an unstable one: part of a language feature may be accepted under a new name.
    return (
      gate.scope === "language" || (!!old && (isPlainlySame(old, gate) || !stableBefore.has(gate.feature)))
    );
  };
  const stabilizing = gates.filter(stabilizes);
  const stabilized = stabilizing.map((gate) => {
    const { feature = null, issue = null } = origins.get(gate) ?? {};
    const facts = { feature: gate.feature ?? feature, issue: issue ?? gate.issue, since: gate.since };
    return findingAt(gate.spot, "stabilized", facts, itemOf(gate));
  });
  // A new item under the name of a feature that is being stabilized becomes stable with it.
  const byFeature = new Map(stabilized.map((finding) => [finding.feature, finding]));
  for (const gate of gates) {
    if (gate.feature === null || stabilizes(gate) || origins.get(gate)?.level === "stable") continue;
    byFeature.get(gate.feature)?.items?.push(itemId(gate.spot, itemOf(gate)));
  }

  const replacingNothing = gates.filter((gate) => gate.scope !== "language" && !origins.has(gate));
  if (replacingNothing.length === 0) return stabilized;
  // A name that replaces another anywhere is no new name elsewhere.
  const replacing = gates.filter((gate) => origins.has(gate));
  const known = new Set([
    null,
    ...enabled,
    ...[...before, ...replacing, ...stabilized].map(({ feature }) => feature),
  ]);
  const stabilizedItems = new Set(stabilizing.map(itemInHunk));
  const instant = replacingNothing.filter(
    (gate) => !known.has(gate.feature) && !(gate.scope === "const" && stabilizedItems.has(itemInHunk(gate))),
  );
  return [...stabilized, ...instant.map((gate) => findingAt(gate.spot, "insta-stable", gate, itemOf(gate)))];
}
