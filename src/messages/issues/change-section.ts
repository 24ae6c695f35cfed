import type { BreakingChange } from "../../rules/model/change.js";
import type { Repo } from "../../rules/model/thread.js";
import { formatDate, formatTime } from "../../text/duration.js";
import { clip, code, command, plain, series, threadRef } from "../markdown.js";
import { approach, breakingRelease, impactSummary, releaseName } from "../terms.js";

export function changeStage({
  standing,
  mode,
  milestone,
  schedule,
  nomination,
  outcome,
  shipping,
}: BreakingChange): string {
  if (standing === "reverted")
    return shipping?.leakedIn
      ? `Reverted, after it went out in ${shipping.leakedIn}.`
      : "Reverted before a release carried it, so it never ships.";
  if (standing === "withdrawn") return "Withdrawn: this is not a breaking change after all.";
  if (standing === "closed") return "Abandoned: the pull request was closed without merging.";
  if (shipping?.carriedBy) return `Released in ${shipping.carriedBy.version}.`;
  if (mode === "major" && standing === "merged") return "Merged, and waiting for its release.";
  if (outcome === "convert") return "Decided: the warning becomes an error.";
  if (outcome === "revert") return "Decided: the warning is removed.";
  if (nomination) {
    const { cycle } = nomination;
    const when = cycle ? ` at the end of the ${cycle.version} cycle (${formatTime(cycle.end)})` : "";
    return `Nominated for a decision${when}. Comments are welcome.`;
  }
  if (milestone && mode !== "major")
    return `Held for ${plain(milestone)}. A team member may put it up for a decision at any time, with ${command("nominate")}.`;
  if (!schedule)
    return standing === "open"
      ? "Proposed: the pull request is not merged yet."
      : "Merged, but not to the default branch.";
  if (mode === "error") return "Merged as an error, with no warning period.";
  if (!schedule.ripe)
    return "Merged as a warning, and not yet ripe for a decision: it has to be released first.";
  return `${outcome === "defer" ? "Deferred, and ripe for another decision" : "Ripe for a decision"}. A team member may put it up with ${command("nominate")}.`;
}

function errorDate({ mode, milestone, schedule, outcome }: BreakingChange): string {
  if (outcome === "revert") return "Never";
  if (outcome === "convert") return "In the release that ships the follow-up pull request";
  if (milestone) return `With ${plain(milestone)}`;
  if (mode === "error") return "As soon as it ships";
  return schedule
    ? `In a release after ${releaseName(schedule.ripens)}, if the team so decides`
    : "After the warning has been released, if the team so decides";
}

function warnFirstRows(source: string, change: BreakingChange): string[][] {
  return [
    ["Pull request", `${source}, as ${approach(change)}`],
    ["Impact", change.impact ? impactSummary(change.impact) : "Not measured yet"],
    [
      "Release",
      change.schedule
        ? releaseName(change.schedule.ships).replace(/^the/, "The")
        : "Known once it is merged to the default branch",
    ],
    ["Becomes an error", errorDate(change)],
  ];
}

function semverRows(
  source: string,
  { shipping = {}, impact, milestone, standing }: BreakingChange,
): string[][] {
  const { carriedBy, leakedIn, lowest } = shipping;
  const release = carriedBy
    ? `${carriedBy.version} (${formatDate(carriedBy.date)})`
    : standing === "reverted"
      ? "None is to come"
      : `Not before ${breakingRelease(lowest)}`;
  return [
    ["Pull request", `${source}${milestone ? `, for ${plain(milestone)}` : ""}`],
    ["Release", `${release}${leakedIn ? `. It went out early, in ${leakedIn}` : ""}`],
    ...(impact ? [["Impact", impactSummary(impact)]] : []),
  ];
}

/** The part of a breaking change's tracking issue that the bot keeps current. */
export function changeSection(repo: Pick<Repo, "id">, change: BreakingChange): string {
  const { mode, source, removed = [], followUps = [] } = change;
  const carriedOut = followUps.map(
    ({ pull, merged }) => `${threadRef(pull, repo)} (${merged ? "merged" : "open"})`,
  );
  const rows = [
    ["Stage", changeStage(change)],
    ...(mode === "major" ? semverRows : warnFirstRows)(threadRef(source, repo), change),
    ...(removed.length > 0 ? [["Removes", series(removed.map((name) => code(clip(name, 100))))]] : []),
    ...(carriedOut.length > 0 ? [["Carried out by", series(carriedOut)]] : []),
  ];
  return [
    "## Status",
    "",
    ...rows.map(([name, value]) => `- **${name}:** ${value}`),
    "",
    "<sub>I keep this section current. Edit anything outside it.</sub>",
  ].join("\n");
}
