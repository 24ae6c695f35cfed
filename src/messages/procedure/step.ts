import { isLost } from "../../rules/issues.js";
import type { Procedure } from "../../rules/model/change.js";
import { command, threadRef } from "../markdown.js";
import { itemNames } from "../terms.js";
import type { View } from "../view.js";

export interface Step {
  done: boolean;
  title: string;
  /** What was done, or what to do. */
  detail: string;
  /** Nobody can do anything about it until then. Empty if it is too late. */
  waitsFor?: string;
}

export function trackingStep({ state, repo }: View, { declared }: Procedure): Step {
  const issue = declared && state.issues.breaking;
  const todo = `comment ${command("breaking [NAME]")} as a team member, and I will open ${isLost(state, "breaking") ? "another, as the first is gone" : "it"}`;
  return {
    done: Boolean(issue),
    title: "Open a tracking issue",
    detail: issue
      ? threadRef(issue, repo)
      : declared && !isLost(state, "breaking")
        ? "I am opening it"
        : todo,
  };
}

export function deprecationSteps({ undeprecated, unmet }: Procedure): Step[] {
  if (!undeprecated) return [];
  const done = !unmet?.includes("deprecate-first");
  const detail = done
    ? "an FCP granted an exemption"
    : `the latest release did not deprecate ${itemNames(undeprecated)}. Do that in a release first, or propose ${command("fcp exempt")}`;
  return [{ done, title: "Deprecate before removing", detail }];
}

/** How far the pull request is from shipping, if it has not reached the default branch. */
export function unmerged({ summary }: Procedure): string {
  if (summary?.standing === "reverted") return "this was reverted";
  return summary?.standing === "merged-elsewhere"
    ? "this went to another branch, and ships when that reaches the default one"
    : "merge this pull request";
}
