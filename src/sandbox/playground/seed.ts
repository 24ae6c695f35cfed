/** The project's past, played against the real bot so that there is something at each stage. */

import type { Config } from "../../config/schema.js";
import { followsSemver } from "../../rules/policy/breaking.js";
import { labelName } from "../../rules/turn.js";
import type { Thread } from "../github/model.js";
import type { World } from "../world.js";
import { libraryStory, undecidedRemoval } from "./library.js";
import { contributorOf, cycleOf, teamsOf } from "./project.js";
import { approve, labelsOf, merge, paceOf, propose, reviewer, type Stage, say, teamNamed } from "./stage.js";

/** How much simulated time `seed` takes. */
export function seedLength(config: Config): number {
  const { shipping, period, pause } = paceOf(config);
  return shipping + period + (followsSemver(config) ? 5 : 3) * pause;
}

async function featureAndDeprecation(stage: Stage): Promise<void> {
  const { config, contributor } = stage;
  const issue = contributor.opensIssue({
    title: "Tracking issue for lazy_layout",
    body: "Lay out a widget only once it scrolls into view.\n\n- [x] Implement it\n- [x] Write the guide\n- [ ] Try it on very long lists\n- [ ] Stabilize it",
    labels: [labelName(config, "C-tracking-issue"), ...labelsOf(teamNamed(stage, config.features?.teams[0]))],
    assignees: [contributor.account.login],
  });
  const feature = `+#[unstable(feature = "lazy_layout", issue = "${issue.number}")]\n+pub fn lazy() -> Layout {\n+    Layout::deferred()\n+}`;
  await merge(
    stage,
    contributor.opensPr({
      title: "Add lazy layout, as an unstable feature",
      body: `The first step of #${issue.number}.`,
      files: { "src/layout.rs": feature },
    }),
  );
  await merge(
    stage,
    contributor.opensPr({
      title: "Deprecate repaint",
      body: "`invalidate` does the same without blocking.",
      files: { "src/paint.rs": '+#[deprecated(note = "use invalidate")]\n pub fn repaint() {}' },
    }),
  );
}

async function breakingChange(stage: Stage): Promise<void> {
  const pull = stage.contributor.opensPr({
    title: "Warn about negative margins",
    body: "A negative margin now gives a warning.\n\n## Why\n\nEach platform clips them differently.\n\n## How to fix affected code\n\nWrite `offset(-4)` in place of `margin(-4)`.",
    files: {
      "src/margin.rs": ' pub fn margin(size: i32) {\n+    if size < 0 { warn!("negative margin"); }\n }',
    },
  });
  const member = reviewer(stage, teamNamed(stage, stage.config.breaking?.team));
  await say(stage, member, pull, "@bot breaking negative_margins\n@bot impact 42");
  await merge(stage, pull);
}

async function shippedWork(stage: Stage): Promise<void> {
  const { world, config } = stage;
  const { shipping } = paceOf(config);
  const publish = (minor: number) => {
    if (shipping > 0 && !cycleOf(config).anchor) world.admin.releases(world.repo, `v2.${minor}.0`);
  };
  publish(3);
  if (config.features) await featureAndDeprecation(stage);
  if (config.breaking) await breakingChange(stage);
  await world.wait(shipping);
  publish(4);
}

async function finishedProposal(stage: Stage): Promise<Thread> {
  const { period, pause } = paceOf(stage.config);
  const opening = {
    title: "Add a dark theme",
    body: "Widgets follow the system's colour scheme.",
    files: { "src/theme.rs": " pub enum Theme {\n     Light,\n+    Dark,\n }" },
  };
  const pull = await propose(stage, teamNamed(stage), opening, "@bot fcp merge");
  await stage.world.wait(pause);
  await approve(stage, pull);
  await stage.world.wait(period);
  return pull;
}

async function contestedProposal(stage: Stage): Promise<void> {
  const team = teamNamed(stage);
  const opening = {
    title: "Animate every resize",
    body: "Sudden jumps in size are hard to follow.",
    files: { "src/resize.rs": "-const ANIMATE: bool = false;\n+const ANIMATE: bool = true;" },
  };
  const pull = await propose(stage, team, opening, "@bot fcp merge");
  const concern = "@bot concern reduced motion\n\nPeople who turn animations off must not get these.";
  await say(stage, reviewer(stage, team, -1), pull, concern);
  await approve(stage, pull, 1);
}

async function runningProposal(stage: Stage): Promise<void> {
  const team = teamsOf(stage.config).at(-1) ?? teamNamed(stage);
  const opening = { title: "Render on the GPU", body: "Large tables would scroll more smoothly." };
  const text = "Worth doing, but not before the new layout has settled.\n\n@bot fcp postpone";
  await approve(stage, await propose(stage, team, opening, text));
}

async function majorChange(stage: Stage): Promise<void> {
  const issue = stage.contributor.opensIssue({
    title: "Split the renderer into its own crate",
    body: "It would build in parallel, and could be tested without a window.",
    labels: [labelName(stage.config, "major-change")],
  });
  await say(stage, reviewer(stage, teamNamed(stage, stage.config.mcp?.team)), issue, "@bot second");
}

async function openQuestions(stage: Stage): Promise<void> {
  const team = teamNamed(stage);
  const naming = { title: "Name the new container", body: "It lays its children on top of each other." };
  const poll = await propose(stage, team, naming, "@bot poll Is Stack a good name?");
  const [answerer] = stage.world.boxes(poll).unticked;
  if (answerer) stage.world.as(answerer).ticks(poll);
  const opening = {
    title: "Let buttons have an icon",
    body: "Toolbars need this, and every app builds its own.",
    files: { "src/button.rs": " pub struct Button {\n     label: String,\n+    icon: Option<Icon>,\n }" },
  };
  await propose(stage, team, opening, "This looks ready to me.\n\n@bot fcp merge");
}

/** Plays the stories that the config has a section for. Returns the thread whose FCP ran to its end. */
export async function seed(world: World, config: Config): Promise<Thread> {
  const stage = { world, config, contributor: world.as(contributorOf(config)) };
  const { pause } = paceOf(config);
  const finished = await (followsSemver(config)
    ? libraryStory(stage)
    : shippedWork(stage).then(() => finishedProposal(stage)));
  await contestedProposal(stage);
  await world.wait(pause);
  await runningProposal(stage);
  if (config.mcp) await majorChange(stage);
  await world.wait(pause);
  await openQuestions(stage);
  if (followsSemver(config)) await undecidedRemoval(stage);
  return finished;
}
