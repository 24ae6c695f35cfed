import type { Item, Mark } from "../marks.js";
import type { Source } from "./code.js";
import { issueNumber } from "./gates.js";

export interface FutureIncompatibility extends Mark {
  issue: number | null;
}

/** A lint's name and level; the start of another lint; or the marker, though not in the macro's own pattern. */
const LANDMARK =
  /\b([A-Z][A-Z\d_]*)\s*,\s*(?:Allow|Warn|Deny|Forbid)\b|\bpub +([A-Z][A-Z\d_]*) *,|\bdeclare_\w{0,20}lint\b|(?<!\$\( ?)@future_incompatible\b/g;
const LONGEST_INFO = 600;

/** The `@future_incompatible` markers of `declare_lint!`, each with its lint as the item. */
export function futureIncompatibilities({ code, text, spotAt }: Source): FutureIncompatibility[] {
  if (!code.includes("@future_incompatible")) return [];
  const found: FutureIncompatibility[] = [];
  let lint: Item | undefined;
  for (const match of code.matchAll(LANDMARK)) {
    const name = match[1] ?? match[2];
    const spot = spotAt(match.index);
    if (match[0].startsWith("@")) {
      const [info = ""] = text
        .slice(match.index + match[0].length, match.index + LONGEST_INFO)
        .split(/\};|@/, 1);
      found.push({
        name: "future_incompatible",
        text: info,
        issue: issueNumber(/(?:issues\/|#)(\d+)/.exec(info)?.[1]),
        spot,
        item: lint ?? { name: null, spot: { ...spot, changed: false } },
      });
    }
    lint = name ? { name, spot } : undefined;
  }
  return found;
}
