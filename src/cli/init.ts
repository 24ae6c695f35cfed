import { existsSync } from "node:fs";
import { mkdir, writeFile } from "node:fs/promises";
import { dirname, join, relative } from "node:path";
import { Command } from "commander";
import { CONFIG_PATHS } from "../config/load.js";
import { git } from "./init/git.js";
import { starterConfig } from "./init/starter.js";
import { survey } from "./init/survey.js";

async function init(folder: string, { print }: { print?: boolean }): Promise<void> {
  if (!existsSync(folder)) throw new Error(`There is no folder ${folder}.`);
  const [root = folder] = git(folder, ["rev-parse", "--show-toplevel"]);
  const text = starterConfig(await survey(root));
  if (print) return void process.stdout.write(text);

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
  .option("--print", "print the config instead of writing it")
  .action(init);
