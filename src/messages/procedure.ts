import { SECTION_DEFAULTS } from "../config/schema.js";
import { isDecided } from "../rules/breaking/change.js";
import { isBreaking, standingSignals } from "../rules/breaking/signals.js";
import type { Declaration, Procedure } from "../rules/model/change.js";
import { code, command, paragraphs, plain, quietly, series, threadRef } from "./markdown.js";
import { AIMS, impactSummary, releaseName } from "./terms.js";
import type { View } from "./view.js";

interface Step {
  done: boolean;
  title: string;
  /** What was done, or what to do. */
  detail: string;
}

function describeSignal(signal: string): string {
  const [kind, ...rest] = signal.split(":");
  const name = rest.join(":");
  if (kind === "title") return "its title has a `!`";
  if (kind === "footer") return "its description has a `BREAKING CHANGE:` footer";
  if (kind === "changeset") return `${code(name)} asks for a major version`;
  return `it adds a future-incompatibility lint (${code(name)})`;
}

export const approach = ({ mode, milestone }: Declaration): string =>
  `${mode === "error" ? "an error at once" : "a warning first"}${milestone ? `, held for ${plain(milestone)}` : ""}`;

function trackingStep({ state, repo }: View, { declared }: Procedure): Step {
  const issue = declared && state.issues.breaking;
  const todo = `comment ${command("breaking [NAME]")} as a team member, and I will open it`;
  return {
    done: Boolean(issue),
    title: "Open a tracking issue",
    detail: issue ? threadRef(issue, repo) : declared ? "I am opening it" : todo,
  };
}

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
  return step(
    schedule.ripe
      ? `the warning is ripe, so a team member can ${nominate}`
      : `on ${issue}, once ${releaseName(schedule.ripens)} is out`,
  );
}

function impactStep({ state }: View, { impact }: Procedure): Step {
  const isOutdated = impact?.commit !== undefined && impact.commit !== state.thread.pull?.head;
  return {
    done: impact !== undefined,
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
  const unmerged =
    summary?.standing === "merged-elsewhere"
      ? "this went to another branch, and only the default branch ships"
      : "merge this pull request";
  const ship = {
    done: schedule !== undefined,
    title: isError ? "Ship the change" : "Ship a warning",
    detail: schedule ? `merged, for ${releaseName(schedule.ships)}` : unmerged,
  };
  return isError && !declared.milestone ? [ship] : [ship, decisionStep(view, procedure)];
}

/** The steps of the breaking-change procedure on a pull request, with the next one picked out. */
export function procedureComment(view: View, procedure: Procedure): string {
  const { declared, dismissedBy, signals } = procedure;
  if (!isBreaking(procedure)) {
    const why =
      dismissedBy && (signals.length > 0 || procedure.summary)
        ? `${quietly(dismissedBy)} says that this breaks nothing.`
        : "Nothing here looks like a breaking change any more.";
    return paragraphs(
      "### Not a breaking change",
      `${why} If it is one, a team member can comment ${command("breaking")}.`,
    );
  }
  const steps: Step[] = [
    impactStep(view, procedure),
    trackingStep(view, procedure),
    ...(declared?.mode === "error" ? errorSteps(view, procedure) : []),
    ...releaseSteps(view, procedure),
  ];
  const next = steps.find(({ done }) => !done);
  const closed = view.state.thread.status === "closed";
  return paragraphs(
    declared ? `### Breaking change: ${plain(declared.name)}` : "### This looks like a breaking change",
    declared
      ? `It comes as ${approach(declared)}.`
      : `I think so because ${series(standingSignals(procedure).map(describeSignal))}. If that is wrong, a team member can comment ${command("not breaking")}.`,
    steps
      .map((step, index) => `${index + 1}. ${step.done ? "✅" : "⬜"} **${step.title}**: ${step.detail}.`)
      .join("\n"),
    closed
      ? "The procedure rests while this pull request is closed."
      : next
        ? `**Next step:** ${next.title.toLowerCase()}.`
        : "All steps are done. Thank you!",
  );
}
