import type { Finding, FindingKind } from "../scan/finding.js";
import { SUBJECT, TAG } from "./tags.js";
import type { Turn } from "./turn.js";

/** The same finding keeps its key when its line, or its `since`, changes. */
export const findingKey = ({ kind, feature, file }: Finding): string => `${kind}:${feature ?? file}`;

/** A rollup's parts were each judged already. Of the rest, only breaking changes need no `features` section. */
export const findingsOf = ({ state, config }: Turn, ...kinds: FindingKind[]): Finding[] =>
  (state.rollup ? [] : (state.diff?.findings ?? [])).filter(
    ({ kind }) =>
      kinds.includes(kind) && (config.features || kind === "future-incompat" || kind === "removed"),
  );

/** The issue that the finding names; if it names none, those labelled with its feature. */
export const subjectOf = ({ issue, feature }: Finding): string | undefined =>
  issue !== null ? SUBJECT.thread(issue) : feature === null ? undefined : SUBJECT.feature(feature);

export const issuesOf = (turn: Turn, { issue, feature }: Finding): number[] =>
  issue !== null ? [issue] : feature === null ? [] : turn.lookup.tagged(TAG.tracks(SUBJECT.feature(feature)));

/** What a finding stands for, named so that it stays the same when the code moves. Those with no name are counted. */
export function itemsOf(finding: Finding, all: Finding[]): string[] {
  const { kind, feature, file, items } = finding;
  if (feature !== null && items?.length) return items.map((item) => `${kind}:${feature} > ${item}`);
  const alike = all
    .filter((other) => findingKey(other) === findingKey(finding))
    .flatMap((other) => other.items ?? [""]);
  return alike.map((_, index) => `${kind}:${feature ?? file}${index > 0 ? ` (${index + 1})` : ""}`);
}

export const itemsOfAll = (findings: Finding[]): string[] => [
  ...new Set(findings.flatMap((finding) => itemsOf(finding, findings))),
];

/** The name that people know an item by. */
export const itemName = (item: string): string => item.replace(/^[\w-]+:(?:.*? > )?/, "");
