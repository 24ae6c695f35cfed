import { Command } from "commander";
import { formatFault } from "../config/fault.js";
import { parseRoster } from "../config/roster.js";
import { checkLocalConfig, findLocalConfig, readLocalText } from "./local-config.js";

interface Options {
  owner?: string;
  base: string[];
  roster?: string;
  print?: boolean;
}

async function validate(files: string[], { owner, base, roster, print }: Options): Promise<void> {
  const knownTeams = roster ? Object.keys(parseRoster(await readLocalText(roster))) : [];
  for (const file of files.length > 0 ? files : [findLocalConfig()]) {
    try {
      const { config, faults, warnings = [] } = await checkLocalConfig(file, base, { owner, knownTeams });
      if (!config) throw new Error(faults.map(formatFault).join("\n"));
      for (const warning of warnings)
        console.error(formatFault({ ...warning, message: `Warning: ${warning.message}` }));
      console.log(print ? JSON.stringify(config, null, 2) : `${file} is valid.`);
    } catch (error) {
      console.error((error as Error).message);
      process.exitCode = 1;
    }
  }
}

export const command = new Command("validate")
  .description("Check a config, and give the line, cause and fix of each fault")
  .argument("[files...]", "config files, or - for standard input (default: .github/fcpbot.yml)")
  .option("--owner <login>", "the repository's owner, to check _extends and tracking repositories")
  .option(
    "--base <file>",
    "a local copy of the file that _extends names; repeat it for a chain",
    (file: string, earlier: string[]) => [...earlier, file],
    [],
  )
  .option("--roster <file>", "a copy of the operator's roster, whose teams the config may name")
  .option("--print", "print the settings in force as JSON, with durations in milliseconds")
  .action(validate);
