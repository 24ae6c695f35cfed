import { existsSync } from "node:fs";
import { mkdir, writeFile } from "node:fs/promises";
import { dirname, join, relative } from "node:path";
import { Command, Option } from "commander";
import { CONFIG_PATHS } from "../config/load.js";
import { git } from "./init/git.js";
import { starterConfig } from "./init/starter.js";
import { survey } from "./init/survey.js";
import { initWorkflow, type WorkflowOptions } from "./init/workflow.js";

async function init(folder: string, options: WorkflowOptions & { workflow?: boolean }): Promise<void> {
  if (!existsSync(folder)) throw new Error(`There is no folder ${folder}.`);
  const [root = folder] = git(folder, ["rev-parse", "--show-toplevel"]);
  if (options.workflow) return initWorkflow(root, options);
  const text = starterConfig(await survey(root));
  if (options.print) return void process.stdout.write(text);

  const locate = (path: string) => relative(".", join(root, path));
  const existing = CONFIG_PATHS.map(locate).find((path) => existsSync(path));
  if (existing) throw new Error(`${existing} already exists, and was left alone. Use --print to compare.`);
  const path = locate(CONFIG_PATHS[0]);
  await mkdir(dirname(path), { recursive: true });
  await writeFile(path, text, { flag: "wx" });
  console.log(`Wrote ${path}. Look it over, then commit it to the default branch.`);
}

export const command = new Command("init")
  .description("Write a starter config from a checkout's CODEOWNERS, packages and tags")
  .argument("[folder]", "a folder of the checkout", ".")
  .option("--print", "print the file instead of writing it")
  .option("--workflow", "write the workflow that runs the bot with no server, in place of the config")
  .addOption(
    new Option("--uses <owner/name@ref>", "where the workflow finds fcpbot").implies({ workflow: true }),
  )
  .addOption(new Option("--as-app", "have the workflow act as a GitHub App").implies({ workflow: true }))
  .action(init);
