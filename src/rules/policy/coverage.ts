import type { Finding } from "../../scan/finding.js";
import { findingKey, findingsOf, itemsOfAll } from "../findings.js";
import { diffSince } from "../heads.js";
import type { Contents, Proposal } from "../model/proposal.js";
import type { ThreadState } from "../model/state.js";
import { featureSubjects } from "../tags.js";
import type { Turn } from "../turn.js";
import { isBreaking, isFromCi, namesAnItem, standingSignals } from "./breaking.js";
import { endedAt } from "./decisions.js";

// An approval covers what its givers could see: the items that the thread held at the announced end.

/** Items that stand for the whole pull request. */
export const WHOLE = { breaking: "breaking", needsFcp: "needs-fcp" };

/** Writing up an agreed change in one changeset or changelog entry adds nothing to it. Each further one does. */
const furtherNotes = (signals: string[]): string[] =>
  ["changeset", "changelog"].flatMap((kind) =>
    signals
      .filter((signal) => signal.startsWith(`${kind}:`))
      .slice(1)
      .map((_, index) => `${WHOLE.breaking}:${kind} entry ${index + 2}`),
  );

/** That it breaks something, and each thing that it is known to break. */
export function breakingItems({ procedure }: ThreadState): string[] {
  if (!procedure || !isBreaking(procedure)) return [];
  const signals = standingSignals(procedure);
  return [
    WHOLE.breaking,
    ...furtherNotes(signals),
    ...signals.filter((signal) => namesAnItem(signal) || isFromCi(signal)),
  ];
}

/** On an issue, the items are the features that its labels name. */
export function contentsOf(turn: Turn): Contents {
  const { state } = turn;
  const { pull } = state.thread;
  if (!pull) return { items: featureSubjects(state) };
  return {
    head: pull.head,
    retargetedAt: state.diff?.retargetedAt,
    items: [
      ...itemsOfAll(findingsOf(turn, "stabilized", "insta-stable")),
      ...breakingItems(state),
      ...(state.needsFcp ? [WHOLE.needsFcp] : []),
    ],
  };
}

/** Format 1 kept a key for each finding. Those without a name share their file's, so they are counted. */
function coveredByKeys({ diff }: ThreadState, keys: string[], finding: Finding | undefined): boolean {
  if (!finding) return true;
  const count = (all: string[]) => all.filter((key) => key === findingKey(finding)).length;
  return count(keys) >= count((diff?.findings ?? []).map(findingKey));
}

/** The items that a finished FCP on this pull request does not cover. If the diff is the same, it covers all. */
function uncoveredBy(state: ThreadState, proposal: Proposal, items: string[], finding?: Finding): string[] {
  const { ended } = proposal;
  if (!ended) return items;
  const retargetedAt = state.diff?.retargetedAt;
  const isSameBase = ended.items
    ? ended.retargetedAt === retargetedAt
    : endedAt(proposal) > (retargetedAt ?? 0);
  if (ended.head === state.thread.pull?.head && isSameBase) return [];
  if (!ended.items) return coveredByKeys(state, ended.findings ?? [], finding) ? [] : items;
  const covered = new Set(ended.items);
  return items.filter((item) => !covered.has(item));
}

/** The items that none of these FCPs covers. */
export const uncoveredByAny = (
  state: ThreadState,
  proposals: Proposal[],
  items: string[],
  finding?: Finding,
): string[] => proposals.reduce((left, proposal) => uncoveredBy(state, proposal, left, finding), items);

/** An FCP on the tracking issue covers a pull request that has not changed since it was proposed. */
export const sawThisDiff = (state: ThreadState, { proposed }: Proposal): boolean =>
  diffSince(state) <= proposed.at;

/** Whether a tracking issue's FCP was about this feature. */
export const coversFeature = ({ ended }: Proposal, subject: string): boolean =>
  ended?.items?.includes(subject) ?? true;
