import { type CommandRow, whoMay } from "../rules/commands/row.js";
import { COMMAND_GROUPS } from "../rules/commands/table.js";
import { followsSemver, isBreaking, modeOf } from "../rules/policy/breaking.js";
import { holdersOf, isMcp, liveProposal, openConcerns } from "../rules/policy/standing.js";
import { awaitsSecond } from "../rules/proposal/mcp.js";
import { command, paragraphs } from "./markdown.js";
import type { View } from "./view.js";

const commandRow = (row: CommandRow): string =>
  `| \`${row.usage.replaceAll("|", "\\|")}\` | ${whoMay(row)} | ${row.effect} |`;

const table = (rows: CommandRow[]): string =>
  ["| Command | Who | Effect |", "|---|---|---|", ...rows.map(commandRow)].join("\n");

/** The command reference, for `help all` and for the manual. */
export const commandTables = (heading: (group: string) => string): string =>
  paragraphs(...Object.entries(COMMAND_GROUPS).flatMap(([group, rows]) => [heading(group), table(rows)]));

/** The commands that someone on this thread is likely to want now, by their first spelling. */
function likelyCommands({ state, config }: View): Set<string> {
  const { thread, concerns, polls, procedure, change, feature } = state;
  const live = liveProposal(state);
  const isOpen = thread.status === "open";
  const hasChecklist = live !== undefined && !isMcp(live);
  const warnsFirst = modeOf(config, procedure) !== "major";
  const groups: [applies: unknown, spellings: string[]][] = [
    [true, ["label", "status"]],
    [isOpen && !hasChecklist && !change, ["merge", "close", "postpone"]],
    [isOpen, ["concern", "poll"]],
    [live, ["hold", "cancel"]],
    [hasChecklist, ["reviewed", "unreviewed", "abstain"]],
    [hasChecklist && Object.keys(config.teams).length > 1, ["add"]],
    [hasChecklist && live.teams.some(({ leads }) => leads.length > 0), ["excuse"]],
    [live && holdersOf(live).length > 0, ["unhold"]],
    [openConcerns(concerns).length > 0, ["resolve"]],
    [awaitsSecond(state, config), ["second"]],
    [polls.length > 0, ["answered"]],
    [config.assign && isOpen, [thread.pull ? "r?" : "claim"]],
    [config.assign && thread.assignees.length > 0, ["unclaim"]],
    [config.breaking && thread.pull, ["breaking"]],
    [isBreaking(procedure), ["not breaking"]],
    [isBreaking(procedure) && warnsFirst, ["impact", "notified"]],
    [isBreaking(procedure) && !live && (warnsFirst || config.breaking?.deprecate_first), ["exempt"]],
    [change?.mode === "warning" && !live, change?.nomination ? ["convert", "revert", "defer"] : ["nominate"]],
    [config.features && thread.pull, ["track"]],
    [feature?.followed, ["snooze"]],
    [state.review, ["cycle review"]],
  ];
  return new Set(groups.flatMap(([applies, spellings]) => (applies ? spellings : [])));
}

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
  const likely = likelyCommands(view);
  const rows = Object.values(COMMAND_GROUPS)
    .flat()
    .filter(({ spellings: [first = ""] }) => likely.has(first));
  return paragraphs(
    HOW,
    table(rows.map((row) => ({ ...row, usage: usageHere(view, row.usage) }))),
    `These are the commands that fit this thread now. For the rest, comment ${command("help all")}.`,
  );
}
