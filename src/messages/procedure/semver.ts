import { isLost } from "../../rules/issues.js";
import type { Procedure } from "../../rules/model/change.js";
import { liveProposal } from "../../rules/policy/standing.js";
import { command, threadRef } from "../markdown.js";
import { breakingRelease } from "../terms.js";
import type { View } from "../view.js";
import { deprecationSteps, type Step, unmerged } from "./step.js";

function agreementSteps({ config, state }: View, { unmet }: Procedure): Step[] {
  if (config.breaking?.fcp === false) return [];
  const done = !unmet?.includes("breaking-fcp");
  const todo =
    state.thread.status === "merged"
      ? "this was merged without an FCP that covers it"
      : liveProposal(state)?.disposition === "merge"
        ? "a proposal is under way"
        : `a team member proposes it with ${command(`fcp merge ${config.breaking?.team ?? ""}`)}`;
  const waitsFor = state.thread.status === "merged" ? "" : liveProposal(state) && "the proposal to finish";
  return [{ done, title: "Agree on it", detail: done ? "an FCP decided to merge it" : todo, waitsFor }];
}

function releaseStep({ summary, lowest }: Procedure): Step {
  const { carriedBy, leakedIn } = summary?.shipping ?? {};
  const detail = carriedBy
    ? `it is in ${carriedBy.version}`
    : `in ${breakingRelease(lowest)}${leakedIn ? `. It went out early, in ${leakedIn}` : ""}`;
  return { done: carriedBy !== undefined, title: "Release it", detail };
}

export function semverSteps(view: View, procedure: Procedure): Step[] {
  const isMerged = procedure.summary?.standing === "merged";
  const issue = procedure.declared && view.state.issues.breaking;
  const note = issue
    ? `the upgrade note is in ${threadRef(issue, view.repo)}`
    : isLost(view.state, "breaking")
      ? `its tracking issue is gone, and ${command("breaking")} opens another`
      : "I then open a tracking issue as the upgrade note, from any `## Migration` section in the description";
  return [
    ...deprecationSteps(procedure),
    ...agreementSteps(view, procedure),
    {
      done: isMerged,
      title: "Merge it",
      detail: isMerged || view.state.thread.status !== "merged" ? note : unmerged(procedure),
    },
    releaseStep(procedure),
  ];
}
