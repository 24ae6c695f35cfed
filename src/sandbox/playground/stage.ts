/** The steps that the seeded stories are made of. */
import type { Config } from "../../config/schema.js";
import { awaitedReviewers, liveProposal } from "../../rules/policy/standing.js";
import { DAY, HOUR } from "../../text/duration.js";
import { sameName } from "../../text/names.js";
import type { PullOpening } from "../github/actions/pulls.js";
import type { Thread } from "../github/model.js";
import type { Person } from "../person.js";
import type { World } from "../world.js";
import { cycleOf, longestWait, type Team, teamsOf } from "./project.js";
import { standingOf } from "./standing.js";

export interface Stage {
  world: World;
  config: Config;
  contributor: Person;
}

/** How long the first changes need to ship, a period lasts, and people take between steps. */
export function paceOf(config: Config) {
  const { every, cutoff } = cycleOf(config);
  const within = (duration: number) => Math.min(duration, longestWait(config));
  const ships = config.releases || config.breaking || config.features;
  return {
    shipping: ships ? within(every + cutoff) : 0,
    period: within(config.fcp.length),
    pause: within(config.fcp.length >= 5 * DAY ? DAY : Math.min(HOUR, Math.floor(config.fcp.length / 4))),
  };
}

export function teamNamed({ config }: Stage, name?: string): Team {
  const teams = teamsOf(config);
  return teams.find((team) => sameName(team.name, name ?? "")) ?? teams[0];
}

export const labelsOf = ({ label }: Team): string[] => (label ? [label] : []);

/** A team's first reviewer, or with -1 its last. */
export const reviewer = ({ world }: Stage, team: Team, index = 0): Person =>
  world.as(team.reviewers.at(index) ?? world.admin.account.login);

export async function say({ world }: Stage, person: Person, thread: Thread, text: string): Promise<void> {
  await world.settle();
  person.says(thread, text);
  await world.settle();
}

export async function propose(stage: Stage, team: Team, opening: PullOpening, text: string): Promise<Thread> {
  const open = opening.files ? stage.contributor.opensPr : stage.contributor.opensIssue;
  const thread = open({ ...opening, labels: labelsOf(team) });
  await say(stage, reviewer(stage, team), thread, text);
  return thread;
}

/** Awaited reviewers tick their boxes, until quorum or `most` of them have. */
export async function approve(
  { world }: Stage,
  thread: Thread,
  most = Number.POSITIVE_INFINITY,
): Promise<void> {
  for (const login of world.boxes(thread).unticked.slice(0, most)) {
    const state = await standingOf(world, thread);
    const proposal = state && liveProposal(state);
    if (!proposal || awaitedReviewers(proposal).length === 0) return;
    world.as(login).ticks(thread);
    await world.settle();
  }
}

export async function merge(stage: Stage, pull: Thread): Promise<void> {
  await stage.world.settle();
  reviewer(stage, teamNamed(stage)).merges(pull);
  await stage.world.settle();
}
