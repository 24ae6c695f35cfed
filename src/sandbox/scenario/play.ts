import type { Fault } from "../../config/fault.js";
import type { Thread } from "../github/model.js";
import { found, Refusal } from "../github/refusal.js";
import { type BotOptions, World, type WorldOptions } from "../world.js";
import { perform } from "./deeds.js";
import { unmet } from "./expectations.js";
import type { Direction, Expectation, Scenario, Step } from "./format.js";
import { settingOf } from "./setting.js";
import { currentThread, type Stage } from "./stage.js";

export interface Outcome {
  /** Empty when the scenario passed. */
  failures: Fault[];
  /** As the story left it, stopped. */
  world: World;
}

interface Performance extends Stage {
  scenario: Scenario;
  failures: Fault[];
  /** The line of the step being played. */
  line: number;
  /** The ids of the bot's comments that an `expect` has been past. */
  seenComments: Set<number>;
  seenWrites: number;
}

function fail(play: Performance, message: string): void {
  play.failures.push({ file: play.scenario.file, line: play.line, message });
}

function expect(play: Performance, expectation: Expectation): void {
  const { world, current, seenComments } = play;
  const { writes } = world;
  const thread = () => currentThread(play);
  const newComments = () => world.botComments(thread()).filter(({ id }) => !seenComments.has(id));
  const newWrites = writes.slice(play.seenWrites);
  for (const complaint of unmet(expectation, { world, thread, newComments, newWrites })) {
    fail(play, current ? `on #${current.number}, ${complaint}` : complaint);
  }
  for (const { id } of current ? newComments() : []) seenComments.add(id);
  play.seenWrites = writes.length;
}

function threadTitled(world: World, text: string): Thread {
  return found(
    world.repo.threads.findLast(({ title }) => title.toLowerCase().includes(text.toLowerCase())),
    `no thread's title contains ${JSON.stringify(text)}`,
  );
}

function replaceTeams({ world, scenario }: Performance, teams: Record<string, string[]>): void {
  world.admin.setsTeams(teams);
  const newWriters = scenario.writers ? [] : Object.values(teams).flat();
  for (const login of newWriters) world.admin.setsRole(world.repo, login, "write");
}

async function direct(play: Performance, { verb, value }: Direction): Promise<void> {
  const { world } = play;
  switch (verb) {
    case "goto":
      play.current = typeof value === "number" ? world.thread(value) : threadTitled(world, value);
      return;
    case "wait":
      return world.wait(value);
    case "config":
      return world.configure(value);
    case "github_teams":
      return replaceTeams(play, value);
    case "ci":
      world.ci(currentThread(play), value.name, value.conclusion);
      return;
    case "restart":
      // Within `offline` the bot stays down.
      return world.server && world.restart();
    case "redeliver":
      return world.webhooks.redeliverAll();
    case "fail":
      world.traffic.fail(value);
      return;
    case "expect":
      return expect(play, value);
  }
}

async function playSteps(play: Performance, steps: Step[]): Promise<void> {
  for (const step of steps) {
    play.line = step.line;
    if ("who" in step) perform(play, step);
    else if ("value" in step) await direct(play, step);
    else {
      const { stalePages } = play;
      if (step.verb === "together") play.stalePages ??= new Map();
      await play.world[step.verb](() => playSteps(play, step.steps));
      play.stalePages = stalePages;
    }
    await play.world.settle();
  }
}

/** Plays a scenario in a world of its own. It goes on after a failed expectation, but not after a failed step. */
export async function playScenario(
  scenario: Scenario,
  options: BotOptions & Pick<WorldOptions, "wholeSeconds"> = {},
): Promise<Outcome> {
  const world = await World.start({ ...settingOf(scenario), ...options });
  const play: Performance = {
    world,
    scenario,
    failures: [],
    line: 1,
    seenComments: new Set(),
    seenWrites: 0,
  };
  try {
    await playSteps(play, scenario.steps);
  } catch (error) {
    if (error instanceof Refusal) fail(play, `this step cannot be played: ${error.explanation}`);
    else fail(play, `the bot failed: ${error instanceof Error ? error.message : error}`);
  } finally {
    await world.stop();
  }
  return { failures: play.failures, world };
}
