/** The project's past, played against the real bot so that there is something at each stage. */
import type { Config } from "../../config/schema.js";
import { awaitedReviewers, liveProposal } from "../../rules/policy/standing.js";
import { labelName } from "../../rules/turn.js";
import { DAY, HOUR } from "../../text/duration.js";
import { sameName } from "../../text/names.js";
import type { PullOpening } from "../github/actions/pulls.js";
import type { Thread } from "../github/model.js";
import type { Person } from "../person.js";
import type { World } from "../world.js";
import { contributorOf, cycleOf, longestWait, type Team, teamsOf } from "./project.js";
import { standingOf } from "./standing.js";

interface Stage {
  world: World;
  config: Config;
  contributor: Person;
}

/** How long the first changes need to ship, a period lasts, and people take between steps. */
function paceOf(config: Config) {
  const { every, cutoff } = cycleOf(config);
  const within = (duration: number) => Math.min(duration, longestWait(config));
  const ships = config.releases || config.breaking || config.features;
  return {
    shipping: ships ? within(every + cutoff) : 0,
    period: within(config.fcp.length),
    pause: within(config.fcp.length >= 5 * DAY ? DAY : Math.min(HOUR, Math.floor(config.fcp.length / 4))),
  };
}

/** How much simulated time `seed` takes. */
export function seedLength(config: Config): number {
  const { shipping, period, pause } = paceOf(config);
  return shipping + period + 3 * pause;
}

function teamNamed({ config }: Stage, name?: string): Team {
  const teams = teamsOf(config);
  return teams.find((team) => sameName(team.name, name ?? "")) ?? teams[0];
}

const labelsOf = ({ label }: Team): string[] => (label ? [label] : []);

/** A team's first reviewer, or with -1 its last. */
const reviewer = ({ world }: Stage, team: Team, index = 0): Person =>
  world.as(team.reviewers.at(index) ?? world.admin.account.login);

async function say({ world }: Stage, person: Person, thread: Thread, text: string): Promise<void> {
  await world.settle();
  person.says(thread, text);
  await world.settle();
}

async function propose(stage: Stage, team: Team, opening: PullOpening, text: string): Promise<Thread> {
  const open = opening.files ? stage.contributor.opensPr : stage.contributor.opensIssue;
  const thread = open({ ...opening, labels: labelsOf(team) });
  await say(stage, reviewer(stage, team), thread, text);
  return thread;
}

/** Awaited reviewers tick their boxes, until quorum or `most` of them have. */
async function approve({ world }: Stage, thread: Thread, most = Number.POSITIVE_INFINITY): Promise<void> {
  for (const login of world.boxes(thread).unticked.slice(0, most)) {
    const state = await standingOf(world, thread);
    const proposal = state && liveProposal(state);
    if (!proposal || awaitedReviewers(proposal).length === 0) return;
    world.as(login).ticks(thread);
    await world.settle();
  }
}

async function merge(stage: Stage, pull: Thread): Promise<void> {
  await stage.world.settle();
  reviewer(stage, teamNamed(stage)).merges(pull);
  await stage.world.settle();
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
  await shippedWork(stage);
  const finished = await finishedProposal(stage);
  await contestedProposal(stage);
  await world.wait(pause);
  await runningProposal(stage);
  if (config.mcp) await majorChange(stage);
  await world.wait(pause);
  await openQuestions(stage);
  return finished;
}
