import type { Finding } from "../../scan/finding.js";
import { findingsOf, issuesOf, itemsOf, subjectOf } from "../findings.js";
import { followIssue } from "../issues.js";
import type { RelatedThread } from "../model/facts.js";
import type { Approval } from "../model/feature.js";
import type { Proposal, Requirement } from "../model/proposal.js";
import { isOpen, type Turn, watchThread } from "../turn.js";
import {
  isBreaking,
  isFromCi,
  modeOf,
  removalSignals,
  signalsAfter,
  standingRemovals,
  wasNotDeprecated,
} from "./breaking.js";
import { breakingItems, coversFeature, sawThisDiff, uncoveredByAny, WHOLE } from "./coverage.js";
import {
  approvals,
  countsFor,
  endedAt,
  featureApprovals,
  finishedTo,
  isRecorded,
  isRejection,
  meets,
  rejections,
  standardFor,
  teamExists,
  together,
} from "./decisions.js";
import { grantedElsewhere } from "./grants.js";

// The one answer to "is it approved?": what a pull request needs an FCP for, and which FCP meets each need.

export interface Need {
  requirement: Requirement;
  items: string[];
  finding?: Finding;
}

export interface Judgement {
  approval?: Approval;
  /** Where there is none: what an FCP that finished here leaves out. */
  uncovered?: string[];
}

export const featureNeed = ({ state }: Turn, finding: Finding): Need => ({
  requirement: "features",
  items: itemsOf(finding, state.diff?.findings ?? [finding]),
  finding,
});

export const labelNeed = ({ state }: Turn): Need | undefined =>
  state.needsFcp && { requirement: "needs-fcp", items: [WHOLE.needsFcp] };

export function breakingNeed({ state, config }: Turn): Need | undefined {
  const isNeeded =
    isBreaking(state.procedure) &&
    modeOf(config, state.procedure) === "major" &&
    config.breaking?.fcp !== false;
  return isNeeded ? { requirement: "breaking", items: breakingItems(state) } : undefined;
}

export const needsOf = (turn: Turn): Need[] =>
  turn.state.thread.pull
    ? [
        ...findingsOf(turn, "stabilized", "insta-stable").map((finding) => featureNeed(turn, finding)),
        breakingNeed(turn),
        labelNeed(turn),
      ].filter((need) => need !== undefined)
    : [];

/** The tracking issues of the feature that a finding stabilizes. */
function trackingIssues(turn: Turn, finding: Finding | undefined): (RelatedThread & { named: number })[] {
  const subject = finding?.kind === "stabilized" && subjectOf(finding);
  if (!subject) return [];
  turn.watches.add(subject);
  return issuesOf(turn, finding).flatMap((named) => {
    const issue = watchThread(turn, named);
    return issue && !issue.pull ? [{ ...issue, named }] : [];
  });
}

/** The FCPs that are in force here for this need. A later rejection on a tracking issue overturns them too. */
function ownApprovals(turn: Turn, { requirement }: Need, issues: RelatedThread[]): Proposal[] {
  const { proposals, needsFcpAfter } = turn.state;
  if (finishedTo(turn.state, "merge").length === 0) return [];
  const isAskedAgain = requirement === "needs-fcp" && needsFcpAfter !== undefined;
  const history = issues.length > 0 ? together(turn.state, ...issues) : turn.state;
  return approvals(history, standardFor(turn, requirement), teamExists(turn)).filter(
    (proposal) =>
      proposals.includes(proposal) &&
      !(isAskedAgain && (isRecorded(proposal) || endedAt(proposal) <= needsFcpAfter)),
  );
}

function approvingIssue(
  turn: Turn,
  { requirement, finding }: Need,
  issues: ReturnType<typeof trackingIssues>,
): number | undefined {
  if (requirement === "breaking") {
    const issue = followIssue(turn, "breaking");
    if (!issue || finishedTo(issue, "merge").length === 0) return undefined;
    const inForce = approvals(issue, standardFor(turn, requirement), teamExists(turn));
    return inForce.some((proposal) => sawThisDiff(turn.state, proposal)) ? issue.ref.number : undefined;
  }
  // A number in the code is the project's own word. A label can be put on any issue.
  const label = finding?.issue === null ? subjectOf(finding) : undefined;
  const isOverruled = rejections(together(...issues), teamExists(turn)).length > 0;
  const approves = (issue: RelatedThread) =>
    featureApprovals(turn, issue).some((proposal) => label === undefined || coversFeature(proposal, label));
  return isOverruled ? undefined : issues.find(approves)?.named;
}

export function judgeNeed(turn: Turn, need: Need): Judgement {
  const { state } = turn;
  const issues = trackingIssues(turn, need.finding);
  const own = ownApprovals(turn, need, issues);
  const left = uncoveredByAny(state, own, need.items, need.finding);
  if (left.length === 0) return { approval: { place: "here" } };
  const issue = approvingIssue(turn, need, issues);
  if (issue !== undefined) return { approval: { place: "issue", number: issue } };

  // A member who asks for an FCP here gets one.
  const isAskedFor =
    need.requirement === "needs-fcp" && (state.needsFcp === "person" || state.needsFcpAfter !== undefined);
  const granted = grantedElsewhere(turn, isAskedFor ? [] : left);
  const [number] = granted.values();
  if (number !== undefined && left.every((item) => granted.has(item)))
    return { approval: { place: "backport", number } };
  return { uncovered: own.length > 0 ? left : undefined };
}

export const unmetNeeds = (turn: Turn): Need[] =>
  needsOf(turn).filter((need) => !judgeNeed(turn, need).approval);

/** Whether the question is closed, so that there is nothing to raise a concern about. An exemption closes none. */
export function isSettled(turn: Turn): boolean {
  const latest = turn.state.proposals.at(-1);
  if (latest?.phase !== "finished" || latest.disposition === "exempt") return false;
  return isRejection(latest) || !isOpen(turn) || unmetNeeds(turn).length === 0;
}

const exemptions = (thread: { proposals: Proposal[] } | undefined): Proposal[] =>
  thread ? finishedTo(thread, "exempt").filter((proposal) => countsFor(proposal, "breaking")) : [];

/** The items that no exemption covers. It may have been decided on the pull request or on its tracking issue. */
export function notExempted(turn: Turn, items: string[]): string[] {
  const { state } = turn;
  const left = uncoveredByAny(state, exemptions(state), items);
  if (left.length === 0) return left;
  const { procedure } = state;
  // The issue's readers knew of every signal that the pull request had when the exemption was proposed.
  return exemptions(followIssue(turn, "breaking")).reduce((rest, { proposed }) => {
    const unseen = procedure ? signalsAfter(state, procedure, proposed.at) : [];
    return rest.filter((item) => unseen.includes(item));
  }, left);
}

/** The removals that `deprecate_first` does not allow without an exemption. */
export const undeprecatedRemovals = ({ state, config }: Turn): string[] =>
  config.breaking?.deprecate_first
    ? standingRemovals(state).filter(wasNotDeprecated).flatMap(removalSignals)
    : [];

/** What an exemption on this pull request would be for. */
export function exemptionItems(turn: Turn): string[] {
  const isError = modeOf(turn.config, turn.state.procedure) === "error";
  return [
    ...(isError ? breakingItems(turn.state).filter((item) => !isFromCi(item)) : []),
    ...undeprecatedRemovals(turn),
  ];
}

/** The items that this proposal is needed for, and would be enough for. */
export function itemsAtStake(turn: Turn, proposal: Proposal): string[] {
  if (proposal.disposition === "exempt") return notExempted(turn, exemptionItems(turn));
  if (proposal.disposition !== "merge") return [];
  return unmetNeeds(turn)
    .filter(({ requirement }) => meets(proposal, standardFor(turn, requirement)))
    .flatMap(({ items }) => items);
}
