import type { Verdict } from "../rules/model/feature.js";
import { liveProposal } from "../rules/policy/standing.js";
import { labelName } from "../rules/turn.js";
import { bullets, code, command, count, plain, quietly, series, threadRef } from "./markdown.js";
import { AIMS, faultSummary, itemNames, teamNames, theTeams } from "./terms.js";
import type { View } from "./view.js";

export interface CheckReport {
  passed: boolean;
  title: string;
  summary: string;
  annotations: { path: string; line: number; message: string }[];
}

/** GitHub takes this many in one request. */
const ANNOTATION_LIMIT = 50;

const AWAITED: Record<Exclude<Verdict["rule"], "finding">, string> = {
  proposal: "the proposal to finish",
  concerns: "concerns to be resolved",
  rejected: "an FCP to merge",
  "needs-fcp": "an FCP to merge",
  recovery: "a new proposal",
  rollup: "nothing",
  "decided-before": "nothing",
  api: "nothing",
  off: "nothing",
  "breaking-fcp": "an FCP on the breaking change",
  "deprecate-first": "a deprecation or an exemption",
  "tracking-issue": "a tracking issue",
  impact: "an impact report",
  "straight-to-error": "a warning period or an exemption",
  diff: "a review of the diff",
  "no-merges": "a rebase",
  config: "a valid config",
  "same-commit": "another pull request",
};

const fcpBy = (teams: string[]): string =>
  `FCP to merge${teams.length > 0 ? ` by ${teamNames(teams, "or")}` : ""}`;

const notCovered = (items: string[] | undefined): string =>
  items ? ` The FCP that finished here does not cover ${itemNames(items)}, which came later.` : "";

const NOT_COMPARED = {
  "too-many-files": "that would take too many files",
  "too-large": "its files are too large",
  unreadable: "some of its files could not be read",
};

function proposalVerdict({ live, locked }: Extract<Verdict, { rule: "proposal" }>): string {
  if (!live) return "No proposal is under way.";
  return locked
    ? `A proposal to ${AIMS[live]} is under way, but this conversation is locked, so I cannot announce its period, and none can start. Please unlock it.`
    : `A proposal to ${AIMS[live]} is under way. Wait for it to finish, or end it with ${command("fcp cancel")}.`;
}

function findingVerdict({
  finding,
  ok,
  issue,
  teams,
  uncovered,
}: Extract<Verdict, { rule: "finding" }>): string {
  const what = `${finding.feature ? code(finding.feature) : "An item"} (${code(`${finding.file}:${finding.line}`)})`;
  switch (finding.kind) {
    case "unstable":
      if (issue === undefined) return `${what} is new and unstable, and names no tracking issue.`;
      return ok
        ? `${what} is new and unstable, and tracked in #${issue}.`
        : `${what} names #${issue}, which is not an open tracking issue. Open one with ${command(`track ${finding.feature ?? "NAME"}`)}, and put its number in the code.`;
    case "stabilized":
    case "insta-stable": {
      const change = finding.kind === "stabilized" ? "becomes stable" : "is stable from the start";
      return ok
        ? `${what} ${change}, as an FCP decided ${issue ? `in #${issue}` : "here"}.`
        : `${what} ${change}, which no finished ${fcpBy(teams)} covers.${notCovered(uncovered)} A team member can comment ${command(`fcp merge ${teams[0] ?? ""}`)} here${issue ? ` or on #${issue}` : ""}.`;
    }
    default:
      return ok
        ? `${what} becomes deprecated.`
        : `${what} is deprecated since ${code(finding.since ?? "")}. Write a version, \`TBD\` or \`CURRENT_RUSTC_VERSION\`.`;
  }
}

function unreadDiff({ unreadable, unlisted, reviewedBy }: Extract<Verdict, { rule: "diff" }>): string {
  const parts = [
    ...unreadable.slice(0, 20).map(code),
    ...(unreadable.length > 20 ? [count(unreadable.length - 20, "more file")] : []),
  ];
  const unread = series(
    unlisted > 0 ? [...parts, `${count(unlisted, "file")} that GitHub does not list`] : parts,
  );
  const next = reviewedBy
    ? `${quietly(reviewedBy)} has reviewed them.`
    : `A team member who has checked them for stability changes can comment ${command("diff reviewed")}.`;
  return `I could not read ${unread}. ${next}`;
}

/** A rule's verdict and, if it blocks, the next step. */
function describe(view: View, verdict: Verdict): string {
  const { ok } = verdict;
  switch (verdict.rule) {
    case "proposal":
      return proposalVerdict(verdict);
    case "concerns":
      return ok
        ? "No concern is open."
        : `Open concerns: ${series(verdict.names.map(plain))}. Their authors can lift them with ${command("resolve NAME")}.`;
    case "rejected":
      return `An FCP${verdict.teams ? ` by ${theTeams(verdict.teams)}` : ""} decided to ${verdict.disposition} ${verdict.onIssue ? "its tracking issue" : "this"}. Only a new one by the same people can overturn that: ${command(`fcp merge ${verdict.teams?.join(", ") ?? ""}`)}.`;
    case "needs-fcp":
      return ok
        ? "The FCP that this needed has finished."
        : `${code(labelName(view.config, "needs-fcp"))} was set, and ${verdict.again ? "the FCP that finished earlier does not cover that" : "no FCP to merge has finished"}. A team member can propose one with ${command("fcp merge")}.${view.state.needsFcp === "person" || view.state.needsFcpAfter ? " If none is needed, remove the label (after setting it again, if it is off)." : ""}`;
    case "recovery":
      return `I lost my records, and could not take up [a proposal or concern](${verdict.url}) again. A team member can propose anew with ${command("fcp merge")}, and ${command("fcp cancel")} that if no decision is needed.`;
    case "breaking-fcp":
      if (ok) return "The team has agreed to the breaking change.";
      return liveProposal(view.state)?.disposition === "merge"
        ? `This is a breaking change, so an ${fcpBy(verdict.teams)} has to finish first. If it breaks nothing, a team member can comment ${command("not breaking")}.`
        : `This is a breaking change, so it needs an ${fcpBy(verdict.teams)}.${notCovered(verdict.uncovered)} A team member can comment ${command(`fcp merge ${verdict.teams[0] ?? ""}`)}, or ${command("not breaking")}.`;
    case "deprecate-first":
      return ok
        ? `An FCP has allowed ${itemNames(verdict.items)} to go without a deprecation.`
        : `This removes ${itemNames(verdict.items)}, which the latest release did not deprecate. Deprecate first and remove in a later release, or ask for an exemption with ${command("fcp exempt")}.`;
    case "decided-before":
      return verdict.as === "backport"
        ? `Its breaking change was settled in #${verdict.number}, which was merged into another branch.`
        : `It carries out what was decided in #${verdict.number}.`;
    case "api":
      return `The public API was not compared, because ${NOT_COMPARED[verdict.why]}. If this removes any of it, a team member can comment ${command("breaking")}.`;
    case "off":
      return "The config has no `check` section, so this check blocks nothing.";
    case "rollup":
      return "This is a rollup, so its diff is neither scanned nor checked for breaking changes.";
    case "tracking-issue":
      if (view.state.issues.breaking && ok)
        return `The breaking change is tracked in ${threadRef(view.state.issues.breaking, view.repo)}.`;
      if (verdict.lost)
        return `The breaking change has no tracking issue any more. A team member can open another with ${command("breaking")}.`;
      return verdict.declared
        ? "The breaking change's tracking issue is being opened."
        : `This looks like a breaking change and has no tracking issue. A team member can comment ${command("breaking")}, or ${command("not breaking")}.`;
    case "impact":
      if (verdict.outdated)
        return `More breaks now than when the impact was reported. A team member can report it again with ${command("impact N [LINK]")}.`;
      return verdict.affected === undefined
        ? `The breaking change's impact is unknown. A team member can report it with ${command("impact N [LINK]")}.`
        : `The breaking change affects ${count(verdict.affected, "project")}.`;
    case "straight-to-error":
      if (ok)
        return `It may be an error at once: ${verdict.exempt ? "an FCP exempted it" : `fewer than ${verdict.below} projects are affected`}.`;
      return `An error without a warning first needs fewer than ${verdict.below} affected projects. Warn first (${command("breaking as warning")}), or propose ${command("fcp exempt")}.`;
    case "finding":
      return findingVerdict(verdict);
    case "diff":
      return unreadDiff(verdict);
    case "no-merges":
      return ok
        ? "There are no merge commits."
        : `There are merge commits: ${series(verdict.commits.map((commit) => commit.slice(0, 7)))}. Please rebase.`;
    case "config":
      return ok
        ? "The changed config is valid."
        : `The changed config is invalid. ${verdict.faults.slice(0, 10).map(faultSummary).join(" ")}`;
    case "same-commit":
      return `The same commit is blocked in ${series(verdict.numbers.map((number) => `#${number}`))}. Settle or close that first.`;
  }
}

/** For the title, which is all that the merge box shows. */
function awaited(verdict: Verdict): string {
  if (verdict.rule !== "finding") return AWAITED[verdict.rule];
  const { kind } = verdict.finding;
  return kind === "unstable"
    ? "a tracking issue"
    : kind === "deprecated"
      ? "a deprecation's version"
      : "an FCP to merge";
}

export function checkReport(view: View, verdicts: Verdict[]): CheckReport {
  const blocking = verdicts.filter(({ ok }) => !ok);
  const met = verdicts.filter(({ ok }) => ok);
  const list = (mark: string, items: Verdict[]) =>
    bullets(
      items.map((verdict) => `${verdict.rule === "api" ? "⚠️" : mark} ${describe(view, verdict)}`),
      30_000,
    );
  const faults = verdicts.flatMap((verdict) => (verdict.rule === "config" ? verdict.faults : []));
  return {
    passed: blocking.length === 0,
    title:
      blocking.length === 0
        ? "Nothing is awaited"
        : `Waiting for ${series([...new Set(blocking.map(awaited))])}`,
    summary: [list("❌", blocking), list("✅", met)].filter(Boolean).join("\n"),
    annotations: faults
      .filter(({ repo }) => repo === undefined)
      .slice(0, ANNOTATION_LIMIT)
      .map(({ file, line, message, suggestion }) => ({
        path: file,
        line,
        message: suggestion ? `${message} ${suggestion}` : message,
      })),
  };
}
