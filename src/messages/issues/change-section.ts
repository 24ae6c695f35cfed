import type { BreakingChange } from "../../rules/model/change.js";
import type { Repo } from "../../rules/model/thread.js";
import { formatTime } from "../../text/duration.js";
import { command, plain, threadRef } from "../markdown.js";
import { approach } from "../procedure.js";
import { impactSummary, releaseName } from "../terms.js";

export function changeStage({
  standing,
  mode,
  milestone,
  schedule,
  nomination,
  outcome,
}: BreakingChange): string {
  if (standing === "withdrawn") return "Withdrawn: this is not a breaking change after all.";
  if (standing === "closed") return "Abandoned: the pull request was closed without merging.";
  if (outcome === "convert") return "Decided: the warning becomes an error.";
  if (outcome === "revert") return "Decided: the warning is removed.";
  if (nomination) {
    const { cycle } = nomination;
    const when = cycle ? ` at the end of the ${cycle.version} cycle (${formatTime(cycle.end)})` : "";
    return `Nominated for a decision${when}. Comments are welcome.`;
  }
  if (milestone)
    return `Held for ${plain(milestone)}. A team member may put it up for a decision at any time, with ${command("nominate")}.`;
  if (!schedule)
    return standing === "open"
      ? "Proposed: the pull request is not merged yet."
      : "Merged, but not to the default branch.";
  if (mode === "error") return "Merged as an error, with no warning period.";
  if (!schedule.ripe) return "Merged as a warning, and not yet ripe for a decision.";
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

/** The part of a breaking change's tracking issue that the bot keeps current. */
export function changeSection(repo: Pick<Repo, "id">, change: BreakingChange): string {
  const rows = [
    ["Stage", changeStage(change)],
    ["Pull request", `${threadRef(change.source, repo)}, as ${approach(change)}`],
    ["Impact", change.impact ? impactSummary(change.impact) : "Not measured yet"],
    [
      "Release",
      change.schedule ? releaseName(change.schedule.ships) : "Known once it is merged to the default branch",
    ],
    ["Becomes an error", errorDate(change)],
  ];
  return [
    "## Status",
    "",
    ...rows.map(([name, value]) => `- **${name}:** ${value}`),
    "",
    "<sub>I keep this section current. Edit anything outside it.</sub>",
  ].join("\n");
}
