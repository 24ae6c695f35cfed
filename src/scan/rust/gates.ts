import type { Spot } from "../hunks.js";
import type { Item } from "../marks.js";
import type { Attribute } from "./attributes.js";
import type { Source } from "./code.js";

/** A statement that a feature is stable or not: an attribute, or a row of `declare_features!`. */
export interface Gate {
  /** What it governs: using an item, calling it in a constant, or a language feature. */
  scope: "item" | "const" | "language";
  level: "stable" | "unstable" | "internal";
  /** Null where a macro supplies the name. */
  feature: string | null;
  issue: number | null;
  since: string | null;
  spot: Spot;
  item: Item;
  /** A `stable` row means something only in place of an unstable one: any table may have that word in it. */
  needsOrigin?: true;
}

const ATTRIBUTES = new Map<string, Pick<Gate, "scope" | "level">>([
  ["stable", { scope: "item", level: "stable" }],
  ["unstable", { scope: "item", level: "unstable" }],
  ["rustc_const_stable", { scope: "const", level: "stable" }],
  ["rustc_const_unstable", { scope: "const", level: "unstable" }],
]);

export const GATE_ATTRIBUTES = [...ATTRIBUTES.keys()];

export function gateOf({ name, feature, issue, since, spot, item }: Attribute): Gate | undefined {
  const kind = ATTRIBUTES.get(name);
  return (
    kind && { scope: kind.scope, level: kind.level, feature, issue: issueNumber(issue), since, spot, item }
  );
}

/** `active` is the old word for `unstable`. A `removed` row gates nothing. */
const ROW =
  /\((?<![\w!>]\()\s*(unstable|incomplete|active|internal|accepted|stable)\s*,\s*(\w+)\s*,\s*("[^"]{0,40}"|CURRENT_RUSTC_VERSION)(?:\s*,\s*Some\((\d+)\))?/dg;

const ROW_LEVELS: Record<string, Gate["level"]> = {
  accepted: "stable",
  stable: "stable",
  internal: "internal",
};

export function tableGates({ code, text, spotAt }: Source): Gate[] {
  if (code.search(ROW) < 0) return [];
  return Array.from(code.matchAll(ROW), ({ 1: status, 2: feature = "", 4: number, index, indices }): Gate => {
    const spot = spotAt(index);
    const issue = issueNumber(number);
    return {
      scope: "language",
      level: ROW_LEVELS[status ?? ""] ?? "unstable",
      ...(status === "stable" && { needsOrigin: true }),
      feature,
      issue,
      since: text.slice(...(indices?.[3] ?? [0, 0])).replaceAll('"', "") || null,
      spot,
      // A row has no item; what it keeps through a renaming is its tracking issue.
      item: { name: issue ? `#${issue}` : feature, spot },
    };
  });
}

/** `none`, and the `0` that once meant it, name no issue. */
export const issueNumber = (text: string | null | undefined): number | null =>
  Number(/^#?(\d{1,15})$/.exec(text ?? "")?.[1]) || null;
