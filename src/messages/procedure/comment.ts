import type { Procedure } from "../../rules/model/change.js";
import {
  isBreaking,
  standingRemovals,
  standingSignals,
  wasNotDeprecated,
} from "../../rules/policy/breaking.js";
import { WHOLE } from "../../rules/policy/coverage.js";
import type { Finding } from "../../scan/finding.js";
import { bullets, clip, code, command, paragraphs, plain, quietly, sentences, series } from "../markdown.js";
import { approach, breakingRelease, impactSummary } from "../terms.js";
import { isUnderSemver, type View } from "../view.js";
import { semverSteps } from "./semver.js";
import type { Step } from "./step.js";
import { warnFirstSteps } from "./warn-first.js";

const REMOVAL_LIMIT = 50;

function describeSignal(signal: string): string {
  const [kind, ...rest] = signal.split(":");
  const name = code(rest.join(":"));
  if (kind === "title") return "its title marks it as one";
  if (kind === "footer") return "its description has a `BREAKING CHANGE:` footer";
  if (kind === "label") return "a rule of this repository labels it so";
  if (kind === WHOLE.breaking) return "it has that label";
  if (kind === "changeset") return `${name} asks for a major version`;
  if (kind === "changelog") return "a changelog lists it as breaking";
  if (kind === "ci") return `the check ${name} failed`;
  return kind === "removed" ? "it removes public API" : `it adds a future-incompatibility lint (${name})`;
}

function removalLine(finding: Finding): string {
  const { feature, file, deprecated, unreleased } = finding;
  const history = unreleased
    ? "never released"
    : !wasNotDeprecated(finding)
      ? "was deprecated"
      : deprecated
        ? "deprecated, but not in the latest release"
        : "**never deprecated**";
  return `${code(clip(feature ?? file, 100))} (${code(file)}): ${history}`;
}

function removals({ state }: View): string | false {
  const all = standingRemovals(state);
  const more = all.length > REMOVAL_LIMIT ? [`…and ${all.length - REMOVAL_LIMIT} more`] : [];
  return (
    all.length > 0 &&
    paragraphs(
      "Users can no longer reach:",
      bullets([...all.slice(0, REMOVAL_LIMIT).map(removalLine), ...more]),
    )
  );
}

function notBreaking({ state }: View, { dismissedBy, signals, summary }: Procedure): string {
  const settledIn = state.followsUp?.issue ?? state.backportOf;
  if (settledIn)
    return paragraphs(
      "### Decided already",
      `This change was settled in #${settledIn}, so it needs no procedure of its own.`,
    );
  const why =
    dismissedBy && (signals.length > 0 || summary)
      ? `${quietly(dismissedBy)} says that this breaks nothing.`
      : "Nothing here looks like a breaking change any more.";
  return paragraphs(
    "### Not a breaking change",
    `${why} If it is one, a team member can comment ${command("breaking")}.`,
  );
}

function whatNext({ state }: View, steps: Step[]): string {
  if (state.thread.status === "closed") return "The procedure rests while this pull request is closed.";
  if (state.reverted) return `#${state.reverted.by} reverted this, so no further release carries it.`;
  const next = steps.find(({ done, waitsFor }) => !done && waitsFor !== "");
  if (!next) return "Nothing is left to do. Thank you!";
  return next.waitsFor ? `**Waiting** for ${next.waitsFor}.` : `**Next step:** ${next.title.toLowerCase()}.`;
}

/** The steps of the breaking-change procedure on a pull request, with the next one picked out. */
export function procedureComment(view: View, procedure: Procedure): string {
  if (!isBreaking(procedure)) return notBreaking(view, procedure);
  const { declared, impact, lowest } = procedure;
  const isSemver = isUnderSemver(view);
  const steps = (isSemver ? semverSteps : warnFirstSteps)(view, procedure);
  const reasons = [...new Set(standingSignals(procedure).map(describeSignal))];
  return paragraphs(
    declared ? `### Breaking change: ${plain(declared.name)}` : "### This looks like a breaking change",
    sentences(
      !declared &&
        `I think so because ${series(reasons)}. If that is wrong, a team member can comment ${command("not breaking")}.`,
      isSemver
        ? `The first release that may carry it is ${breakingRelease(lowest)}.`
        : declared && `It comes as ${approach(declared)}.`,
    ),
    removals(view),
    steps
      .map((step, index) => `${index + 1}. ${step.done ? "✅" : "⬜"} **${step.title}**: ${step.detail}.`)
      .join("\n"),
    isSemver && impact && `Impact: ${impactSummary(impact)}.`,
    whatNext(view, steps),
  );
}
