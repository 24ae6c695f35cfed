import { type CommandRow, whoMay } from "../rules/commands/row.js";
import { situationOf } from "../rules/commands/situation.js";
import { COMMAND_GROUPS } from "../rules/commands/table.js";
import { followsSemver } from "../rules/policy/breaking.js";
import { command, paragraphs } from "./markdown.js";
import type { View } from "./view.js";

const commandRow = (row: CommandRow): string =>
  `| \`${row.usage.replaceAll("|", "\\|")}\` | ${whoMay(row)} | ${row.effect} |`;

const table = (rows: CommandRow[]): string =>
  ["| Command | Who | Effect |", "|---|---|---|", ...rows.map(commandRow)].join("\n");

/** The command reference, for `help all` and for the manual. */
export const commandTables = (heading: (group: string) => string): string =>
  paragraphs(...Object.entries(COMMAND_GROUPS).flatMap(([group, rows]) => [heading(group), table(rows)]));

/** Without the options that this config has no use for. */
function usageHere({ config }: View, usage: string): string {
  const unused = [
    Object.keys(config.fcp.profiles ?? {}).length === 0 && " [as PROFILE]",
    followsSemver(config) && " [as warning|error]",
  ];
  return unused.reduce<string>((text, option) => (option ? text.replace(option, "") : text), usage);
}

const HOW = `Start a line with \`@bot\` and one of these, as in ${command("status")}.`;

export const fullHelp = (): string =>
  paragraphs(
    HOW,
    commandTables((group) => `**${group}**`),
  );

export function helpHere(view: View): string {
  const situation = situationOf(view.state, view.config);
  const rows = Object.values(COMMAND_GROUPS)
    .flat()
    .filter((row) => row.fits?.(situation));
  return paragraphs(
    HOW,
    table(rows.map((row) => ({ ...row, usage: usageHere(view, row.usage) }))),
    `These are the commands that fit this thread now. For the rest, comment ${command("help all")}.`,
  );
}
