/** What a newcomer might try: commands for a thread, and threads to open. */

import type { BotLabel } from "../../config/label-names.js";
import type { Config } from "../../config/schema.js";
import type { ThreadState } from "../../rules/model/state.js";
import { followsSemver } from "../../rules/policy/breaking.js";
import { isMcp, liveProposal, openConcerns } from "../../rules/policy/standing.js";
import { labelName } from "../../rules/turn.js";
import { labelNamed } from "../github/actions/labels.js";
import type { Thread } from "../github/model.js";
import { teamsOf } from "./project.js";

export function commandsFor(config: Config, thread: Thread, state?: ThreadState): string[] {
  const has = (label: BotLabel) => labelNamed(thread, labelName(config, label)) !== undefined;
  const proposal = state && liveProposal(state);
  const concerns = openConcerns(state?.concerns ?? []);
  const pastNomination: BotLabel[] = ["nominated-for-decision", "breaking-convert", "breaking-revert"];
  const groups: [fits: unknown, ...commands: string[]][] = [
    [!proposal && has("nominated-for-decision"), "fcp convert", "fcp revert", "fcp defer"],
    [!proposal && has("C-future-incompatibility") && !pastNomination.some(has), "nominate"],
    [!proposal && has("major-change") && !has("major-change-accepted"), "second"],
    [!proposal, "fcp merge", "fcp close", "fcp postpone", "poll Shall we do this?"],
    [proposal && !isMcp(proposal), "reviewed", "abstain"],
    [true, ...concerns.slice(0, 3).map(({ name }) => `resolve ${name}`)],
    [proposal, "concern naming", "fcp cancel", "status"],
    [config.breaking && thread.pull && !state?.procedure?.declared, "breaking"],
    [has("breaking-change"), ...(followsSemver(config) ? [] : ["impact 3"]), "not breaking"],
  ];
  const fitting = groups.flatMap(([fits, ...commands]) => (fits && !thread.closed ? commands : []));
  return [...fitting, "label +A-docs", "help"].map((command) => `@bot ${command}`);
}

/** The fields of the form that opens a thread. Without a diff it is an issue. */
export interface Draft {
  title: string;
  body: string;
  labels: string;
  path?: string;
  diff?: string;
}

export function draftsFor(config: Config): Record<string, Draft & { name: string }> {
  const labels = teamsOf(config)[0].label ?? "";
  return {
    pull: {
      name: "Pull request",
      title: "Add a slider",
      body: "For picking a number from a range.",
      labels,
      path: "src/slider.rs",
      diff: "+pub struct Slider {\n+    range: Range<f32>,\n+}",
    },
    issue: { name: "Issue", title: "Drop the legacy grid", body: "Nobody has used it for a year.", labels },
    ...(followsSemver(config) && {
      removal: {
        name: "Removed export",
        title: "Simplify scrolling",
        body: "One function is enough.\n\n## Migration\n\nAdd the offset yourself, and call `scrollTo()`.",
        labels,
        path: "src/scroll.ts",
        diff: " export function scrollTo() {}\n-export function scrollBy() {}",
      },
    }),
    ...(config.features &&
      !followsSemver(config) && {
        stabilization: {
          name: "Stabilization",
          title: "Stabilize lazy layout",
          body: "It has been in use for a release without trouble.",
          labels,
          path: "src/layout.rs",
          diff: '-#[unstable(feature = "lazy_layout", issue = "1")]\n+#[stable(feature = "lazy_layout", since = "CURRENT_RUSTC_VERSION")]\n pub fn lazy() -> Layout {',
        },
      }),
    ...(config.breaking && {
      breaking: {
        name: "Breaking change",
        title: "feat!: measure sizes in points",
        body: "Sizes were in pixels.\n\n## How to fix affected code\n\nDivide by `scale_factor()`.",
        labels,
        path: "src/size.rs",
        diff: "-pub type Size = Pixels;\n+pub type Size = Points;",
      },
    }),
    ...(config.mcp && {
      major: {
        name: "Major change proposal",
        title: "Replace the event loop",
        body: "The present one cannot serve two windows.",
        labels: labelName(config, "major-change"),
      },
    }),
  };
}
