import { SECTION_DEFAULTS } from "../../config/schema.js";
import { isDecided } from "../../rules/breaking/change.js";
import type { Procedure } from "../../rules/model/change.js";
import { command, plain, quietly, threadRef } from "../markdown.js";
import { AIMS, impactSummary, releaseName } from "../terms.js";
import type { View } from "../view.js";
import { deprecationSteps, type Step, trackingStep, unmerged } from "./step.js";

function errorSteps({ config }: View, { impact, exempt, notifiedBy }: Procedure): Step[] {
  const below = (config.breaking ?? SECTION_DEFAULTS.breaking).negligible_below;
  const negligible = impact !== undefined && impact.affected < below;
  const otherwise = `this needs fewer than ${below} affected projects or an exemption (${command("fcp exempt")}); otherwise warn first (${command("breaking as warning")})`;
  return [
    {
      done: negligible || exempt === true,
      title: "Justify skipping the warning",
      detail: negligible
        ? `fewer than ${below} projects are affected`
        : exempt
          ? "an FCP granted an exemption"
          : otherwise,
    },
    {
      done: notifiedBy !== undefined || impact?.affected === 0,
      title: "Tell the affected projects",
      detail: notifiedBy
        ? `confirmed by ${quietly(notifiedBy)}`
        : impact?.affected === 0
          ? "there are none"
          : `then comment ${command("notified")} (this does not block merging)`,
    },
  ];
}

function decisionStep({ state, repo }: View, { declared, summary, outcome }: Procedure): Step {
  const step = (detail: string): Step => ({ done: isDecided({ outcome }), title: "Decide", detail });
  const issue = state.issues.breaking ? threadRef(state.issues.breaking, repo) : "the tracking issue";
  if (outcome && isDecided({ outcome })) return step(`the team decided in ${issue} to ${AIMS[outcome]}`);
  const nominate = `comment ${command("nominate")} on ${issue}`;
  if (declared?.milestone) return step(`${nominate} in time for ${plain(declared.milestone)}`);
  const schedule = summary?.schedule;
  if (!schedule) return step(`on ${issue}, once the warning has been released`);
  if (schedule.ripe) return step(`the warning is ripe, so a team member can ${nominate}`);
  return {
    ...step(`on ${issue}, after ${releaseName(schedule.ripens)}`),
    waitsFor: "the warning to be released",
  };
}

function impactStep({ state }: View, { impact, unmet }: Procedure): Step {
  const isOutdated = impact?.commit !== undefined && impact.commit !== state.thread.pull?.head;
  return {
    done: impact !== undefined && !unmet?.includes("impact"),
    title: "Measure the impact",
    detail: impact
      ? `${impactSummary(impact)}${isOutdated ? ". There have been pushes since" : ""}`
      : `find out how many projects break, and comment ${command("impact N [LINK]")} as a team member`,
  };
}

function releaseSteps(view: View, procedure: Procedure): Step[] {
  const { declared, summary } = procedure;
  const schedule = summary?.schedule;
  const isError = declared?.mode === "error";
  const ship = {
    done: schedule !== undefined,
    title: isError ? "Ship the change" : "Ship a warning",
    detail: schedule ? `merged, for ${releaseName(schedule.ships)}` : unmerged(procedure),
  };
  return isError && !declared.milestone ? [ship] : [ship, decisionStep(view, procedure)];
}

export const warnFirstSteps = (view: View, procedure: Procedure): Step[] => [
  impactStep(view, procedure),
  trackingStep(view, procedure),
  ...(procedure.declared?.mode === "error" ? errorSteps(view, procedure) : []),
  ...deprecationSteps(procedure),
  ...releaseSteps(view, procedure),
];
