import { Command } from "commander";
import { buildConfig } from "../config/build.js";
import { formatSettings, type Imported } from "../config/import/report.js";
import { importRfcbot } from "../config/import/rfcbot.js";
import { importTriagebot } from "../config/import/triagebot.js";
import { readYaml } from "../config/yaml.js";
import { command as backup } from "./import-backup.js";
import { readLocalText } from "./local-config.js";

function convert(file: string, text: string, importer: (text: string) => Imported): Imported {
  try {
    return importer(text);
  } catch (error) {
    throw new Error(`${file}: ${error instanceof Error ? error.message : error}`);
  }
}

async function printImport(file: string, importer: (text: string) => Imported): Promise<void> {
  const { settings, dropped, notes } = convert(file, await readLocalText(file), importer);
  const yaml = formatSettings(settings);
  const tree = readYaml(Buffer.from(yaml), { file });
  const [fault] = Array.isArray(tree) ? tree : buildConfig([tree], { knownTeams: [] }).faults;
  if (fault) throw new Error(`${file} gives a config that is not valid. ${fault.message}`);

  process.stdout.write(yaml);
  for (const [heading, lines] of Object.entries({ "Not carried over": dropped, Notes: notes })) {
    if (lines.length > 0) console.error([`${heading}:`, ...lines].join("\n  - "));
  }
}

const triagebot = new Command("triagebot")
  .description("Print the config that does what a triagebot.toml does, and list what it leaves out")
  .argument("<file>", "the triagebot.toml")
  .action((file: string) => printImport(file, importTriagebot));

const rfcbot = new Command("rfcbot")
  .description("Print the config that does what rfcbot's does, and list what it leaves out")
  .argument("<file>", "an rfcbot.toml, or a roster in rfcbot's JSON format")
  .option("--repo <owner/name>", "the repository whose close and postpone behaviour to take")
  .action((file: string, { repo }: { repo?: string }) =>
    printImport(file, (text) => importRfcbot(text, repo)),
  );

export const command = new Command("import")
  .description("Convert the settings of triagebot or rfcbot, or restore a backup")
  .addCommand(triagebot)
  .addCommand(rfcbot)
  .addCommand(backup);
