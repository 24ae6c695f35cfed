import type { Finding, FindingKind } from "../scan/finding.js";
import { SUBJECT, TAG } from "./tags.js";
import type { Turn } from "./turn.js";

/** The same finding keeps its key when its line, or its `since`, changes. */
export const findingKey = ({ kind, feature, file }: Finding): string => `${kind}:${feature ?? file}`;

/** A rollup's parts were each judged already. Of the rest, only breaking changes need no `features` section. */
export const findingsOf = ({ state, config }: Turn, ...kinds: FindingKind[]): Finding[] =>
  (state.rollup ? [] : (state.diff?.findings ?? [])).filter(
    ({ kind }) => kinds.includes(kind) && (config.features || kind === "future-incompat"),
  );

/** The issue that the finding names; if it names none, those labelled with its feature. */
export const subjectOf = ({ issue, feature }: Finding): string | undefined =>
  issue !== null ? SUBJECT.thread(issue) : feature === null ? undefined : SUBJECT.feature(feature);

export const issuesOf = (turn: Turn, { issue, feature }: Finding): number[] =>
  issue !== null ? [issue] : feature === null ? [] : turn.lookup.tagged(TAG.tracks(SUBJECT.feature(feature)));
