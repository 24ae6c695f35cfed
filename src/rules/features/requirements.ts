import type { Finding } from "../../scan/finding.js";
import { isValidSince } from "../../scan/index.js";
import { hasName } from "../../text/names.js";
import { findingsOf, issuesOf } from "../findings.js";
import type { Verdict } from "../model/feature.js";
import { featureNeed, judgeNeed, labelNeed, unmetNeeds } from "../policy/needs.js";
import { liveProposal } from "../policy/standing.js";
import { hasBotLabel, setBotLabel } from "../thread-labels.js";
import { announce, isCurrent, isOpen, labelName, type Turn, watchThread } from "../turn.js";

function judge(turn: Turn, finding: Finding): { ok: boolean; issue?: number; uncovered?: string[] } {
  switch (finding.kind) {
    case "unstable": {
      if (finding.issue === null) return { ok: true };
      const issue = watchThread(turn, finding.issue);
      const isTracking =
        issue && !issue.pull && hasName(issue.labels, labelName(turn.config, "C-tracking-issue"));
      return { ok: isTracking === true && issue?.status === "open", issue: finding.issue };
    }
    case "stabilized":
    case "insta-stable": {
      const { approval, uncovered } = judgeNeed(turn, featureNeed(turn, finding));
      if (approval) return { ok: true, issue: approval.place === "here" ? undefined : approval.number };
      const [issue] = finding.kind === "stabilized" ? issuesOf(turn, finding) : [];
      return { ok: false, issue, uncovered };
    }
    case "deprecated":
      return { ok: finding.since === null || isValidSince(finding.since) };
    case "future-incompat":
    case "removed":
      return { ok: true };
  }
}

/** Whether each finding of an open pull request has what it needs. */
export const findingVerdicts = (turn: Turn): Extract<Verdict, { rule: "finding" }>[] =>
  (isOpen(turn) ? findingsOf(turn, "unstable", "stabilized", "insta-stable", "deprecated") : []).map(
    (finding) => ({
      rule: "finding",
      finding,
      teams: turn.config.features?.teams ?? [],
      ...judge(turn, finding),
    }),
  );

/** Acts only when the need comes or goes, so a label that a person took off stays off and one they set stays on. */
function labelWhile(turn: Turn, label: "relnotes" | "needs-fcp", needed: boolean): void {
  const { labels } = turn.state;
  const known = labels.forFindings.find(({ name }) => name === label);
  if (needed && !known) {
    labels.forFindings.push({ name: label, ours: !hasBotLabel(turn, label) });
    setBotLabel(turn, label, true);
  } else if (!needed && known) {
    labels.forFindings = labels.forFindings.filter((other) => other !== known);
    const need = label === "needs-fcp" && labelNeed(turn);
    if (known.ours && (!need || judgeNeed(turn, need).approval)) setBotLabel(turn, label, false);
  }
}

function pingTeams(turn: Turn): void {
  const { state, config } = turn;
  const pings = Object.entries(config.features?.ping ?? {})
    .filter(([attribute]) => state.diff?.attributes.includes(attribute))
    .filter(([, team]) => !hasName(state.pinged, team))
    .map(([attribute, team]) => ({ attribute, team }));
  if (pings.length === 0 || state.rollup) return;
  state.pinged.push(...pings.map(({ team }) => team));
  announce(turn, { kind: "attribute-ping", pings });
}

/** The labels and mentions that a pull request's findings call for. */
export function followFindings(turn: Turn): void {
  if (!turn.state.thread.pull || !isCurrent(turn, "features")) return;
  labelWhile(turn, "relnotes", findingsOf(turn, "stabilized", "insta-stable", "deprecated").length > 0);
  if (!isOpen(turn)) return;
  const lacksFcp = unmetNeeds(turn).some(({ requirement }) => requirement === "features");
  labelWhile(turn, "needs-fcp", lacksFcp && !liveProposal(turn.state));
  pingTeams(turn);
}
