import { Command } from "commander";
import { formatFault } from "../config/fault.js";
import { loadConfig } from "../config/load.js";
import { tipOf } from "../sandbox/github/actions/branches.js";
import { scenarioFiles } from "../sandbox/scenario/find.js";
import { playScenario } from "../sandbox/scenario/play.js";
import { readScenario } from "../sandbox/scenario/read.js";
import { timelineOf } from "../sandbox/timeline.js";
import type { World } from "../sandbox/world.js";

const EXIT_CODES = { passed: 0, failed: 1, malformed: 2 };

/** A story may break its config on purpose, so this is no failure. But nobody should try a config that was not in force. */
async function configNotes({ repo }: World): Promise<string[]> {
  const { tree } = tipOf(repo, repo.defaultBranch);
  const { faults } = await loadConfig({ owner: repo.owner.login, name: repo.name }, async (name, path) => {
    const file = name === repo.name ? tree.get(path) : undefined;
    return file === undefined ? undefined : Buffer.from(file);
  });
  return faults.map((fault) => `Note: the story ended with an invalid config. ${formatFault(fault)}`);
}

async function simulateFile(file: string, quiet: boolean): Promise<keyof typeof EXIT_CODES> {
  const scenario = readScenario(file);
  if (Array.isArray(scenario)) {
    for (const fault of scenario) console.error(formatFault(fault));
    return "malformed";
  }
  const { failures, world } = await playScenario(scenario);
  const passed = failures.length === 0;
  const title = scenario.name ? `${scenario.name} (${file})` : file;
  const told = !(quiet && passed);
  if (told) {
    console.log(`== ${title}\n`);
    for (const thread of world.repo.threads) console.log(`${timelineOf(world, thread)}\n`);
  }
  console.log(`${passed ? "PASS" : "FAIL"} ${title}`);
  for (const failure of failures) console.log(`  ${formatFault(failure)}`);
  for (const note of await configNotes(world)) console.log(`  ${note}`);
  if (told) console.log();
  return passed ? "passed" : "failed";
}

async function simulate(paths: string[], { quiet = false }: { quiet?: boolean }): Promise<void> {
  const codes: number[] = [];
  for (const file of paths.flatMap(scenarioFiles)) codes.push(EXIT_CODES[await simulateFile(file, quiet)]);
  const passed = codes.filter((code) => code === EXIT_CODES.passed).length;
  console.log(`${passed} passed, ${codes.length - passed} failed`);
  process.exitCode = Math.max(...codes);
}

export const command = new Command("simulate")
  .description("Play scenarios against the real bot, on a local GitHub and a simulated clock")
  .argument("<files...>", "scenario files, or folders of them")
  .option("-q, --quiet", "print timelines only for scenarios that fail")
  .action(simulate);
