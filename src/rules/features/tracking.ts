import { LABEL_LENGTH } from "../../config/values.js";
import { proseLines } from "../../text/prose.js";
import { withoutPrefix } from "../../text/titles.js";
import { findingsOf, issuesOf } from "../findings.js";
import { allowNewIssue, followIssue, requestIssue } from "../issues.js";
import type { Refusal } from "../model/command.js";
import { type Act, refTo } from "../model/thread.js";
import { acceptances, isRecorded, teamExists } from "../policy/decisions.js";
import { featureSubjects, SUBJECT, TAG } from "../tags.js";
import { isCurrent, landedAt, record, type Turn, tellThread } from "../turn.js";

const NAME_LIMIT = LABEL_LENGTH - "F-".length;

/** Purposes of the issues that a thread opens. */
const TRACKED = "track:";
const ACCEPTED = "accepted";

/** `RFC: Add frob!` gives `add-frob`. */
const slugOf = (title: string): string =>
  [
    ...(title
      .replace(/^\[?RFC\b[\s\d]*[:\]]?/i, "")
      .toLowerCase()
      .match(/[\p{L}\p{N}_]+/gu)
      ?.join("-") ?? "feature"),
  ]
    .slice(0, NAME_LIMIT)
    .join("")
    .replace(/-$/, "");

/** Without a name, the pull request's one new feature gives it, or else the title. */
function naming(turn: Turn, given?: string): { name: string; feature: string } {
  const [only, another] = findingsOf(turn, "unstable");
  const found = only?.feature && !another && only.feature.length <= NAME_LIMIT ? only.feature : undefined;
  const feature = given ?? found;
  return feature
    ? { name: feature, feature }
    : { name: withoutPrefix(turn.state.thread.title), feature: slugOf(turn.state.thread.title) };
}

const firstOpen = (turn: Turn, issues: number[]): number | undefined =>
  issues.find((number) => turn.lookup.thread(number)?.status === "open");

export function track(turn: Turn, act: Act, given?: string): Refusal | undefined {
  const { name, feature } = naming(turn, given);
  if ([...feature].length > NAME_LIMIT) return { reason: "too-long", what: "name", limit: NAME_LIMIT };
  const purpose = TRACKED + feature.toLowerCase();
  const { issues } = turn.state;
  const purposes = [purpose, ...(given ? [] : [ACCEPTED])];
  allowNewIssue(turn, purpose);
  if (!given) followIssue(turn, ACCEPTED, true);
  const own = purposes.find((candidate) => Object.hasOwn(issues, candidate));
  if (own) return { reason: "already-tracked", issue: issues[own] ?? undefined };
  const existing = firstOpen(turn, turn.lookup.tagged(TAG.tracks(SUBJECT.feature(feature))));
  if (existing) return { reason: "already-tracked", issue: refTo(turn.repo, existing) };
  requestIssue(turn, purpose, { kind: "feature", name, labels: [`F-${feature}`] });
  record(turn, "ran", act, `track ${feature}`);
  return undefined;
}

const trackedHere = ({ state }: Turn) =>
  Object.entries(state.issues).filter(([purpose]) => purpose.startsWith(TRACKED));

/** Whether every feature that it adds has an open tracking issue; or, if it adds none, it stabilizes a tracked one. */
function isTrackedElsewhere(turn: Turn): boolean {
  const added = findingsOf(turn, "unstable");
  if (added.length === 0)
    return findingsOf(turn, "stabilized").some((finding) => issuesOf(turn, finding).length > 0);
  return added.every((finding) => firstOpen(turn, issuesOf(turn, finding)) !== undefined);
}

function trackAccepted(turn: Turn): void {
  const { state, config } = turn;
  if (
    !config.fcp.tracking ||
    !isCurrent(turn, "tracking") ||
    trackedHere(turn).length > 0 ||
    Object.hasOwn(state.issues, ACCEPTED)
  )
    return;
  const { name, feature } = naming(turn);
  // Only a finish before the merge accepts it; one recorded afterwards is history.
  const mergedAt = state.thread.pull?.mergedAt ?? 0;
  const accepted = acceptances(state, teamExists(turn)).some(
    (proposal) => !isRecorded(proposal) || proposal.proposed.at <= mergedAt,
  );
  if (accepted && !isTrackedElsewhere(turn))
    requestIssue(turn, ACCEPTED, { kind: "feature", name, accepted: true, labels: [`F-${feature}`] });
}

const PART_OF = /\b(?:part of|implements|tracking issue(?: is)?|tracked in):? #(\d{1,9})\b/gi;
const REFERENCE_LIMIT = 20;

/** The tracking issues that this pull request works on. */
function implementedIssues(turn: Turn): number[] {
  const prose = proseLines(turn.onGitHub.body)
    .map(({ bare }) => bare)
    .join("\n");
  return [
    ...findingsOf(turn, "unstable").flatMap((finding) => issuesOf(turn, finding)),
    ...featureSubjects(turn.state).flatMap((subject) => turn.lookup.tagged(TAG.tracks(subject))),
    ...trackedHere(turn).flatMap(([, issue]) => (issue?.repoId === turn.repo.id ? [issue.number] : [])),
    ...[...prose.matchAll(PART_OF)].slice(0, REFERENCE_LIMIT).map(([, number]) => Number(number)),
  ];
}

/** What a merge sets off: a tracking issue for what was accepted, and the start of baking for what was built. */
export function followMerge(turn: Turn): void {
  const { state, config, repo } = turn;
  if (state.thread.status !== "merged" || !isCurrent(turn)) return;
  trackAccepted(turn);
  const at = landedAt(turn);
  if (at === undefined || !config.features || !isCurrent(turn, "features")) return;
  const told = new Set(state.implemented);
  for (const number of implementedIssues(turn)) {
    if (!told.has(number)) tellThread(turn, { repoId: repo.id, number }, { type: "implemented", at });
    told.add(number);
  }
  state.implemented = [...told];
}
